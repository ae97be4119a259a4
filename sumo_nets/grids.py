"""The paper's road grids RG-1 to RG-4 (section 5.1.3)."""

import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from sumo_nets.errors import InputError
from sumo_nets.files import write_text
from sumo_nets.scenario import NETWORK, TOP_SPEED
from sumo_nets.tools import run_tool

SIDE = 3750.0
"""From the first junction of a row to the last, in m."""
SIZES = range(2, 101)
KEEP_LANE = 'changeLeft="emergency" changeRight="emergency"'
"""SUMO takes an empty list for all classes, so this names one that the scenarios do not use."""

Place = tuple[int, int]


class GridLayout(NamedTuple):
    """Junctions a side, and lanes in each direction of a road."""

    size: int
    lanes: int

    @property
    def spacing(self) -> float:
        """Between neighbouring junctions, in m."""
        return SIDE / (self.size - 1)


GRIDS = {
    "RG-1": GridLayout(size=10, lanes=1),
    "RG-2": GridLayout(size=15, lanes=1),
    "RG-3": GridLayout(size=10, lanes=2),
    "RG-4": GridLayout(size=15, lanes=2),
}


def write_grid_network(name: str, folder: Path, size: int | None = None) -> Path:
    """Write one of `GRIDS` into `folder`, or a grid of the same blocks with `size` junctions a side."""
    if name not in GRIDS:
        raise InputError(f"There is no grid {name!r}. Choose from: {', '.join(GRIDS)}.")
    layout = GRIDS[name]
    size = layout.size if size is None else size
    if size not in SIZES:
        raise InputError(f"size is {size}, but a grid has {SIZES[0]} to {SIZES[-1]} junctions a side.")
    return write_grid(folder, size, layout.spacing, layout.lanes)


def write_grid(folder: Path, size: int, spacing: float, lanes: int) -> Path:
    """Write a square grid of two-way roads with actuated signals, on which nobody changes lane."""
    parts = {
        "nodes": _nodes(size, spacing),
        "edges": _edges(size, lanes),
        "connections": _connections(size, lanes),
    }
    with TemporaryDirectory() as scratch:
        for tag, elements in parts.items():
            Path(scratch, f"{tag}.xml").write_text(f"<{tag}>{''.join(elements)}</{tag}>", encoding="utf-8")
        files = ["-n", "nodes.xml", "-e", "edges.xml", "-x", "connections.xml", "-o", NETWORK]
        rules = ["--no-turnarounds", "--junctions.limit-turn-speed", "-1", "--tls.default-type", "actuated"]
        run_tool("netconvert", [*files, *rules], cwd=Path(scratch))
        return copy_network(Path(scratch, NETWORK), folder)


def copy_network(net_file: Path, folder: Path) -> Path:
    """Copy a network into a scenario folder, less the tool's dated header: equal input gives equal bytes."""
    folder.mkdir(parents=True, exist_ok=True)
    text = re.sub(r"<!--.*?-->\s*", "", net_file.read_text(encoding="utf-8"), count=1, flags=re.DOTALL)
    write_text(folder / NETWORK, text)
    return folder / NETWORK


def _name(place: Place) -> str:
    return f"x{place[0]}y{place[1]}"


def _places(size: int) -> Iterator[Place]:
    return product(range(size), range(size))


def _neighbours(place: Place, size: int) -> list[Place]:
    column, row = place
    around = [(column + 1, row), (column, row + 1), (column - 1, row), (column, row - 1)]
    return [other for other in around if min(other) >= 0 and max(other) < size]


def _nodes(size: int, spacing: float) -> Iterator[str]:
    for place in _places(size):
        kind = "traffic_light" if len(_neighbours(place, size)) > 2 else "priority"
        yield f'<node id="{_name(place)}" x="{place[0] * spacing}" y="{place[1] * spacing}" type="{kind}"/>'


def _edges(size: int, lanes: int) -> Iterator[str]:
    markings = "".join(f'<lane index="{index}" {KEEP_LANE}/>' for index in range(lanes)) if lanes > 1 else ""
    for place in _places(size):
        for other in _neighbours(place, size):
            start, end = _name(place), _name(other)
            yield (
                f'<edge id="{start}_{end}" from="{start}" to="{end}" numLanes="{lanes}" speed="{TOP_SPEED}">'
                f"{markings}</edge>"
            )


def _connections(size: int, lanes: int) -> Iterator[str]:
    markings = KEEP_LANE if lanes > 1 else ""
    for place in _places(size):
        around, centre = [_name(other) for other in _neighbours(place, size)], _name(place)
        for start, end, lane in product(around, around, range(lanes)):
            if start != end:
                yield (
                    f'<connection from="{start}_{centre}" to="{centre}_{end}" '
                    f'fromLane="{lane}" toLane="{lane}" {markings}/>'
                )
