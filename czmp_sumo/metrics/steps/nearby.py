"""List, by junction, the visits that can meet. A vehicle that stands in a queue has none."""

import math

from czmp_sumo.compiled.kernels import Record, kernel
from czmp_sumo.metrics.steps.readings import Ledger
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import Grid, crossing
from czmp_sumo.traffic.vehicles import Traffic, first_visit, prefetch_present


@kernel
def time_between(place: float, speed: float, low: float, high: float) -> tuple[float, float]:
    """From when to when something at a steady speed is between two places; start after end for never."""
    if abs(speed) < 1e-9:
        return (-math.inf, math.inf) if low < place < high else (math.inf, -math.inf)
    if speed < 0:
        low, high = high, low
    return (low - place) / speed, (high - place) / speed


@kernel
def _describe(entry: Record, vehicle: Record, watch: Record, movement: Record, line: float) -> None:
    entry.source, entry.target, entry.junction = movement.source, movement.target, movement.junction
    entry.line, entry.past, entry.through = line, vehicle.along - line, movement.length + vehicle.length
    entry.enters, entry.leaves = time_between(entry.past, vehicle.speed, 0.0, entry.through)
    entry.inside = entry.past > 0 and watch.start_along - line < entry.through


@kernel
def list_visits(road: Road, traffic: Traffic, ledger: Ledger) -> int:
    """Fill `ledger.nearby` from the start of each trail to the TTC threshold, and return the count."""
    count, oldest = 0, (ledger.totals[0].steps + 1) % ledger.trail.shape[1]
    for number, slot in enumerate(traffic.present):
        prefetch_present(road, traffic, traffic.present, number)
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        reach = vehicle.along + vehicle.speed * ledger.ttc_threshold
        visit = first_visit(path, vehicle.index, ledger.trail[slot, oldest])
        while path[visit].movement >= 0 and path[visit + 1].start < reach and count < len(ledger.nearby):
            entry, movement = ledger.nearby[count], road.movements[path[visit].movement]
            _describe(entry, vehicle, ledger.watch[slot], movement, path[visit + 1].start)
            entry.slot, entry.visit, entry.next = slot, visit, ledger.last_nearby[entry.junction]
            ledger.last_nearby[entry.junction] = count
            count, visit = count + 1, path[visit].exit
    for entry in ledger.nearby[:count]:
        ledger.last_nearby[entry.junction] = -1
    return count


@kernel
def shared_cells(road: Road, traffic: Traffic, grid: Grid, first: Record, second: Record) -> Record:
    """The crossing of two nearby visits as their bodies make it, even if one has booked all cells."""
    one, other = traffic.path[first.slot, first.visit], traffic.path[second.slot, second.visit]
    booked = one.shape, other.shape
    one.shape, other.shape = abs(one.shape), abs(other.shape)
    found = crossing(road, traffic, grid, (first.slot, first.visit), (second.slot, second.visit))
    one.shape, other.shape = booked
    return found


@kernel
def shared_stretches(
    road: Road, traffic: Traffic, grid: Grid, first: Record, second: Record
) -> tuple[tuple[float, float], tuple[float, float]]:
    """For each of two visits, from and to how far past its line it is on shared cells; inf, -inf if nowhere.

    A pair is always asked for in one order, which halves the entries that the crossing table has to work out.
    """
    swapped = first.source > second.source
    one, other = (second, first) if swapped else (first, second)
    cells = shared_cells(road, traffic, grid, one, other)
    own, theirs = (cells.first_enters, cells.first_leaves), (cells.second_enters, cells.second_leaves)
    return (theirs, own) if swapped else (own, theirs)
