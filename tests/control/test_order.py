"""The passing order, room beyond a junction, rings and lane changes."""

import random
from collections import defaultdict
from graphlib import TopologicalSorter

import numpy as np
import pytest
from bench import PlanningBench, build_net, cross_net

from czmp_sumo.control.order.gridlock import turn_ring, waiting_circles
from czmp_sumo.methods.interface.method import Method


class Wishful(Method):
    """Asks anew in each step for the times that `wishes` gives, in s from now, by slot and path index."""

    def __init__(self, wishes):
        self.wishes = wishes

    def plan(self, world):
        path = world.scene.traffic.path
        path["wish"] = world.time + self.wishes(path.shape)

    def _interval(self, world):
        return world.step_length


def waits_at_junctions(bench, slot):
    """Pairs of visits, each a (slot, path index), of which the first yields to the second."""
    path = bench.path(slot)
    for given in bench.yields(slot):
        other, theirs = int(given["other"]), bench.path(given["other"])
        junction = bench.road.lanes["junction"][path["lane"][given["visit"]]]
        same = (theirs["movement"] >= 0) & (bench.road.lanes["junction"][theirs["lane"]] == junction)
        visit = np.flatnonzero(same & (theirs["start"] < given["until"]))[-1]
        yield (slot, int(given["visit"])), (other, int(visit))


def waits_in_line(bench, back, front):
    """A vehicle that is behind another stays so at each junction, until their ways part."""
    (slot, index), (other, other_index) = back, front
    ways = zip(bench.path(slot)["lane"][index:], bench.path(other)["lane"][other_index:], strict=False)
    for ahead, (lane, other_lane) in enumerate(ways):
        if lane != other_lane:
            return
        yield (slot, index + ahead), (other, other_index + ahead)


def wait_for_graph(bench):
    graph, indices = defaultdict(set), bench.vehicles["index"]
    for slot in bench.traffic.present.tolist():
        pairs = [((slot, index + 1), (slot, index)) for index in range(len(bench.path(slot)))]
        if (ahead := int(bench.vehicles["ahead"][slot])) >= 0:
            pairs += waits_in_line(bench, (slot, int(indices[slot])), (ahead, int(indices[ahead])))
        for visits in waits_at_junctions(bench, slot):
            exits = [(who, int(bench.path(who)["exit"][visit])) for who, visit in visits]
            pairs += [visits, *waits_in_line(bench, *exits)]
        for waiting, awaited in pairs:
            graph[waiting].add(awaited)
    return graph


@pytest.mark.parametrize("seed", range(4))
def test_random_wishes_never_make_vehicles_wait_for_each_other_in_a_cycle(town, seed):
    wishes = np.random.default_rng(seed)
    bench = PlanningBench(town, Wishful(lambda shape: wishes.uniform(0, 30, shape)))
    bench.scatter(random.Random(seed), 40, top_speed=6)
    for _ in range(30):
        bench.control()
        TopologicalSorter(wait_for_graph(bench)).prepare()
        bench.obey()
    assert sum(len(list(bench.yields(slot))) for slot in bench.traffic.present) > 0
    assert len(bench.run(400).traffic.present) == 0


@pytest.mark.parametrize(("distance", "order"), [(190, [1, 0]), (60, [0, 1])])
def test_vehicle_too_close_to_stop_keeps_its_turn(crossroads, distance, order):
    """After the first step the method changes its mind, which only a vehicle far from the line can follow."""
    wishes = np.zeros((1, 1))
    bench = PlanningBench(crossroads, Wishful(lambda _: wishes))
    bench.place("WC CE", -distance, 20)
    bench.place("SC CN", -distance - 2, 10)
    wishes = np.arange(len(bench.vehicles))[:, None] * 1.0
    bench.run(1)
    wishes = -wishes
    assert list(bench.entry_times()) == order


def test_vehicle_waits_for_room_beyond_and_lets_cross_traffic_by(crossroads):
    bench = PlanningBench(crossroads, "fpg-1")
    broken_down = bench.place("CE", 8, top_speed=0.01)
    blocked, crossing = bench.place("WC CE", -60, 10), bench.place("SC CN", -150, 10)
    assert list(bench.entry_times(40)) == [crossing]
    bench.vehicles["top_speed"][broken_down] = 20
    assert blocked in bench.entry_times(20)


def test_full_ring_is_found_and_turns(tmp_path):
    nodes = {"a": (0, 0), "b": (40, 0), "c": (40, 40), "d": (0, 40)}
    ring = ["ab", "bc", "cd", "da"]
    bench = PlanningBench(build_net(tmp_path, nodes, ring), "fpg-1")
    for start in range(4):
        for position in np.arange(bench.road.lanes["length"].max() - 0.6, 5, -7.0):
            bench.place(" ".join((ring * 2)[start : start + 4]), position)
    (circle,) = waiting_circles(bench.run(30).scene)
    assert (len(bench.traffic.present), len(set(bench.vehicles["lane"][circle]))) == (bench.count, 4)
    for _ in bench.steps(900):
        for circle in waiting_circles(bench.scene):
            turn_ring(bench.scene, np.array(circle, np.int32))
    assert len(bench.traffic.present) == 0


def test_two_cars_side_by_side_trade_lanes_for_their_turns(tmp_path):
    bench = PlanningBench(cross_net(tmp_path, lanes=2))
    cars = [bench.place("WC CN", -120, 12, lane=0), bench.place("WC CS", -120, 12, lane=1)]
    driven = [set(), set()]
    for _ in bench.steps(90):
        for slot in bench.traffic.present:
            driven[slot].add(bench.network.lane_ids[bench.vehicles["lane"][slot]])
    assert len(bench.traffic.present) == 0
    assert {"WC_1", "CN_1"} <= driven[cars[0]]
    assert {"WC_0", "CS_0"} <= driven[cars[1]]


@pytest.mark.parametrize(("seed", "step", "ballistic"), [(0, 1.0, False), (1, 1.0, True), (2, 0.5, False)])
def test_random_wishes_ask_nobody_to_brake_hard_or_to_touch(wide_town, seed, step, ballistic):
    wishes = np.random.default_rng(seed)
    bench = PlanningBench(wide_town, Wishful(lambda shape: wishes.uniform(0, 30, shape)), step, ballistic)
    for _ in bench.scatter(random.Random(seed), 70, top_speed=5).steps(500):
        vehicles = bench.world.vehicles
        assert (vehicles["previous_speed"] - vehicles["speed"] <= 4.5 * step + 0.01).all()
        assert (vehicles["gap"] > 0).all()
    assert len(bench.traffic.present) == 0


def test_a_vehicle_does_not_wait_for_its_follower_that_has_entered_without_a_ticket(tmp_path):
    bench = PlanningBench(cross_net(tmp_path))
    leader, follower = bench.place("WC CE", -1), bench.place("WC CE", -9, length=12.0, width=2.5)
    bench.control()
    bench.drive(speeds=[10, 10])
    bench.drive(speeds=[0, 0])
    bench.traffic.path["ticket"][follower] = 0
    bench.world.see(bench.truth)
    assert bench.path(leader)["ticket"][0] > 0 and bench.vehicles["index"][follower] == 1
    assert not len(bench.run(60).traffic.present)
