"""Bound the wait of a commanded vehicle at a signal: the links of those who bar its way turn red.

A phase alone does not do that. One who has to yield may wait inside the junction with its nose in the way,
and the vehicle may have to pass a junction without a signal in the same go.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.bystanders import SETTLED, ways_past_bystanders
from czmp_sumo.control.claims.meeting import meeting
from czmp_sumo.control.claims.phases import LONGEST_RED
from czmp_sumo.control.claims.records import Claims, Light, Lights, Limit
from czmp_sumo.control.model.order import Place
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.paths import first_visit
from czmp_sumo.traffic.vehicles import Traffic

PATIENCE = 6.0
OVERDUE = 40.0
"""After the first wait, in s, a vehicle with green has its foes held. After the second, any vehicle has."""
LONGEST_HOLD = 15.0
LONGEST_WALKER_HOLD = 35.0
"""If holding everybody for so many seconds has not helped, they are let go for a while."""
CALL_AFTER = 15.0
AT_THE_CORNER = 0.5
"""After so many seconds, a crossing is served next if the vehicle sweeps its first so many metres."""
STUCK_SPEED = 3.0
"""Everybody is held at once for a vehicle that claims keep below this speed, in m/s, inside the junction."""


@kernel
def hold_foes(
    world: tuple[Road, Traffic, CrossingTable, Settings],
    claims: Claims,
    lights: Lights,
    places: Table[Place],
    limits: Table[Limit],
) -> None:
    """Call it between the choice of the phases and `give_way`."""
    road, traffic, table, settings = world
    for slot in traffic.present:
        vehicle, path, limit = traffic.vehicles[slot], traffic.path[slot], limits[slot]
        if limit.serial != vehicle.serial or limit.held_visit < vehicle.index:
            limit.serial, limit.held_visit, limit.barred_time = vehicle.serial, -1, 0.0
        barred = places[slot].barred_lane - 1
        if barred >= vehicle.index and vehicle.standing_time > 0 and vehicle.ahead < 0:
            limit.held_visit = max(limit.held_visit, barred)
            limit.barred_time += settings.step
        elif limit.barred_time > PATIENCE:
            limit.barred_time += settings.step  # a hold has to end, whatever keeps the vehicle now
        visit = first_visit(path, vehicle.index, vehicle.along)
        if visit < vehicle.index and vehicle.speed < STUCK_SPEED and limit.speed < STUCK_SPEED:
            _hold(road, traffic, table, claims, lights, (slot, visit), (True, -math.inf))
        longest = LONGEST_WALKER_HOLD if _meets_walkers(road, traffic, claims, slot, limit) else LONGEST_HOLD
        if limit.barred_time > OVERDUE + longest:
            limit.barred_time = 0.0
        if limit.barred_time <= PATIENCE or places[slot].blocked_by >= 0 or places[slot].needed:
            continue
        visit, overdue, spared = vehicle.index, limit.barred_time > OVERDUE, settings.time - LONGEST_RED
        while visit <= limit.held_visit:
            own = slot, visit
            if path[visit].movement >= 0 and not _call_walkers(world, claims, lights, own, limit):
                _hold(road, traffic, table, claims, lights, own, (overdue, spared))
            visit += 1


@inlined
def _call_walkers(
    world: tuple[Road, Traffic, CrossingTable, Settings],
    claims: Claims,
    lights: Lights,
    own: tuple[int, int],
    limit: Limit,
) -> bool:
    """People who wait where the vehicle cuts the corner need green, not red. Returns whether any do."""
    road, traffic, table, settings = world
    junction, found = road.movements[traffic.path[own[0], own[1]].movement].junction, False
    if limit.barred_time <= CALL_AFTER or claims.first_walker[junction] < 0:
        return found
    if ways_past_bystanders(road, traffic, table, claims, own):
        return found
    number = claims.first_claim[junction]
    while number >= 0:
        claim = claims.claims[number]
        number, way = claim.following, claims.rules.ways[claim.way]
        if way.on_foot and way.link >= 0 and claim.stuck > SETTLED:
            cells, link = (
                meeting(road, (traffic, claims.probe, table), way, claim, own),
                lights.links[way.link],
            )
            if cells.crosses and cells.first_enters < AT_THE_CORNER:
                link.asked_since, found = min(link.asked_since, settings.time - LONGEST_RED), True
    return found


@inlined
def _meets_walkers(road: Road, traffic: Traffic, claims: Claims, slot: int, limit: Limit) -> bool:
    if limit.held_visit < 0:
        return False
    movement = traffic.path[slot, limit.held_visit].movement
    return bool(movement >= 0 and claims.first_walker[road.movements[movement].junction] >= 0)


@inlined
def _hold(
    road: Road,
    traffic: Traffic,
    table: CrossingTable,
    claims: Claims,
    lights: Lights,
    own: tuple[int, int],
    urgency: tuple[bool, float],
) -> None:
    """Hold those who have to yield while the vehicle has green, and everybody once it is overdue.

    `urgency` is whether it is overdue, and a time: links that have been asked for since before it are spared.
    """
    (overdue, spared), movement = urgency, traffic.path[own[0], own[1]].movement
    own_way = claims.rules.ways[movement]
    green = own_way.link >= 0 and lights.links[own_way.link].wanted == Light.PROTECTED
    number = claims.first_claim[own_way.junction] if overdue or green else -1
    while number >= 0:
        claim = claims.claims[number]
        number, way = claim.following, claims.rules.ways[claim.way]
        if way.link < 0 or lights.links[way.link].wanted == Light.RED:
            continue
        if lights.links[way.link].asked_since < spared:
            continue
        if way.on_foot:
            # A vehicle inside may be waiting for the very people whom red would keep at the kerb.
            if not overdue or own[1] < traffic.vehicles[own[0]].index:
                continue
        elif road.movements[claim.way].source == road.movements[movement].source:
            continue
        if meeting(road, (traffic, claims.probe, table), way, claim, own).crosses:
            lights.links[way.link].wanted = Light.RED.value
