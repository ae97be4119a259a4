"""Read a scenario's options as SUMO does, and refuse what cannot be run."""

import math
import os
import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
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
    kept = [word for name, word in _named(sumo_options) if not (name in REWRITTEN and name in changes)]
    own = [
        word for name, value in without_given(changes, sumo_options).items() for word in (f"--{name}", value)
    ]
    return ["-c", str(_spelled_for_sumo(config)), *own, *kept]


def without_given(changes: Mapping[str, str], sumo_options: Sequence[str]) -> dict[str, str]:
    """The changes that the user's own options leave in force."""
    given = {name for name, _ in _named(sumo_options)} - set(REWRITTEN)
    return {name: value for name, value in changes.items() if name not in given}


def _named(sumo_options: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each word of a command line, after the long name of the option that it belongs to."""
    name = ""
    for word in sumo_options:
        flag = word.partition("=")[0]
        if flag.startswith("--") or (flag[:1] == "-" and flag[1:].isalpha()):
            name = SYNONYMS.get(flag, flag.lstrip("-"))
        yield name, word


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
    if path := listed_file(name):
        return _spelled_for_sumo(path)
    raise InputError(f"{config} needs the file {unquote(name)}, which does not exist.")


def listed_file(name: str) -> Path | None:
    """The file that SUMO reads for one name of a list, as it gives the list back; None if there is none.

    It gives back the config's folder followed by the name as it was written, with any blanks after the comma.
    """
    for spelled in (name, unquote(name)):
        gaps = re.finditer(r"(?<=[/\\])\s+", spelled := spelled.strip())
        for path in (Path(spelled), *(Path(spelled[: gap.start()], spelled[gap.end() :]) for gap in gaps)):
            if path.is_file():
                return path
    return None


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


def is_ballistic(options: Mapping[str, str], action_steps: Iterable[float]) -> bool:
    """Whether SUMO moves vehicles by their mean speed. An action step of its own switches that on, unsaid."""
    if "step-method.ballistic" in options:
        return is_on(options["step-method.ballistic"])
    step = seconds(options.get("step-length", "1"))
    return "default.action-step-length" in options or any(
        length >= 2 * step - 1e-9 for length in action_steps
    )


def check_microscopic(options: Mapping[str, str], scenario: object) -> None:
    if is_on(options.get("mesosim")):
        raise InputError(
            f"{scenario} is mesoscopic (mesosim), so its vehicles have no speeds to set or measure. "
            "Remove the option, or add: -- --mesosim false"
        )


def check_demand(options: Mapping[str, str], edges: Container[str], note: Callable[[Tag], None]) -> None:
    """Refuse a broken file or an unknown edge now. SUMO reads routes as it goes, and would fail mid-run.

    It hands each tag to `note`, which saves reading the files again.
    """
    end, over = seconds(options.get("end", "")), set()
    for tag in demand_tags(options):
        note(tag)
        if 0 <= end <= seconds(tag.attributes.get("depart") or tag.attributes.get("begin", "")):
            over.add(tag.path)
        if tag.name in EDGE_ATTRIBUTES and tag.path not in over:
            _check_edges(tag, edges, options["net-file"])


def _check_edges(tag: Tag, edges: Container[str], net_file: str) -> None:
    for attribute in EDGE_ATTRIBUTES[tag.name]:
        for edge in tag.attributes.get(attribute, "").split():
            if edge not in edges and not edge.startswith(":") and not edge.endswith(DISTRICT_EDGES):
                raise InputError(
                    f"{tag.path}, line {tag.line}: the edge {edge!r} is not in {net_file}. "
                    "Correct the route, or use the network that it was made for."
                )


def demand_tags(options: Mapping[str, str]) -> Iterator[Tag]:
    for path in files_of(options, "route-files", "additional-files"):
        yield from start_tags(path)


def seconds(time: str) -> float:
    """A time in either of SUMO's spellings; NaN for what is no time, such as `triggered`."""
    try:
        parsed = parseTime(time)
    except (ValueError, IndexError):
        return math.nan
    return math.nan if parsed is None else float(parsed)
