"""Algorithm 3: follow the predecessor by the Intelligent Driver Model, at a headway that meets the delay."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Floats
from czmp_sumo.control.driving.safety import current_limit
from czmp_sumo.control.model.kinematics import STOP_MARGIN, gentle_decel
from czmp_sumo.control.model.order import Yield
from czmp_sumo.control.model.prefetching import prefetch_yields
from czmp_sumo.control.model.scene import Scene, Settings
from czmp_sumo.methods.czmp.outward_edges import OutwardEdge, OutwardEdges
from czmp_sumo.traffic.paths import fastest_time, next_visit
from czmp_sumo.traffic.vehicles import Vehicle

Obstacle = tuple[float, float]
"""The gap to something ahead, and its speed."""
Ways = tuple[Obstacle, Obstacle]
"""Two ways to heed one vehicle. The one that allows more acceleration is taken."""
NOTHING = (math.inf, 0.0)
QUEUE_SPEED = 2.0
"""A standing queue is expected to move up at this speed, in m/s."""


@inlined
def _pressure(settings: Settings, vehicle: Vehicle, obstacle: Obstacle, headway: float) -> float:
    """IDM's interaction term: the desired gap (Eq. 7) over the real one, squared."""
    gap, speed = obstacle
    if gap <= 0:
        return math.inf
    closing = (vehicle.speed - speed) / (2 * math.sqrt(vehicle.accel * settings.comfortable_decel))
    return float(((vehicle.min_gap + max(vehicle.speed * (headway + closing), 0.0)) / gap) ** 2)


@inlined
def _find_predecessor(scene: Scene, graph: OutwardEdges, slot: int, headway: float) -> Ways:
    """Set the front vehicle that leaves the lowest acceleration, and return the ways to heed it.

    The candidates are the vehicle just ahead, and those that its outward edges point to. The passing order
    speaks where the graph cannot: of vehicles that are not in it, and of a junction once it is granted.
    """
    settings, vehicles = scene.settings, scene.traffic.vehicles
    vehicle, highest, found = vehicles[slot], 0.0, (NOTHING, NOTHING)
    scene.plans[slot].predecessor = vehicle.leader
    if vehicle.leader >= 0:
        leader = (vehicle.gap, vehicles[vehicle.leader].speed)
        highest, found = _pressure(settings, vehicle, leader, headway), (leader, leader)
    number = graph.first[slot] if vehicle.serial <= graph.newest else -1
    while number >= 0:
        edge = graph.edges[number]
        ways = _ways_along_edge(scene, slot, edge)
        pressure = _least_pressure(settings, vehicle, ways, headway)
        if pressure > highest:
            highest, found, scene.plans[slot].predecessor = pressure, ways, edge.other
        number = edge.following
    number = scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        other = vehicles[given.other]
        if (
            max(vehicle.serial, other.serial) > graph.newest
            or scene.traffic.path[slot, given.visit].ticket > 0
        ):
            ways = _ways_at_junction(vehicle, other, given.stop, given.offset)
            pressure = _least_pressure(settings, vehicle, ways, headway)
            if pressure > highest:
                highest, found, scene.plans[slot].predecessor = pressure, ways, given.other
        number = given.following
    return found


@inlined
def _least_pressure(settings: Settings, vehicle: Vehicle, ways: Ways, headway: float) -> float:
    return min(_pressure(settings, vehicle, ways[0], headway), _pressure(settings, vehicle, ways[1], headway))


@inlined
def _ways_at_junction(vehicle: Vehicle, other: Vehicle, stop: float, offset: float) -> Ways:
    """A vehicle may stop before the other's cells, or follow its rear as if on one lane."""
    line = (stop - STOP_MARGIN + vehicle.min_gap - vehicle.along, 0.0)
    return line, (other.along + offset - vehicle.along, other.speed)


@inlined
def _ways_along_edge(scene: Scene, slot: int, edge: OutwardEdge) -> Ways:
    """An edge lapses when the other vehicle has left the zone, or this one has been granted its junction."""
    vehicle, other, path = (
        scene.traffic.vehicles[slot],
        scene.traffic.vehicles[edge.other],
        scene.traffic.path[slot],
    )
    if other.serial != edge.other_serial or other.lane < 0:
        return NOTHING, NOTHING
    if edge.on_lane:
        index = edge.index + other.index - edge.other_index
        if vehicle.index <= index < vehicle.path_size and path[index].lane == other.lane:
            ahead = (path[index].start + other.position - other.length - vehicle.along, other.speed)
            if ahead[0] > 0:
                return ahead, ahead
    elif other.along < edge.until and vehicle.index <= edge.index and path[edge.index].ticket <= 0:
        return _ways_at_junction(vehicle, other, edge.stop, edge.offset)
    return NOTHING, NOTHING


@inlined
def _next_speed(settings: Settings, vehicle: Vehicle, free: float, ways: Ways, headway: float) -> float:
    """Eq. 6. It brakes harder than is comfortable only as far as the speed difference demands."""
    one, other = (
        _pressure(settings, vehicle, ways[0], headway),
        _pressure(settings, vehicle, ways[1], headway),
    )
    gap, speed = ways[0] if one <= other else ways[1]
    needed = max(vehicle.speed - speed, 0.0) ** 2 / (2 * max(gap - vehicle.min_gap, 0.1))
    accel = max(vehicle.accel * (free - min(one, other)), -max(gentle_decel(settings, vehicle), needed))
    return float(max(vehicle.speed + accel * settings.step, 0.0))


@inlined
def _free_term(scene: Scene, vehicle: Vehicle) -> float:
    share, exponent = vehicle.speed / current_limit(scene, vehicle), scene.settings.accel_exponent
    return float(1 - ((share * share) ** 2 if exponent == 4 else share**exponent))


@kernel
def choose_speeds(scene: Scene, graph: OutwardEdges, least_headways: Floats, anticipating: bool) -> None:
    """Set each vehicle's wanted speed by IDM, at the headway whose delay is closest to the one that it seeks.

    In the paper, a speed's delay is what the vehicle will have lost since the plan, after a step at it. When
    `anticipating`, it is what it would lose at that speed on the way to its next junction.
    """
    settings = scene.settings
    for number, slot in enumerate(scene.traffic.present):
        prefetch_yields(scene, number)
        vehicle, plan, least = scene.traffic.vehicles[slot], scene.plans[slot], least_headways[slot]
        ways, free = _find_predecessor(scene, graph, slot, least), _free_term(scene, vehicle)
        if not anticipating and plan.delay <= 0:
            plan.headway, plan.wanted = least, _next_speed(settings, vehicle, free, ways, least)
            continue
        best, limit = math.inf, current_limit(scene, vehicle)
        seconds, sought = _planned_delay(scene, slot)
        if anticipating:
            # Just before a junction, a new delay is only begun: all of it would mean stopping at the line.
            sought *= min(seconds / settings.ttc_threshold, 1.0)
            sought = max(sought, _forced_delay(scene, slot, seconds, limit))
        for step in range(int(max(settings.ttc_threshold - least, 0.0) / settings.headway_step + 1e-9) + 1):
            headway = least + step * settings.headway_step
            speed = _next_speed(settings, vehicle, free, ways, headway)
            if anticipating:
                excess = seconds * (limit / max(speed, 1e-3) - 1) - sought
            else:
                excess = settings.step * (1 - speed / limit) - sought
            if abs(excess) >= best:
                break  # the delay only grows with the headway
            best, plan.headway, plan.wanted = abs(excess), headway, speed
            if excess >= 0:
                break


@inlined
def _planned_delay(scene: Scene, slot: int) -> tuple[float, float]:
    """The fastest time to a vehicle's next junction, and what is still to come of its planned delay."""
    settings, path = scene.settings, scene.traffic.path[slot]
    vehicle, plan = scene.traffic.vehicles[slot], scene.plans[slot]
    visit = next_visit(path, vehicle.index)
    covered = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along)
    goal = path[visit + 1].fastest_time if path[visit].movement >= 0 else plan.delay_end
    seconds, lost = max(goal - covered, 1.0), settings.time - plan.delay_origin - covered
    return seconds, plan.delay - lost


@inlined
def _forced_delay(scene: Scene, slot: int, seconds: float, limit: float) -> float:
    """Anticipation, which is not in the paper: the delay that others will force on a vehicle in any case.

    All headways up to that delay cost the same, so it takes the widest, and rolls up slowly.
    """
    settings, vehicles = scene.settings, scene.traffic.vehicles
    vehicle, delay = vehicles[slot], -math.inf
    if vehicle.leader >= 0 and vehicles[vehicle.leader].speed < vehicle.speed:
        way = seconds * limit - vehicle.gap + vehicle.min_gap
        delay = way / max(vehicles[vehicle.leader].speed, QUEUE_SPEED) + settings.ttc_min - seconds
    visit, number = next_visit(scene.traffic.path[slot], vehicle.index), scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        if given.visit == visit:
            delay = max(delay, _time_to_clear(scene, given) + settings.ttc_min - seconds)
        number = given.following
    return delay


@inlined
def _time_to_clear(scene: Scene, given: Yield) -> float:
    """Until the vehicle that is yielded to has left the shared cells. A slow one is taken to speed up."""
    other = scene.traffic.vehicles[given.other]
    distance, accel = given.until - other.along, other.accel / 2
    if other.speed > current_limit(scene, other) / 2:
        return float(distance / other.speed)
    return float((math.sqrt(other.speed**2 + 2 * accel * distance) - other.speed) / accel)
