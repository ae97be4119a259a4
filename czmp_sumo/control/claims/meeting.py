"""Where a claim and a commanded vehicle's visit share cells. It is an entry of the crossing table."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.records import Claim
from czmp_sumo.network.right_of_way import Way
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import STRIDE, Crossing, Pose, find_shared_cells, widen
from czmp_sumo.traffic.crossing_table import CrossingTable, mixed, sweep
from czmp_sumo.traffic.vehicles import Traffic

PROBE_LANES = 8
"""The length of the probe's path: a movement, with the lanes before and after it."""
PLACES = 0.05
"""The place of a standing driver is rounded up to so many metres."""
SHORT_OF_POINT = 0.1
"""SUMO's drivers stop so many metres before their waiting point."""
LEAST_GAP = 0.05
"""A vehicle passes a standing driver if so many metres are left between them."""
SWERVE_STEP = 0.15
SWERVES = 11
"""To leave that gap, it can move off the middle of its lane in steps of so many metres, to so many places."""
PAST_VEHICLES = 9
"""It passes another vehicle only with the first so many, which keep a car within its lane."""
ANY_SWERVE = (1 << SWERVES) - 1
"""Sets of swerves are bits, from the least swerve up. This one has them all."""

Space = tuple[Traffic, Traffic, CrossingTable]
"""The traffic, the probe and the table."""


@inlined
def meeting(road: Road, space: Space, way: Way, claim: Claim, own: tuple[int, int]) -> Crossing:
    """The claim is the crossing's first, and the visit `own` its second. The next call may overwrite it."""
    key = _key(space, claim, own, -1)
    found = space[2].entries[key & (len(space[2].entries) - 1)]
    if found.key != key:
        _work_out(road, space, way, claim, own, found)
        found.key = key
    return found


@inlined
def swerve(bit: int) -> float:
    """How far to the left of the centre line a swerve is: 0, a step right, a step left, and so on."""
    return SWERVE_STEP * ((bit + 1) // 2) * (1 if bit % 2 == 0 else -1)


@inlined
def swerve_bit(aside: float) -> int:
    """The inverse of `swerve`."""
    steps = round(aside / SWERVE_STEP)
    return 2 * abs(steps) - (steps < 0)


@inlined
def ways_past(
    road: Road, space: Space, claim: Claim, own: tuple[int, int], cells: Crossing, waiting_point: float
) -> int:
    """The swerves with which the visit passes a driver, both where it is and at a waiting point ahead of it.

    This takes the bodies as they are. Drivers wait closer to the traffic than the grid's margins.
    """
    swerves, place = ANY_SWERVE, waiting_point - SHORT_OF_POINT
    enters = cells.first_enters if cells.crosses else 0.0
    if claim.along > enters:
        swerves = ways_round(road, space, claim, own, claim.along)
    if claim.along < place > max(enters, 0.0):
        swerves &= ways_round(road, space, claim, own, place)
    return swerves


@inlined
def ways_round(road: Road, space: Space, claim: Claim, own: tuple[int, int], place: float) -> int:
    """The swerves with which the visit passes a vehicle that stands so many metres past its line."""
    steps = math.ceil(place / PLACES)
    key, kept = _key(space, claim, own, steps), space[2].entries
    found = kept[(key + len(kept) // 2) & (len(kept) - 1)]
    if found.key != key:
        found.key, found.lead = key, _clear_swerves(road, space, claim, own, steps * PLACES)
    return int(found.lead)


@inlined
def _key(space: Space, claim: Claim, own: tuple[int, int], place: int) -> int:
    size = int(claim.length * 100) << 20 | int(claim.width * 100)
    return mixed(mixed(mixed(place + 3, size), claim.way), space[0].path[own[0], own[1]].shape) + 1


@large_kernel
def _clear_swerves(road: Road, space: Space, claim: Claim, own: tuple[int, int], place: float) -> int:
    traffic, probe, table = space
    if traffic.path[own[0], own[1]].shape < 0:
        return 0
    _lay_probe(road, probe, claim)
    number, count = 0, sweep(road, probe, 0, 0, table.poses[0])
    while number + 2 < count and table.poses[0, number + 1].past_line < place:
        number += 1
    standing, following = table.poses[0, number], table.poses[0, number + 1]
    share = (place - standing.past_line) / max(following.past_line - standing.past_line, 1e-6)
    standing.front_x += share * (following.front_x - standing.front_x)
    standing.front_y += share * (following.front_y - standing.front_y)
    standing.east += share * (following.east - standing.east)
    standing.north += share * (following.north - standing.north)
    standing.length, width = claim.length, traffic.vehicles[own[0]].width
    poses = table.poses[1, : sweep(road, traffic, own[0], own[1], table.poses[1])]
    moved, found = 0.0, 0
    for trial in range(PAST_VEHICLES):
        aside, clear = swerve(trial), True
        for pose in poses:
            pose.length = traffic.vehicles[own[0]].length
            pose.front_x -= (aside - moved) * pose.north
            pose.front_y += (aside - moved) * pose.east
            apart = _is_apart(standing, claim.width, pose, width)
            clear = clear and (apart or _is_apart(pose, width, standing, claim.width))
        moved, found = aside, found | (int(clear) << trial)
    return found


@inlined
def _is_apart(one: Pose, one_width: float, other: Pose, other_width: float) -> bool:
    """Whether a side or an end of one body separates it from the other."""
    east = other.front_x - other.east * other.length / 2 - one.front_x + one.east * one.length / 2
    north = other.front_y - other.north * other.length / 2 - one.front_y + one.north * one.length / 2
    cos, sin = (
        abs(one.east * other.east + one.north * other.north),
        abs(one.east * other.north - one.north * other.east),
    )
    ahead = (
        abs(east * one.east + north * one.north) - (one.length + other.length * cos + other_width * sin) / 2
    )
    aside = (
        abs(north * one.east - east * one.north) - (one_width + other.length * sin + other_width * cos) / 2
    )
    return max(ahead, aside) > LEAST_GAP


@large_kernel
def _work_out(
    road: Road,
    space: Space,
    way: Way,
    claim: Claim,
    own: tuple[int, int],
    found: Crossing,
) -> None:
    (traffic, probe, table), (slot, visit) = space, own
    entry, vehicle = traffic.path[slot, visit], traffic.vehicles[slot]
    found.crosses = False
    found.first_enters = found.second_enters = math.inf
    found.first_leaves = found.second_leaves = found.lead = -math.inf
    if entry.shape < 0:
        widen(found, 0.0, way.length + claim.length, 0.0, entry.clear - traffic.path[slot, visit + 1].start)
        return
    if way.on_foot:
        count = _walk(way, claim.length, table.poses[0])
    else:
        _lay_probe(road, probe, claim)
        count = sweep(road, probe, 0, 0, table.poses[0])
    poses = table.poses[0, :count], table.poses[1, : sweep(road, traffic, slot, visit, table.poses[1])]
    find_shared_cells(table.cells, poses, (claim.width, vehicle.width), found)
    movement = road.movements[entry.movement]
    if not way.on_foot and road.movements[claim.way].target == movement.target:
        widen(found, way.length, way.length + claim.length, movement.length, movement.length)


@inlined
def _walk(way: Way, length: float, poses: Table[Pose]) -> int:
    east, north = way.end_x - way.start_x, way.end_y - way.start_y
    span = max(math.hypot(east, north), 0.1)
    count = min(int((span + length) / STRIDE) + 2, len(poses))
    for number in range(count):
        pose = poses[number]
        pose.past_line, pose.length, pose.east, pose.north = (
            number * STRIDE,
            length,
            east / span,
            north / span,
        )
        pose.front_x = way.start_x + pose.past_line * pose.east
        pose.front_y = way.start_y + pose.past_line * pose.north
        pose.rear_x, pose.rear_y = pose.front_x - length * pose.east, pose.front_y - length * pose.north
    return count


@inlined
def _lay_probe(road: Road, probe: Traffic, claim: Claim) -> None:
    vehicle, path, movement = probe.vehicles[0], probe.path[0], road.movements[claim.way]
    lane, start, size = movement.source, 0.0, 0
    while size < len(path):
        entry, size = path[size], size + 1
        entry.lane, entry.start, entry.movement = lane, start, claim.way if size == 1 else -1
        if size > 1 and road.lanes[lane].edge >= 0:
            break
        start += road.lanes[lane].length
        lane = movement.via if size == 1 else road.lanes[lane].following
        lane = lane if lane >= 0 else movement.target
    vehicle.length, vehicle.width, vehicle.path_size, path[0].exit = claim.length, claim.width, size, size - 1
