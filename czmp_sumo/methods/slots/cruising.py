"""Speed profiles that meet a booked crossing time: cruise, and speed up or slow down for the line."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.driving.safety import current_limit
from czmp_sumo.control.model.kinematics import STOP_MARGIN, gentle_decel, safe_speed, stop_speed
from czmp_sumo.control.model.prefetching import prefetch_yields
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.slots.foresight import TTC_MARGIN, with_foresight
from czmp_sumo.traffic.departures import Announced
from czmp_sumo.traffic.paths import next_visit, speed_limit
from czmp_sumo.traffic.vehicles import Vehicle

LAUNCH_SPEED = 12.0
"""A vehicle that has to wait hangs back, so as to cross at this speed, in m/s, and be out of the way soon."""
LAUNCH_SHARE = 0.95
"""Share of its acceleration that it plans to use for that."""
DRIFT = 0.2
CLOSING_UP = 4.0
"""It comes up to the start of its run-up no slower than this, in m/s, or this where others need the room."""
RUN_UP_SHARE = 0.25
"""Where they do, the run-up takes at most this share of the lane."""
CLEAR_OF_JUNCTION = 15.0
"""It hangs back only so many metres beyond the junction behind, where it slows nobody who crosses that."""
CRAWLING = 2.0
"""A vehicle slower than this, in m/s, is waiting for its turn."""
LONGEST_HANG_BACK = 90.0
MOVING_UP = 1.5
"""After so many seconds it moves up at this speed, in m/s. Its booking may hang on those behind it."""
QUEUEING_LOSS = 0.3
FORGETTING = 0.3
"""One that loses more than the first share of its time is in a queue. Else its loss fades at this rate."""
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
    return min(top, max(distance / max(seconds, 1e-3), launch_speed(vehicle, distance)))


@inlined
def launch_speed(vehicle: Vehicle, distance: float) -> float:
    """The speed at the line of a vehicle that has waited so far before it."""
    return min(LAUNCH_SPEED, math.sqrt(2 * LAUNCH_SHARE * vehicle.accel * max(distance, 0.0)))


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
        _note_waiting(scene, slot, limit)
        if vehicle.previous_lane >= 0 and vehicle.behind >= 0:
            _keep_ahead_of_follower(scene, slot)
        wanted = min(limit, max(_on_time(scene, slot, decel), _slowest(scene, slot, decel)))
        plan.predecessor, plan.headway = vehicle.leader, settings.slot_headway
        if vehicle.leader >= 0:
            wanted = min(wanted, _behind_leader(scene, vehicle, decel))
        wanted = with_foresight(scene, slot, wanted, announced, decel)
        if scene.order.places[slot].crawling_time > LONGEST_HANG_BACK:
            wanted = max(wanted, MOVING_UP)
        if wanted < limit and vehicle.speed > 1 and abs(wanted - vehicle.speed) < STEADY * settings.step:
            wanted = vehicle.speed
        plan.wanted = max(wanted, vehicle.speed - decel * settings.step, 0.0)


@inlined
def _note_waiting(scene: Scene, slot: int, limit: float) -> None:
    speed, place, step = scene.traffic.vehicles[slot].speed, scene.order.places[slot], scene.settings.step
    place.crawling_time = place.crawling_time + step if speed < CRAWLING else 0.0
    loss = 1 - speed / limit
    place.lost_time += step * loss if loss > QUEUEING_LOSS else -min(step * FORGETTING, 1.0) * place.lost_time


@inlined
def _keep_ahead_of_follower(scene: Scene, slot: int) -> None:
    """A vehicle that has just changed lane must not hold up its new queue with its old, late booking."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path
    own, behind = (
        path[slot, vehicle.index],
        path[vehicle.behind, scene.traffic.vehicles[vehicle.behind].index],
    )
    if own.wish + own.wish_lag > behind.wish + behind.wish_lag:
        own.wish, own.wish_lag = behind.wish, behind.wish_lag


@inlined
def _slowest(scene: Scene, slot: int, decel: float) -> float:
    """A vehicle that has to wait first clears the junction behind it, and then keeps its run-up."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    visit = next_visit(path, vehicle.index)
    entry = path[visit]
    if entry.movement < 0:
        return 0.0
    line, run_up = path[visit + 1].start, entry.wish_speed**2 / (2 * LAUNCH_SHARE * vehicle.accel)
    furthest = line - min(run_up, RUN_UP_SHARE * scene.road.lanes[entry.lane].length)
    if scene.order.queues[entry.lane].free < scene.settings.longest:
        speed = min(CLOSING_UP, stop_speed(scene.settings, vehicle, furthest, decel))
    else:
        speed = min(DRIFT, stop_speed(scene.settings, vehicle, line - run_up, decel))
    if visit == 0:
        return speed
    out = min(entry.start + vehicle.length + STOP_MARGIN, line)
    clear = max(min(entry.start + CLEAR_OF_JUNCTION, furthest), out)
    return max(speed, stop_speed(scene.settings, vehicle, clear, decel))


@inlined
def _on_time(scene: Scene, slot: int, decel: float) -> float:
    """Only vehicles from other lanes are waited for. Within its platoon, a vehicle follows its leader."""
    vehicle, path, settings = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.settings
    visit = next_visit(path, vehicle.index)
    seconds = path[visit].wish - path[visit].leeway - settings.time
    if path[visit].movement < 0 or not seconds > 1e-3:
        return math.inf
    distance = path[visit + 1].start - vehicle.along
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
