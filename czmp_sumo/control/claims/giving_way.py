"""What a commanded vehicle owes to the claims at the junctions ahead of it.

It may pass before a claimant only if it is out of the shared cells before that one can be there, or if that
one is held by a red light, or has to yield and can still stop. Otherwise it gets no ticket, loses the one
that it has while it can stop at the line, and stays able to stop before the cells until they are free.
"""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.bystanders import way_to_bystander, ways_past_bystanders
from czmp_sumo.control.claims.meeting import ANY_SWERVE, meeting, ways_past
from czmp_sumo.control.claims.records import Claim, Claims, Light, Lights, Limit, Link
from czmp_sumo.control.claims.timing import (
    STANDS,
    STUCK,
    STUCK_INSIDE,
    USUAL_ACCEL,
    can_stop,
    expected,
    soonest,
    speed_after,
    time_to_cover,
)
from czmp_sumo.control.model.kinematics import (
    FIRM_DECEL,
    LINE_MARGIN,
    STOP_MARGIN,
    braking_distance,
    firm_decel,
    follow_speed,
    gentle_decel,
    stop_speed,
)
from czmp_sumo.control.model.order import Place, revoke
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.network.right_of_way import FOE, YIELDS, RightOfWay, Way, relation
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import Crossing
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.lane_choice import can_wait_on
from czmp_sumo.traffic.paths import first_visit, next_visit, speed_limit
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

REACH = 12.0
"""A vehicle heeds the claims at junctions up to so many seconds ahead, at the speed limit."""
LEAST_REACH = 40.0
"""And at least so many metres."""
MARGIN = 1.5
KEPT_MARGIN = 0.7
"""Seconds by which it must be ahead of a claimant to get a ticket, and to keep it."""
IMPATIENT = 10.0
"""After standing so many seconds it takes the smaller margin, and reckons with no lane change."""
OWN_ACCEL = 0.8
"""Share of its acceleration that it counts on."""
LATEST_WISH = 4.0
"""A wish is taken to hold it back by at most so many seconds."""
NEARLY_GONE = 1.0
"""It may have a ticket behind a claimant who is expected to hold it up for less than so many seconds."""
EASY_DECEL = 3.0
"""Everybody stops for yellow, and gives up a ticket for a signal's sake, if braking at this rate will do."""
LAST_DECEL = 7.0
"""A driver who would have to brake harder than this, in m/s², is running a red light."""
COURTESY_AFTER = 15.0
COURTESY = 10.0
"""One who has to yield is let through after each wait of so many seconds, and for so many."""
JAMMED = 20.0
"""A driver who has been stuck for so many seconds is not about to move up to its waiting point."""
FORCING = 30.0
FORCING_NOTICE = 2.0
"""Without a signal, a vehicle that has stood so many seconds goes if drivers have so many to begin braking."""
LAST_MARGIN = 0.1
"""A vehicle that must not enter stops at least so many metres before the line."""
GOING = 1.0
"""A driver faster than this, in m/s, who need not yield is expected to go through."""
SLOWEST_PACE = 3.0
"""A vehicle rolls up to a line that is about to open, but no slower than this, in m/s."""


class Approaching(NamedTuple):
    """A commanded vehicle before or in a junction. Times are in seconds from now."""

    slot: int
    visit: int
    way: int
    along: float  # past the line
    arrives: float  # at the line, or 0
    speed: float  # then
    top_speed: float
    accel: float
    moving: float
    stood: float
    keen: bool  # it has a ticket to keep, or has long stood
    can_stop: bool  # at the line
    stops_easily: bool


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
                own = _approaching(road, traffic, settings, slot, visit)
                limit.visit = visit if limit.visit < 0 and own.along < 0 else limit.visit
                opens = _heed_junction(world, claims, lights, own, place, limit)
                if opens > 0:
                    place.barred_lane = visit + 1
                    revoke(place, path, passage if passage >= 0 else visit)
                    _pace(own, opens, limit)
                    break
            visit = entry.exit


@kernel
def wait_outside(
    world: tuple[Road, Traffic, CrossingTable, Settings],
    claims: Claims,
    lights: Lights,
    places: Table[Place],
    limits: Table[Limit],
    sensed: Ints,
) -> None:
    """A connected vehicle out of contact waits for its gap at the line, not inside as SUMO would have it."""
    road, traffic, _, settings = world
    for slot in sensed:
        vehicle, path, command = traffic.vehicles[slot], traffic.path[slot], traffic.commands[slot]
        visit = next_visit(path, vehicle.index)
        while not vehicle.human and path[visit].movement >= 0:
            line, limits[slot].speed = path[visit + 1].start, math.inf
            cap = stop_speed(settings, vehicle, line - LINE_MARGIN, firm_decel(vehicle))
            if cap >= vehicle.speed + vehicle.accel * settings.step:
                break
            own = _approaching(road, traffic, settings, slot, visit)
            waits_inside = claims.rules.ways[own.way].waiting_point > 0 and own.can_stop
            if waits_inside and _heed_junction(world, claims, lights, own, places[slot], limits[slot]) > 0:
                command.speed = cap if command.speed < 0 else min(cap, command.speed)
                break
            visit = path[visit].exit


@inlined
def _approaching(road: Road, traffic: Traffic, settings: Settings, slot: int, visit: int) -> Approaching:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    entry, line, accel = path[visit], path[visit + 1].start, OWN_ACCEL * vehicle.accel
    top = speed_limit(road.lanes[path[visit + 1].lane], vehicle)
    arrives, speed, distance = 0.0, vehicle.speed, line - vehicle.along
    if distance > 0:
        limit = speed_limit(road.lanes[entry.lane], vehicle)
        arrives = time_to_cover(distance, speed, accel, limit)
        speed = speed_after(distance, speed, accel, limit)
        arrives += max(speed - top, 0.0) ** 2 / (2 * gentle_decel(settings, vehicle) * max(speed, 1.0))
        if entry.wish - settings.time > arrives:
            arrives = min(entry.wish - settings.time, arrives + LATEST_WISH)
    if vehicle.leader >= 0 and vehicle.gap < max(distance, 0.0) + road.movements[entry.movement].length:
        leader, room = traffic.vehicles[vehicle.leader], distance - vehicle.gap + vehicle.min_gap
        if room > 0:
            arrives = max(arrives, time_to_cover(room, leader.speed, USUAL_ACCEL, max(top, leader.speed)) + 1)
        speed = min(speed, speed_after(room, leader.speed, USUAL_ACCEL, top) + vehicle.accel)
    keen = entry.ticket > 0 or vehicle.standing_time > IMPATIENT
    return Approaching(
        slot,
        visit,
        int(entry.movement),
        -distance,
        arrives,
        speed,
        top,
        accel,
        vehicle.speed,
        vehicle.standing_time,
        keen,
        can_stop(settings, vehicle, line, math.inf),
        can_stop(settings, vehicle, line, EASY_DECEL),
    )


@inlined
def _own_time(own: Approaching, place: float) -> float:
    return own.arrives + time_to_cover(place - max(own.along, 0.0), own.speed, own.accel, own.top_speed)


@inlined
def _pace(own: Approaching, opens: float, limit: Limit) -> None:
    """Roll up to the line so as to be there when it opens. Those behind are paced too."""
    if own.arrives < opens < math.inf:
        limit.gentle_speed = max(-own.along / opens, SLOWEST_PACE)


@large_kernel
def _heed_junction(
    world: tuple[Road, Traffic, CrossingTable, Settings],
    claims: Claims,
    lights: Lights,
    own: Approaching,
    place: Place,
    limit: Limit,
) -> float:
    """0 if the visit may have a ticket. Otherwise the seconds until it may cross the line, or infinity."""
    road, traffic, table, settings = world
    vehicle, entry, rules = traffic.vehicles[own.slot], traffic.path[own.slot, own.visit], claims.rules
    space, visit = (traffic, claims.probe, table), (own.slot, own.visit)
    opens, number, swerves = 0.0, claims.first_claim[rules.ways[own.way].junction], ANY_SWERVE
    while number >= 0:
        claim = claims.claims[number]
        number, way = claim.following, rules.ways[claim.way]
        beside, same_lane = _comes_with(road, own, claim)
        if claim.slot == own.slot or (
            beside and (claim.share == 0 or (same_lane and claim.along < own.along))
        ):
            continue
        if same_lane and not claim.committed:
            if not _is_going(rules, lights.links, claim) and own.can_stop:
                opens = math.inf
            continue
        if (claim.share == 0 and own.keen) or _is_held(settings, lights.links, way.link, claim):
            continue
        cells = meeting(road, space, way, claim, visit)
        if not cells.crosses or claim.along > cells.first_leaves or own.along > cells.second_leaves:
            continue
        waits = way.link >= 0 and lights.links[way.link].light == Light.RED and not _runs_red(claim)
        if vehicle.signalled and not claim.committed and (claim.stuck > STUCK or same_lane):
            continue  # SUMO's right of way settles which of two goes first
        if not waits and claim.queued and _has_green(rules, lights.links, own.way):
            continue
        if _lets_pass(settings, rules, lights.links, own, claim, lights.knobs):
            point = way.waiting_point if claim.stuck <= (JAMMED if own.can_stop else STUCK) else 0.0
            past = ANY_SWERVE if way.on_foot else ways_past(road, space, claim, visit, cells, point)
            if swerves & past:
                swerves &= past
                if way.link >= 0 and claim.along > 0 and not own.stops_easily:
                    lights.links[way.link].blocked = True  # green would set it going
                continue
        enters = soonest(claim, cells.first_enters)
        if waits and not own.stops_easily:
            out = (cells.second_leaves - own.along) / max(vehicle.speed, STANDS)
            caught = way.on_foot and vehicle.standing_time > STUCK  # it may be waiting for these very people
            lights.links[way.link].blocked |= out + lights.knobs[0] > enters and not caught
            continue
        if waits:
            enters += max(lights.links[way.link].opens_in - claim.arrives, 0.0)
        margin = lights.knobs[1] if own.keen else lights.knobs[0]
        if not same_lane and _own_time(own, cells.second_leaves) + margin < enters:
            continue
        if waits and 0 < entry.ticket <= place.aired:
            lights.links[way.link].blocked = True
        leaves, inside = expected(claim, cells.first_leaves), _own_time(own, cells.second_enters)
        may_wait = _may_wait_inside(lights.links, way, claim)
        if may_wait and not same_lane and claim.arrives < own.arrives:
            leaves = max(leaves, inside + 2 * NEARLY_GONE)
        if not waits:
            _stay_clear(traffic, settings, own, claim, cells, limit, enters < inside)
            if may_wait and not same_lane:
                _stay_outside(settings, vehicle, own, claim, limit)
        late = leaves - inside > (lights.knobs[2] if claim.committed and not way.on_foot else lights.knobs[3])
        if own.can_stop and (may_wait or claim.speed < STANDS if same_lane else late):
            opens = max(opens, own.arrives + leaves - inside, settings.step)
            limit.cause = claim.slot if limit.speed == math.inf else limit.cause
    if claims.first_walker[rules.ways[own.way].junction] >= 0:
        free = way_to_bystander(road, traffic, table, claims, visit, limit.aside)
        if free < math.inf and own.stops_easily and ways_past_bystanders(road, traffic, table, claims, visit):
            free = math.inf if vehicle.speed > STANDS else free
        stop = vehicle.along - own.along + free - STOP_MARGIN
        if free < math.inf:
            limit.speed = min(limit.speed, stop_speed(settings, vehicle, stop, firm_decel(vehicle)))
            opens = math.inf if own.can_stop else opens
    return opens


@inlined
def _comes_with(road: Road, own: Approaching, claim: Claim) -> tuple[bool, bool]:
    """Whether a claimant comes by the same edge, and by the same lane."""
    if claim.slot < 0:
        return False, False
    lane, other = road.movements[own.way].source, road.movements[claim.way].source
    return road.lanes[lane].edge == road.lanes[other].edge, lane == other


@inlined
def _is_going(rules: RightOfWay, links: Table[Link], claim: Claim) -> bool:
    way = rules.ways[claim.way]
    if way.link >= 0:
        return bool(claim.speed > GOING and links[way.link].light >= Light.PERMITTED)
    return bool(claim.speed > GOING and (way.waiting_point > 0 or not way.yields))


@inlined
def _runs_red(claim: Claim) -> bool:
    return claim.committed if claim.slot < 0 else claim.speed**2 > 2 * LAST_DECEL * -claim.along + STANDS


@inlined
def _is_held(settings: Settings, links: Table[Link], link: int, claim: Claim) -> bool:
    """Whether a signal keeps a claimant back, and is not about to let it go."""
    if link < 0 or links[link].light >= Light.PERMITTED or links[link].wanted >= Light.PERMITTED:
        return False
    if links[link].light == Light.YELLOW:
        return bool(braking_distance(settings, claim.speed, EASY_DECEL) <= -claim.along)
    return not _runs_red(claim)


@inlined
def _must_yield(rules: RightOfWay, links: Table[Link], own: Approaching, claim: Claim) -> bool:
    """Whether the law has a claimant wait. Drivers do not look out for one who comes at red."""
    way, own_link = rules.ways[claim.way], rules.ways[own.way].link
    if way.on_foot:
        return way.link < 0 and not way.priority
    if way.in_turn:
        return claim.along < own.along
    if relation(rules, claim.way, own.way) & YIELDS == 0:
        return False
    if way.waiting_point > 0 and rules.ways[own.way].waiting_point > 0:
        return False  # each looks only for those who are past their waiting points
    if way.link < 0:
        return relation(rules, own.way, claim.way) & YIELDS == 0
    protected = max(links[way.link].light, links[way.link].wanted) == Light.PROTECTED
    return not protected and (
        own_link < 0 or min(links[own_link].light, links[own_link].wanted) >= Light.PERMITTED
    )


@inlined
def _has_green(rules: RightOfWay, links: Table[Link], way: int) -> bool:
    return bool(rules.ways[way].link < 0 or links[rules.ways[way].link].light >= Light.PERMITTED)


@inlined
def _lets_pass(
    settings: Settings, rules: RightOfWay, links: Table[Link], own: Approaching, claim: Claim, knobs
) -> bool:
    """Whether a claimant will wait, because it must, is stuck, or is made to by one who has long stood."""
    way, minor = rules.ways[claim.way], _must_yield(rules, links, own, claim)
    courtesy = (
        own.stops_easily and claim.first and claim.waited % (COURTESY_AFTER + COURTESY) > COURTESY_AFTER
    )
    if way.on_foot:
        return minor and not claim.committed and _walker_waits(own, claim, knobs)
    if minor and claim.along + braking_distance(settings, claim.speed, FIRM_DECEL) <= way.waiting_point:
        return not courtesy
    if not own.can_stop:
        return claim.stuck > STUCK
    if claim.committed:
        return min(claim.stuck, own.stood) > (STUCK_INSIDE if minor else JAMMED)
    brakes = FORCING_NOTICE * claim.speed + braking_distance(settings, claim.speed, EASY_DECEL)
    looks = relation(rules, claim.way, own.way) & FOE  # at an unregulated junction, nobody does
    forces = looks and own.stood > FORCING and brakes + 1 < -claim.along
    return way.link < 0 and (claim.stuck > STUCK or bool(forces))


@inlined
def _walker_waits(own: Approaching, claim: Claim, knobs) -> bool:
    if min(own.stood, claim.stuck) > STUCK_INSIDE or (not own.can_stop and claim.stuck > STUCK):
        return True
    if knobs[17] == 0:
        return False
    courtesy = own.stops_easily and claim.waited % (COURTESY_AFTER + COURTESY) > COURTESY_AFTER
    return own.moving > knobs[18] and own.along < 0 and not courtesy


@inlined
def _stay_clear(
    traffic: Traffic,
    settings: Settings,
    own: Approaching,
    claim: Claim,
    cells: Crossing,
    limit: Limit,
    comes_first: bool,
) -> None:
    """Stay able to stop before the shared cells, or follow the claimant through them."""
    vehicle = traffic.vehicles[own.slot]
    stop, decel = cells.second_enters - own.along, firm_decel(vehicle)
    gap = claim.along - cells.lead - own.along
    cap = stop_speed(settings, vehicle, vehicle.along + stop - STOP_MARGIN, decel)
    if gap > 0 and claim.slot >= 0:
        other = traffic.vehicles[claim.slot]
        cap = max(cap, follow_speed(settings, vehicle, vehicle.speed, gap, other, other.speed))
    elif stop < 0 or (braking_distance(settings, vehicle.speed, decel) > stop and not comes_first):
        return  # it is ahead, and does best to get out of the way
    if cap < limit.speed:
        limit.speed, limit.cause = cap, claim.slot


@inlined
def _stay_outside(settings: Settings, vehicle: Vehicle, own: Approaching, claim: Claim, limit: Limit) -> None:
    """A driver who waits inside, in the vehicle's way, would wait for ever if the vehicle came in too."""
    line = vehicle.along - own.along - LAST_MARGIN
    if vehicle.along + braking_distance(settings, vehicle.speed, vehicle.emergency_decel) <= line:
        cap = stop_speed(settings, vehicle, line, firm_decel(vehicle))
        if cap < limit.speed:
            limit.speed, limit.cause = cap, claim.slot


@inlined
def _may_wait_inside(links: Table[Link], way: Way, claim: Claim) -> bool:
    protected = way.link >= 0 and min(links[way.link].light, links[way.link].wanted) == Light.PROTECTED
    return bool(claim.along <= way.waiting_point > 0 and not protected)
