"""Time headway and post-encroachment time (PET), which show how close traffic runs where it has no TTC."""

import math

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats
from czmp_sumo.metrics.steps.motion import steps_since
from czmp_sumo.metrics.steps.nearby import shared_stretches
from czmp_sumo.metrics.steps.readings import (
    HEADWAY,
    LONGEST_SPACING,
    PET,
    SPACING_BIN,
    NearbyVisit,
    Readings,
    Watch,
)
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

MOVING = 1.0
"""A slower vehicle, in m/s, has no headway."""


@kernel
def _count(histogram: Floats, seconds: float) -> None:
    if seconds <= LONGEST_SPACING:
        histogram[int(max(seconds, 0.0) / SPACING_BIN + 0.5)] += 1


@kernel
def count_headway(vehicle: Vehicle, leader: Vehicle, spacings: Floats) -> None:
    """Front to front, at the follower's speed."""
    if vehicle.speed >= MOVING:
        _count(spacings[HEADWAY], (vehicle.gap + leader.length) / vehicle.speed)


@kernel
def count_pet(watch: Watch, spacings: Floats) -> None:
    """Close the visit whose shortest PET was being looked for."""
    _count(spacings[PET], watch.pet)
    watch.pet = math.inf


@kernel
def may_encroach(first: NearbyVisit, second: NearbyVisit) -> bool:
    """Whether `second` is in a junction that `first` has entered, bound for another lane."""
    return bool(second.inside and first.past > 0 and first.target != second.target)


@kernel
def note_pet(
    road: Road,
    traffic: Traffic,
    crossings: CrossingTable,
    readings: Readings,
    first: NearbyVisit,
    second: NearbyVisit,
) -> None:
    """If `second` came onto cells in this step that `first` has been on, note the time between the two."""
    watch, step = readings.watch[second.slot], readings.totals[0].steps
    (first_enters, first_leaves), (enters, _) = shared_stretches(road, traffic, crossings, first, second)
    edge = second.line + enters + 1e-6
    if not watch.start_along < edge <= second.line + second.past:
        return
    entered, trail = steps_since(readings.trail[second.slot], step, edge), readings.trail[first.slot]
    if steps_since(trail, step, first.line + first_enters) <= entered:
        return
    if watch.pet_visit != second.visit:
        count_pet(watch, readings.spacings)
        watch.pet_visit = second.visit
    left = steps_since(trail, step, first.line + first_leaves)
    watch.pet = min(watch.pet, (left - entered) * readings.step_length)


def quantile(histogram: Floats, share: float) -> float | None:
    """The time, in s, that this share of a histogram's counts do not exceed."""
    running = np.cumsum(histogram)
    if running[-1] == 0:
        return None
    return round(int(np.searchsorted(running, share * running[-1])) * SPACING_BIN, 2)
