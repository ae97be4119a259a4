"""What a connected vehicle owes to the claims at one junction.

It may pass before a claimant only if it is out of the shared cells before that one can be there, or if that
one is held by a red light, or has to yield and can still stop. Otherwise it gets no ticket, loses the one
that it has while it can stop at the line, and stays able to stop before the cells until they are free.
"""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.approaching import Approaching, own_time
from czmp_sumo.control.claims.bystanders import way_to_bystander, ways_past_bystanders
from czmp_sumo.control.claims.drivers import (
    JAMMED,
    NOSING,
    has_green,
    is_blind,
    is_exposed,
    is_going,
    is_held,
    lets_pass,
    may_wait_inside,
    runs_red,
)
from czmp_sumo.control.claims.meeting import ANY_SWERVE, meeting, ways_past
from czmp_sumo.control.claims.records import Claim, Claims, Light, Lights, Limit, Link
from czmp_sumo.control.claims.timing import (
    STANDS,
    STUCK,
    expected,
    soonest,
)
from czmp_sumo.control.model.kinematics import (
    STOP_MARGIN,
    braking_distance,
    firm_decel,
    follow_speed,
    stop_speed,
)
from czmp_sumo.control.model.order import Place
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.right_of_way import Way
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import Crossing
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

MARGIN = 1.5
KEPT_MARGIN = 0.7
"""Seconds by which it must be ahead of a claimant to get a ticket, and to keep it."""
BLIND_MARGIN = 2.0
"""The same for both, before a driver who does not look out for it."""
NEARLY_GONE = 1.0
"""It may have a ticket behind a claimant who is expected to hold it up for less than so many seconds."""
LAST_MARGIN = 0.1
"""A vehicle that must not enter stops at least so many metres before the line."""
NOSING_ROOM = 0.5
"""It edges forward for walkers only while it is so many metres before the line."""
LONG_GONE = 0.3
"""Behind a walker, or a driver who could yet stop, it has to be at least so many seconds later."""

World = tuple[Road, Traffic, CrossingTable, Settings]


@large_kernel
def heed_junction(
    world: World, claims: Claims, lights: Lights, own: Approaching, place: Place, limit: Limit
) -> float:
    """0 if the visit may have a ticket. Otherwise the seconds until it may cross the line, or infinity."""
    road, traffic, table, settings = world
    rules, space, junction = claims.rules, (traffic, claims.probe, table), claims.rules.ways[own.way].junction
    opens, number, swerves = 0.0, claims.first_claim[junction], limit.swerves
    noses = exposed = False
    while number >= 0:
        claim = claims.claims[number]
        number, way = claim.following, rules.ways[claim.way]
        beside, same_lane = _comes_with(road, own, claim)
        behind = same_lane and claim.along < own.along
        if claim.slot == own.slot or behind or (claim.share == 0 and (beside or own.keen)):
            continue
        if same_lane and not claim.committed:
            opens = math.inf if own.can_stop and not is_going(rules, lights.links, claim) else opens
            continue
        if is_held(settings, lights.links, way.link, claim):
            continue
        cells = meeting(road, space, way, claim, (own.slot, own.visit))
        if not cells.crosses or claim.along > cells.first_leaves or own.along > cells.second_leaves:
            continue
        if way.on_foot and way.link < 0 and not way.priority:
            noses, exposed = True, exposed or (not claim.committed and is_exposed(own, cells))
        left = swerves & _ways_before(world, claims, lights.links, own, claim, cells)
        if left:
            swerves = left
        else:
            foe = way, claim, cells, not beside and is_blind(rules, claim, own.way)
            opens = max(opens, _heed_claim(world, foe, lights.links, own, place, limit))
    if noses and not exposed and own.stood > NOSING and own.along < -NOSING_ROOM:
        limit.noses |= traffic.vehicles[own.slot].ahead < 0
    if claims.first_walker[junction] >= 0 and _heed_persons(world, claims, own, limit) and own.can_stop:
        return math.inf
    return opens


@inlined
def _comes_with(road: Road, own: Approaching, claim: Claim) -> tuple[bool, bool]:
    """Whether a claimant comes by the same edge, and by the same lane."""
    if claim.slot < 0:
        return False, False
    lane, other = road.movements[own.way].source, road.movements[claim.way].source
    return road.lanes[lane].edge == road.lanes[other].edge, lane == other


@inlined
def _is_at_red(links: Table[Link], way: Way, claim: Claim) -> bool:
    return bool(way.link >= 0 and links[way.link].light == Light.RED and not runs_red(claim))


@inlined
def _ways_before(
    world: World, claims: Claims, links: Table[Link], own: Approaching, claim: Claim, cells: Crossing
) -> int:
    """The swerves with which the vehicle may go first because the claimant waits. It is 0 if none will do."""
    (road, traffic, table, settings), way = world, claims.rules.ways[claim.way]
    if traffic.vehicles[own.slot].signalled and not claim.committed and claim.stuck > STUCK:
        return ANY_SWERVE  # SUMO's right of way settles which of the two goes first
    if claim.queued and not _is_at_red(links, way, claim) and has_green(claims.rules, links, own.way):
        return ANY_SWERVE
    if not lets_pass(settings, claims.rules, links, own, claim, cells):
        return 0
    if way.on_foot:
        return ANY_SWERVE
    point = way.waiting_point if claim.stuck <= (JAMMED if own.can_stop else STUCK) else 0.0
    swerves = ways_past(road, (traffic, claims.probe, table), claim, (own.slot, own.visit), cells, point)
    if swerves and way.link >= 0 and claim.along > 0 and not own.stops_easily:
        links[way.link].blocked = True  # green would set it going
    return swerves


@inlined
def _heed_claim(
    world: World,
    foe: tuple[Way, Claim, Crossing, bool],
    links: Table[Link],
    own: Approaching,
    place: Place,
    limit: Limit,
) -> float:
    """As `heed_junction`, for one claimant who may come. `foe` ends with whether it is blind."""
    (road, traffic, _, settings), (way, claim, cells, blind) = world, foe
    vehicle, same_lane = traffic.vehicles[own.slot], _comes_with(road, own, claim)[1]
    enters, at_red = soonest(claim, cells.first_enters), _is_at_red(links, way, claim)
    if at_red and not own.stops_easily:
        out = (cells.second_leaves - own.along) / max(vehicle.speed, STANDS)
        if way.on_foot and own.stood > STUCK:
            limit.speed = 0.0  # it may be waiting for these very people, and must not start when they do
        else:
            links[way.link].blocked |= out + MARGIN > enters
        return 0.0
    if at_red:
        enters += max(links[way.link].opens_in - claim.arrives, 0.0)
    margin = BLIND_MARGIN if blind and own.can_stop else KEPT_MARGIN if own.keen else MARGIN
    if not same_lane and own_time(own, cells.second_leaves) + margin < enters:
        return 0.0
    leaves, inside = expected(claim, cells.first_leaves), own_time(own, cells.second_enters)
    may_wait = may_wait_inside(links, way, claim)
    if may_wait and not same_lane and claim.arrives < own.arrives:
        leaves = max(leaves, inside + 2 * NEARLY_GONE)
    if at_red:
        links[way.link].blocked |= 0 < traffic.path[own.slot, own.visit].ticket <= place.aired
    else:
        _stay_clear(traffic, settings, own, claim, cells, limit, enters < inside)
        if may_wait and not same_lane:
            _stay_outside(settings, vehicle, own, claim, limit)
    if blind:  # one that slowed inside for this driver would be in the way of the next
        inside = own.arrives
    late = leaves - inside > (NEARLY_GONE if claim.committed and not way.on_foot else -LONG_GONE)
    if not own.can_stop or not (may_wait or claim.speed < STANDS if same_lane else late):
        return 0.0
    limit.cause = claim.slot if limit.speed == math.inf else limit.cause
    return max(own.arrives + leaves - inside, settings.step)


@inlined
def _heed_persons(world: World, claims: Claims, own: Approaching, limit: Limit) -> bool:
    """Stop short of persons whom the body would touch. Returns whether there are any."""
    (road, traffic, table, settings), visit = world, (own.slot, own.visit)
    vehicle, free = (
        traffic.vehicles[own.slot],
        way_to_bystander(road, traffic, table, claims, visit, limit.aside),
    )
    if own.stood > 0 and limit.offset != limit.aside:  # it has yet to get there
        free = min(free, way_to_bystander(road, traffic, table, claims, visit, limit.offset))
    has_time = own.stops_easily and vehicle.speed > STANDS
    if free == math.inf or (has_time and ways_past_bystanders(road, traffic, table, claims, visit)):
        return False
    stop = vehicle.along - own.along + free - STOP_MARGIN
    limit.speed = min(limit.speed, stop_speed(settings, vehicle, stop, firm_decel(vehicle)))
    limit.noses = False  # or they would stay at the kerb
    return True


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
