"""When a connected vehicle will be where in a junction, and whether it can still stay out."""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.claims.timing import USUAL_ACCEL, can_stop, speed_after, time_to_cover
from czmp_sumo.control.model.kinematics import gentle_decel
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import speed_limit
from czmp_sumo.traffic.vehicles import Traffic

IMPATIENT = 10.0
"""After standing so many seconds it takes the smaller margin, and reckons with no lane change."""
OWN_ACCEL = 0.8
"""Share of its acceleration that it counts on."""
LATEST_WISH = 4.0
"""A wish is taken to hold it back by at most so many seconds."""
EASY_DECEL = 3.0
"""Everybody stops for yellow, and gives up a ticket for a signal's sake, if braking at this rate will do."""


class Approaching(NamedTuple):
    """A commanded vehicle before or in a junction. Times are in seconds from now."""

    slot: int
    visit: int
    way: int
    along: float  # past the line
    arrives: float  # at the line, or 0
    speed: float  # then
    top_speed: float
    accel: float
    stood: float
    noticed: bool  # it has moved for two steps, and only then do SUMO's walkers look out for it
    keen: bool  # it has a ticket to keep, or has long stood
    can_stop: bool  # at the line
    stops_easily: bool


@inlined
def approaching(road: Road, traffic: Traffic, settings: Settings, slot: int, visit: int) -> Approaching:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    entry, line, accel = path[visit], path[visit + 1].start, OWN_ACCEL * vehicle.accel
    top = speed_limit(road.lanes[path[visit + 1].lane], vehicle)
    arrives, speed, distance = 0.0, vehicle.speed, line - vehicle.along
    if distance > 0:
        limit = speed_limit(road.lanes[entry.lane], vehicle)
        arrives = time_to_cover(distance, speed, accel, limit)
        speed = speed_after(distance, speed, accel, limit)
        arrives += max(speed - top, 0.0) ** 2 / (2 * gentle_decel(settings, vehicle) * max(speed, 1.0))
        if entry.wish - settings.time > arrives:
            arrives = min(entry.wish - settings.time, arrives + LATEST_WISH)
    if vehicle.leader >= 0 and vehicle.gap < max(distance, 0.0) + road.movements[entry.movement].length:
        leader, room = traffic.vehicles[vehicle.leader], distance - vehicle.gap + vehicle.min_gap
        if room > 0:
            arrives = max(arrives, time_to_cover(room, leader.speed, USUAL_ACCEL, max(top, leader.speed)) + 1)
        speed = min(speed, speed_after(room, leader.speed, USUAL_ACCEL, top) + vehicle.accel)
    keen = entry.ticket > 0 or vehicle.standing_time > IMPATIENT
    return Approaching(
        slot,
        visit,
        int(entry.movement),
        -distance,
        arrives,
        speed,
        top,
        accel,
        vehicle.standing_time,
        min(vehicle.speed, vehicle.previous_speed) > 0,
        keen,
        can_stop(settings, vehicle, line, math.inf),
        can_stop(settings, vehicle, line, EASY_DECEL),
    )


@inlined
def own_time(own: Approaching, place: float) -> float:
    return own.arrives + time_to_cover(place - max(own.along, 0.0), own.speed, own.accel, own.top_speed)
