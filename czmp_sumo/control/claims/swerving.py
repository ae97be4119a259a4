"""Keep to the side of the lane to pass a driver who waits inside a junction, or a person at the kerb.

In many networks, a car at the waiting point of a left turn has its corner up to 0.2 m in the path of oncoming
cars. SUMO's drivers go through that corner. A connected vehicle steers round it, by its own sensors.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.bystanders import way_to_bystander, ways_past_bystanders
from czmp_sumo.control.claims.meeting import (
    ANY_SWERVE,
    PAST_VEHICLES,
    SWERVE_STEP,
    SWERVES,
    Space,
    meeting,
    swerve,
    ways_past,
    ways_round,
)
from czmp_sumo.control.claims.records import Claims, Limit
from czmp_sumo.control.claims.timing import STANDS, soonest
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable, crossing
from czmp_sumo.traffic.paths import first_visit
from czmp_sumo.traffic.vehicles import Traffic

SIDEWAYS_SPEED = 1.0
"""In m/s, which is SUMO's default."""
NOTICE = 2.5
LEAST_NOTICE = 10.0
"""A vehicle moves over so many seconds, plus so many metres, before the place."""
MOST_TOGETHER = 0.7
"""Vehicles from neighbouring lanes swerve towards each other by at most so many metres in all."""
LEEWAY = 0.55
"""Once there are walkers, the order keeps so many metres free beside a body. The grid adds its margin."""
MOST_BESIDE = LEEWAY + SWERVE_STEP / 2
"""A vehicle swerves by at most so many metres while another passes close beside it."""
SLOW = 3.0
"""A vehicle in the junction that is slower than this, in m/s, may be about to stand."""
LEFT_SWERVES = sum(1 << bit for bit in range(0, SWERVES, 2))
"""With the swerve of 0."""
CLEAR_OF_ALL = (1 << PAST_VEHICLES) - 1
"""Another vehicle that leaves room for all of these is far enough for any swerve."""


@kernel
def widen_claims(claims: Claims, limits: Table[Limit]) -> None:
    """Vehicles that are out of contact swerve too."""
    for claim in claims.claims[: claims.size[0]]:
        if claim.slot >= 0 and claim.along > 0:
            claim.width += 2 * abs(limits[claim.slot].aside)


@kernel
def choose_swerves(
    world: tuple[Road, Traffic, CrossingTable, Settings], claims: Claims, slots: Ints, limits: Table[Limit]
) -> None:
    """Fill in how far to the left of its lane's centre line each connected one of `slots` is to keep."""
    road, traffic, table, settings = world
    most = SIDEWAYS_SPEED * settings.step
    for slot in slots:
        vehicle, path, kept = traffic.vehicles[slot], traffic.path[slot], limits[slot].aside
        limits[slot].offset = min(max(kept, limits[slot].offset - most), limits[slot].offset + most)
        limits[slot].aside, limits[slot].swerves = 0.0, ANY_SWERVE
        if vehicle.human:
            continue
        reach = vehicle.along + NOTICE * vehicle.speed + LEAST_NOTICE
        visit = first_visit(path, vehicle.index, vehicle.along)
        while path[visit].movement >= 0 and path[visit + 1].start < reach and limits[slot].aside == 0:
            aside = _swerve(road, traffic, table, claims, (slot, visit), (reach, kept))
            if aside != 0:
                aside = _beside_vehicles(
                    road, (traffic, claims.probe, table), claims, limits, (slot, visit), aside
                )
            limits[slot].aside, visit = aside, path[visit].exit


@large_kernel
def _beside_vehicles(
    road: Road, space: Space, claims: Claims, limits: Table[Limit], own: tuple[int, int], aside: float
) -> float:
    """As much of a swerve as the commanded vehicles leave room for."""
    traffic, claim, clear, most = space[0], claims.stand_in[0], ANY_SWERVE, abs(aside)
    movement = road.movements[traffic.path[own[0], own[1]].movement]
    for slot in traffic.present:
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        if slot == own[0] or road.lanes[vehicle.lane].junction != movement.junction:
            continue
        visit = first_visit(path, vehicle.index, vehicle.along)
        way, other_aside = path[visit].movement, limits[slot].aside
        if way < 0 or road.movements[way].junction != movement.junction:
            continue
        if other_aside * aside < 0 and abs(road.movements[way].source - movement.source) == 1:
            most = min(most, MOST_TOGETHER - abs(other_aside))
        if most > MOST_BESIDE and _passes_close(road, space, claims, (slot, visit), own, aside):
            most = MOST_BESIDE
        if visit < vehicle.index and vehicle.speed < SLOW:
            claim.way, claim.length, claim.width = way, vehicle.length, vehicle.width + 2 * abs(other_aside)
            found = ways_round(
                road, space, claim, own, vehicle.along - path[visit + 1].start + vehicle.speed / 2
            )
            side = found & (LEFT_SWERVES if aside > 0 else ~LEFT_SWERVES | 1)
            if side and found != CLEAR_OF_ALL:  # one that is in its very way is the order's business
                clear &= found
    best = 0.0
    for bit in range(SWERVES):
        if clear >> bit & 1 and swerve(bit) * aside > 0 and abs(swerve(bit)) <= most:
            best = swerve(bit)
    for bit in range(SWERVES if best != aside else 0):
        if swerve(bit) * aside > best * aside:
            limits[own[0]].swerves &= ~(1 << bit)
    return best


@inlined
def _passes_close(
    road: Road, space: Space, claims: Claims, other: tuple[int, int], own: tuple[int, int], aside: float
) -> bool:
    """Whether a vehicle with a ticket, which the order lets pass beside the visit, is within its swerve."""
    traffic, claim = space[0], claims.stand_in[0]
    vehicle, path = traffic.vehicles[other[0]], traffic.path[other[0]]
    if path[other[1]].ticket == 0:
        return False
    past_line = traffic.vehicles[own[0]].along - traffic.path[own[0], own[1] + 1].start
    ordered = crossing(road, traffic, space[2], other, own)
    if ordered.crosses and past_line < ordered.second_leaves:
        return False
    claim.way, claim.length, claim.width = (
        path[other[1]].movement,
        vehicle.length,
        vehicle.width + 2 * abs(aside),
    )
    cells = meeting(road, space, claims.rules.ways[claim.way], claim, own)
    ahead = vehicle.along < path[other[1] + 1].start + cells.first_leaves and past_line < cells.second_leaves
    return bool(cells.crosses and ahead)


@inlined
def _swerve(
    road: Road,
    traffic: Traffic,
    table: CrossingTable,
    claims: Claims,
    own: tuple[int, int],
    state: tuple[float, float],
) -> float:
    path, space = traffic.path[own[0]], (traffic, claims.probe, table)
    movement, line = road.movements[path[own[1]].movement], path[own[1] + 1].start
    reach, kept = state
    clear = also_clear = ANY_SWERVE
    if claims.first_walker[movement.junction] >= 0:
        inside = kept != 0 and traffic.vehicles[own[0]].along > line
        if inside and way_to_bystander(road, traffic, table, claims, own, kept) == math.inf:
            return kept  # to swing back now would take its side towards those whom it is passing
        clear = ways_past_bystanders(road, traffic, table, claims, own)
        if clear == 0:
            return kept
        clear = clear if clear > 1 else ANY_SWERVE
    for near_miss in (False, True):  # one that it would not touch matters only if it has to swerve
        number = claims.first_claim[movement.junction] if not near_miss or clear & 1 == 0 else -1
        while number >= 0:
            claim = claims.claims[number]
            number, way = claim.following, claims.rules.ways[claim.way]
            waits = claim.along < way.waiting_point > 0 and soonest(claim, way.waiting_point) < 2 * NOTICE
            stands = claim.along > 0 and claim.speed < STANDS
            if claim.slot in (-1, own[0]) or not (waits or stands):
                continue
            cells = meeting(road, space, way, claim, own)
            ahead = traffic.vehicles[own[0]].along < line + cells.second_leaves
            near = cells.crosses and ahead and line + cells.second_enters < reach
            if near or (near_miss and not cells.crosses):
                found = ways_past(road, space, claim, own, cells, way.waiting_point if waits else 0.0)
                clear = clear & found if near and clear & found else clear
                also_clear = also_clear & found if found else also_clear
    clear, bit = clear & also_clear or clear, 0
    while clear >> bit & 1 == 0:
        bit += 1
    return swerve(bit)
