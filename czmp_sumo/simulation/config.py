"""Read a scenario's options as SUMO does, and refuse what cannot be run."""

import gzip
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from sumo_nets.errors import InputError
from sumo_nets.scenario import PARAMETER_SUFFIX
from sumo_nets.tools import run_tool

FILE_OPTIONS = ("net-file", "route-files", "additional-files", "weight-files", "load-state")


def read_options(config: Path, sumo_options: Sequence[str] = ()) -> dict[str, str]:
    """Every option that a config and command line set, by its long name, with input files as full paths."""
    if not config.is_file():
        problem = "is a folder" if config.is_dir() else "does not exist"
        raise InputError(f"{config} {problem}. Name the .sumocfg file of a scenario.")
    try:
        saved = run_tool("sumo", ["-c", config.resolve(), *sumo_options, "--save-configuration", "stdout"])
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


def _found(config: Path, name: str) -> Path:
    for path in (Path(name), Path(unquote(name))):
        if path.is_file():
            return path.resolve()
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
    for path in files_of(options, "route-files", "additional-files"):
        with path.open("rb") as raw:
            stream, tail = gzip.open(raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw, b""  # noqa: SIM115
            while chunk := stream.read(1 << 20):
                text = tail + chunk.replace(b"\0", b"")
                if b"<person" in text or b"<include" in text:
                    return True
                tail = text[-8:]
    return False
