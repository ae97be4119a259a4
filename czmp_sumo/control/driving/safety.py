"""The last word on every speed: whatever a method wants, a vehicle can always stop for all that it must."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.model.kinematics import (
    CRAWL,
    LINE_MARGIN,
    STOP_MARGIN,
    braking_distance,
    firm_decel,
    follow_speed,
    gentle_decel,
    stop_speed,
)
from czmp_sumo.control.model.prefetching import prefetch_yields
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.two_way import way_to_oncoming
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.traffic.lane_choice import WAITING_MARGIN
from czmp_sumo.traffic.occupancy import rearmost
from czmp_sumo.traffic.paths import goal_lane, speed_limit
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

STOP_OVERSHOOT = 0.3
"""Vehicles aim so many metres past a scheduled stop, which leaves the last of the braking to SUMO."""
HEAD_ON_GAP = 3.0
"""Two that meet on a two-way lane stop so many metres apart. Each may use half of the way between them."""


@inlined
def current_limit(scene: Scene, vehicle: Vehicle) -> float:
    """The highest speed of a vehicle where it is now."""
    return float(max(min(speed_limit(scene.road.lanes[vehicle.lane], vehicle), vehicle.local_limit), 1e-3))


@inlined
def _note(scene: Scene, slot: int, cap: float, cause: int) -> None:
    if cap < scene.order.places[slot].cap:
        scene.order.places[slot].cap, scene.order.places[slot].waits_for = cap, cause


@inlined
def slow_gently(scene: Scene, slot: int, cap: float, cause: int) -> None:
    """Bring a vehicle's wanted speed toward `cap`, no faster than is comfortable."""
    vehicle = scene.traffic.vehicles[slot]
    lowest = vehicle.speed - gentle_decel(scene.settings, vehicle) * scene.settings.step
    scene.plans[slot].wanted = min(scene.plans[slot].wanted, max(cap, lowest))
    _note(scene, slot, cap, cause)


@inlined
def _limit(scene: Scene, slot: int, cap: float, cause: int) -> None:
    command = scene.traffic.commands[slot]
    command.speed = min(command.speed, cap)
    _note(scene, slot, cap, cause)


@kernel
def command_speeds(scene: Scene) -> None:
    """Set each vehicle's commanded speed: its wanted speed, as far as that is possible and safe."""
    step = scene.settings.step
    for number, slot in enumerate(scene.traffic.present):
        prefetch_yields(scene, number)
        vehicle, plan, command = scene.traffic.vehicles[slot], scene.plans[slot], scene.traffic.commands[slot]
        controlled = is_controlled(scene.road.lanes[vehicle.lane])
        highest = min(vehicle.speed + vehicle.accel * step, current_limit(scene, vehicle))
        lowest = vehicle.speed - firm_decel(vehicle) * step
        command.speed = highest = max(highest, lowest)
        plan.wanted = max(lowest, plan.wanted) if controlled else math.inf
        _heed_the_road(scene, slot, controlled)
        _heed_others(scene, slot, controlled)
        speed = max(min(command.speed, plan.wanted), vehicle.speed - vehicle.emergency_decel * step)
        if not controlled and speed >= highest:
            command.speed = -1.0
        else:
            command.speed = speed if speed > CRAWL and not (controlled and vehicle.stopped) else 0.0


@inlined
def _heed_others(scene: Scene, slot: int, controlled: bool) -> None:
    settings, vehicles = scene.settings, scene.traffic.vehicles
    vehicle, command = vehicles[slot], scene.traffic.commands[slot]
    if vehicle.leader >= 0:
        leader = vehicles[vehicle.leader]
        cap = follow_speed(settings, vehicle, vehicle.speed, vehicle.gap, leader, leader.speed)
        _limit(scene, slot, cap if controlled else math.inf, vehicle.leader)
    number = scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        if scene.traffic.path[slot, given.visit].ticket > 0:
            other = vehicles[given.other]
            cap = stop_speed(settings, vehicle, given.stop - STOP_MARGIN, firm_decel(vehicle))
            gap = other.along + given.offset - vehicle.along
            if gap > 0 and cap < command.speed:
                cap = max(cap, follow_speed(settings, vehicle, vehicle.speed, gap, other, other.speed))
            _limit(scene, slot, cap, given.other)
        number = given.following


@inlined
def _heed_the_road(scene: Scene, slot: int, controlled: bool) -> None:
    """Lower limits ahead, a scheduled stop, oncoming traffic, and the first line that it may not cross."""
    settings, vehicle, path = scene.settings, scene.traffic.vehicles[slot], scene.traffic.path[slot]
    gentle, fastest = gentle_decel(settings, vehicle), scene.traffic.commands[slot].speed
    reach = vehicle.along + fastest * (2 * settings.step + fastest / (2 * gentle)) + settings.longest + 2
    if controlled and vehicle.stop_along < reach:
        slow_gently(
            scene, slot, stop_speed(settings, vehicle, vehicle.stop_along + STOP_OVERSHOOT, gentle), -1
        )
    for index in range(vehicle.index, vehicle.path_size):
        entry = path[index]
        if entry.start > reach:
            return
        lane = scene.road.lanes[entry.lane]
        if controlled and index > vehicle.index:
            _slow_for_limit(scene, slot, speed_limit(lane, vehicle), entry.start - vehicle.along)
        if controlled and lane.opposite >= 0:
            own_half = (way_to_oncoming(scene, slot, index) - HEAD_ON_GAP) / 2
            if own_half < math.inf:
                _limit(scene, slot, stop_speed(settings, vehicle, vehicle.along + own_half, gentle), -1)
        if lane.edge >= 0 and (is_controlled(lane) or controlled):
            hold = _hold(scene, slot, entry)
            if hold < reach:
                cause = _cause_of_hold(scene, slot)
                slow_gently(scene, slot, stop_speed(settings, vehicle, hold, gentle), cause)
                _limit(scene, slot, stop_speed(settings, vehicle, hold, firm_decel(vehicle)), cause)
                return


@inlined
def _slow_for_limit(scene: Scene, slot: int, limit: float, distance: float) -> None:
    vehicle, command, step = scene.traffic.vehicles[slot], scene.traffic.commands[slot], scene.settings.step
    if limit < command.speed:
        gentle, firm = gentle_decel(scene.settings, vehicle), firm_decel(vehicle)
        cap = math.sqrt((gentle * step) ** 2 + limit**2 + 2 * gentle * distance) - gentle * step
        command.speed = min(command.speed, max(cap, limit, vehicle.speed - firm * step))


@inlined
def _hold(scene: Scene, slot: int, entry: PathLane) -> float:
    """Where a vehicle has to stop on a lane of its path, or infinity."""
    vehicle, lane = scene.traffic.vehicles[slot], scene.road.lanes[entry.lane]
    goal = goal_lane(scene.road, vehicle, entry)
    if goal == entry.lane and (entry.ticket > 0 or entry.movement < 0):
        return math.inf
    hold = entry.start + lane.length - min(LINE_MARGIN, lane.length / 2)
    if goal == entry.lane and entry.leg == vehicle.stop_leg:
        return float(entry.start + lane.length - 1e-3)  # its stop may be at the very end
    if entry.ticket == 0 and (goal > entry.lane or (goal < entry.lane and _is_beside_a_driver(scene, slot))):
        # Those who change up leave the end of their lane to those who change down, so the two never block.
        # A driver goes up to the end whichever way it changes.
        early = hold - scene.settings.longest - WAITING_MARGIN
        rest = vehicle.along + braking_distance(scene.settings, vehicle.speed, firm_decel(vehicle))
        if early >= max(entry.start + vehicle.length + STOP_MARGIN, rest - 1e-6):
            hold = early
    if goal != entry.lane and entry.leg == vehicle.stop_leg:
        hold = min(hold, max(vehicle.stop_along - STOP_MARGIN, entry.start + min(0.1, lane.length / 2)))
    return float(hold)


@inlined
def _is_beside_a_driver(scene: Scene, slot: int) -> bool:
    place, vehicles = scene.order.places[slot], scene.traffic.vehicles
    ahead = place.direction != 0 and place.side_leader >= 0 and vehicles[place.side_leader].signalled
    behind = place.direction != 0 and place.side_follower >= 0 and vehicles[place.side_follower].signalled
    return bool(ahead or behind)


@inlined
def _cause_of_hold(scene: Scene, slot: int) -> int:
    place = scene.order.places[slot]
    if place.blocked_by < 0:
        return int(place.held_by)
    last, _ = rearmost(scene.traffic, place.blocked_by)
    queue = scene.order.queues[place.blocked_by]
    return int(last if last >= 0 else queue.inbound if queue.inbound >= 0 else queue.claimant)
