"""Speed profiles that meet a booked crossing time: cruise, and speed up or slow down for the line."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.driving.safety import current_limit
from czmp_sumo.control.model.kinematics import gentle_decel, safe_speed
from czmp_sumo.control.model.prefetching import prefetch_yields
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.queues import STANDING
from czmp_sumo.methods.slots.foresight import TTC_MARGIN, with_foresight
from czmp_sumo.traffic.departures import Announced
from czmp_sumo.traffic.paths import next_visit, speed_limit
from czmp_sumo.traffic.vehicles import Vehicle

LAUNCH_SPEED = 10.0
"""A vehicle that has to wait hangs back, so as to cross at this speed, in m/s, and be out of the way soon."""
LAUNCH_SHARE = 0.8
"""Share of its acceleration that it plans to use for that."""
DRIFT = 0.2
CLOSING_UP = 1.5
"""It never hangs back slower than this, in m/s, or this where others need the room: a booking may slip."""
STEADY = 0.03
"""A smaller change of speed, in m/s for each second, is not made."""
BALLISTIC_MARGIN = 0.4
"""Seconds of headway beyond `tau` below which SUMO holds back a vehicle that speeds up in ballistic steps."""
CREEP = 0.6
"""Closing speed, in m/s, that is allowed at any gap, or queues would never close up."""


@inlined
def quickest(
    speed: float, distance: float, limit: float, end_limit: float, accel: float, decel: float
) -> tuple[float, float]:
    """The shortest time for a distance, and the speed at its end."""
    speed = min(speed, limit)
    reached = math.sqrt(speed * speed + 2 * accel * distance)
    if reached <= end_limit:
        return (reached - speed) / accel, reached
    peak = math.sqrt(
        (2 * accel * decel * distance + decel * speed**2 + accel * end_limit**2) / (accel + decel)
    )
    if peak < speed:
        return 2 * distance / (speed + end_limit), end_limit
    peak = min(peak, limit)
    level = distance - (peak**2 - speed**2) / (2 * accel) - (peak**2 - end_limit**2) / (2 * decel)
    return (peak - speed) / accel + level / peak + (peak - end_limit) / decel, end_limit


@inlined
def crossing_speed(vehicle: Vehicle, distance: float, seconds: float, top: float) -> float:
    """The speed at the line of a vehicle that takes `seconds` for a distance, and could reach `top`."""
    launched = min(LAUNCH_SPEED, math.sqrt(2 * LAUNCH_SHARE * vehicle.accel * distance))
    return min(top, max(distance / max(seconds, 1e-3), launched))


@inlined
def _cruise_speed(vehicle: Vehicle, distance: float, seconds: float, end_speed: float, decel: float) -> float:
    """The speed to hold, so that a last change to `end_speed` brings a vehicle to the line on time."""
    mean = distance / seconds
    rate = LAUNCH_SHARE * vehicle.accel if mean < end_speed else decel
    sign = 1.0 if mean < end_speed else -1.0
    spare = (rate * seconds) ** 2 - 2 * rate * seconds * abs(end_speed - mean)
    if spare < 0:
        return mean - rate * seconds / 2 if sign > 0 else math.inf
    return end_speed - sign * (rate * seconds - math.sqrt(spare))


@kernel
def meet_bookings(scene: Scene, announced: Announced) -> None:
    """Set each vehicle's wanted speed: on time for its next booking, and never closing in fast."""
    settings = scene.settings
    for number, slot in enumerate(scene.traffic.present):
        prefetch_yields(scene, number)
        vehicle, plan = scene.traffic.vehicles[slot], scene.plans[slot]
        decel, limit = gentle_decel(settings, vehicle), current_limit(scene, vehicle)
        place, crowded = scene.order.places[slot], _is_crowded(scene, vehicle)
        place.crawling_time = place.crawling_time + settings.step if vehicle.speed < STANDING else 0.0
        wanted = min(limit, max(_on_time(scene, slot, decel), CLOSING_UP if crowded else DRIFT))
        plan.predecessor, plan.headway = vehicle.leader, settings.slot_headway
        if vehicle.leader >= 0:
            wanted = min(wanted, _behind_leader(scene, vehicle, decel))
        wanted = with_foresight(scene, slot, wanted, announced, decel)
        if wanted < limit and vehicle.speed > 1 and abs(wanted - vehicle.speed) < STEADY * settings.step:
            wanted = vehicle.speed
        plan.wanted = max(wanted, vehicle.speed - decel * settings.step, 0.0)


@inlined
def _is_crowded(scene: Scene, vehicle: Vehicle) -> bool:
    queue = scene.order.queues[vehicle.lane]
    return bool(scene.road.lanes[vehicle.lane].edge < 0 or queue.free < scene.settings.longest)


@inlined
def _on_time(scene: Scene, slot: int, decel: float) -> float:
    vehicle, path, settings = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.settings
    visit = next_visit(path, vehicle.index)
    if path[visit].movement < 0 or not path[visit].wish - settings.time > 1e-3:
        return math.inf
    distance, seconds = path[visit + 1].start - vehicle.along, path[visit].wish - settings.time
    if seconds < settings.step:
        return float(max(distance / seconds, path[visit].wish_speed))
    turn_limit = speed_limit(scene.road.lanes[path[visit + 1].lane], vehicle)
    end_speed = min(max(path[visit].wish_speed, distance / seconds), turn_limit)
    cruise = _cruise_speed(vehicle, distance, seconds, end_speed, decel)
    if cruise < end_speed:
        launching = end_speed - LAUNCH_SHARE * vehicle.accel * (seconds - settings.step)
        cruise += min(max(launching - cruise, 0.0), vehicle.accel * settings.step)
    if cruise > vehicle.speed:  # what it loses while it speeds up has to be made good
        cruise += (cruise - vehicle.speed) ** 2 / (2 * vehicle.accel * seconds)
    return float(cruise)


@inlined
def _behind_leader(scene: Scene, vehicle: Vehicle, decel: float) -> float:
    settings, leader = scene.settings, scene.traffic.vehicles[vehicle.leader]
    ahead = leader.speed
    if leader.lane == vehicle.lane:  # then it has been planned already
        ahead = min(scene.plans[vehicle.leader].wanted, leader.speed + leader.accel * settings.step)
    closing = max(vehicle.gap / (TTC_MARGIN * settings.ttc_threshold + settings.step), CREEP)
    distance = vehicle.gap - vehicle.min_gap + leader.speed * (leader.speed / decel - settings.step) / 2
    distance += leader.speed * settings.step / 2 if settings.ballistic else 0.0
    headway = max(settings.slot_headway, settings.step, vehicle.tau + BALLISTIC_MARGIN * settings.ballistic)
    spaced = safe_speed(settings, vehicle.speed, distance, decel, headway)
    return float(min(ahead + closing, spaced))
