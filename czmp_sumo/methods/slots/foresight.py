"""Slow down ahead of time for what is known to come: a turner, a crossing vehicle, a departure.

That keeps TTC above its threshold, but costs time. So a vehicle does it only while its trip is within α.
"""

import math

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.queues import STANDING
from czmp_sumo.traffic.departures import Announced
from czmp_sumo.traffic.paths import fastest_time
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

TTC_MARGIN = 1.05
"""Vehicles aim at this many times the TTC threshold, so that a small error leaves them above it."""
EARLY_SHARE = 0.6
"""Share of the threshold kept in advance to one that will slow down. More costs time and gains little."""
TURNING = 3.0
"""A vehicle booked to cross more slowly than this, in m/s, is starting up, and will be faster soon."""
CLEAR_BY = 0.2
"""Seconds by which a vehicle, if it held its speed, misses the one that it yields to."""
LATENESS = 4.0
"""A slow vehicle is speeding up: it is taken to be at most this many seconds behind its booking."""
SUMO_NOTICE = 0.6
"""SUMO lets a vehicle set out if the one behind can stop. Closer than this share of that, it is passed."""
DEPARTURE_ROOM = 7.0
"""Metres by which a leader must have passed a place before a car can set out there."""
WELL_PAST = 5.0
"""A vehicle whose rear will be so many metres past a place of departure ignores it."""
TOO_NEAR = 20.0
"""Nobody slows for a departure within so many metres: it would have to stop."""


@inlined
def with_foresight(scene: Scene, slot: int, speed: float, announced: Announced, decel: float) -> float:
    """`speed`, or less."""
    vehicle = scene.traffic.vehicles[slot]
    if budget_used(scene, slot, vehicle.index, vehicle.along, scene.settings.time) >= 1:
        return speed
    speed = min(speed, _before_turners(scene, slot), _before_departures(scene, slot, announced, decel))
    return _after_predecessors(scene, slot, min(speed, vehicle.speed + vehicle.accel * scene.settings.step))


@inlined
def budget_used(scene: Scene, slot: int, index: int, along: float, time: float) -> float:
    """The share of the delay that α allows its whole trip, which a vehicle has used if it is there then."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    covered = fastest_time(scene.road, vehicle, path, index, along) - vehicle.depart_time
    lost = time - vehicle.wanted_depart - vehicle.stop_time - covered
    return float(lost / ((scene.settings.alpha - 1) * (vehicle.end_time - vehicle.depart_time) + 1.0))


@inlined
def _before_turners(scene: Scene, slot: int) -> float:
    """The speed that keeps a long TTC also when those ahead have slowed to their crossing speed."""
    vehicles, path = scene.traffic.vehicles, scene.traffic.path
    vehicle, cap, number = vehicles[slot], math.inf, scene.order.places[slot].first_yield
    if vehicle.leader >= 0:
        leader = vehicles[vehicle.leader]
        if path[vehicle.leader, leader.index].movement >= 0:
            way = path[vehicle.leader, leader.index + 1].start - leader.along
            cap = _closing_speed(scene, path[vehicle.leader, leader.index], 0.0, vehicle.gap + way)
    while number >= 0:
        given = scene.order.yields[number]
        number, booked = given.following, path[given.other, given.other_visit]
        if given.shares_lane:
            inside = given.until - path[given.other, given.other_visit + 1].start
            cap = min(cap, _closing_speed(scene, booked, inside, given.until + given.offset - vehicle.along))
    return cap


@inlined
def _closing_speed(scene: Scene, booked: PathLane, inside: float, distance: float) -> float:
    """The steady speed with a TTC near the threshold when another's rear is `distance` metres from here.

    That is when the other has driven `inside` metres past the line of the visit that it has `booked`.
    """
    if not (booked.wish_speed > TURNING and booked.wish < math.inf):
        return math.inf
    threshold = EARLY_SHARE * scene.settings.ttc_threshold
    seconds = max(booked.wish + inside / booked.wish_speed - scene.settings.time, 0.0)
    return float((booked.wish_speed * threshold + max(distance, 0.0)) / (threshold + seconds))


@inlined
def _after_predecessors(scene: Scene, slot: int, speed: float) -> float:
    """`speed`, or less if at that speed it would reach cells before the one that it yields to has left."""
    vehicle, number = scene.traffic.vehicles[slot], scene.order.places[slot].first_yield
    while number >= 0:
        given = scene.order.yields[number]
        number, other = given.following, scene.traffic.vehicles[given.other]
        distance = given.stop - vehicle.along
        if other.speed > STANDING and distance > 0 and other.lane != vehicle.lane:
            path = scene.traffic.path[given.other]
            booked, leaves = path[given.other_visit], (given.until - other.along) / other.speed
            if booked.wish_speed > 0 and booked.wish < math.inf:
                inside = (given.until - path[given.other_visit + 1].start) / booked.wish_speed
                leaves = min(leaves, max(booked.wish + inside - scene.settings.time, 0.0) + LATENESS)
            if speed * (leaves + CLEAR_BY) > distance:
                speed, scene.plans[slot].predecessor = distance / (leaves + CLEAR_BY), given.other
    return speed


@inlined
def _before_departures(scene: Scene, slot: int, announced: Announced, decel: float) -> float:
    """The speed at which a vehicle is still at the TTC threshold when one sets out ahead of it."""
    settings, vehicle, path = scene.settings, scene.traffic.vehicles[slot], scene.traffic.path[slot]
    threshold, cap, departures = TTC_MARGIN * settings.ttc_threshold, math.inf, announced.departures
    for index in range(vehicle.index, vehicle.path_size):
        if path[index].start > vehicle.along + 2 * threshold * vehicle.speed:
            break
        number = announced.first[path[index].lane]
        while number < len(departures) and departures[number].lane == path[index].lane:
            distance = path[index].start + departures[number].rear - vehicle.along
            seconds = (
                max(math.ceil((departures[number].time - settings.time) / settings.step), 1) * settings.step
            )
            number += 1
            if vehicle.gap < distance:
                leader = scene.traffic.vehicles[vehicle.leader]
                if leader.speed * seconds > distance - vehicle.gap - _stopping(leader):
                    seconds = max(seconds, (distance - vehicle.gap + DEPARTURE_ROOM) / max(leader.speed, 1.0))
            passes = distance - vehicle.speed * seconds < _stopping(vehicle)
            clear = distance - vehicle.speed * seconds < -vehicle.length - WELL_PAST
            speed = distance / (seconds + threshold)
            if (
                not clear
                and (not passes or vehicle.speed - speed < SUMO_NOTICE * decel * seconds)
                and distance > TOO_NEAR
            ):
                cap = min(
                    cap, speed - max(vehicle.speed - speed, 0.0) ** 2 / (2 * decel * (seconds + threshold))
                )
    return cap


@inlined
def _stopping(vehicle: Vehicle) -> float:
    """The gap that SUMO leaves a vehicle when it puts a standing one in front of it."""
    return float(vehicle.min_gap + vehicle.speed * (vehicle.tau - 0.5 + vehicle.speed / (2 * vehicle.decel)))
