"""Where a vehicle was between two steps, and in the last few seconds."""

import math

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats
from czmp_sumo.metrics.steps.readings import Watch
from czmp_sumo.traffic.vehicles import Vehicle


@kernel
def follow(vehicle: Vehicle, watch: Watch, trail: Floats, step: int) -> None:
    """Take note of a vehicle's place. One that has just come onto the road did not drive there."""
    watch.followed, watch.seen = watch.seen == step - 1, step
    watch.start_along = vehicle.previous_along if watch.followed else vehicle.along
    watch.start_speed = vehicle.previous_speed if watch.followed else vehicle.speed
    trail[step % len(trail)] = vehicle.along
    if not watch.followed:
        for earlier in range(len(trail)):
            trail[earlier] = vehicle.along


@kernel
def along_at(vehicle: Vehicle, watch: Watch, share: float, step_length: float, ballistic: bool) -> float:
    """The place of the front bumper when `share` of the last step had passed."""
    start: float = watch.start_along
    moved: float = vehicle.along - start
    if not ballistic or moved <= 0:
        return start + share * moved
    coasted: float = watch.start_speed * step_length
    if coasted > 2 * moved:  # it came to rest before the step was over
        share, coasted = min(share * coasted / (2 * moved), 1.0), 2 * moved
    return start + coasted * share + (moved - coasted) * share * share


@kernel
def steps_since(trail: Floats, step: int, along: float) -> float:
    """How many steps ago the front passed `along`; 0 if it has not, infinite if before the trail began."""
    later: float = trail[step % len(trail)]
    if later < along:
        return 0.0
    for back in range(1, len(trail)):
        earlier: float = trail[(step - back) % len(trail)]
        if earlier < along:
            return back - (along - earlier) / (later - earlier)
        later = earlier
    return math.inf
