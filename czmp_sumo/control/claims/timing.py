"""When road users can be at a place."""

import math

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.claims.records import Claim
from czmp_sumo.control.model.kinematics import LINE_MARGIN, braking_distance, firm_decel
from czmp_sumo.control.model.scene import Settings
from czmp_sumo.traffic.vehicles import Vehicle

USUAL_ACCEL = 1.5
"""A driver is expected to speed up at this rate, in m/s²."""
USUAL_SHARE = 0.8
"""And to keep this share of the highest speed that is reckoned with."""
SLOW_WALK = 0.8
"""A walker is expected to keep at least this speed, in m/s."""
STANDS = 0.1
STUCK = 2.0
STUCK_INSIDE = 6.0
"""A driver who has stood so long before the line, or past it, is waiting for something else."""
SLACK = 0.05
"""A vehicle may stop so many metres past its usual place before the line."""
ON_THE_LINE = 1e-4
"""One that is nearer to the line than this, in m, may be in the junction already."""


@inlined
def time_to_cover(distance: float, speed: float, accel: float, top: float) -> float:
    """Seconds for a distance, for one who speeds up to `top` or, if faster, is at `top` at once."""
    distance, speed = max(distance, 0.0), min(speed, top)
    run_up = (top * top - speed * speed) / (2 * accel)
    if distance <= run_up:
        return (math.sqrt(speed * speed + 2 * accel * distance) - speed) / accel
    return (top - speed) / accel + (distance - run_up) / top


@inlined
def speed_after(distance: float, speed: float, accel: float, top: float) -> float:
    return min(math.sqrt(speed * speed + 2 * accel * max(distance, 0.0)), top)


@inlined
def soonest(claim: Claim, place: float) -> float:
    """Seconds until a claimant can be so many metres past its line."""
    distance = place - max(claim.along, 0.0)
    return claim.arrives + time_to_cover(distance, claim.line_speed, claim.accel, claim.top_speed)


@inlined
def expected(claim: Claim, place: float) -> float:
    """Seconds until it will probably be there. For one that stands inside the junction, nobody can say."""
    if claim.speed < STANDS and claim.committed:
        return math.inf
    if claim.slot < 0:
        return (place - claim.along) / max(claim.speed, SLOW_WALK)
    distance, top = place - max(claim.along, 0.0), USUAL_SHARE * claim.top_speed
    return claim.arrives / USUAL_SHARE + time_to_cover(distance, claim.line_speed, USUAL_ACCEL, top)


@inlined
def can_stop(settings: Settings, vehicle: Vehicle, line: float, decel: float) -> bool:
    """Whether a vehicle can stop before a line on its path, at `decel` or its firm rate if that is less."""
    distance = braking_distance(settings, vehicle.speed, min(decel, firm_decel(vehicle)))
    return bool(vehicle.along + distance <= line - (LINE_MARGIN - SLACK if distance > 0 else ON_THE_LINE))
