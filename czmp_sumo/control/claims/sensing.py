"""Turn what roadside sensors see into claims. Nothing here reads a route, or a path ahead of a vehicle."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.records import Claim, Claims, Lead, Light, Link
from czmp_sumo.control.claims.timing import STUCK, speed_after, time_to_cover
from czmp_sumo.control.model.kinematics import FIRM_DECEL, braking_distance
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.vehicles import Traffic, Vehicle
from czmp_sumo.traffic.walkers import Walker

HORIZON = 16.0
"""A driver claims the ways that it can reach within so many seconds."""
MOST_JUNCTIONS = 4
"""And no further than so many junctions ahead."""
LEAST_SHARE = 0.02
"""A way that is less likely than this is not followed to the next junction."""
BRISK_ACCEL = 2.6
"""A driver may speed up at this rate, in m/s², which is SUMO's default."""
SPEEDING = 1.15
"""And may drive this many times the limit, or as fast as it does now."""
FAST_WALK = 1.8
"""A walker may go this fast, in m/s, or as fast as it does now."""
AT_ONCE = 100.0
"""A walker's acceleration, in m/s²."""
WALKER_LENGTH = 0.6
WALKER_MARGIN = 0.2
"""A walker takes up this length of a crossing, in m, and its whole width with this margin on each side."""
QUEUEING = 3.0
"""A commanded vehicle without a ticket that is slower than this, in m/s, holds up those behind it."""
U_TURN_WEIGHT = 0.1
"""How likely a U-turn is, beside another way."""


@kernel
def list_claims(
    road: Road, traffic: Traffic, claims: Claims, links: Table[Link], settings: Settings, sensed: Ints
) -> None:
    """List the claims of the vehicles in `sensed` and of all walkers."""
    claims.size[0] = 0
    for junction in range(len(claims.first_claim)):
        claims.first_claim[junction] = claims.first_walker[junction] = -1
    for slot in sensed:
        _claim_ways_taken(road, traffic, claims, slot)
        _claim_ways_ahead(road, traffic, claims, links, settings, slot)
    for number in range(len(claims.walkers) - 1, -1, -1):
        walker = claims.walkers[number]
        claims.first_walker[walker.junction] = number
        if walker.way >= 0:
            _claim_crossing(claims, walker)


@inlined
def _add(claims: Claims, way: int, slot: int) -> Claim:
    number, junction = min(claims.size[0], len(claims.claims) - 1), claims.rules.ways[way].junction
    claims.size[0] += 1
    claim = claims.claims[number]
    claim.way, claim.slot, claim.following = way, slot, claims.first_claim[junction]
    claims.first_claim[junction], claim.queued = number, False
    return claim


@inlined
def _add_vehicle(road: Road, vehicle: Vehicle, claims: Claims, way: int, slot: int) -> Claim:
    claim, movement = _add(claims, way, slot), road.movements[way]
    claim.speed, claim.length, claim.width = vehicle.speed, vehicle.length, vehicle.width
    claim.accel, claim.waited, claim.stuck = BRISK_ACCEL, vehicle.standing_time, vehicle.standing_time
    claim.top_speed = SPEEDING * road.lanes[movement.via if movement.via >= 0 else movement.target].limit
    return claim


@inlined
def _claim_ways_taken(road: Road, traffic: Traffic, claims: Claims, slot: int) -> None:
    """Those that some of its body is still on."""
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    for index in range(vehicle.index, -1, -1):
        entry = path[index]
        lane = road.lanes[entry.lane]
        if lane.edge >= 0 and entry.start <= vehicle.along - vehicle.length:
            return
        if lane.movement >= 0 and road.movements[lane.movement].via == entry.lane and is_controlled(lane):
            claim = _add_vehicle(road, vehicle, claims, lane.movement, slot)
            claim.along, claim.arrives, claim.line_speed = vehicle.along - entry.start, 0.0, vehicle.speed
            claim.top_speed, claim.share = max(claim.top_speed, vehicle.speed), 1.0
            claim.committed = claim.first = True


@inlined
def _claim_ways_ahead(
    road: Road, traffic: Traffic, claims: Claims, links: Table[Link], settings: Settings, slot: int
) -> None:
    """Search the roads ahead, as far as signals let it go."""
    vehicle = traffic.vehicles[slot]
    lead, lane = claims.leads[0], road.lanes[vehicle.lane]
    lead.lane, lead.start, lead.time, lead.speed = vehicle.lane, -vehicle.position, 0.0, vehicle.speed
    lead.share, lead.depth = 1.0, 0
    while lane.edge < 0:
        top = max(SPEEDING * lane.limit, lead.speed)
        _drive_on(lead, lead.start + lane.length, top)
        lead.lane = lane.following
        if lead.lane < 0:
            return
        lane = road.lanes[lead.lane]
    pending, stopping = 1, braking_distance(settings, vehicle.speed, FIRM_DECEL)
    while pending > 0:
        pending -= 1
        here = claims.leads[len(claims.leads) - 1]
        claims.leads[len(claims.leads) - 1] = claims.leads[pending]
        lane = road.lanes[here.lane]
        _drive_on(here, here.start + lane.length, max(SPEEDING * lane.limit, here.speed))
        if here.time > HORIZON or not is_controlled(lane):
            continue
        edge, committed = road.edges[lane.edge], stopping > here.start
        may_change = not committed and (vehicle.speed > 0 or here.depth > 0)
        first = road.lanes[edge.first_lane].first_movement if may_change else lane.first_movement
        end = (
            road.lanes[edge.first_lane + edge.lane_count - 1].movement_end
            if may_change
            else lane.movement_end
        )
        total, ahead = 0.0, vehicle.ahead if here.lane == vehicle.lane else traffic.lane_use[here.lane].last
        queued = _is_queue(traffic, ahead) or (here.depth > 0 and vehicle.standing_time > STUCK)
        for way in range(lane.first_movement, lane.movement_end):
            total += _weight(road, vehicle, way)
        for way in range(first, end):
            movement, weight = road.movements[way], _weight(road, vehicle, way)
            if weight == 0:
                continue
            claim, link = _add_vehicle(road, vehicle, claims, way, slot), claims.rules.ways[way].link
            claim.along, claim.arrives, claim.committed = -here.start, here.time, committed
            claim.line_speed = min(here.speed, claim.top_speed)
            claim.share = here.share * weight / total if movement.source == here.lane else 0.0
            claim.first = here.depth == 0 and ahead < 0
            claim.queued = queued and not committed
            if link >= 0:
                green = settings.time - links[link].since if links[link].light > Light.YELLOW else 0.0
                claim.stuck = min(claim.stuck, green)
            goes_on = link < 0 or max(links[link].light, links[link].wanted) > Light.RED
            if goes_on and claim.share >= LEAST_SHARE and here.depth < MOST_JUNCTIONS - 1:
                lead, pending = claims.leads[pending], min(pending + 1, len(claims.leads) - 2)
                lead.lane, lead.start, lead.time = movement.target, here.start, here.time
                lead.speed, lead.share, lead.depth = claim.line_speed, claim.share, here.depth + 1
                _drive_on(lead, here.start + movement.length, claim.top_speed)


@inlined
def _is_queue(traffic: Traffic, slot: int) -> bool:
    """Whether this vehicle, or one ahead of it on its lane, has to wait."""
    while slot >= 0:
        vehicle = traffic.vehicles[slot]
        if vehicle.signalled and vehicle.ahead < 0:
            return vehicle.standing_time > STUCK
        entry = traffic.path[slot, vehicle.index]
        if not vehicle.signalled and entry.movement >= 0 and entry.ticket == 0 and vehicle.speed < QUEUEING:
            return True
        slot = vehicle.ahead
    return False


@inlined
def _weight(road: Road, vehicle: Vehicle, way: int) -> float:
    movement = road.movements[way]
    if not movement.allowed & vehicle.class_bit:
        return 0.0
    source, target = road.lanes[movement.source], road.lanes[movement.target]
    return U_TURN_WEIGHT if target.junction == road.edges[source.edge].junction else 1.0


@inlined
def _drive_on(lead: Lead, end: float, top: float) -> None:
    distance = end - max(lead.start, 0.0)
    lead.time += time_to_cover(distance, lead.speed, BRISK_ACCEL, top)
    lead.speed, lead.start = speed_after(distance, lead.speed, BRISK_ACCEL, top), end


@inlined
def _claim_crossing(claims: Claims, walker: Walker) -> None:
    claim, way = _add(claims, walker.way, -1), claims.rules.ways[walker.way]
    east, north = way.end_x - way.start_x, way.end_y - way.start_y
    span, x, y = max(math.hypot(east, north), 0.1), walker.x - way.start_x, walker.y - way.start_y
    along, aside = (x * east + y * north) / span, abs(y * east - x * north) / span - way.width / 2
    claim.along = along if walker.crossing else -math.hypot(min(along, 0.0), max(aside, 0.0))
    claim.speed, claim.accel, claim.waited = walker.speed, AT_ONCE, walker.waited
    claim.top_speed = claim.line_speed = max(FAST_WALK, walker.speed)
    claim.arrives, claim.share = max(-claim.along, 0.0) / claim.top_speed, 1.0
    claim.length, claim.width = WALKER_LENGTH, way.width + 2 * WALKER_MARGIN
    claim.committed, claim.first, claim.stuck = walker.crossing, True, walker.stood
