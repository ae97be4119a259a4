"""Hold the commanded vehicles to the claims at the junctions ahead of them."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.approaching import Approaching, approaching
from czmp_sumo.control.claims.heeding import heed_junction
from czmp_sumo.control.claims.records import Claims, Lights, Limit
from czmp_sumo.control.claims.timing import can_stop
from czmp_sumo.control.model.order import Place, revoke
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.lane_choice import can_wait_on
from czmp_sumo.traffic.paths import first_visit, speed_limit
from czmp_sumo.traffic.vehicles import Traffic

REACH = 12.0
"""A vehicle heeds the claims at junctions up to so many seconds ahead, at the speed limit."""
LEAST_REACH = 40.0
"""And at least so many metres."""
SLOWEST_PACE = 3.0
"""A vehicle rolls up to a line that is about to open, but no slower than this, in m/s."""


@kernel
def give_way(
    world: tuple[Road, Traffic, CrossingTable, Settings],
    claims: Claims,
    lights: Lights,
    places: Table[Place],
    limits: Table[Limit],
) -> None:
    """Bar the visits that conflict with claims, take their tickets back, and fill `limits`."""
    road, traffic, _, settings = world
    for slot in traffic.present:
        vehicle, path, place, limit = traffic.vehicles[slot], traffic.path[slot], places[slot], limits[slot]
        limit.speed = limit.gentle_speed = math.inf
        limit.noses = False
        limit.cause, place.barred_lane, limit.visit = -1, 0, -1
        reach = vehicle.along + max(REACH * speed_limit(road.lanes[vehicle.lane], vehicle), LEAST_REACH)
        visit, passage = first_visit(path, vehicle.index, vehicle.along), -1
        while path[visit].movement >= 0 and path[visit + 1].start < reach:
            entry = path[visit]
            junction = road.movements[entry.movement].junction
            if passage < 0 or can_wait_on(road.lanes[entry.lane], vehicle):
                passage = visit if can_stop(settings, vehicle, path[visit + 1].start, math.inf) else -1
            claimed = claims.first_claim[junction] >= 0 or claims.first_walker[junction] >= 0
            if claimed and is_controlled(road.lanes[entry.lane]):
                own = approaching(road, traffic, settings, slot, visit)
                if limit.visit < 0 and own.along < 0:
                    limit.visit, limit.no_halt = visit, claims.rules.ways[own.way].unregulated
                opens = heed_junction(world, claims, lights, own, place, limit)
                if opens > 0:
                    place.barred_lane = visit + 1
                    revoke(place, path, passage if passage >= 0 else visit)
                    _pace(own, opens, limit)
                    break
            visit = entry.exit


@inlined
def _pace(own: Approaching, opens: float, limit: Limit) -> None:
    """Roll up to the line so as to be there when it opens. Those behind are paced too."""
    if own.arrives < opens < math.inf:
        limit.gentle_speed = max(-own.along / opens, SLOWEST_PACE)
