"""`slots` under load."""

import numpy as np
from bench import build_net, flows, write_scenario

import czmp_sumo
from czmp_sumo.methods.slots.sequencing import NO_CONFLICT, START, Size, empty_problem, improve
from sumo_nets.crossroads import write_crossroads


def best_order(queues, releases, following=1.0, crossing=3.0):
    """The queues of the jobs in the order in which they pass, and whether the search changed that."""
    problem = empty_problem()
    problem.separations[:2, :2] = [[following, crossing], [crossing, following]]
    problem.ready[START] = NO_CONFLICT
    jobs = problem.jobs[: len(queues)]
    jobs["queue"], jobs["kind"], jobs["release"], jobs["weight"], jobs["behind"] = (
        queues,
        queues,
        releases,
        1,
        -1,
    )
    for queue in (0, 1):
        members = np.flatnonzero(jobs["queue"] == queue)
        problem.progress["head"][START, queue], jobs["behind"][members[:-1]] = members[0], members[1:]
    changed = improve(problem, Size(len(jobs), 2, 2), 1)
    return (jobs["queue"][np.argsort(jobs["time"])] if changed else jobs["queue"]).tolist(), changed


def test_two_waiting_queues_are_served_as_platoons():
    order, changed = best_order([0, 1] * 4, [0.0] * 8)
    assert changed
    assert order in ([0] * 4 + [1] * 4, [1] * 4 + [0] * 4)


def test_light_traffic_crosses_one_by_one():
    assert best_order([0, 1] * 4, 4.0 * np.arange(8)) == ([0, 1] * 4, False)


def test_saturated_crossroads_carries_more_than_signals_and_starves_nobody(tmp_path):
    config = write_crossroads(tmp_path, 2, 1500, 400)
    slots, signals = (
        czmp_sumo.run(config, method, end=400, parameters={"steady_drivers": True}).summary
        for method in ("slots", "max-pressure")
    )
    assert slots["arrived"] > 1.2 * signals["arrived"]
    assert slots["longest_standstill_s"] <= 120
    assert (slots["collisions"], slots["teleports"]) == (0, 0)
    assert slots["pet_p5_s"] >= 0.95


def test_fast_zipper_merge_is_no_slower_than_under_sumo(tmp_path):
    nodes = {"A": (-500, 40), "B": (-500, -40), "M": (0, 0, 'type="zipper"'), "E": (500, 0)}
    net = build_net(tmp_path, nodes, [("A", "M"), ("B", "M"), ("M", "E")], speed=30)
    config = write_scenario(net, flows("AM ME", "BM ME", number=40, period=4, more='departSpeed="max"'))
    slots, sumo = (czmp_sumo.run(config, method).summary for method in ("slots", "sumo"))
    assert slots["collisions"] == 0
    assert slots["mean_trip_s"] <= 1.05 * sumo["mean_trip_s"]
