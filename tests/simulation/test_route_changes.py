import numpy as np
from bench import build_net, flows, two_way, write_scenario

import czmp_sumo
from sumo_nets.random_scenarios import write_random_scenario


def test_detours_that_move_nobody_do_not_hide_a_lock(tmp_path):
    standstill = czmp_sumo.Czmp(motion_planner=lambda world: np.zeros(len(world.vehicles)))
    summary = czmp_sumo.run(write_random_scenario(0, tmp_path), standstill, end=1000).summary
    assert summary["stop_reason"] == "locked", summary["detours"]


def test_rerouting_sends_nobody_into_a_junction_without_a_ticket(tmp_path):
    nodes = {"C": (0, 0), "W": (-200, 0), "E": (150, 0), "S": (0, -200), "N": (0, 150), "X": (150, 150)}
    net = build_net(tmp_path, nodes | {"Y": (300, 300)}, two_way("WC", "EC", "SC", "NC", "EX", "XN", "XY"))
    options = {"probability": 1, "period": 3, "adaptation-steps": 2}
    demand = flows("WC CE EX XY", "SC CN NX XY", "YX XE EC CW", number=12, period=3)
    config = write_scenario(net, demand, **{f"device.rerouting.{name}": options[name] for name in options})
    summaries = [czmp_sumo.run(config, "slots", seed=seed, end=999).summary for seed in (None, 1, 2, 3)]
    assert [summary["controlled_share"] for summary in summaries] == [1] * 4
