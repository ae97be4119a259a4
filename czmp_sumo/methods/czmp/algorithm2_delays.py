"""Algorithm 2: incremental delay planning, and the arrival times that decide the passing order."""

import math

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Table, new_ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph, Zone
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.paths import fastest_time, first_visit, look_ahead_end
from czmp_sumo.traffic.vehicles import prefetch_present

NEGLIGIBLE = 1e-9
"""A smaller change of risk or excess of time is rounding."""


def plan_delays(graph: ConflictGraph, parameters: Parameters) -> Floats:
    """The delay of each vertex, in s."""
    count, threshold = len(graph.slots), parameters.ttc_threshold
    delays, changes = np.zeros(count), np.empty(count)
    slack = (parameters.alpha - 1) * graph.fastest_time + NEGLIGIBLE
    starts = new_ints(count + 2)
    others, gaps = new_ints(2 * len(graph.zones)), np.empty(2 * len(graph.zones))
    leads = np.empty(len(gaps), np.bool_)
    _list_neighbours(graph.zones, slack, threshold, (starts, others, gaps, leads))
    for increment in parameters.delay_increments:
        stale = np.ones(count, np.bool_)
        candidates = np.arange(1)
        while len(candidates):
            _weigh_risks((starts, others, gaps, leads), (delays, slack, changes, stale), increment, threshold)
            candidates = np.flatnonzero(changes < -NEGLIGIBLE)
            ranked = candidates[np.argsort(changes[candidates].round(6), kind="stable")]
            state = (delays, delays.copy(), changes, stale)
            _delay_candidates((starts, others, gaps, leads), ranked, state, increment, threshold)
    return delays


Neighbours = tuple[Ints, Ints, Floats, NDArray[np.bool_]]
"""For each vertex from `starts` on: the other vertex of a zone, own pat less its pat, and if FIFO binds."""
State = tuple[Floats, Floats, Floats, NDArray[np.bool_]]


@kernel
def zone_risk(arrival_gap: float, ttc_threshold: float) -> float:
    """Risk of a conflict zone that two vehicles reach `arrival_gap` seconds apart (Eq. 5)."""
    return max(0.0, ttc_threshold - abs(arrival_gap)) ** 2


@kernel
def _list_neighbours(zones: Table[Zone], slack: Floats, threshold: float, neighbours: Neighbours) -> None:
    """Zones that no allowed delay can bring within the threshold are left out."""
    starts, others, gaps, leads = neighbours
    for filling in (False, True):
        for zone in zones:
            gap = zone.first_arrival - zone.second_arrival
            if gap - slack[zone.second] >= threshold or -gap - slack[zone.first] >= threshold:
                continue
            if filling:
                one, other = starts[zone.first + 1], starts[zone.second + 1]
                others[one], gaps[one], leads[one] = zone.second, gap, zone.on_lane
                others[other], gaps[other], leads[other] = zone.first, -gap, False
            starts[zone.first + 2 - filling] += 1
            starts[zone.second + 2 - filling] += 1
        if not filling:
            for vertex in range(2, len(starts)):
                starts[vertex] += starts[vertex - 1]


@kernel
def _weigh_risks(neighbours: Neighbours, state: State, increment: float, threshold: float) -> None:
    """Each stale vertex's change of risk (Eq. 4), or infinity if α or FIFO forbids the increment."""
    starts, others, gaps, leads = neighbours
    delays, slack, changes, stale = state
    for vertex in range(len(delays)):
        if not stale[vertex]:
            continue
        stale[vertex], change = False, math.inf
        if delays[vertex] + increment <= slack[vertex]:
            change = 0.0
            for zone in range(starts[vertex], starts[vertex + 1]):
                gap = gaps[zone] + delays[vertex] - delays[others[zone]]
                if leads[zone] and gap + increment >= 0:
                    change = math.inf
                    break
                change += zone_risk(gap + increment, threshold) - zone_risk(gap, threshold)
        changes[vertex] = change


@kernel
def _delay_candidates(
    neighbours: Neighbours, ranked: NDArray[np.intp], state: State, increment: float, threshold: float
) -> None:
    """Delay the candidates, greatest benefit first, but none that depends on one already delayed."""
    starts, others, gaps, _ = neighbours
    delays, before, changes, stale = state
    for vertex in ranked:
        if changes[vertex] == math.inf:
            continue
        delays[vertex] += increment
        stale[vertex] = True
        for zone in range(starts[vertex], starts[vertex + 1]):
            other = others[zone]
            gap, stale[other] = gaps[zone] + before[vertex] - before[other], True
            if zone_risk(gap + increment, threshold) < zone_risk(gap, threshold):
                changes[other] = math.inf


@kernel
def wish_arrivals(scene: Scene, slots: Ints, delays: Floats) -> None:
    """Have each vehicle ask for the junctions in its look-ahead at its pat plus its delay."""
    for vertex, slot in enumerate(slots):
        prefetch_present(scene.road, scene.traffic, slots, vertex)
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        plan, now = scene.plans[slot], fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along)
        plan.delay, plan.delay_origin = delays[vertex], scene.settings.time - now
        reach = look_ahead_end(vehicle, scene.settings.look_ahead)
        plan.delay_end = fastest_time(scene.road, vehicle, path, vehicle.index, reach)
        visit = first_visit(path, vehicle.index, vehicle.along)
        while (
            path[visit].movement >= 0 and path[visit + 1].start <= vehicle.along + scene.settings.look_ahead
        ):
            path[visit].wish = plan.delay_origin + path[visit + 1].fastest_time + plan.delay
            visit = path[visit].exit
