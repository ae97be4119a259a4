"""Persons who are in a vehicle's way apart from their claims, as on a walking area that its body sweeps."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.meeting import SWERVES, swerve
from czmp_sumo.control.claims.records import Claims
from czmp_sumo.control.claims.timing import STANDS, time_to_cover
from czmp_sumo.network.right_of_way import Way
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import STRIDE, Pose
from czmp_sumo.traffic.crossing_table import CrossingTable, sweep
from czmp_sumo.traffic.paths import speed_limit
from czmp_sumo.traffic.vehicles import Traffic
from czmp_sumo.traffic.walkers import Walker

BERTH = 0.5
LEAST_BERTH = 0.28
"""A body keeps so many metres from a person, or so many if that one waits."""
SETTLED = 2.0
"""A person who has stood for so many seconds is waiting, and is not just held up by others."""
WALKING = 1.4
"""In m/s."""
CREEPING = 5.0
"""Slower than this, in m/s, a vehicle in the junction stops for one who walks up to its side."""
FORESEEN = 2.0
LONGEST_FORESEEN = 7.0
"""A person's way is foreseen until the vehicle is gone, for at least and at most so many seconds."""
PATIENCE = 40.0
"""A vehicle that has stood for so many seconds makes do with the least."""
MIDDLE = 0.45
"""People who come to a red light wait within so many metres of its middle, unless those places are taken."""
SHOULDER = 0.3
"""Without a signal they shuffle along the whole kerb, up to so many metres from its ends."""
AT_KERB = 0.2
"""A person further from the kerb than this, in m, may yet move up."""
CUTTING = 4.0
"""One who is up to so many metres beyond a kerb, and wants no crossing, is cutting a bend over the road."""
WIDE = 2.1
SMALL_SWERVES = 5
"""A vehicle wider than this, in m, takes only the first so many swerves for a person, unless it is stuck."""
NOTICE = 4.0
LEAST_NOTICE = 15.0
"""A vehicle looks for such persons from so many seconds, plus so many metres, before the junction."""


@inlined
def ways_past_bystanders(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, own: tuple[int, int]
) -> int:
    """The swerves with which a visit touches nobody. If it needs none, only that one is listed."""
    swerves, vehicle = 0, traffic.vehicles[own[0]]
    for bit in range(SMALL_SWERVES if vehicle.width > WIDE and vehicle.standing_time < SETTLED else SWERVES):
        if swerves != 1 and _way_clear(road, traffic, table, claims, own, swerve(bit))[1]:
            swerves |= 1 << bit
    return swerves


@inlined
def way_to_bystander(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, own: tuple[int, int], aside: float
) -> float:
    """How far past its line a vehicle can go before it would touch such a person, or infinity."""
    return _way_clear(road, traffic, table, claims, own, aside)[0]


@large_kernel
def _way_clear(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, own: tuple[int, int], aside: float
) -> tuple[float, bool]:
    """That distance, and whether it touches nobody, not even one at its side for whom braking is no help."""
    vehicle, path, visit = traffic.vehicles[own[0]], traffic.path[own[0]], own[1]
    movement, along = road.movements[path[visit].movement], vehicle.along - path[visit + 1].start
    free, clear, number = math.inf, True, claims.first_walker[movement.junction]
    if -along > NOTICE * vehicle.speed + LEAST_NOTICE:
        return free, clear
    first, count = 0, sweep(road, traffic, own[0], visit, table.poses[0])
    while first + 1 < count and table.poses[0, first + 1].past_line <= along:
        first += 1
    poses, top = table.poses[0, first:count], speed_limit(road.lanes[path[visit + 1].lane], vehicle)
    gone = time_to_cover(movement.length + vehicle.length - along, vehicle.speed, vehicle.accel, top)
    # While it can wait at the line, it also minds where people are about to stand, so as not to be trapped.
    careful = (
        along + vehicle.speed**2 / (2 * vehicle.emergency_decel) < 0 and vehicle.standing_time < PATIENCE
    )
    seconds = min(max(gone, FORESEEN), LONGEST_FORESEEN) if vehicle.standing_time < PATIENCE else FORESEEN
    box = _bounds(poses)
    while number < len(claims.walkers) and claims.walkers[number].junction == movement.junction:
        walker, number = claims.walkers[number], number + 1
        if walker.crossing and (along < 0 or vehicle.speed > CREEPING):
            x, y = walker.x - along * poses[0].east, walker.y - along * poses[0].north
            if vehicle.speed < STANDS and _clearance(poses[0], vehicle.width, aside, x, y) < LEAST_BERTH:
                return along, False  # this crossing reaches back over the line
            continue
        waits = walker.stood >= SETTLED
        reach = 0.0 if waits else seconds * max(walker.speed, WALKING)
        ahead, touch = min(reach, _way_to_kerb(claims, walker)), math.inf
        outside = max(box[0] - walker.x, walker.x - box[1], box[2] - walker.y, walker.y - box[3])
        if outside < ahead + vehicle.width / 2 + abs(aside) + 2 * BERTH:
            walk = ahead * math.cos(walker.heading), ahead * math.sin(walker.heading)
            berth = LEAST_BERTH if waits else BERTH
            touch = _first_touch(poses, (vehicle.width, berth), aside, walker, walk)
        for way in (walker.nearest, walker.next_nearest):
            if way >= 0 and careful and AT_KERB < math.hypot(*_to_crossing(claims, walker, way)) < reach + 1:
                touch = min(touch, _first_touch_at_kerb(poses, vehicle.width, aside, claims.rules.ways[way]))
        if touch > along or waits or vehicle.speed < CREEPING:
            free = min(free, touch - STRIDE)
        clear = clear and touch == math.inf
    return free, clear


@inlined
def _bounds(poses: Table[Pose]) -> tuple[float, float, float, float]:
    """The least and greatest x, and then y, of a body's centre line."""
    west, east, south, north = math.inf, -math.inf, math.inf, -math.inf
    for pose in poses:
        west, east = min(west, pose.front_x, pose.rear_x), max(east, pose.front_x, pose.rear_x)
        south, north = min(south, pose.front_y, pose.rear_y), max(north, pose.front_y, pose.rear_y)
    return west, east, south, north


@inlined
def _along_kerb(way: Way) -> tuple[float, float]:
    span = max(math.hypot(way.end_x - way.start_x, way.end_y - way.start_y), 0.1)
    return (way.start_y - way.end_y) / span, (way.end_x - way.start_x) / span


@inlined
def _to_crossing(claims: Claims, walker: Walker, number: int) -> tuple[float, float]:
    """From a person to the nearest place at which it can step onto a way."""
    way = claims.rules.ways[number]
    (east, north), x, y = _along_kerb(way), walker.x - way.start_x, walker.y - way.start_y
    place = min(max(x * east + y * north, -way.width / 2), way.width / 2)
    return place * east - x, place * north - y


@inlined
def _way_to_kerb(claims: Claims, walker: Walker) -> float:
    """How far a person can go on without a claim. Beyond that, it is on a crossing or has turned."""
    if walker.nearest < 0:
        return math.inf
    to_x, to_y = _to_crossing(claims, walker, walker.nearest)
    distance, (east, north) = math.hypot(to_x, to_y), _along_kerb(claims.rules.ways[walker.nearest])
    if walker.way >= 0:
        return distance
    on_the_road = to_y * east - to_x * north > 0 and distance < CUTTING
    return math.inf if on_the_road else max(distance, WALKING)


@inlined
def _first_touch_at_kerb(poses: Table[Pose], width: float, aside: float, way: Way) -> float:
    """The first pose that comes too close to the places where people will wait for a way, or infinity."""
    (east, north), half = _along_kerb(way), MIDDLE if way.link >= 0 else way.width / 2 - SHOULDER
    for pose in poses:
        for place in (-half, 0.0, half):
            x, y = way.start_x + place * east, way.start_y + place * north
            if _clearance(pose, width, aside, x, y) < LEAST_BERTH:
                return float(pose.past_line)
    return math.inf


@inlined
def _first_touch(
    poses: Table[Pose], sizes: tuple[float, float], aside: float, walker: Walker, walk: tuple[float, float]
) -> float:
    """The first pose that comes too close to a person who walks so far east and north, or infinity."""
    touch, (width, berth) = math.inf, sizes
    steps = math.ceil(math.hypot(*walk) / BERTH / 2)
    for step in range(steps + 1):
        x, y = walker.x + walk[0] * step / max(steps, 1), walker.y + walk[1] * step / max(steps, 1)
        for pose in poses:
            if pose.past_line >= touch:
                break
            if _clearance(pose, width, aside, x, y) < berth:
                touch = pose.past_line
    return touch


@inlined
def _clearance(pose: Pose, width: float, aside: float, x: float, y: float) -> float:
    east, north = x - pose.rear_x, y - pose.rear_y
    ahead, left = east * pose.east + north * pose.north, north * pose.east - east * pose.north
    return max(-ahead, ahead - pose.length, abs(left - aside) - width / 2)
