"""Count what a single vehicle does: hard brakes, overridden commands and junction passages."""

from czmp_sumo.compiled.kernels import Record, Records, kernel
from czmp_sumo.network.road_graph import ROAD_CLASSES
from czmp_sumo.traffic.tracking import OVERRIDDEN

HARD_BRAKE = 4.5 + 0.01
"""In m/s², with room for rounding: braking at exactly 4.5, SUMO's default, is not hard."""


@kernel
def count_step(vehicle: Record, watch: Record, trip: Record, totals: Record, step_length: float) -> None:
    """Count the step that a vehicle has just made."""
    totals.vehicle_steps += 1
    totals.longest_standstill = max(totals.longest_standstill, vehicle.standing_time)
    if vehicle.command >= 0 and vehicle.speed < vehicle.command - OVERRIDDEN:
        totals.overridden += 1
    if watch.start_speed - vehicle.speed > HARD_BRAKE * step_length:
        trip.hard_brakes += 1


@kernel
def count_passages(
    movements: Records, vehicle: Record, path: Records, watch: Record, totals: Record, driven: bool
) -> None:
    """Count the stop lines crossed since the last call, if the vehicle has `driven` over them."""
    while watch.counted + 1 < vehicle.path_size and path[watch.counted + 1].start < vehicle.along:
        entry = path[watch.counted]
        watch.counted += 1
        if driven and entry.movement >= 0 and vehicle.class_bit & ROAD_CLASSES:
            totals.passages += 1
            if movements[entry.movement].gated:
                totals.gated += 1
            elif entry.ticket > 0:
                totals.controlled += 1
