"""How fast a vehicle may go and still stop, exact for SUMO's steps.

A ballistic step covers what an Euler step does, plus half a step at the old speed less half one at the new.
So a ballistic vehicle brakes like an Euler vehicle that is half a step further on.
"""

import math

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.traffic.vehicles import Vehicle

FIRM_DECEL = 4.5
"""No plan counts on harder braking, in m/s²."""
STOP_MARGIN = 0.5
"""Vehicles wait this many metres before another's cells."""
CRAWL = 0.002
"""A command below this, in m/s, is a command to stand."""
LINE_MARGIN = 1.05
"""And this many before a stop line, where SUMO may hold them back at 1 m."""


@inlined
def firm_decel(vehicle: Vehicle) -> float:
    return float(min(vehicle.decel, FIRM_DECEL))


@inlined
def gentle_decel(settings: Settings, vehicle: Vehicle) -> float:
    return float(min(settings.comfortable_decel, firm_decel(vehicle)))


@inlined
def travel(settings: Settings, speed: float, next_speed: float) -> float:
    """Distance covered in one step."""
    return settings.step * ((speed + next_speed) / 2 if settings.ballistic else next_speed)


@inlined
def braking_distance(settings: Settings, speed: float, decel: float) -> float:
    """Distance covered by a vehicle that brakes from the coming step on."""
    drop = decel * settings.step
    steps = math.floor(speed / drop)
    return settings.step * (steps * speed - drop * steps * (steps + 1) / 2) + travel(settings, speed, 0.0)


@inlined
def safe_speed(settings: Settings, speed: float, distance: float, decel: float, reaction: float) -> float:
    """The highest next speed that, held for `reaction` seconds and then braked, ends within `distance`."""
    distance -= travel(settings, speed, 0.0)
    if distance <= 0:
        return 0.0
    step, drop = settings.step, decel * settings.step
    lag = reaction / step - 0.5
    steps = math.floor(math.sqrt(lag * lag + 2 * distance / (drop * step)) - lag)
    used = steps * drop * (reaction + step * (steps - 1) / 2)
    return steps * drop + (distance - used) / (steps * step + reaction)


@inlined
def stop_speed(settings: Settings, vehicle: Vehicle, along: float, decel: float) -> float:
    """The highest next speed from which a vehicle stops at a place on its path."""
    return safe_speed(settings, vehicle.speed, along - vehicle.along, decel, settings.step)


@inlined
def follow_speed(
    settings: Settings, vehicle: Vehicle, speed: float, gap: float, other: Vehicle, other_speed: float
) -> float:
    """The highest next speed that is safe `gap` metres behind another vehicle, whenever that one brakes."""
    decel = firm_decel(vehicle)
    distance = gap - vehicle.min_gap + braking_distance(settings, other_speed, max(other.decel, decel))
    return safe_speed(settings, speed, distance, decel, max(vehicle.tau, settings.step))
