"""The room that signalled vehicles take on the lanes, and where they are in the wait-for graph."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.records import Claims, Light, Link
from czmp_sumo.control.model.order import STANDING, Order, Use
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.vehicles import Traffic, size_of


@kernel
def count_room(
    road: Road, traffic: Traffic, order: Order, claims: Claims, links: Table[Link], sensed: Ints
) -> None:
    """Take it off the room that lining up the commanded vehicles has left. `sensed` is lane by lane."""
    last = -1
    for slot in sensed:
        lane = traffic.vehicles[slot].lane
        if lane != last and road.lanes[lane].edge >= 0:
            _count_lane(road, traffic, order, lane, _is_red(road, claims, links, lane))
        last = lane
    for slot in sensed:
        vehicle = traffic.vehicles[slot]
        movement = road.lanes[vehicle.lane].movement
        if movement >= 0:
            queue = order.queues[road.movements[movement].target]
            queue.free -= size_of(vehicle) if queue.jammed or queue.head >= 0 else 0.0
    for claim in claims.claims[: claims.size[0]]:
        if claim.slot >= 0 and claim.committed and road.lanes[road.movements[claim.way].target].opposite >= 0:
            order.queues[road.movements[claim.way].target].use = Use.TAKEN.value


@inlined
def _is_red(road: Road, claims: Claims, links: Table[Link], lane: int) -> bool:
    for way in range(road.lanes[lane].first_movement, road.lanes[lane].movement_end):
        link = claims.rules.ways[way].link
        if link < 0 or max(links[link].light, links[link].wanted) >= Light.PERMITTED:
            return False
    return road.lanes[lane].movement_end > road.lanes[lane].first_movement


@inlined
def _count_lane(road: Road, traffic: Traffic, order: Order, lane: int, red: bool) -> None:
    queue, slot = order.queues[lane], traffic.lane_use[lane].first
    free, waiting, jammed = road.lanes[lane].length, False, False
    while slot >= 0:
        vehicle = traffic.vehicles[slot]
        stands = vehicle.speed < STANDING
        waiting = (
            waiting or stands or (red if vehicle.signalled else order.places[slot].berth == vehicle.index)
        )
        free -= size_of(vehicle) if waiting else 0.0
        if stands:
            free, jammed = min(free, vehicle.position - vehicle.length), True
        slot = vehicle.behind
    if waiting:
        for grant in order.grants[: order.counts[0].grants]:
            vehicle, entry = traffic.vehicles[grant.slot], traffic.path[grant.slot, grant.visit]
            if road.movements[entry.movement].target == lane and vehicle.index < entry.exit:
                free -= size_of(vehicle)
    queue.free, queue.jammed = min(queue.free, free), queue.jammed or jammed
