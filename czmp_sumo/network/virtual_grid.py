"""The cells of the virtual grid: which of them a body covers, and where two moving bodies share some."""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Floats, Long, Record, Single, Table

CELL = 0.25
"""Side of a cell in m, unless a junction is so large that it would need more than `MAX_CELLS`."""
MAX_CELLS = 1 << 20
MARGIN = 0.8
"""Bodies are widened by this share of a cell, so that two which touch always share a cell's centre."""
STRIDE = 0.5
"""A body is placed on the grid after every so many metres."""


class Pose(Record):
    """A body on the map. `east` and `north` are the unit vector from its rear to its front."""

    past_line: float
    front_x: float
    front_y: float
    rear_x: float
    rear_y: float
    length: float
    east: float
    north: float


class Crossing(Record):
    """How the bodies of two visits of a junction meet."""

    key: Long
    crosses: bool
    # Places of the front bumper, in m past the vehicle's own stop line, between which it is on a shared cell.
    first_enters: Single
    first_leaves: Single
    second_enters: Single
    second_leaves: Single
    lead: Single  # the second is safe while it is at least this much less far past its line than the first


@inlined
def find_shared_cells(
    cells: Floats, ways: tuple[Table[Pose], Table[Pose]], widths: tuple[float, float], found: Crossing
) -> None:
    """Widen the crossing `found` by where two bodies, each given by its poses, cover the same cell."""
    (first, second), frame = ways, _shared_frame(ways[0], ways[1], max(widths))
    margins = 3 * MARGIN * frame.cell
    sides = (widths[0] + widths[1]) / 2 + margins
    start, end = _near_part(first, second, widths[1] / 2 + margins, sides)
    first = first[start:end]
    start, end = _near_part(second, first, widths[0] / 2 + margins, sides)
    if start < end:
        _paint(frame, cells, first, widths[0])
        _overlay(frame, cells, second[start:end], widths[1], found)


@inlined
def _bounds(poses: Table[Pose], reach: float) -> tuple[float, float, float, float]:
    west = south = math.inf
    east = north = -math.inf
    for pose in poses:
        west, east = min(west, pose.front_x, pose.rear_x), max(east, pose.front_x, pose.rear_x)
        south, north = min(south, pose.front_y, pose.rear_y), max(north, pose.front_y, pose.rear_y)
    return west - reach, south - reach, east + reach, north + reach


class Frame(NamedTuple):
    """A block of cells: its south-west corner, the side of a cell, and its size in cells."""

    west: float
    south: float
    cell: float
    columns: int
    rows: int


@inlined
def _shared_frame(first: Table[Pose], second: Table[Pose], reach: float) -> Frame:
    one, other = _bounds(first, reach), _bounds(second, reach)
    west, south = max(one[0], other[0]), max(one[1], other[1])
    wide, high = max(min(one[2], other[2]) - west, 0.0), max(min(one[3], other[3]) - south, 0.0)
    cell = CELL
    while (wide / cell + 2) * (high / cell + 2) > MAX_CELLS:
        cell *= 2
    return Frame(west - west % cell, south - south % cell, cell, int(wide / cell) + 2, int(high / cell) + 2)


@inlined
def _slab(slope: float, offset: float, low: float, high: float) -> tuple[float, float]:
    """The x for which `slope * x + offset` lies between `low` and `high`."""
    if abs(slope) < 1e-9:
        return (-1e9, 1e9) if low <= offset <= high else (1e9, -1e9)
    one, other = (low - offset) / slope, (high - offset) / slope
    return min(one, other), max(one, other)


@kernel
def covered_rows(frame: Frame, pose: Pose, width: float) -> tuple[int, int]:
    """The range of rows that a body may cover."""
    reach = width / 2 + 2 * MARGIN * frame.cell
    low = (min(pose.front_y, pose.rear_y) - reach - frame.south) / frame.cell
    high = (max(pose.front_y, pose.rear_y) + reach - frame.south) / frame.cell
    return max(int(low), 0), min(int(high) + 1, frame.rows)


@kernel
def covered_columns(frame: Frame, pose: Pose, width: float, row: int) -> tuple[int, int]:
    """The range of cells in a row whose centre the widened body covers."""
    margin, east, north, length = MARGIN * frame.cell, pose.east, pose.north, pose.length
    y = frame.south + (row + 0.5) * frame.cell - pose.rear_y
    lengthwise = _slab(east, north * y, -margin, length + margin)
    across = _slab(-north, east * y, -width / 2 - margin, width / 2 + margin)
    low = (max(lengthwise[0], across[0]) + pose.rear_x - frame.west) / frame.cell - 0.5
    high = (min(lengthwise[1], across[1]) + pose.rear_x - frame.west) / frame.cell - 0.5
    return max(math.ceil(low), 0), min(math.floor(high) + 1, frame.columns)


@inlined
def _is_clear_of(one: Pose, other: Pose, ends: float, sides: float) -> bool:
    """Whether the axis of `other` lies wholly beyond one side or one end of `one`, by these distances."""
    front_x, front_y = other.front_x - one.rear_x, other.front_y - one.rear_y
    rear_x, rear_y = other.rear_x - one.rear_x, other.rear_y - one.rear_y
    across = front_y * one.east - front_x * one.north, rear_y * one.east - rear_x * one.north
    if min(across) > sides or max(across) < -sides:
        return True
    ahead = front_x * one.east + front_y * one.north, rear_x * one.east + rear_y * one.north
    return bool(min(ahead) > one.length + ends or max(ahead) < -ends)


@inlined
def _near_part(poses: Table[Pose], others: Table[Pose], ends: float, sides: float) -> tuple[int, int]:
    """The range of `poses` without those at either end that cannot share a cell with any of `others`."""
    start, end = 0, len(poses)
    while start < end and _is_clear_of_all(poses[start], others, ends, sides):
        start += 1
    while start < end and _is_clear_of_all(poses[end - 1], others, ends, sides):
        end -= 1
    return start, end


@inlined
def _is_clear_of_all(pose: Pose, others: Table[Pose], ends: float, sides: float) -> bool:
    for other in others:  # noqa: SIM110
        if not _is_clear_of(pose, other, ends, sides):
            return False
    return True


@inlined
def _paint(frame: Frame, cells: Floats, poses: Table[Pose], width: float) -> None:
    for cell in range(frame.columns * frame.rows):
        cells[cell, 0] = -1.0
    for pose in poses:
        low, high = covered_rows(frame, pose, width)
        for row in range(low, high):
            left, right = covered_columns(frame, pose, width, row)
            for cell in range(row * frame.columns + left, row * frame.columns + right):
                if cells[cell, 0] < 0:
                    cells[cell, 0] = pose.past_line
                cells[cell, 1] = pose.past_line


@inlined
def _overlay(frame: Frame, cells: Floats, poses: Table[Pose], width: float, found: Crossing) -> None:
    for pose in poses:
        enters, leaves = math.inf, -math.inf
        low, high = covered_rows(frame, pose, width)
        for row in range(low, high):
            left, right = covered_columns(frame, pose, width, row)
            for cell in range(row * frame.columns + left, row * frame.columns + right):
                if cells[cell, 0] >= 0:
                    enters, leaves = min(enters, cells[cell, 0]), max(leaves, cells[cell, 1])
        if leaves >= 0:
            widen(found, enters, leaves, pose.past_line, pose.past_line)


@inlined
def widen(found: Crossing, first_enters: float, first_leaves: float, enters: float, leaves: float) -> None:
    """Add to a crossing that the two meet in these ranges, give or take what the stride may have missed."""
    found.crosses = True
    found.first_enters = min(found.first_enters, max(first_enters - STRIDE / 2, 0.0))
    found.first_leaves = max(found.first_leaves, first_leaves + STRIDE / 2)
    found.second_enters = min(found.second_enters, max(enters - STRIDE / 2, 0.0))
    found.second_leaves = max(found.second_leaves, leaves + STRIDE / 2)
    found.lead = max(found.lead, first_leaves - enters + STRIDE / 2)
