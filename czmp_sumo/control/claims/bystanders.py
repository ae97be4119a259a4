"""Persons who are in a vehicle's way apart from their claims, as on a walking area that its body sweeps."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.control.claims.meeting import SWERVES, swerve
from czmp_sumo.control.claims.records import Claims
from czmp_sumo.control.claims.timing import STANDS
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import STRIDE, Pose
from czmp_sumo.traffic.crossing_table import CrossingTable, sweep
from czmp_sumo.traffic.vehicles import Traffic
from czmp_sumo.traffic.walkers import Walker

BERTH = 0.5
STANDING_BERTH = 0.3
"""A vehicle's body keeps so many metres from the place of a person, or so many if that one stands."""
CREEPING = 5.0
"""Slower than this, in m/s, a vehicle in the junction stops for one who walks up to its side."""
FORESEEN = 3
"""A person is expected to walk straight on for so many seconds, or up to the crossing that it has asked for."""
NOTICE = 4.0
LEAST_NOTICE = 15.0
"""A vehicle looks for such persons from so many seconds, plus so many metres, before the junction."""


@inlined
def ways_past_bystanders(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, own: tuple[int, int]
) -> int:
    """The swerves with which a visit touches nobody. If it needs none, only that one is listed."""
    swerves = 0
    for bit in range(SWERVES):
        if swerves != 1 and way_to_bystander(road, traffic, table, claims, own, swerve(bit)) == math.inf:
            swerves |= 1 << bit
    return swerves


@large_kernel
def way_to_bystander(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, own: tuple[int, int], aside: float
) -> float:
    """How far past its line a vehicle can go before it would touch such a person, or infinity."""
    slot, visit = own
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    along, junction = vehicle.along - path[visit + 1].start, road.movements[path[visit].movement].junction
    free, count, number = math.inf, 0, claims.first_walker[junction]
    if -along > NOTICE * vehicle.speed + LEAST_NOTICE:
        return free
    while number < len(claims.walkers) and claims.walkers[number].junction == junction:
        walker, number = claims.walkers[number], number + 1
        if walker.crossing and (along < 0 or vehicle.speed > CREEPING):
            continue
        count = count or sweep(road, traffic, slot, visit, table.poses[0])
        poses, first = table.poses[0, :count], 0
        while first + 1 < count and poses[first + 1].past_line <= along:
            first += 1
        berth, reach = BERTH, _reach(claims, walker)
        if walker.speed < STANDS:
            berth = STANDING_BERTH
        for steps in range(math.ceil(reach / BERTH / 2) + 1):
            walked = min(2 * BERTH * steps, reach)
            x, y = walker.x + walked * math.cos(walker.heading), walker.y + walked * math.sin(walker.heading)
            for pose in poses[first:]:
                if pose.past_line >= free:
                    break
                if _clearance(pose, vehicle.width, aside, x, y) < berth:
                    if pose.past_line > along or vehicle.speed < CREEPING or berth < BERTH:
                        free = pose.past_line - STRIDE
                    break
    return free


@inlined
def _reach(claims: Claims, walker: Walker) -> float:
    reach = FORESEEN * walker.speed
    if walker.way < 0 or walker.crossing:
        return reach
    way = claims.rules.ways[walker.way]
    east, north = way.end_x - way.start_x, way.end_y - way.start_y
    before = ((way.start_x - walker.x) * east + (way.start_y - walker.y) * north) / max(way.length, 0.1)
    closing = (math.cos(walker.heading) * east + math.sin(walker.heading) * north) / max(way.length, 0.1)
    return min(reach, max(before, 0.0) / closing) if closing > 0 else reach


@inlined
def _clearance(pose: Pose, width: float, aside: float, x: float, y: float) -> float:
    east, north = x - pose.rear_x, y - pose.rear_y
    ahead, left = east * pose.east + north * pose.north, north * pose.east - east * pose.north
    return max(-ahead, ahead - pose.length, abs(left - aside) - width / 2)
