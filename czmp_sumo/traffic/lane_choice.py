"""Turn a route of edges into a path of lanes, with as few and as easy lane changes as it can."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Floats, Table
from czmp_sumo.network.road_graph import Lane, Road
from czmp_sumo.traffic.crossing_table import visit_shape
from czmp_sumo.traffic.paths import joined, speed_limit, time_trip
from czmp_sumo.traffic.vehicles import Leg, PathLane, Traffic, Vehicle, size_of

WAITING_MARGIN = 1.0
"""What a lane needs, in m, beyond the lengths and gaps of the vehicles that are to wait on it."""
CRAMPED_CHANGE = 100.0
"""The cost of a change on a lane too short to wait on. An easy change costs 1."""
HURRIED_CHANGE = 10.0
"""What a change costs more if only one vehicle length is left for it."""
TWO_WAY = 2.0
"""The cost of entering or leaving a junction by a two-way lane, which shuts out the other direction."""
FORBIDDEN_CHANGE = 10_000.0
"""The cost of a change against the markings. A barred movement and one that SUMO will not take cost more."""
NO_WAY = 1e9


class LaneChoices(NamedTuple):
    """By leg of a route and index of the lane on which it is entered: the cost to the end, and the way on."""

    cost: Floats
    movement: NDArray[np.int32]


def choices_for(road: Road, traffic: Traffic) -> LaneChoices:
    """Work space for the longest route that `traffic` can hold."""
    shape = (traffic.route.shape[1], int(road.edges["lane_count"].max()))
    return LaneChoices(np.zeros(shape), np.zeros(shape, np.int32))


@kernel
def can_wait_on(lane: Lane, vehicle: Vehicle) -> bool:
    """Whether a vehicle can stand on a lane without blocking the junction behind."""
    return bool(lane.length >= size_of(vehicle) + WAITING_MARGIN)


@kernel
def may_change(road: Road, vehicle: Vehicle, lane: int, direction: int) -> bool:
    """Whether there is a lane next to `lane`, one index up or down, onto which the vehicle may change."""
    here = road.lanes[lane]
    if not 0 <= here.index + direction < road.edges[here.edge].lane_count:
        return False
    markings = here.change_up if direction > 0 else here.change_down
    return bool(markings & road.lanes[lane + direction].allowed & vehicle.class_bit)


@inlined
def _change_cost(road: Road, vehicle: Vehicle, lane: int, goal: int, room: float) -> float:
    cost, direction = 0.0, 1 if goal > lane else -1
    for passed in range(lane, goal, direction):
        if not may_change(road, vehicle, passed, direction):
            cost += FORBIDDEN_CHANGE
        elif not can_wait_on(road.lanes[passed], vehicle):
            cost += CRAMPED_CHANGE
        else:
            cost += 1.0 + HURRIED_CHANGE * vehicle.length / max(room, vehicle.length)
    return cost


@inlined
def _via_lane(road: Road, vehicle: Vehicle, leg: int, lane: int, goal: int, room: float) -> float:
    """Cost of getting from `lane` to `goal` on one edge, by way of a stop if there is one."""
    if leg != vehicle.stop_leg:
        return _change_cost(road, vehicle, lane, goal, room)
    before = _change_cost(road, vehicle, lane, vehicle.stop_lane, room)
    return before + _change_cost(road, vehicle, vehicle.stop_lane, goal, vehicle.length)


@inlined
def _weigh_leg(
    road: Road, vehicle: Vehicle, route: Table[Leg], leg: int, room: float, choices: LaneChoices
) -> None:
    edge, chosen = road.edges[route[leg].edge], route[leg].movement
    first, last = road.lanes[edge.first_lane], road.lanes[edge.first_lane + edge.lane_count - 1]
    for index in range(edge.lane_count):
        lane = edge.first_lane + index
        best, way = NO_WAY, -1
        if leg == vehicle.route_size - 1:
            best = _via_lane(
                road, vehicle, leg, lane, vehicle.stop_lane if leg == vehicle.stop_leg else lane, room
            )
        else:
            for number in range(first.first_movement, last.movement_end):
                movement = road.movements[number]
                target = road.lanes[movement.target]
                if target.edge != route[leg + 1].edge:
                    continue
                cost = _via_lane(road, vehicle, leg, lane, movement.source, room)
                cost += choices.cost[leg + 1, target.index]
                cost += TWO_WAY * (int(target.opposite >= 0) + int(road.lanes[movement.source].opposite >= 0))
                if not movement.allowed & vehicle.class_bit:
                    cost += 10 * FORBIDDEN_CHANGE
                if chosen >= 0 and number != chosen and movement.source == road.movements[chosen].source:
                    cost += 100 * FORBIDDEN_CHANGE
                if cost < best:
                    best, way = cost, number
        # Where the route is broken, the path ends; what comes before it is still chosen well.
        choices.cost[leg, index], choices.movement[leg, index] = best if best < NO_WAY else 0.0, way


@large_kernel
def weigh_lanes(
    road: Road, traffic: Traffic, slot: int, first_leg: int, room: float, choices: LaneChoices
) -> None:
    """Fill `choices` from `first_leg`, of which `room` metres are left, to the end of the route."""
    vehicle, route = traffic.vehicles[slot], traffic.route[slot]
    for leg in range(vehicle.route_size - 1, first_leg - 1, -1):
        length = road.lanes[road.edges[route[leg].edge].first_lane].length
        _weigh_leg(road, vehicle, route, leg, min(room, length) if leg == first_leg else length, choices)


@inlined
def _put(path: Table[PathLane], index: int, lane: int, leg: int, start: float, known: bool) -> None:
    entry = path[index]
    if not known or entry.leg != leg:
        entry.movement, entry.ticket, entry.wish = -1, 0, math.nan
    entry.lane, entry.leg, entry.start = lane, leg, start


@large_kernel
def plan_path(
    road: Road, traffic: Traffic, slot: int, index: int, movement: int, choices: LaneChoices
) -> None:
    """Lay a vehicle's path anew from path lane `index`, which it leaves by `movement` unless that is -1.

    Granted visits stay as they are, as long as they still fit the route and what SUMO will do.
    """
    vehicle, path, route = traffic.vehicles[slot], traffic.path[slot], traffic.route[slot]
    first, leg, known = index, path[index].leg, vehicle.path_size
    room = path[index].start + road.lanes[path[index].lane].length - vehicle.along
    weigh_lanes(road, traffic, slot, leg, room, choices)
    granted = True
    while True:
        entry = path[index]
        granted = granted and entry.ticket > 0 and _still_fits(road, vehicle, route, entry)
        if movement < 0:
            movement = entry.movement if granted else choices.movement[leg, road.lanes[entry.lane].index]
        if not granted:
            entry.ticket = 0
        entry.movement, entry.exit = movement, index
        if movement < 0 or index + 3 >= len(path):
            entry.movement = -1
            break
        visit, start = index, entry.start + road.lanes[entry.lane].length
        lane = road.movements[movement].via
        while lane >= 0 and road.lanes[lane].edge < 0 and index + 2 < len(path):
            index += 1
            _put(path, index, lane, leg, start, False)
            start, lane = start + road.lanes[lane].length, road.lanes[lane].following
        index, leg = index + 1, leg + 1
        _put(path, index, road.movements[movement].target, leg, start, index < known)
        for inside in range(visit, index):
            path[inside].exit = index
        movement = -1
    vehicle.path_size = index + 1
    for index in range(first, vehicle.path_size - 1):
        passed = road.lanes[path[index].lane]
        path[index + 1].fastest_time = path[index].fastest_time + passed.length / speed_limit(passed, vehicle)
    _describe_visits(road, vehicle, path, first)
    time_trip(road, vehicle, path)


@inlined
def _still_fits(road: Road, vehicle: Vehicle, route: Table[Leg], entry: PathLane) -> bool:
    if entry.movement < 0 or entry.leg + 1 >= vehicle.route_size:
        return False
    movement, chosen = road.movements[entry.movement], route[entry.leg].movement
    if chosen >= 0 and chosen != entry.movement and road.movements[chosen].source == movement.source:
        return False
    lane = road.lanes[entry.lane]
    on_course = movement.source == entry.lane or not can_wait_on(lane, vehicle)
    same_edges = road.lanes[movement.source].edge == lane.edge
    return bool(on_course and same_edges and road.lanes[movement.target].edge == route[entry.leg + 1].edge)


@inlined
def _cramped_change(road: Road, vehicle: Vehicle, path: Table[PathLane], index: int) -> bool:
    """Whether the vehicle must change lane on path lane `index` while its rear is still in the junction."""
    return bool(
        path[index].movement >= 0
        and not joined(road, path, index)
        and not can_wait_on(road.lanes[path[index].lane], vehicle)
    )


@inlined
def _describe_visits(road: Road, vehicle: Vehicle, path: Table[PathLane], visit: int) -> None:
    while path[visit].movement >= 0:
        entry, beyond = path[visit], path[visit].exit
        keeps_junction = entry.ticket > 0 and entry.shape < 0
        entry.shape, entry.form = visit_shape(road, vehicle, path, visit)
        entry.clear = path[beyond].start + vehicle.length
        if _cramped_change(road, vehicle, path, beyond):
            entry.clear = max(entry.clear, path[beyond + 1].start + 0.1)
            keeps_junction = True
        if keeps_junction or _cramped_change(road, vehicle, path, visit):
            entry.shape = -entry.shape
        visit = beyond
