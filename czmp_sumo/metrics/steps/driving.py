"""Count what a single vehicle does: hard brakes, stops, overridden commands and junction passages."""

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.metrics.steps.readings import Totals, TripRow, Watch
from czmp_sumo.network.road_graph import ROAD_CLASSES, Movement
from czmp_sumo.traffic.tracking import OVERRIDDEN
from czmp_sumo.traffic.vehicles import Command, PathLane, Vehicle

HARD_BRAKE = 4.5 + 0.01
"""In m/s², with room for rounding: braking at exactly 4.5, SUMO's default, is not hard."""


@kernel
def count_step(
    vehicle: Vehicle, command: Command, watch: Watch, trip: TripRow, totals: Totals, step_length: float
) -> None:
    """Count the step that a vehicle has just made."""
    totals.vehicle_steps += 1
    totals.longest_standstill = max(totals.longest_standstill, vehicle.standing_time)
    if command.speed >= 0 and vehicle.speed < command.speed - OVERRIDDEN:
        totals.overridden += 1
    if watch.start_speed - vehicle.speed > HARD_BRAKE * step_length:
        trip.hard_brakes += 1
    if vehicle.standing_time == step_length and not vehicle.stopped:  # it has just begun to stand
        trip.stops += 1


@kernel
def count_passages(
    movements: Table[Movement],
    vehicle: Vehicle,
    path: Table[PathLane],
    watch: Watch,
    totals: Totals,
    driven: bool,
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
