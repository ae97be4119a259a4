"""List, by junction, the visits that can meet. A vehicle that stands in a queue has none."""

import math

from czmp_sumo.compiled import Record, kernel
from czmp_sumo.metrics.ledger import Ledger
from czmp_sumo.network.road_graph import Road
from czmp_sumo.network.traffic import Traffic, first_visit
from czmp_sumo.network.virtual_grid import Grid, crossing


@kernel
def time_between(place: float, speed: float, low: float, high: float) -> tuple[float, float]:
    """From when to when something at a steady speed is between two places; start after end for never."""
    if abs(speed) < 1e-9:
        return (-math.inf, math.inf) if low < place < high else (math.inf, -math.inf)
    if speed < 0:
        low, high = high, low
    return (low - place) / speed, (high - place) / speed


@kernel
def list_visits(road: Road, traffic: Traffic, ledger: Ledger, slot: int, count: int) -> int:
    """Add a vehicle's visits from the start of its trail to the TTC threshold; return the new count."""
    vehicle, path, trail = traffic.vehicles[slot], traffic.path[slot], ledger.trail[slot]
    reach = vehicle.along + vehicle.speed * ledger.ttc_threshold
    visit = first_visit(path, vehicle.index, trail[(ledger.totals[0].steps + 1) % len(trail)])
    while path[visit].movement >= 0 and path[visit + 1].start < reach and count < len(ledger.nearby):
        entry, movement = ledger.nearby[count], road.movements[path[visit].movement]
        entry.slot, entry.visit, entry.junction = slot, visit, movement.junction
        entry.source, entry.target = movement.source, movement.target
        entry.line, entry.through = path[visit + 1].start, movement.length + vehicle.length
        past = vehicle.along - entry.line
        entry.enters, entry.leaves = time_between(past, vehicle.speed, 0.0, entry.through)
        entry.inside = past > 0 and ledger.watch[slot].start_along - entry.line < entry.through
        entry.next, ledger.last_nearby[entry.junction] = ledger.last_nearby[entry.junction], count
        count += 1
        visit = path[visit].exit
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
