"""Algorithm 2."""

import random

import numpy as np
import pytest
from bench import PlanningBench

from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph, Zone
from czmp_sumo.methods.czmp.algorithm2_delays import plan_delays
from czmp_sumo.parameters import Parameters

FIELDS = ["first", "second", "first_arrival", "second_arrival", "on_lane"]
ROUNDING = 1e-9


def graph_of(fastest_times, *rows):
    zones = np.zeros(len(rows), Zone.dtype)
    zones[FIELDS] = list(rows)
    return ConflictGraph(np.arange(len(fastest_times), dtype=np.int32), np.array(fastest_times, float), zones)


def figure_5():
    return graph_of([20, 25, 30], (0, 1, 0, 2, True), (0, 2, 5, 8, False), (1, 2, 10, 8, False))


def plain_offer(zones, vehicle, delays, increment, threshold):
    """The change of risk if a vehicle got the increment, and who depends on it. FIFO makes it infinite."""
    change, dependants = 0.0, set()
    for first, second, first_pat, second_pat, on_lane in zones:
        if vehicle in (first, second):
            gap = first_pat + delays[first] - second_pat - delays[second]
            new_gap = gap + increment if vehicle == first else gap - increment
            if on_lane and vehicle == first and new_gap >= 0:
                return np.inf, set()
            before, after = (max(threshold - abs(seconds), 0) ** 2 for seconds in (gap, new_gap))
            change += after - before
            if after < before:
                dependants.add(second if vehicle == first else first)
    return change, dependants


def plain_delays(graph, parameters):
    zones, delays = graph.zones[FIELDS].tolist(), [0.0] * len(graph.slots)
    for increment in parameters.delay_increments:
        while True:
            offers = {
                vehicle: plain_offer(zones, vehicle, delays, increment, parameters.ttc_threshold)
                for vehicle, fastest in enumerate(graph.fastest_time)
                if fastest + delays[vehicle] + increment <= parameters.alpha * fastest + ROUNDING
            }
            candidates = [vehicle for vehicle in offers if offers[vehicle][0] < -ROUNDING]
            if not candidates:
                break
            while candidates:
                best = min(candidates, key=lambda vehicle, offers=offers: round(offers[vehicle][0], 6))
                delays[best] += increment
                candidates = [other for other in candidates if other not in {best, *offers[best][1]}]
    return delays


def test_worked_example_ends_with_delays_of_0_4_and_2():
    assert list(plan_delays(figure_5(), Parameters(alpha=1.2, delay_increments=(4, 2)))) == [0, 4, 2]


def test_worked_example_delays_only_the_greater_beneficiary_in_its_first_round():
    zones = figure_5().zones[FIELDS].tolist()
    assert [plain_offer(zones, vehicle, [0, 0, 0], 4, 10)[0] for vehicle in range(3)] == [np.inf, -96, -40]
    assert plain_offer(zones, 2, [0, 4, 0], 2, 10)[0] == -4
    assert list(plan_delays(figure_5(), Parameters(alpha=1.2, delay_increments=(4,)))) == [0, 4, 0]


@pytest.mark.parametrize(("on_lane", "delays"), [(True, [0, 0]), (False, [16, 0])])
def test_first_to_arrive_may_give_way_at_a_junction_but_not_on_a_lane(on_lane, delays):
    graph = graph_of([40, 1], (0, 1, 0, 1, on_lane))
    assert list(plan_delays(graph, Parameters())) == delays


@pytest.mark.parametrize(("alpha", "delay"), [(1, 0), (1.2, 2), (1.5, 4), (1.6, 6)])
def test_no_delay_takes_a_trip_beyond_alpha(alpha, delay):
    assert list(plan_delays(graph_of([10, 10], (0, 1, 0, 1, True)), Parameters(alpha=alpha))) == [0, delay]


@pytest.mark.parametrize("seed", range(8))
def test_delays_agree_with_the_plain_algorithm(town, seed):
    draw = random.Random(seed)
    parameters = Parameters(
        alpha=draw.uniform(1.2, 2.5),
        ttc_threshold=draw.uniform(4, 12),
        delay_increments=draw.choice([(8, 4, 2), (2,), (5, 0.7)]),
    )
    graph = PlanningBench(town).scatter(draw, 30).world.conflict_graph()
    expected = plain_delays(graph, parameters)
    assert len(set(expected)) > 2
    assert list(plan_delays(graph, parameters)) == pytest.approx(expected)
