"""Which movements cross, and where, by the virtual grid of their junction (paper, Rule 2).

The paper lays lane-sized cells over a square junction. Here the cells are small, so that any shape works, and
a movement occupies the cells that the vehicle's real body sweeps while any part of it is in the junction. The
body is the rectangle from the rear bumper's place on the path to the front's, so a long one cuts corners.
Results are kept in the crossing table, which fills as pairs of movements and sizes turn up.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Floats, Table, Tables
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import MAX_CELLS, STRIDE, Crossing, Pose, find_shared_cells, widen
from czmp_sumo.traffic.paths import joined
from czmp_sumo.traffic.vehicles import PathLane, Traffic, Vehicle, VisitShape

MAX_POSES = 4096
"""Enough for a movement and a body of 2 km together."""
HASH_FACTOR = 0x2545F4914F6CDD1D
HASH_MASK = (1 << 62) - 1


class ListedVisit(VisitShape):
    """A visit with a copy of its shape, in a list that is searched for crossings."""

    slot: int
    visit: int


class CrossingTable(NamedTuple):
    """The crossing table, and the space in which its entries are worked out."""

    entries: Table[Crossing]
    poses: Tables[Pose]
    cells: Floats
    """For each cell, the first and the last place at which the first vehicle covers it."""
    worked_out: NDArray[np.int64]
    """One number: how often an entry has been written."""
    leeway: Floats
    """One number: the metres that bodies which cross keep free on each side, for swerves."""


def empty_crossing_table(road: Road) -> CrossingTable:
    """A crossing table large enough that few entries displace each other."""
    size = 1 << min(max(len(road.movements) * 64, 1 << 14).bit_length(), 22)
    return CrossingTable(
        Crossing.zeros(size),
        Pose.tables(2, MAX_POSES),
        np.zeros((MAX_CELLS, 2)),
        np.zeros(1, np.int64),
        np.zeros(1),
    )


def give_leeway(table: CrossingTable, metres: float) -> None:
    """From now on. It makes no two movements cross that did not, so parallel lanes keep flowing."""
    if table.leeway[0] != metres:
        table.leeway[0], table.entries["key"] = metres, 0


@inlined
def mixed(value: int, more: int) -> int:
    value = ((value ^ more) * HASH_FACTOR) & HASH_MASK
    return value ^ (value >> 29)


@inlined
def _span(road: Road, vehicle: Vehicle, path: Table[PathLane], visit: int) -> tuple[int, int]:
    """First and last path index of the lanes that the body is on during a visit."""
    first, last = visit, path[visit].exit
    if joined(road, path, visit):
        rear = path[visit + 1].start - vehicle.length
        while first > 0 and path[first].start > rear and joined(road, path, first - 1):
            first -= 1
    front = path[last].start + vehicle.length
    while last + 1 < vehicle.path_size and path[last + 1].start < front and joined(road, path, last):
        last += 1
    return first, last


@kernel
def visit_shape(road: Road, vehicle: Vehicle, path: Table[PathLane], visit: int) -> tuple[int, int]:
    """Two positive numbers. Visits share the first when they sweep the same cells, and the second also when
    they do so at different junctions that are drawn alike."""
    first, last = _span(road, vehicle, path, visit)
    size, movement = (
        mixed(1, int(vehicle.length * 100) << 20 | int(vehicle.width * 100)),
        path[visit].movement,
    )
    shape, form = mixed(size, movement), mixed(size, road.movements[movement].form)
    for index in range(first, last + 1):
        if index != visit:
            shape = mixed(shape, path[index].lane)
        if not visit <= index <= path[visit].exit:
            form = mixed(form, path[index].lane)
    return shape | 1, form | 1


@inlined
def _path_point(
    road: Road, path: Table[PathLane], visit: int, span: tuple[int, int], along: float
) -> tuple[float, float]:
    index = span[0]
    while index < span[1] and path[index + 1].start <= along:
        index += 1
    lane = road.movements[path[visit].movement].source if index == visit else path[index].lane
    if index == span[1]:
        lane = road.movements[path[visit].movement].target if index == path[visit].exit else lane
    return lane_point(road, lane, along - path[index].start)


@large_kernel
def sweep(road: Road, traffic: Traffic, slot: int, visit: int, poses: Table[Pose]) -> int:
    """Fill `poses` with the places of a body from the stop line until it has left; return their number."""
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    span = _span(road, vehicle, path, visit)
    line = path[visit + 1].start
    total = road.movements[path[visit].movement].length + vehicle.length
    count, past, stride = 0, 0.0, STRIDE
    while count < len(poses):
        pose = poses[count]
        pose.past_line = min(past, total)
        pose.front_x, pose.front_y = _path_point(road, path, visit, span, line + pose.past_line)
        pose.rear_x, pose.rear_y = _path_point(
            road, path, visit, span, line + pose.past_line - vehicle.length
        )
        if count > 0 and stride > STRIDE / 16 and _moved(poses[count - 1], pose) > 1.2 * STRIDE:
            stride /= 2  # the lane is drawn longer than it is
            past -= stride
            continue
        east, north = pose.front_x - pose.rear_x, pose.front_y - pose.rear_y
        pose.length = length = math.sqrt(east * east + north * north)
        pose.east, pose.north = (east / length, north / length) if length > 1e-9 else (1.0, 0.0)
        count += 1
        if past >= total:
            break
        stride = STRIDE
        past += stride
    return count


@inlined
def _moved(one: Pose, other: Pose) -> float:
    front = math.hypot(one.front_x - other.front_x, one.front_y - other.front_y)
    return max(front, math.hypot(one.rear_x - other.rear_x, one.rear_y - other.rear_y))


@large_kernel
def _work_out(
    road: Road,
    traffic: Traffic,
    crossings: CrossingTable,
    one: tuple[int, int],
    other: tuple[int, int],
    found: Crossing,
) -> None:
    first, second = traffic.vehicles[one[0]], traffic.vehicles[other[0]]
    first_visit, second_visit = traffic.path[one[0], one[1]], traffic.path[other[0], other[1]]
    first_move, second_move = road.movements[first_visit.movement], road.movements[second_visit.movement]
    found.crosses = False
    found.first_enters = found.second_enters = math.inf
    found.first_leaves = found.second_leaves = found.lead = -math.inf
    if first_visit.shape < 0 or second_visit.shape < 0:
        first_clear = first_visit.clear - traffic.path[one[0], one[1] + 1].start
        widen(found, 0.0, first_clear, 0.0, second_visit.clear - traffic.path[other[0], other[1] + 1].start)
        return
    first_poses = crossings.poses[0, : sweep(road, traffic, one[0], one[1], crossings.poses[0])]
    second_poses = crossings.poses[1, : sweep(road, traffic, other[0], other[1], crossings.poses[1])]
    for leeway in (0.0, crossings.leeway[0]):
        widths = first.width + 2 * leeway, second.width + 2 * leeway
        find_shared_cells(crossings.cells, (first_poses, second_poses), widths, found)
        if crossings.leeway[0] == 0 or not found.crosses or first_move.source == second_move.source:
            break
    if first_move.target == second_move.target:
        # However a merge is drawn, the two end up on one lane (Rule 1).
        widen(
            found, first_move.length, first_move.length + first.length, second_move.length, second_move.length
        )


@kernel
def crossing(
    road: Road, traffic: Traffic, crossings: CrossingTable, first: tuple[int, int], second: tuple[int, int]
) -> Crossing:
    """How two visits of one junction, each a (slot, path index), meet. The next call may overwrite it."""
    kinds = traffic.path[first[0], first[1]], traffic.path[second[0], second[1]]
    return _look_up(road, traffic, crossings, (first, second), kinds)


@inlined
def listed_crossing(
    road: Road, traffic: Traffic, crossings: CrossingTable, first: ListedVisit, second: tuple[int, int]
) -> Crossing:
    """The same for a first visit whose slot, visit, shape and form are at hand, so its path is not read."""
    kinds = first, traffic.path[second[0], second[1]]
    return _look_up(road, traffic, crossings, ((first.slot, first.visit), second), kinds)


@inlined
def _look_up(
    road: Road,
    traffic: Traffic,
    crossings: CrossingTable,
    visits: tuple[tuple[int, int], tuple[int, int]],
    kinds: tuple[VisitShape, VisitShape],
) -> Crossing:
    one, other = kinds
    forms = (one.form, other.form) if one.shape > 0 and other.shape > 0 else (one.shape, other.shape)
    key = mixed(mixed(1, forms[0]) + 1, forms[1]) + 1
    found = crossings.entries[key & (len(crossings.entries) - 1)]
    if found.key != key:
        _work_out(road, traffic, crossings, visits[0], visits[1], found)
        found.key = key
        crossings.worked_out[0] += 1
    return found
