"""What a connected vehicle that is out of contact adds to SUMO's driving, by its own sensors alone.

SUMO's drivers wait in each other's way inside junctions, and now and then start across it in the same step.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.control.claims.approaching import approaching
from czmp_sumo.control.claims.heeding import heed_junction
from czmp_sumo.control.claims.meeting import meeting, ways_past
from czmp_sumo.control.claims.records import Claim, Claims, Lights, Limit
from czmp_sumo.control.claims.timing import STANDS, soonest, time_to_cover
from czmp_sumo.control.model.kinematics import (
    FIRM_DECEL,
    LINE_MARGIN,
    braking_distance,
    firm_decel,
    stop_speed,
)
from czmp_sumo.control.model.order import Place
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.virtual_grid import Crossing
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.paths import first_visit, next_visit
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

NOTICE = 3.0
LEAST_NOTICE = 5.0
"""A vehicle looks into junctions so many seconds, plus so many metres, ahead."""
SHORT_OF_CELLS = 1.5
"""It stops so many metres before another's way, since both may have swerved."""


@kernel
def brake_alone(world: tuple[Road, Traffic, CrossingTable, Settings], claims: Claims, sensed: Ints) -> None:
    """Cap the speed that SUMO gives those of `sensed` that are not human."""
    _, traffic, _, settings = world
    for slot in sensed:
        vehicle, path, command = traffic.vehicles[slot], traffic.path[slot], traffic.commands[slot]
        if vehicle.human:
            continue
        reach, cap = vehicle.along + NOTICE * vehicle.speed + LEAST_NOTICE, math.inf
        visit = first_visit(path, vehicle.index, vehicle.along)
        while path[visit].movement >= 0 and path[visit + 1].start < reach:
            cap, visit = min(cap, _cap(world, claims, (slot, visit))), path[visit].exit
        if cap < vehicle.speed + vehicle.accel * settings.step:
            command.speed = cap if command.speed < 0 else min(cap, command.speed)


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
            own = approaching(road, traffic, settings, slot, visit)
            waits_inside = claims.rules.ways[own.way].waiting_point > 0 and own.can_stop
            if waits_inside and heed_junction(world, claims, lights, own, places[slot], limits[slot]) > 0:
                command.speed = cap if command.speed < 0 else min(cap, command.speed)
                break
            visit = path[visit].exit


@inlined
def _cap(world: tuple[Road, Traffic, CrossingTable, Settings], claims: Claims, own: tuple[int, int]) -> float:
    road, traffic, table, settings = world
    vehicle, path, space = traffic.vehicles[own[0]], traffic.path[own[0]], (traffic, claims.probe, table)
    movement, line = road.movements[path[own[1]].movement], path[own[1] + 1].start
    cap, number = math.inf, claims.first_claim[movement.junction]
    while number >= 0:
        claim = claims.claims[number]
        number, way = claim.following, claims.rules.ways[claim.way]
        if claim.slot == own[0] or not claim.committed:
            continue
        if not way.on_foot and road.movements[claim.way].source == movement.source:
            continue
        cells = meeting(road, space, way, claim, own)
        room = line + cells.second_enters - vehicle.along
        if (
            not cells.crosses
            or claim.along > cells.first_leaves
            or vehicle.along > line + cells.second_leaves
        ):
            continue
        if not way.on_foot and claim.speed < STANDS:
            yields = ways_past(road, space, claim, own, cells, 0.0) == 0
        else:
            yields = _comes_later(settings, vehicle, room, claim, cells)
        if yields and room > min(
            cells.first_enters - claim.along, 0.0
        ):  # of two on the cells, the later stops
            stop = vehicle.along + room - SHORT_OF_CELLS
            cap = min(cap, stop_speed(settings, vehicle, stop, firm_decel(vehicle)))
    return cap


@inlined
def _comes_later(settings: Settings, vehicle: Vehicle, room: float, claim: Claim, cells: Crossing) -> bool:
    """Whether this vehicle is to stop: it cannot be gone in time, and the other is nearer or faster."""
    way_out, top = room + cells.second_leaves - cells.second_enters, max(vehicle.speed, claim.top_speed)
    if time_to_cover(way_out, vehicle.speed, vehicle.accel / 2, top) < soonest(claim, cells.first_enters):
        return False
    spare = cells.first_enters - claim.along - braking_distance(settings, claim.speed, FIRM_DECEL)
    return bool(spare < max(room - braking_distance(settings, vehicle.speed, FIRM_DECEL), 0.0))
