"""How long after one vehicle another may cross the stop line of the same junction."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.control.model.kinematics import firm_decel
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.slots.sequencing import NO_CONFLICT
from czmp_sumo.traffic.crossing_table import crossing
from czmp_sumo.traffic.paths import speed_limit

SLOWEST_CROSSING = 3.0
"""Separations are worked out for at least this speed, in m/s, since they grow without bound near rest."""
CLEARING_SHARE = 0.9
"""Share of its acceleration that a vehicle is counted on to use inside a junction."""
PET_MARGIN = 0.2
"""Seconds added to the post-encroachment time, for the error with which a booking is met."""
CATCHING_UP = 2.0
"""A vehicle crosses at most this much faster, in m/s, than the one that it follows closely."""
Crosser = tuple[int, int, float]
"""A slot, a visit, and the speed at its stop line."""


@inlined
def crosser(slot: int, visit: int, speed: float) -> Crosser:
    """Adding 0 makes all integers one type, so that `separation` is compiled once."""
    return slot + 0, visit + 0, speed


@inlined
def _time_to_cover(scene: Scene, who: Crosser, distance: float) -> tuple[float, float]:
    """From the stop line, speeding up to the junction's limit: the time, and the speed at the end."""
    slot, visit, speed = who
    vehicle = scene.traffic.vehicles[slot]
    accel = CLEARING_SHARE * vehicle.accel
    limit = max(speed_limit(scene.road.lanes[scene.traffic.path[slot, visit + 1].lane], vehicle), speed)
    reached = min(math.sqrt(speed * speed + 2 * accel * max(distance, 0.0)), limit)
    level = max(distance, 0.0) - (reached * reached - speed * speed) / (2 * accel)
    return (reached - speed) / accel + level / max(reached, 1e-3), reached


@large_kernel
def separation(scene: Scene, first: Crosser, second: Crosser) -> float:
    """The seconds between the two at their stop lines, or `NO_CONFLICT`. It can be negative.

    The second follows the first's rear through the shared cells as if both were on one lane, as the safety
    rules ask. If they cross, it also reaches the first of those cells a headway after the last is free.
    """
    traffic = scene.traffic
    one, other = traffic.vehicles[first[0]], traffic.vehicles[second[0]]
    earlier, later = traffic.path[first[0], first[1]], traffic.path[second[0], second[1]]
    headway = max(scene.settings.slot_headway, other.tau, scene.settings.step)
    lead = leaves = one.length
    enters = math.inf
    if earlier.shape != later.shape or later.shape < 0:
        found = crossing(scene.road, traffic, scene.crossings, (first[0], first[1]), (second[0], second[1]))
        if not found.crosses:
            return NO_CONFLICT
        lead, leaves = found.lead, found.first_leaves
        ways = scene.road.movements[earlier.movement], scene.road.movements[later.movement]
        if ways[0].source != ways[1].source and ways[0].target != ways[1].target:
            enters = found.second_enters
    out, out_speed = _time_to_cover(scene, first, leaves)
    behind = leaves - lead - other.min_gap
    speed = max(_time_to_cover(scene, second, behind - second[2] * headway)[1], SLOWEST_CROSSING)
    behind -= max(speed**2 / firm_decel(other) - out_speed**2 / one.decel, 0.0) / 2
    lag = -_time_to_cover(scene, second, behind)[0] if behind > 0 else -behind / speed
    seconds = out + headway + lag
    if enters < math.inf:
        pet = scene.settings.slot_headway + PET_MARGIN
        seconds = max(seconds, out + pet - _time_to_cover(scene, second, enters)[0])
    return float(seconds)
