"""Algorithm 1."""

import random
from itertools import combinations, permutations, product

import pytest
from bench import PlanningBench, build_net

from czmp_sumo.methods.czmp.algorithm1_conflict_graph import zone_lanes
from czmp_sumo.traffic.crossing_table import crossing


def seconds_to(bench, slot, place):
    """At the speed limit, from a vehicle's front to a place on its path or to the path's end."""
    vehicle, seconds = bench.vehicles[slot], 0.0
    for entry in bench.path(slot):
        lane = bench.road.lanes[entry["lane"]]
        driven = min(entry["start"] + lane["length"], place) - max(entry["start"], vehicle["along"])
        seconds += max(driven, 0) / min(lane["limit"], vehicle["top_speed"])
    return seconds


def plain_lane_zones(bench, look_ahead):
    """Rule 1: one vehicle is on a lane that another has ahead of it."""
    for front, back in permutations(bench.traffic.present, 2):
        ahead, along = bench.vehicles[front], bench.vehicles["along"][back]
        for entry in bench.path(back):
            place = entry["start"] + ahead["position"]
            if entry["lane"] == ahead["lane"] and along < place <= along + look_ahead:
                yield front, back, True, 0.0, seconds_to(bench, back, place)


def visits(bench, slot, look_ahead):
    """The path index, movement and pat of each junction that a vehicle is in or has ahead."""
    path, vehicle = bench.path(slot), bench.vehicles[slot]
    for index, entry in enumerate(path[:-1]):
        line = path["start"][index + 1]
        if (
            entry["movement"] >= 0
            and entry["exit"] > vehicle["index"]
            and line <= vehicle["along"] + look_ahead
        ):
            yield index, bench.road.movements[entry["movement"]], seconds_to(bench, slot, line)


def plain_junction_zones(bench, look_ahead):
    """Rule 2: two vehicles come to a junction by different lanes, and their ways share a cell."""
    ahead = {int(slot): list(visits(bench, slot, look_ahead)) for slot in bench.traffic.present}
    for one, other in combinations(sorted(ahead), 2):
        for (index, way, pat), (other_index, other_way, other_pat) in product(ahead[one], ahead[other]):
            if way["junction"] == other_way["junction"] and way["source"] != other_way["source"]:
                scene = bench.scene
                if crossing(
                    scene.road, scene.traffic, scene.crossings, (one, index), (other, other_index)
                ).crosses:
                    yield one, other, False, pat, other_pat


@pytest.mark.parametrize(("seed", "look_ahead"), [(0, 900), (1, 900), (2, 250), (3, 60)])
def test_graph_agrees_with_a_search_of_all_pairs(town, seed, look_ahead):
    bench = PlanningBench(town, look_ahead=look_ahead).scatter(random.Random(seed), 30).run(9)
    graph = bench.world.conflict_graph()
    slots, fields = graph.slots, ["first", "second", "on_lane", "first_arrival", "second_arrival"]
    found = sorted((slots[one], slots[other], *rest) for one, other, *rest in graph.zones[fields].tolist())
    expected = sorted([*plain_lane_zones(bench, look_ahead), *plain_junction_zones(bench, look_ahead)])
    assert {zone[2] for zone in expected} == {True, False}
    assert found == [pytest.approx(zone) for zone in expected]
    fastest = [seconds_to(bench, slot, bench.vehicles["along"][slot] + look_ahead) for slot in slots]
    assert list(graph.fastest_time) == pytest.approx(fastest)


def test_shared_stretch_over_three_junctions_is_one_zone(tmp_path):
    """Figure 3c: the two merge at A, pass B, and part at C."""
    nodes = {"W": (-100, 0), "A": (0, 0), "B": (100, 0), "C": (200, 0), "E": (300, 0)}
    nodes |= {"S": (0, -100), "T": (100, -100), "N": (200, 100)}
    bench = PlanningBench(build_net(tmp_path, nodes, ["WA", "SA", "AB", "TB", "BC", "CE", "CN"]))
    bench.place("WA AB BC CE", -40)
    bench.place("SA AB BC CN", -80)
    graph = bench.world.conflict_graph()
    (zone,) = graph.zones
    assert (zone["on_lane"], zone["first_arrival"], zone["second_arrival"]) == pytest.approx((False, 2, 4))
    lanes = [bench.network.lane_ids[lane] for lane in zone_lanes(bench.scene, graph, 0)]
    assert [lane[:2] for lane in lanes] == [":A", ":A", "AB", ":B", "BC", ":C", ":C"]


@pytest.mark.parametrize(("other", "zones"), [("SC CN", 1), ("NC CE", 1), ("EC CW", 0), ("NC CW", 0)])
def test_only_ways_that_cross_or_merge_conflict(crossroads, other, zones):
    bench = PlanningBench(crossroads)
    bench.place("WC CE", 50)
    bench.place(other, 50)
    assert len(bench.world.conflict_graph().zones) == zones


@pytest.mark.parametrize(("distance", "zones"), [(99, 1), (101, 0)])
def test_junction_beyond_the_look_ahead_is_no_zone(crossroads, distance, zones):
    bench = PlanningBench(crossroads, look_ahead=100)
    bench.place("WC CE", -50)
    bench.place("SC CN", -distance)
    assert len(bench.world.conflict_graph().zones) == zones
