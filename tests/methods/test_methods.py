"""The behaviour that defines each method."""

import numpy as np
import pytest
from bench import PlanningBench, build_net

from czmp_sumo.methods import find_method
from sumo_nets.errors import InputError


@pytest.fixture(scope="module")
def highway(tmp_path_factory):
    return build_net(tmp_path_factory.mktemp("highway"), {"A": (0, 0), "B": (4000, 0)}, ["AB"])


@pytest.mark.parametrize(("method", "headway"), [("fpg-1", 2), ("fpg-2", 4)])
def test_follower_settles_at_the_fixed_headway(highway, method, headway):
    bench = PlanningBench(highway, method)
    bench.place("AB", 100, 10, top_speed=10)
    follower = bench.place("AB", 10, 10)
    idm_equilibrium = (2 + 10 * headway) / np.sqrt(1 - (10 / 20) ** 4)
    assert bench.run(150).vehicles["gap"][follower] == pytest.approx(idm_equilibrium, rel=0.01)


@pytest.mark.parametrize("method", ["fpg-1", "fpg-2", "fpg-l", "spg"])
def test_first_come_is_first_served(crossroads, method):
    bench = PlanningBench(crossroads, method)
    for route, distance in (("WC CE", 150), ("SC CN", 130), ("EC CS", 170)):
        bench.place(route, -distance, 15)
    assert list(bench.entry_times()) == [1, 0, 2]


def test_fpg_l_keeps_its_widest_headway_at_mid_lane(highway):
    bench = PlanningBench(highway, "fpg-l")
    for position in (0, 1000, 2000, 3000, 3950):
        bench.place("AB", position)
    assert list(bench.run(1).plans["headway"][:5]) == pytest.approx([2, 6, 10, 6, 2.2])


def crossing_pair(net, method, **parameters):
    """Two cars that would reach the junction 0.5 s apart."""
    bench = PlanningBench(net, method, **parameters)
    bench.place("WC CE", 50, 20)
    bench.place("SC CN", 40, 20)
    return bench


@pytest.mark.parametrize(("method", "delay"), [("czmp", 16), ("czmp-u", 10)])
def test_czmp_u_delays_in_steps_of_two_seconds_and_czmp_in_its_largest(long_crossroads, method, delay):
    assert list(crossing_pair(long_crossroads, method).run(1).plans["delay"][:2]) == [0, delay]


def test_czmp_puts_more_time_between_crossing_cars_than_fpg_1(long_crossroads):
    (fpg,), (czmp,) = (
        np.diff(list(crossing_pair(long_crossroads, method).entry_times().values()))
        for method in ("fpg-1", "czmp")
    )
    assert czmp > fpg + 1


@pytest.mark.parametrize(("method", "order"), [("icr", [1, 0]), ("fpg-1", [0, 1])])
def test_icr_favours_the_car_that_will_really_come_first(crossroads, method, order):
    """At the speed limit the standing car would be first."""
    bench = PlanningBench(crossroads, method)
    bench.place("WC CE", -100, 0)
    bench.place("SC CN", -140, 20)
    assert list(bench.entry_times()) == order


def test_icr_lets_only_the_first_car_of_a_lane_compete(crossroads):
    bench = PlanningBench(crossroads, "icr")
    bench.place("WC CE", -150, 10)
    second, crossing = bench.place("WC CE", -175, 10), bench.place("SC CN", -190, 10)
    bench.control()
    assert [given["other"] for given in bench.yields(crossing)] == [0]
    assert not list(bench.yields(second))


def spg_headway(highway, lost):
    """Of a follower that has lost so many seconds in its first kilometre, which takes 50 s at best."""
    bench = PlanningBench(highway, "spg")
    bench.place("AB", 1060, 20)
    follower = bench.place("AB", 1000, 20)
    bench.vehicles[["depart_along", "depart_time", "wanted_depart"]][follower] = 0, 0, -50 - lost
    return bench.run(1).plans["headway"][follower]


def test_spg_widens_a_headway_as_far_as_alpha_allows(highway):
    early, just_in_time, late = (spg_headway(highway, lost) for lost in (0, 25.3, 40))
    assert (early, late) == (10, 2)
    assert 2 < just_in_time < 10


@pytest.mark.parametrize(("lost", "headway"), [(0, 10), (40, 2)])
def test_spg_does_not_widen_a_headway_ahead_of_a_late_follower(highway, lost, headway):
    bench = PlanningBench(highway, "spg")
    for position, seconds in ((1120, 56), (1060, 53), (1000, 50 + lost)):
        slot = bench.place("AB", position, 20)
        bench.vehicles[["depart_along", "depart_time", "wanted_depart"]][slot] = 0, 0, -seconds
    assert bench.run(1).plans["headway"][1] == headway


def test_slots_lets_both_crossing_cars_pass_at_speed_and_on_time(long_crossroads):
    bench, slowest = crossing_pair(long_crossroads, "slots"), 20
    for _ in bench.steps(40):
        slowest = min(slowest, *bench.vehicles["speed"][:2])
    assert slowest > 17
    bench = crossing_pair(long_crossroads, "slots").run(12)
    booked = bench.traffic.path["wish"][:2, 0].tolist()
    assert booked[1] - booked[0] > 1
    assert list(bench.entry_times().values()) == pytest.approx(booked, abs=0.5)


def test_slots_books_no_time_that_a_standing_car_cannot_reach(crossroads):
    bench = PlanningBench(crossroads, "slots")
    bench.place("WC CE", -70, 0)
    bench.control()
    assert bench.path(0)["wish"][0] == pytest.approx(np.sqrt(2 * 70 / 1.4), abs=0.6)


@pytest.mark.parametrize(
    ("name", "message"),
    [("cmzp", "Choose from czmp, "), ("nowhere.py:Mine", "Cannot load"), ("math:pi", "is no method")],
)
def test_what_is_no_method_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        find_method(name)
