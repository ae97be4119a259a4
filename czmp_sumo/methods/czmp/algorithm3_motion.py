"""Algorithm 3: follow the predecessor by the Intelligent Driver Model, at a headway that meets the delay."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.driving.safety import current_limit
from czmp_sumo.control.model.kinematics import STOP_MARGIN, gentle_decel
from czmp_sumo.control.model.order import Yield
from czmp_sumo.control.model.prefetching import prefetch_yields
from czmp_sumo.control.model.scene import Scene, Settings
from czmp_sumo.traffic.paths import fastest_time, next_visit
from czmp_sumo.traffic.vehicles import Vehicle

Obstacle = tuple[float, float]
"""The gap to something ahead, and its speed."""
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
def _find_predecessor(scene: Scene, slot: int, headway: float) -> tuple[Obstacle, Obstacle]:
    """Set the front vehicle that leaves the lowest acceleration, and return two ways to heed it.

    At a junction, a vehicle may stop before the other's cells or follow its rear as if on one lane.
    """
    settings, vehicles = scene.settings, scene.traffic.vehicles
    vehicle, highest, ways = vehicles[slot], 0.0, (NOTHING, NOTHING)
    scene.plans[slot].predecessor = vehicle.leader
    if vehicle.leader >= 0:
        leader = (vehicle.gap, vehicles[vehicle.leader].speed)
        highest, ways = _pressure(settings, vehicle, leader, headway), (leader, leader)
    number = scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        other = vehicles[given.other]
        line = (given.stop - STOP_MARGIN + vehicle.min_gap - vehicle.along, 0.0)
        rear = (other.along + given.offset - vehicle.along, other.speed)
        pressure = min(
            _pressure(settings, vehicle, line, headway), _pressure(settings, vehicle, rear, headway)
        )
        if pressure > highest:
            highest, ways, scene.plans[slot].predecessor = pressure, (line, rear), given.other
        number = given.following
    return ways


@inlined
def _next_speed(
    settings: Settings, vehicle: Vehicle, free: float, ways: tuple[Obstacle, Obstacle], headway: float
) -> float:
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
def keep_headways(scene: Scene) -> None:
    """Set each vehicle's wanted speed by IDM, at the `headway` that it has been given."""
    for number, slot in enumerate(scene.traffic.present):
        prefetch_yields(scene, number)
        vehicle, plan = scene.traffic.vehicles[slot], scene.plans[slot]
        ways = _find_predecessor(scene, slot, plan.headway)
        plan.wanted = _next_speed(scene.settings, vehicle, _free_term(scene, vehicle), ways, plan.headway)


@kernel
def meet_delays(scene: Scene) -> None:
    """Set each vehicle's wanted speed by IDM, at the headway whose delay is closest to the planned one.

    A speed's delay is what the vehicle would lose at it on the way to its next junction. Where its
    predecessors hold it up for longer than the plan does, all headways up to that delay cost the same, and it
    takes the widest.
    """
    settings = scene.settings
    steps = int((settings.ttc_threshold - settings.ttc_min) / settings.headway_step + 1e-9)
    for number, slot in enumerate(scene.traffic.present):
        prefetch_yields(scene, number)
        vehicle, plan = scene.traffic.vehicles[slot], scene.plans[slot]
        ways, free = _find_predecessor(scene, slot, settings.ttc_min), _free_term(scene, vehicle)
        best, limit = math.inf, current_limit(scene, vehicle)
        seconds, delay = _delay_to_meet(scene, slot, limit)
        for step in range(steps + 1):
            headway = settings.ttc_min + step * settings.headway_step
            speed = _next_speed(settings, vehicle, free, ways, headway)
            excess = seconds * (limit / max(speed, 1e-3) - 1) - delay
            if abs(excess) >= best:
                break  # the delay only grows with the headway
            best, plan.headway, plan.wanted = abs(excess), headway, speed
            if excess >= 0:
                break


@inlined
def _delay_to_meet(scene: Scene, slot: int, limit: float) -> tuple[float, float]:
    """The fastest time to a vehicle's next junction, and the delay with which it is to get there."""
    settings, vehicles, path = scene.settings, scene.traffic.vehicles, scene.traffic.path[slot]
    vehicle, plan = vehicles[slot], scene.plans[slot]
    visit = next_visit(path, vehicle.index)
    covered = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along)
    goal = path[visit + 1].fastest_time if path[visit].movement >= 0 else plan.delay_end
    seconds, lost = max(goal - covered, 1.0), settings.time - plan.delay_origin - covered
    # Just before a junction, a new plan's delay is only begun: all of it would mean stopping at the line.
    delay = (plan.delay - lost) * min(seconds / settings.ttc_threshold, 1.0)
    if vehicle.leader >= 0 and vehicles[vehicle.leader].speed < vehicle.speed:
        way = seconds * limit - vehicle.gap + vehicle.min_gap
        delay = max(
            delay, way / max(vehicles[vehicle.leader].speed, QUEUE_SPEED) + settings.ttc_min - seconds
        )
    number = scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        if given.visit == visit:
            delay = max(delay, _time_to_clear(scene, given) + settings.ttc_min - seconds)
        number = given.following
    return seconds, delay


@inlined
def _time_to_clear(scene: Scene, given: Yield) -> float:
    """Until the vehicle that is yielded to has left the shared cells. A slow one is taken to speed up."""
    other = scene.traffic.vehicles[given.other]
    distance, accel = given.until - other.along, other.accel / 2
    if other.speed > current_limit(scene, other) / 2:
        return float(distance / other.speed)
    return float((math.sqrt(other.speed**2 + 2 * accel * distance) - other.speed) / accel)
