"""Give a scenario actuated signals."""

from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from sumo_nets.tools import run_tool
from sumo_nets.turn_lanes import turn_lane_options
from sumo_nets.xml_tags import opened_xml, start_tags

ADAPTIVE = ("actuated", "delay_based", "NEMA")
SIGNAL_TAGS = ("tlLogic", "WAUT", "wautJunction")
PATH_ATTRIBUTES = ("file", "href", "dest", "output")
NO_FILES = ("", "NUL", "nul", "stdout", "stderr", "-")


def actuated_signals(options: dict[str, str], folder: Path) -> dict[str, str]:
    """The SUMO options that make a scenario's signals actuated; none if they are fit as they are.

    Fixed programs are rebuilt by netconvert. A network without signals gets them where netconvert sees fit.
    """
    additional, kinds = _additional_files(options), _program_kinds(options)
    lanes = turn_lane_options(Path(options["net-file"]), folder)
    if kinds and all(kind in ADAPTIVE for kind in kinds.values()) and not lanes:
        return {}
    network = folder / "actuated.net.xml"
    how = ["--tls.rebuild"] if kinds else ["--tls.guess", "--tls.guess.threshold", "0"]
    run_tool(
        "netconvert",
        ["-s", options["net-file"], *how, *lanes, "--tls.default-type", "actuated", "-o", network],
    )
    kept = [_without_programs(path, folder / f"{number}.add.xml") for number, path in enumerate(additional)]
    return {"net-file": str(network)} | ({"additional-files": ",".join(map(str, kept))} if kept else {})


def signals_if_none(options: dict[str, str], folder: Path) -> dict[str, str]:
    """The SUMO options of `actuated_signals`, but only for a network without signals or turn lanes."""
    usable = _program_kinds(options) and not turn_lane_options(Path(options["net-file"]), folder)
    return {} if usable else actuated_signals(options, folder)


def _additional_files(options: dict[str, str]) -> list[Path]:
    return [Path(name) for name in options.get("additional-files", "").split(",") if name]


def _program_kinds(options: dict[str, str]) -> dict[str | None, str]:
    """For each signal, the type of the program that is loaded last."""
    return {
        tag.attributes.get("id"): tag.attributes.get("type", "static")
        for path in [Path(options["net-file"]), *_additional_files(options)]
        for tag in start_tags(path)
        if tag.name == "tlLogic"
    }


def _without_programs(path: Path, copy: Path) -> Path:
    """An additional file, or a copy without the signal programs that would replace the new ones."""
    if not any(tag.name in SIGNAL_TAGS for tag in start_tags(path)):
        return path
    root = ElementTree.Element("additional")
    root.extend(_all_but_programs(path))
    ElementTree.ElementTree(root).write(copy, encoding="utf-8")
    return copy


def _all_but_programs(path: Path) -> Iterator[ElementTree.Element]:
    """The elements of a file and of those that it includes, with paths that hold from any folder."""
    with opened_xml(path) as stream:
        root = ElementTree.fromstring(stream.read())
    for element in root.iter():
        for name in PATH_ATTRIBUTES:
            if element.get(name, "") not in NO_FILES:
                element.set(name, str(path.absolute().parent / element.attrib[name]))
    for child in root if root.tag not in SIGNAL_TAGS else ():
        if child.tag == "include":
            yield from _all_but_programs(Path(child.attrib["href"]))
        elif child.tag not in SIGNAL_TAGS:
            yield child
