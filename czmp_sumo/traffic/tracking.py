"""Keep vehicles' records and paths in step with what a simulator reports of them."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table, Tables
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.lane_choice import LaneChoices, plan_path
from czmp_sumo.traffic.paths import joined, next_visit, time_trip
from czmp_sumo.traffic.vehicles import PathLane, Traffic, Vehicle, prefetch_present

HALTED = 0.1
"""Below this speed, in m/s, a vehicle stands."""
OVERRIDDEN = 0.05
"""SUMO has overridden a command when the vehicle drove slower by more than this, in m/s."""
AT_LANE_END = 1e-6
"""Within so many metres of a lane's end, rounding decides which lane SUMO has a vehicle on."""
FORK_RANGE = 500.0
"""SUMO is asked for its choice at a fork from this many metres before it."""
ARRIVAL_SLACK = 0.2
"""SUMO ends a trip up to so many metres before its place of arrival."""


class Newcomer(Record):
    """What is known of a vehicle that has just departed, besides its type and route."""

    slot: int
    route_size: int
    lane: int
    serial: Long
    position: float
    speed: float
    speed_factor: float
    odometer: float
    wanted_depart: float


class Facing(Record):
    """A vehicle before a fork, and the lane outside junctions that it is on or comes to, with its index.
    Inside a junction, `source` is the lane that it came from."""

    slot: int
    leg: int
    lane: int
    index: int
    source: int


@kernel
def admit_all(
    road: Road, traffic: Traffic, choices: LaneChoices, given: tuple[Table[Newcomer], Table[Vehicle], Ints]
) -> None:
    """Take in newcomers. They are `given` with their types' records, and their routes one after another."""
    (newcomers, kinds, edges), used = given, 0
    for number, new in enumerate(newcomers):
        traffic.vehicles[new.slot] = kinds[number]
        vehicle, route = traffic.vehicles[new.slot], traffic.route[new.slot]
        vehicle.serial, vehicle.route_size, vehicle.wanted_depart = (
            new.serial,
            new.route_size,
            new.wanted_depart,
        )
        vehicle.speed, vehicle.speed_factor, vehicle.odometer = new.speed, new.speed_factor, new.odometer
        for leg in range(new.route_size):
            route[leg].edge, route[leg].movement = edges[used + leg], -1
        used += new.route_size
        start = new.lane if new.lane >= 0 else road.edges[route[0].edge].first_lane
        admit(road, traffic, choices, new.slot, start, new.position)


@kernel
def admit(road: Road, traffic: Traffic, choices: LaneChoices, slot: int, lane: int, position: float) -> None:
    """Lay the path of a vehicle whose type and route are filled in, and put it there."""
    vehicle, start, movement = traffic.vehicles[slot], traffic.path[slot, 0], road.lanes[lane].movement
    start.lane = lane if movement < 0 else road.movements[movement].source
    start.start = start.fastest_time = start.leg = start.ticket = 0
    start.movement, start.wish = -1, math.nan
    vehicle.along, vehicle.index, vehicle.path_size, vehicle.lane = position, 0, 1, start.lane
    plan_path(road, traffic, slot, 0, movement, choices)
    _put_on(traffic, slot, 0, lane, position)
    vehicle.depart_along = vehicle.previous_along = vehicle.along
    time_trip(road, vehicle, traffic.path[slot])
    vehicle.previous_speed, vehicle.previous_lane, vehicle.local_limit = vehicle.speed, -1, math.inf
    vehicle.standing_time = vehicle.stalled_time = vehicle.stop_time = 0.0
    vehicle.stopped, traffic.commands[slot].speed, traffic.commands[slot].lane_change = False, -1.0, 0


@inlined
def _put_on(traffic: Traffic, slot: int, index: int, lane: int, position: float) -> None:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    while path[index].lane != lane and index + 1 < vehicle.path_size and index < path[index].exit:
        index += 1
        if path[index].leg != path[index - 1].leg:
            break
    vehicle.index, vehicle.lane, vehicle.position = index, path[index].lane, position
    vehicle.along = path[index].start + position


@kernel
def advance(
    world: tuple[Road, Traffic, LaneChoices],
    slots: Ints,
    readings: tuple[Floats, Floats],
    step: float,
    doubtful: Ints,
) -> int:
    """Move vehicles along their paths by their odometers and speeds; without speeds the step was Euler's.

    Those whose lane has to be looked up are put in `doubtful`, and their number is returned.
    """
    (road, traffic, choices), (odometers, speeds), count = world, readings, 0
    for number, slot in enumerate(slots):
        prefetch_present(road, traffic, slots, number)
        vehicle, path, command = traffic.vehicles[slot], traffic.path[slot], traffic.commands[slot]
        moved, vehicle.odometer = odometers[number] - vehicle.odometer, odometers[number]
        vehicle.previous_along, vehicle.previous_speed, vehicle.previous_lane = (
            vehicle.along,
            vehicle.speed,
            -1,
        )
        vehicle.speed = speeds[number] if len(speeds) else round(moved / step * 1e9) / 1e9
        vehicle.along += moved
        index = vehicle.index
        while vehicle.index + 1 < vehicle.path_size and vehicle.along > path[vehicle.index + 1].start:
            if not joined(road, path, vehicle.index):
                _leave_by_own_lane(road, traffic, choices, slot)
            vehicle.index += 1
        vehicle.lane, vehicle.position = path[vehicle.index].lane, vehicle.along - path[vehicle.index].start
        idle = vehicle.speed < HALTED and not vehicle.stopped
        vehicle.standing_time = vehicle.standing_time + step if idle else 0.0
        ignored = idle and command.speed > OVERRIDDEN and vehicle.speed < command.speed / 10
        vehicle.stalled_time = vehicle.stalled_time + step if ignored else 0.0
        vehicle.stop_time += step if vehicle.stopped else 0.0
        lane = road.lanes[vehicle.lane]
        if (
            vehicle.index != index
            or command.lane_change != 0
            or vehicle.local_limit < math.inf
            or abs(vehicle.position - lane.length) < AT_LANE_END
            or not 0 <= vehicle.position <= lane.length
            or (command.speed >= 0 and abs(vehicle.speed - command.speed) > OVERRIDDEN)
            or (
                (vehicle.signalled or not is_controlled(lane))
                and (lane.edge < 0 or road.edges[lane.edge].lane_count > 1)
            )
        ):
            doubtful[count], count = slot, count + 1
        if vehicle.index != index:
            vehicle.local_limit = math.inf
    return count


@inlined
def _leave_by_own_lane(road: Road, traffic: Traffic, choices: LaneChoices, slot: int) -> None:
    """A vehicle that SUMO drives has crossed the line without the lane change that its path had."""
    vehicle, entry = traffic.vehicles[slot], traffic.path[slot, traffic.vehicles[slot].index]
    lane = road.lanes[entry.lane]
    if entry.movement < 0 or (is_controlled(lane) and not vehicle.signalled):
        return
    planned, nearest = road.movements[entry.movement].target, -1
    for movement in range(lane.first_movement, lane.movement_end):
        target = road.movements[movement].target
        if road.lanes[target].edge == road.lanes[planned].edge and (
            nearest < 0 or abs(target - planned) < abs(road.movements[nearest].target - planned)
        ):
            nearest = movement
    if nearest >= 0:
        plan_path(road, traffic, slot, vehicle.index, nearest, choices)


@kernel
def relocate(
    road: Road, traffic: Traffic, choices: LaneChoices, slot: int, place: tuple[int, int, float]
) -> None:
    """A vehicle is not where its path has it, but at this leg of its route, lane and position."""
    (leg, lane, position), vehicle, path = place, traffic.vehicles[slot], traffic.path[slot]
    moved, index = vehicle.along - vehicle.previous_along, 0
    while path[index].leg < leg and path[index].movement >= 0:
        index = path[index].exit
    movement, expected = road.lanes[lane].movement, path[index].lane
    crossed = path[index].start >= vehicle.previous_along and index > 0
    if movement < 0 and lane != expected and crossed and traffic.commands[slot].lane_change == 0:
        index = _take_other_way(road, traffic, choices, slot, index, lane)
    beside = lane if movement < 0 else road.movements[movement].source
    if vehicle.lane >= 0 and beside != path[index].lane:
        if movement < 0:
            vehicle.previous_lane = path[index].lane
        elif road.lanes[vehicle.lane].edge < 0:  # SUMO's drivers also change lane inside junctions
            vehicle.previous_lane = vehicle.lane
    path[index].lane, vehicle.along = beside, path[index].start + (position if movement < 0 else 0.0)
    plan_path(road, traffic, slot, index, movement, choices)
    _put_on(traffic, slot, index, lane, position)
    vehicle.previous_along, vehicle.local_limit = vehicle.along - moved, math.inf


@inlined
def _take_other_way(
    road: Road, traffic: Traffic, choices: LaneChoices, slot: int, index: int, lane: int
) -> int:
    """If the junction before path lane `index` also leads onto `lane`, lay the path that way."""
    path, visit = traffic.path[slot], index - 1
    while path[visit].movement < 0:
        visit -= 1
    source = road.lanes[road.movements[path[visit].movement].source]
    for movement in range(source.first_movement, source.movement_end):
        if road.movements[movement].target == lane:
            plan_path(road, traffic, slot, visit, movement, choices)
            return int(path[visit].exit)
    return index


@kernel
def replan(road: Road, traffic: Traffic, choices: LaneChoices, slot: int) -> None:
    """Lay the path ahead anew, after a change of route, links or stops."""
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    visit = vehicle.index
    while road.lanes[path[visit].lane].edge < 0:
        visit -= 1
    plan_path(road, traffic, slot, visit, path[visit].movement if visit < vehicle.index else -1, choices)


@kernel
def stop_place(road: Road, traffic: Traffic, slot: int, position: float) -> float:
    """Along of a position on the edge of a vehicle's next stop."""
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    for index in range(vehicle.index, vehicle.path_size):
        if path[index].leg == vehicle.stop_leg and road.lanes[path[index].lane].edge >= 0:
            return float(path[index].start + position)
    return math.inf


@kernel
def list_facing_forks(road: Road, traffic: Traffic, slots: Ints, facing: Table[Facing]) -> int:
    """List who soon comes to a lane from which SUMO has several ways onto the next edge; return how many."""
    count = 0
    for slot in slots:
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        if _faces_fork(road, vehicle, path):
            found, entry = facing[count], path[next_visit(path, vehicle.index)]
            found.slot, found.leg, found.lane, found.index = (
                slot,
                entry.leg,
                entry.lane,
                road.lanes[entry.lane].index,
            )
            movement = road.lanes[vehicle.lane].movement
            found.source, count = road.movements[movement].source if movement >= 0 else -1, count + 1
    return count


@inlined
def _faces_fork(road: Road, vehicle: Vehicle, path: Table[PathLane]) -> bool:
    for index in range(vehicle.index, vehicle.path_size):
        if path[index].movement >= 0 and road.movements[path[index].movement].forked:
            return True
        if path[index].start > vehicle.along + FORK_RANGE:
            break
    return False


@kernel
def end_trip(
    vehicles: Table[Vehicle], paths: Tables[PathLane], slot: int, command: float, step: float
) -> bool:
    """SUMO does not say where a trip ended, so put it where the last speed would have led.

    Returns whether that can have been on the last lane of its route.
    """
    vehicle = vehicles[slot]
    reach = vehicle.along + (vehicle.speed + vehicle.accel * step) * step + ARRIVAL_SLACK
    reached = reach >= paths[slot, vehicle.path_size - 1].start and vehicle.lane >= 0
    vehicle.along = min(vehicle.along + max(vehicle.speed, command) * step, vehicle.end_along)
    return bool(reached or vehicle.index == vehicle.path_size - 1)
