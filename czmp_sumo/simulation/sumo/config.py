"""Read a scenario's options as SUMO does, and refuse what cannot be run."""

import math
import os
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from sumolib.miscutils import parseTime

from sumo_nets.errors import InputError
from sumo_nets.scenario import PARAMETER_SUFFIX
from sumo_nets.tools import run_tool
from sumo_nets.xml_tags import Tag, start_tags

FILE_OPTIONS = (
    *("net-file", "route-files", "additional-files", "weight-files", "load-state", "gui-settings-file"),
)
EDGE_ATTRIBUTES = {"route": ("edges",), "trip": ("from", "via", "to"), "flow": ("from", "via", "to")}
PERSONS = ("person", "personFlow")
DISTRICT_EDGES = ("-source", "-sink")
SYNONYMS = {
    "-n": "net-file",
    "--net": "net-file",
    "-a": "additional-files",
    "--additional": "additional-files",
    "-e": "end",
    "-v": "verbose",
    "-W": "no-warnings",
    "--suppress-warnings": "no-warnings",
}
REWRITTEN = ("net-file", "additional-files")
"""A change to one of these is made from the user's files, and so takes their place."""


def read_options(config: Path, sumo_options: Sequence[str] = ()) -> dict[str, str]:
    """Every option that a config and command line set, by its long name, with paths that hold from here."""
    if not config.is_file():
        problem = "is a folder" if config.is_dir() else "does not exist"
        raise InputError(f"{config} {problem}. Name the .sumocfg file of a scenario.")
    arguments = [*sumo_arguments(config, sumo_options, {}), "--save-configuration", "stdout"]
    try:
        saved = run_tool("sumo", arguments)
        root = ElementTree.fromstring(saved[saved.index("<?xml") :].strip().encode())
    except InputError as error:
        raise InputError(f"Cannot use {config}: {error}") from None
    except (ValueError, ElementTree.ParseError):
        raise InputError(f"SUMO would not run {config} with the options {' '.join(sumo_options)}.") from None
    options = {option.tag: option.attrib["value"] for option in root.iter() if "value" in option.attrib}
    if not options.get("net-file"):
        raise InputError(f"{config} names no network. Is it a .sumocfg file with a net-file option?")
    for name in set(FILE_OPTIONS) & set(options):
        options[name] = ",".join(
            str(_found(config, part.strip())) for part in options[name].split(",") if part.strip()
        )
    return options


def sumo_arguments(config: Path, sumo_options: Sequence[str], changes: Mapping[str, str]) -> list[str]:
    """SUMO's command line. It refuses an option that is given twice, and the user's own come first."""
    kept, given, name = [], set(), ""
    for word in sumo_options:
        flag = word.partition("=")[0]
        if flag.startswith("--") or (flag[:1] == "-" and flag[1:].isalpha()):
            name = SYNONYMS.get(flag, flag.lstrip("-"))
        if not (name in REWRITTEN and name in changes):
            kept.append(word)
            given.add(name)
    own = [word for name, value in changes.items() if name not in given for word in (f"--{name}", value)]
    return ["-c", str(_spelled_for_sumo(config)), *own, *kept]


def _spelled_for_sumo(path: Path) -> Path:
    """SUMO splits a path at commas and decodes its percent escapes, even in the names of folders."""
    with suppress(ValueError):  # there is no relative path to another drive
        for spell in (Path.absolute, os.path.relpath):
            spelled = Path(spell(path))
            if "," not in str(spelled.parent) and unquote(str(spelled.parent)) == str(spelled.parent):
                return spelled
    raise InputError(
        f"SUMO cannot read {path}, because its folder has a comma or a percent escape in its path. "
        "Rename the folder, or run the command from inside it."
    )


def _found(config: Path, name: str) -> Path:
    for path in (Path(name), Path(unquote(name))):
        if path.is_file():
            return _spelled_for_sumo(path)
    raise InputError(f"{config} needs the file {unquote(name)}, which does not exist.")


def files_of(options: Mapping[str, str], *names: str) -> list[Path]:
    """The files that these options name."""
    return [Path(part) for name in names for part in options.get(name, "").split(",") if part]


def input_files(config: Path) -> list[Path]:
    """A config, its parameter file if it has one, and the input files that it names."""
    files, sidecar = files_of(read_options(config), *FILE_OPTIONS), config.with_suffix(PARAMETER_SUFFIX)
    return [config, *([sidecar] if sidecar.is_file() else []), *files]


def is_on(value: str | None) -> bool:
    """Whether SUMO takes an option's value for true."""
    return (value or "").lower() in ("true", "1", "yes", "on", "x", "t")


def check_microscopic(options: Mapping[str, str], scenario: object) -> None:
    if is_on(options.get("mesosim")):
        raise InputError(
            f"{scenario} is mesoscopic (mesosim), so its vehicles have no speeds to set or measure. "
            "Remove the option, or add: -- --mesosim false"
        )


def has_pedestrians(options: Mapping[str, str]) -> bool:
    """Whether the demand has persons."""
    return any(tag.name in PERSONS for tag in _demand_tags(options))


def check_demand(options: Mapping[str, str], edges: Container[str]) -> bool:
    """Refuse a broken file or an unknown edge now. SUMO reads routes as it goes, and would fail mid-run.

    Returns what `has_pedestrians` would, which saves reading the files again.
    """
    end, over, persons = _seconds(options.get("end", "")), set(), False
    for tag in _demand_tags(options):
        persons = persons or tag.name in PERSONS
        if 0 <= end <= _seconds(tag.attributes.get("depart") or tag.attributes.get("begin", "")):
            over.add(tag.path)
        if tag.name in EDGE_ATTRIBUTES and tag.path not in over:
            _check_edges(tag, edges, options["net-file"])
    return persons


def _check_edges(tag: Tag, edges: Container[str], net_file: str) -> None:
    for attribute in EDGE_ATTRIBUTES[tag.name]:
        for edge in tag.attributes.get(attribute, "").split():
            if edge not in edges and not edge.startswith(":") and not edge.endswith(DISTRICT_EDGES):
                raise InputError(
                    f"{tag.path}, line {tag.line}: the edge {edge!r} is not in {net_file}. "
                    "Correct the route, or use the network that it was made for."
                )


def _demand_tags(options: Mapping[str, str]) -> Iterator[Tag]:
    for path in files_of(options, "route-files", "additional-files"):
        yield from start_tags(path)


def _seconds(time: str) -> float:
    """NaN for what is no time, such as `triggered`."""
    try:
        seconds = parseTime(time)
    except ValueError:
        return math.nan
    return math.nan if seconds is None else float(seconds)
