"""Persons who are in a vehicle's way apart from their claims, as on a walking area that its body sweeps."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.control.claims.meeting import SWERVES, swerve
from czmp_sumo.control.claims.records import Claims
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import STRIDE, Pose
from czmp_sumo.traffic.crossing_table import CrossingTable, sweep
from czmp_sumo.traffic.vehicles import Traffic

BERTH = 0.4
STANDING_BERTH = 0.3
"""A vehicle's body keeps so many metres from the place of a person, or so many if that one stands."""
CREEPING = 3.0
"""A vehicle slower than this, in m/s, inside the junction can have been caught on a crossing."""
FORESEEN = 3
"""A person who has asked for no crossing is expected to walk straight on for so many seconds."""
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
        berth, strolls = BERTH if walker.speed > 0 else STANDING_BERTH, walker.way < 0 or walker.crossing
        for seconds in range(FORESEEN + 1 if strolls and walker.speed > 0 else 1):
            x = walker.x + seconds * walker.speed * math.cos(walker.heading)
            y = walker.y + seconds * walker.speed * math.sin(walker.heading)
            for pose in table.poses[0, :count]:
                if pose.past_line >= free:
                    break
                if pose.past_line >= along - STRIDE and _touches(pose, vehicle.width, aside, (x, y), berth):
                    # One who is beside the body already is best left behind.
                    free = pose.past_line - STRIDE if pose.past_line > along else free
                    break
    return free


@inlined
def _touches(pose: Pose, width: float, aside: float, place: tuple[float, float], berth: float) -> bool:
    east, north = place[0] - pose.rear_x, place[1] - pose.rear_y
    ahead, left = east * pose.east + north * pose.north, north * pose.east - east * pose.north
    return bool(-berth < ahead < pose.length + berth and abs(left - aside) < width / 2 + berth)
