"""The control step keeps to its own records."""

import copy
import random

import pytest
from bench import PlanningBench


@pytest.mark.parametrize("method", ["czmp", "slots"])
def test_control_changes_nothing_that_was_observed(town, method):
    bench = PlanningBench(town, method).scatter(random.Random(1), 30, top_speed=6)
    for _ in range(20):
        observed = bench.vehicles.copy()
        bench.control()
        assert (bench.vehicles == observed).all()
        bench.obey()


def test_control_follows_its_belief_and_leaves_the_truth_alone(crossroads):
    bench = PlanningBench(crossroads, "fpg-1")
    follower, leader = bench.place("WC CE", 20, 15), bench.place("WC CE", 150, 15)
    belief = copy.copy(bench.truth)
    belief.traffic = copy.deepcopy(bench.traffic)
    for field, value in {"position": 60, "along": 60, "speed": 0}.items():
        belief.traffic.vehicles[field][leader] = value
    belief.sort_into_lanes(bench.traffic.present)
    bench.world.see(belief)
    bench.control()
    assert belief.traffic.commands["speed"][follower] < 14
    assert bench.traffic.commands["speed"][follower] == -1
    assert bench.vehicles["position"][leader] == 150
