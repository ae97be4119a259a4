import pytest
from bench import Bench, build_net, cross_net
from pytest import approx

from czmp_sumo.network.road_graph import CLASS_BIT


@pytest.fixture(scope="module")
def cross(tmp_path_factory):
    return cross_net(tmp_path_factory.mktemp("cross"), lanes=2)


def path_of(bench, slot):
    return bench.traffic.path[slot, : bench.traffic.vehicles["path_size"][slot]]


def turns(bench, slot):
    """The lanes from and to which a vehicle will cross each junction."""
    numbers, names = path_of(bench, slot)["movement"], bench.network.lane_ids
    return [
        (names[move["source"]], names[move["target"]]) for move in bench.road.movements[numbers[numbers >= 0]]
    ]


def fork(folder, middle_length):
    """Two lanes from A to C by way of B, where only the upper one goes on to L and only the lower to R."""
    fork_x = 200 + middle_length
    nodes = {"A": (0, 0), "B": (200, 0), "C": (fork_x, 0), "L": (fork_x, 99), "R": (fork_x, -99)}
    edges = [("A", "B", 'numLanes="2"'), ("B", "C", 'numLanes="2"'), ("C", "L"), ("C", "R")]
    return build_net(folder, nodes, edges)


def test_path_lists_every_lane_with_the_distance_to_its_start(cross):
    bench = Bench(cross)
    path = path_of(bench, bench.place("WC CE", 10, lane=1))
    names = [bench.network.lane_ids[lane] for lane in path["lane"]]
    assert (names[0], names[1][:2], names[2:]) == ("WC_1", ":C", ["CE_1"])
    assert path["start"] == approx([0, 189.6, 210.4])
    assert (path["exit"][0], path["clear"][0]) == (2, approx(215.4))


def test_vehicle_on_the_wrong_lane_plans_to_turn_from_the_right_one(cross):
    bench = Bench(cross)
    slot = bench.place("WC CN", 10, lane=0)
    assert bench.network.lane_ids[path_of(bench, slot)["lane"][0]] == "WC_0"
    assert turns(bench, slot) == [("WC_1", "CN_1")]


def test_lane_is_changed_early_if_the_last_edge_is_too_short_for_it(tmp_path):
    bench = Bench(fork(tmp_path, 10))
    assert turns(bench, bench.place("AB BC CL", 10, lane=0)) == [("AB_1", "BC_1"), ("BC_1", "CL_0")]


def test_lane_is_changed_later_if_there_is_more_room_there(tmp_path):
    bench = Bench(fork(tmp_path, 300))
    assert turns(bench, bench.place("AB BC CL", -15, lane=0)) == [("AB_0", "BC_0"), ("BC_1", "CL_0")]


def test_car_keeps_out_of_a_bus_lane_that_a_bus_may_follow(tmp_path):
    nodes = {"A": (0, 0), "B": (200, 0), "C": (400, 0)}
    bench = Bench(build_net(tmp_path, nodes, [("A", "B"), ("B", "C")], "--default.lanenumber", "2"))
    bench.road.movements["allowed"][bench.road.movements["source"] == bench.network.lane_index["AB_0"]] = (
        CLASS_BIT["bus"]
    )
    assert turns(bench, bench.place("AB BC", 10)) == [("AB_1", "BC_1")]
    assert turns(bench, bench.place("AB BC", 50, class_bit=CLASS_BIT["bus"])) == [("AB_0", "BC_0")]


def test_path_ends_where_the_route_is_broken(cross):
    bench = Bench(cross)
    assert turns(bench, bench.place("WC CE SC", 10)) == [("WC_0", "CE_0")]


def test_leader_is_the_next_body_on_the_own_path(cross):
    bench = Bench(cross)
    follower, _ = bench.place("WC CE", -10), bench.place("CS", 10)
    _, leader = bench.place("CE", 10, lane=1), bench.place("CE", 30)
    assert bench.traffic.vehicles["leader"][follower] == leader
    assert bench.traffic.vehicles["gap"][follower] == approx(10 + 20.8 + 25)


def test_rear_of_a_vehicle_that_is_turning_off_still_leads(cross):
    bench = Bench(cross)
    turning, follower = bench.place("WC CS", -1, speed=3), bench.place("WC CE", -20)
    bench.drive()
    assert bench.traffic.vehicles["leader"][follower] == turning
    assert bench.traffic.vehicles["gap"][follower] == approx(17)
