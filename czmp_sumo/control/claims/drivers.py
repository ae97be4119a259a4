"""What a driver or a walker can be counted on to do, by the signals and the right of way."""

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.approaching import EASY_DECEL, Approaching
from czmp_sumo.control.claims.records import Claim, Light, Link
from czmp_sumo.control.claims.timing import STANDS, STUCK, STUCK_INSIDE
from czmp_sumo.control.model.kinematics import FIRM_DECEL, braking_distance
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.right_of_way import FOE, YIELDS, RightOfWay, Way, relation
from czmp_sumo.network.virtual_grid import Crossing

LAST_DECEL = 7.0
"""A driver who would have to brake harder than this, in m/s², is running a red light."""
COURTESY_AFTER = 15.0
COURTESY = 10.0
"""One who has to yield is let through after each wait of so many seconds, and for so many."""
NOSING = 1.0
"""After standing so many seconds for walkers without priority, a vehicle shows them that it means to go."""
SEEN_COMING = 2.5
"""Such walkers stay at the kerb for a vehicle that will be at its line within so many seconds."""
ONE_STEP = 1.5
BRISK = 6.0
"""A walker covers up to so many metres before a vehicle can react, and minds one this fast, in m/s."""
JAMMED = 20.0
"""A driver who has been stuck for so many seconds is not about to move up to its waiting point."""
FORCING = 30.0
FORCING_NOTICE = 2.0
"""Without a signal, a vehicle that has stood so many seconds goes if drivers have so many to react."""
GOING = 1.0
"""A driver faster than this, in m/s, who need not yield is expected to go through."""


@inlined
def is_going(rules: RightOfWay, links: Table[Link], claim: Claim) -> bool:
    way = rules.ways[claim.way]
    if way.link >= 0:
        return bool(claim.speed > GOING and links[way.link].light >= Light.PERMITTED)
    return bool(claim.speed > GOING and (way.waiting_point > 0 or not way.yields))


@inlined
def runs_red(claim: Claim) -> bool:
    return claim.committed if claim.slot < 0 else claim.speed**2 > 2 * LAST_DECEL * -claim.along + STANDS


@inlined
def is_held(settings: Settings, links: Table[Link], link: int, claim: Claim) -> bool:
    """Whether a signal keeps a claimant back, and is not about to let it go."""
    if link < 0 or links[link].light >= Light.PERMITTED or links[link].wanted >= Light.PERMITTED:
        return False
    if links[link].light == Light.YELLOW:
        return bool(braking_distance(settings, claim.speed, EASY_DECEL) <= -claim.along)
    return not runs_red(claim)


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
def is_blind(rules: RightOfWay, claim: Claim, way: int) -> bool:
    """Whether a driver ignores those on a way. Long bodies also meet on ways that SUMO takes to be apart."""
    return claim.slot >= 0 and relation(rules, claim.way, way) & FOE == 0


@inlined
def has_green(rules: RightOfWay, links: Table[Link], way: int) -> bool:
    return bool(rules.ways[way].link < 0 or links[rules.ways[way].link].light >= Light.PERMITTED)


@inlined
def lets_pass(
    settings: Settings, rules: RightOfWay, links: Table[Link], own: Approaching, claim: Claim, cells: Crossing
) -> bool:
    """Whether a claimant will wait, because it must, is stuck, or is made to by one who has long stood."""
    way, minor = rules.ways[claim.way], _must_yield(rules, links, own, claim)
    if way.on_foot:
        return minor and not claim.committed and _walker_waits(own, claim, cells)
    if minor and claim.along + braking_distance(settings, claim.speed, FIRM_DECEL) <= way.waiting_point:
        return not _is_due(own, claim)
    if not own.can_stop:
        # A driver who has stopped for it starts again once it has stood for a moment.
        return claim.stuck > STUCK and not (claim.committed and 0 < own.stood <= STUCK_INSIDE)
    if claim.committed:
        return min(claim.stuck, own.stood) > (STUCK_INSIDE if minor else JAMMED)
    brakes = FORCING_NOTICE * claim.speed + braking_distance(settings, claim.speed, EASY_DECEL)
    forces = not is_blind(rules, claim, own.way) and own.stood > FORCING and brakes + 1 < -claim.along
    return way.link < 0 and (claim.stuck > STUCK or bool(forces))


@inlined
def is_exposed(own: Approaching, cells: Crossing) -> bool:
    """Whether a walker could step into a slow vehicle's way at once, when that is just past its line."""
    return cells.second_enters > ONE_STEP > cells.first_enters and min(own.speed, own.top_speed) < BRISK


@inlined
def _walker_waits(own: Approaching, claim: Claim, cells: Crossing) -> bool:
    """One without priority waits for a vehicle that it has noticed, until that has passed its line."""
    stands = claim.stuck > STUCK
    if not own.can_stop:
        return (own.along < 0 and own.noticed) or (stands and not 0 < own.stood <= STUCK_INSIDE)
    if is_exposed(own, cells):
        return stands and own.stood > 2 * FORCING
    if own.stood > 0:
        return own.noticed or (stands and own.stood > FORCING)
    return own.noticed and (stands or own.arrives < SEEN_COMING) and not _is_due(own, claim)


@inlined
def _is_due(own: Approaching, claim: Claim) -> bool:
    """Whether it is the turn of one who has to yield, but has long waited."""
    return own.stops_easily and claim.first and claim.waited % (COURTESY_AFTER + COURTESY) > COURTESY_AFTER


@inlined
def may_wait_inside(links: Table[Link], way: Way, claim: Claim) -> bool:
    protected = way.link >= 0 and min(links[way.link].light, links[way.link].wanted) == Light.PROTECTED
    return bool(claim.along <= way.waiting_point > 0 and not protected)
