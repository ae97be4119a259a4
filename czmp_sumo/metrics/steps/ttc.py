"""Time to collision (Eq. 1) of two vehicles that both hold their speed."""

import math

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.metrics.steps.nearby import shared_cells, shared_stretches, time_between
from czmp_sumo.metrics.steps.readings import NearbyVisit, Watch
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

STANDING = 0.01
"""A speed, or a closing speed, below this many m/s counts as none."""


@kernel
def note_ttc(watch: Table[Watch], slot: int, other: int, ttc: float) -> None:
    """A pair's TTC counts for both."""
    watch[slot].ttc = min(watch[slot].ttc, ttc)
    watch[other].ttc = min(watch[other].ttc, ttc)


@kernel
def following_ttc(vehicle: Vehicle, leader: Vehicle) -> float:
    """Bumper gap over closing speed."""
    closing: float = vehicle.speed - leader.speed
    gap: float = max(vehicle.gap, 0.0)
    return gap / closing if closing > STANDING else math.inf


@kernel
def crossing_ttc(
    road: Road, traffic: Traffic, crossings: CrossingTable, first: NearbyVisit, second: NearbyVisit
) -> float:
    """When the bodies of two nearby visits by different movements begin to share cells."""
    one, other = traffic.vehicles[first.slot], traffic.vehicles[second.slot]
    if max(one.speed, other.speed) < STANDING:
        return math.inf
    stretch, other_stretch = shared_stretches(road, traffic, crossings, first, second)
    if stretch[0] > stretch[1]:
        return math.inf
    own = time_between(first.past, one.speed, stretch[0], stretch[1])
    theirs = time_between(second.past, other.speed, other_stretch[0], other_stretch[1])
    start, end = max(own[0], theirs[0], 0.0), min(own[1], theirs[1])
    if start >= end:
        return math.inf
    # Where paths merge or part, both can be on the shared stretch, one safely behind the other.
    lead = shared_cells(road, traffic, crossings, first, second).lead
    lag = shared_cells(road, traffic, crossings, second, first).lead
    abreast = time_between(first.past - second.past, one.speed - other.speed, -lag, lead)
    start, end = max(start, abreast[0]), min(end, abreast[1])
    return start if start < end else math.inf
