"""Give a scenario actuated signals."""

import gzip
from pathlib import Path
from xml.etree import ElementTree

from sumo_nets.tools import run_tool

ADAPTIVE = ("actuated", "delay_based", "NEMA")
SIGNAL_TAGS = ("tlLogic", "WAUT", "wautJunction")


def actuated_signals(options: dict[str, str], folder: Path) -> dict[str, str]:
    """The SUMO options that make a scenario's signals actuated; none if they are so already.

    Fixed programs are rebuilt by netconvert. A network without signals gets them where netconvert sees fit.
    """
    additional = [Path(name) for name in options.get("additional-files", "").split(",") if name]
    kinds: dict[str, str] = {}
    for path in [Path(options["net-file"]), *additional]:
        kinds |= {logic.get("id", ""): logic.get("type", "static") for logic in _parsed(path).iter("tlLogic")}
    if kinds and all(kind in ADAPTIVE for kind in kinds.values()):
        return {}
    network = folder / "actuated.net.xml"
    how = ["--tls.rebuild"] if kinds else ["--tls.guess", "--tls.guess.threshold", "0"]
    run_tool("netconvert", ["-s", options["net-file"], *how, "--tls.default-type", "actuated", "-o", network])
    kept = [_without_programs(path, folder / f"{number}.add.xml") for number, path in enumerate(additional)]
    return {"net-file": str(network)} | ({"additional-files": ",".join(map(str, kept))} if kept else {})


def _parsed(path: Path) -> ElementTree.Element:
    data = path.read_bytes()
    return ElementTree.fromstring(gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data)


def _without_programs(path: Path, copy: Path) -> Path:
    """An additional file, or a copy without the signal programs that would replace the new ones."""
    root = _parsed(path)
    programs = [child for child in root if child.tag in SIGNAL_TAGS]
    if not programs:
        return path
    for program in programs:
        root.remove(program)
    for include in root.iter("include"):
        include.set("href", str(path.parent / include.get("href", "")))
    ElementTree.ElementTree(root).write(copy, encoding="utf-8")
    return copy
