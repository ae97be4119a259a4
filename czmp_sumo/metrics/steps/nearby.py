"""List, by junction, the visits that can meet. A vehicle that stands in a queue has none."""

import math

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.metrics.steps.readings import NearbyVisit, Readings, Watch
from czmp_sumo.network.road_graph import Movement, Road
from czmp_sumo.network.virtual_grid import Crossing
from czmp_sumo.traffic.crossing_table import CrossingTable, crossing
from czmp_sumo.traffic.paths import first_visit
from czmp_sumo.traffic.vehicles import Traffic, Vehicle, prefetch_present


@kernel
def time_between(place: float, speed: float, low: float, high: float) -> tuple[float, float]:
    """From when to when something at a steady speed is between two places; start after end for never."""
    if abs(speed) < 1e-9:
        return (-math.inf, math.inf) if low < place < high else (math.inf, -math.inf)
    if speed < 0:
        low, high = high, low
    return (low - place) / speed, (high - place) / speed


@kernel
def _describe(entry: NearbyVisit, vehicle: Vehicle, watch: Watch, movement: Movement, line: float) -> None:
    entry.source, entry.target, entry.junction = movement.source, movement.target, movement.junction
    entry.line, entry.past, entry.through = line, vehicle.along - line, movement.length + vehicle.length
    entry.enters, entry.leaves = time_between(entry.past, vehicle.speed, 0.0, entry.through)
    entry.inside = entry.past > 0 and watch.start_along - line < entry.through


@kernel
def list_visits(road: Road, traffic: Traffic, readings: Readings) -> int:
    """Fill `readings.nearby` from the start of each trail to the TTC threshold, and return the count."""
    count, oldest = 0, (readings.totals[0].steps + 1) % readings.trail.shape[1]
    for number, slot in enumerate(traffic.present):
        prefetch_present(road, traffic, traffic.present, number)
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        reach = vehicle.along + vehicle.speed * readings.ttc_threshold
        visit = first_visit(path, vehicle.index, readings.trail[slot, oldest])
        while path[visit].movement >= 0 and path[visit + 1].start < reach and count < len(readings.nearby):
            entry, movement = readings.nearby[count], road.movements[path[visit].movement]
            _describe(entry, vehicle, readings.watch[slot], movement, path[visit + 1].start)
            entry.slot, entry.visit, entry.next = slot, visit, readings.last_nearby[entry.junction]
            readings.last_nearby[entry.junction] = count
            count, visit = count + 1, path[visit].exit
    for entry in readings.nearby[:count]:
        readings.last_nearby[entry.junction] = -1
    return count


@kernel
def shared_cells(
    road: Road, traffic: Traffic, crossings: CrossingTable, first: NearbyVisit, second: NearbyVisit
) -> Crossing:
    """The crossing of two nearby visits as their bodies make it, even if one has booked all cells."""
    one, other = traffic.path[first.slot, first.visit], traffic.path[second.slot, second.visit]
    booked = one.shape, other.shape
    one.shape, other.shape = abs(one.shape), abs(other.shape)
    found = crossing(road, traffic, crossings, (first.slot, first.visit), (second.slot, second.visit))
    one.shape, other.shape = booked
    return found


@kernel
def shared_stretches(
    road: Road, traffic: Traffic, crossings: CrossingTable, first: NearbyVisit, second: NearbyVisit
) -> tuple[tuple[float, float], tuple[float, float]]:
    """For each of two visits, from and to how far past its line it is on shared cells; inf, -inf if nowhere.

    A pair is always asked for in one order, which halves the entries that the crossing table has to work out.
    """
    swapped = first.source > second.source
    one, other = (second, first) if swapped else (first, second)
    cells = shared_cells(road, traffic, crossings, one, other)
    own, theirs = (cells.first_enters, cells.first_leaves), (cells.second_enters, cells.second_leaves)
    return (theirs, own) if swapped else (own, theirs)
