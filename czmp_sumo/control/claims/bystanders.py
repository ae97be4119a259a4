"""Persons who are in a vehicle's way outside a crossing: on a walking area that its body sweeps."""

import math

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.claims.records import Claims
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import STRIDE, Pose
from czmp_sumo.traffic.crossing_table import CrossingTable, sweep
from czmp_sumo.traffic.vehicles import Traffic

BERTH = 0.4
"""A vehicle's body keeps so many metres from the place of a person."""
FORESEEN = 3
"""A person who has asked for no crossing is expected to walk straight on for so many seconds."""
NOTICE = 4.0
LEAST_NOTICE = 15.0
"""A vehicle looks for such persons from so many seconds, plus so many metres, before the junction."""


@inlined
def way_to_bystander(
    road: Road, traffic: Traffic, table: CrossingTable, claims: Claims, slot: int, visit: int
) -> float:
    """How far past its line a vehicle can go before it would touch such a person, or infinity."""
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    along, junction = vehicle.along - path[visit + 1].start, road.movements[path[visit].movement].junction
    free, count, number = math.inf, 0, claims.first_walker[junction]
    if -along > NOTICE * vehicle.speed + LEAST_NOTICE:
        return free
    while number < len(claims.walkers) and claims.walkers[number].junction == junction:
        walker, number = claims.walkers[number], number + 1
        if walker.crossing:
            continue
        count = count or sweep(road, traffic, slot, visit, table.poses[0])
        for seconds in range(FORESEEN + 1 if walker.way < 0 and walker.speed > 0 else 1):
            x = walker.x + seconds * walker.speed * math.cos(walker.heading)
            y = walker.y + seconds * walker.speed * math.sin(walker.heading)
            for pose in table.poses[0, :count]:
                if pose.past_line >= free:
                    break
                if pose.past_line >= along - STRIDE and _touches(pose, vehicle.width, x, y):
                    # One who is beside the body already is best left behind.
                    free = pose.past_line - STRIDE if pose.past_line > along else free
                    break
    return free


@inlined
def _touches(pose: Pose, width: float, x: float, y: float) -> bool:
    east, north = x - pose.rear_x, y - pose.rear_y
    ahead, aside = east * pose.east + north * pose.north, north * pose.east - east * pose.north
    return bool(-BERTH < ahead < pose.length + BERTH and abs(aside) < width / 2 + BERTH)
