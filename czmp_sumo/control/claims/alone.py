"""What a connected vehicle that is out of contact adds to SUMO's driving, by its own sensors alone.

SUMO's drivers wait in each other's way inside junctions, and now and then start across it in the same step.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.approaching import approaching
from czmp_sumo.control.claims.heeding import World, heed_junction
from czmp_sumo.control.claims.meeting import meeting, swerve_bit, ways_past
from czmp_sumo.control.claims.records import Claim, Claims, Lights, Limit
from czmp_sumo.control.claims.timing import STANDS, soonest, time_to_cover
from czmp_sumo.control.model.kinematics import (
    FIRM_DECEL,
    LINE_MARGIN,
    braking_distance,
    firm_decel,
    follow_speed,
    stop_speed,
)
from czmp_sumo.control.model.order import Place
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.virtual_grid import Crossing
from czmp_sumo.traffic.paths import first_visit, next_visit, speed_limit
from czmp_sumo.traffic.vehicles import Vehicle

NOTICE = 3.0
LEAST_NOTICE = 5.0
"""A vehicle looks into junctions so many seconds, plus so many metres, ahead."""
SHORT_OF_CELLS = 1.5
"""It stops so many metres before another's way, since both may have swerved."""
LONGEST_OUTSIDE = 30.0
"""After so many seconds without a gap, it waits inside the junction as other drivers do."""


@kernel
def brake_alone(world: World, claims: Claims, limits: Table[Limit], sensed: Ints) -> None:
    """Cap the speed that SUMO gives those of `sensed` that are not human."""
    _, traffic, _, settings = world
    for slot in sensed:
        vehicle, path, command = traffic.vehicles[slot], traffic.path[slot], traffic.commands[slot]
        if vehicle.human:
            continue
        reach, cap = vehicle.along + NOTICE * vehicle.speed + LEAST_NOTICE, math.inf
        visit = first_visit(path, vehicle.index, vehicle.along)
        while path[visit].movement >= 0 and path[visit + 1].start < reach:
            cap, visit = min(cap, _cap(world, claims, limits, (slot, visit))), path[visit].exit
        limits[slot].speed = cap
        if cap < vehicle.speed + vehicle.accel * settings.step:
            command.speed = cap if command.speed < 0 else min(cap, command.speed)


@kernel
def wait_outside(
    world: World,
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
        while not vehicle.human and vehicle.standing_time < LONGEST_OUTSIDE and path[visit].movement >= 0:
            line, limits[slot].speed = path[visit + 1].start, math.inf
            cap = stop_speed(settings, vehicle, line - LINE_MARGIN, firm_decel(vehicle))
            if cap >= vehicle.speed + vehicle.accel * settings.step:
                break
            own = approaching(road, traffic, settings, slot, visit)
            waits_inside = claims.rules.ways[own.way].waiting_point > 0 and own.can_stop
            if waits_inside and heed_junction(world, claims, lights, own, places[slot], limits[slot]) > 0:
                command.speed = cap if command.speed < 0 else min(cap, command.speed)
                break
            visit = path[visit].exit


@inlined
def _cap(world: World, claims: Claims, limits: Table[Limit], own: tuple[int, int]) -> float:
    """The speed that those in a junction allow, whether they are signalled or commanded."""
    road, traffic, _, _ = world
    junction, aside = road.movements[traffic.path[own[0], own[1]].movement].junction, limits[own[0]].aside
    cap, number = math.inf, claims.first_claim[junction]
    while number >= 0:
        claim = claims.claims[number]
        number = claim.following
        if claim.slot != own[0] and claim.committed:
            cap = min(cap, _cap_for(world, claims, claim, own, aside))
    claim = claims.stand_in[0]
    for slot in traffic.present:
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        visit = first_visit(path, vehicle.index, vehicle.along)
        if visit < vehicle.index and road.movements[path[visit].movement].junction == junction:
            claim.slot, claim.way, claim.arrives = slot, path[visit].movement, 0.0
            claim.along, claim.accel = vehicle.along - path[visit + 1].start, vehicle.accel
            claim.length, claim.width = vehicle.length, vehicle.width + 2 * abs(limits[slot].aside)
            claim.speed = claim.line_speed = vehicle.speed
            claim.top_speed = speed_limit(road.lanes[vehicle.lane], vehicle)
            cap = min(cap, _cap_for(world, claims, claim, own, aside))
    return cap


@large_kernel
def _cap_for(world: World, claims: Claims, claim: Claim, own: tuple[int, int], aside: float) -> float:
    road, traffic, table, settings = world
    vehicle, path, space = traffic.vehicles[own[0]], traffic.path[own[0]], (traffic, claims.probe, table)
    movement, line, way = path[own[1]].movement, path[own[1] + 1].start, claims.rules.ways[claim.way]
    same_lane = not way.on_foot and road.movements[claim.way].source == road.movements[movement].source
    if same_lane and (claim.way == movement or claim.along < vehicle.along - line):
        return math.inf
    cells = meeting(road, space, way, claim, own)
    if not cells.crosses or claim.along > cells.first_leaves or vehicle.along > line + cells.second_leaves:
        return math.inf
    room, stands = line + cells.second_enters - vehicle.along, not way.on_foot and claim.speed < STANDS
    if stands and ways_past(road, space, claim, own, cells, 0.0) >> swerve_bit(aside) & 1:
        return math.inf
    if same_lane:
        gap, other = line + claim.along - cells.lead - vehicle.along, traffic.vehicles[claim.slot]
        return follow_speed(settings, vehicle, vehicle.speed, gap + vehicle.min_gap, other, claim.speed)
    is_later = room > min(cells.first_enters - claim.along, 0.0)  # of two on the cells, the later stops
    if is_later and (stands or _comes_later(settings, vehicle, room, claim, cells)):
        return stop_speed(settings, vehicle, vehicle.along + room - SHORT_OF_CELLS, firm_decel(vehicle))
    return math.inf


@inlined
def _comes_later(settings: Settings, vehicle: Vehicle, room: float, claim: Claim, cells: Crossing) -> bool:
    """Whether this vehicle is to stop: it cannot be gone in time, and the other is nearer or faster."""
    way_out, top = room + cells.second_leaves - cells.second_enters, max(vehicle.speed, claim.top_speed)
    if time_to_cover(way_out, vehicle.speed, vehicle.accel / 2, top) < soonest(claim, cells.first_enters):
        return False
    spare = cells.first_enters - claim.along - braking_distance(settings, claim.speed, FIRM_DECEL)
    return bool(spare < max(room - braking_distance(settings, vehicle.speed, FIRM_DECEL), 0.0))
