"""Heavy traffic on small networks ends in queues, and a true standstill ends the run."""

import numpy as np
import pytest

import czmp_sumo
from czmp_sumo.control.order.gridlock import waiting_circles
from czmp_sumo.simulation.command import locks
from czmp_sumo.simulation.command.entry_gate import EntryGate
from sumo_nets.random_scenarios import write_random_scenario


def test_detours_that_move_nobody_do_not_hide_a_lock(tmp_path):
    standstill = czmp_sumo.Czmp(motion_planner=lambda world: np.zeros(len(world.vehicles)))
    summary = czmp_sumo.run(write_random_scenario(0, tmp_path), standstill, end=1000).summary
    assert summary["stop_reason"] == "locked", summary["detours"]


@pytest.mark.parametrize(
    ("method", "seed"),
    [("czmp", 51), ("slots", 34), ("czmp", 110)],
    ids=["change_into_a_standing_queue", "hanging_back_on_full_lanes", "departures_into_a_full_ring"],
)
def test_overloaded_network_drains_by_the_order_alone(tmp_path, method, seed):
    summary = czmp_sumo.run(write_random_scenario(seed, tmp_path), method, end=-1).summary
    assert (summary["complete"], summary["collisions"], summary["closed_gaps"]) == (True, 0, 0)


def test_circle_that_was_long_hidden_is_worked_on_before_it_counts_as_a_lock(tmp_path, monkeypatch):
    """Walkers hide a circle while one of its vehicles waits for them."""

    def circles(scene):
        found = waiting_circles(scene)
        return [circle for circle in found if scene.traffic.vehicles["standing_time"][circle].min() >= 150]

    monkeypatch.setattr(EntryGate, "_newly_due", lambda gate: [])
    monkeypatch.setattr(locks, "waiting_circles", circles)
    summary = czmp_sumo.run(write_random_scenario(110, tmp_path), end=-1).summary
    assert summary["stop_reason"] == "drained"
    assert summary["longest_standstill_s"] >= 150


def test_ring_that_departures_have_overfilled_is_freed_by_force(tmp_path, monkeypatch):
    monkeypatch.setattr(EntryGate, "_newly_due", lambda gate: [])  # as with flows
    summary = czmp_sumo.run(write_random_scenario(110, tmp_path), end=-1).summary
    assert (summary["complete"], summary["collisions"]) == (True, 0)
    assert summary["detours"] > 0
    assert summary["closed_gaps"] > 0


@pytest.mark.parametrize(
    ("seed", "features"),
    [
        (221, "waypoints calibrators speed-signs trams"),  # a waypoint is missed on the wrong lane
        (274, "stops blue-lights action-steps trams"),  # a tram hangs back, and the next blocks a junction
    ],
)
def test_slots_drains_where_a_vehicle_could_wait_for_ever_with_nobody_in_its_way(tmp_path, seed, features):
    summary = czmp_sumo.run(write_random_scenario(seed, tmp_path, features.split()), "slots", end=-1).summary
    assert (summary["stop_reason"], summary["complete"], summary["teleports"]) == ("drained", True, 0)
