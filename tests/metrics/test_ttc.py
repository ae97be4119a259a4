import numpy as np
import pytest
from pytest import approx

# Going east, a car is in the northbound lane's strip (x = 0.7 to 2.5) from 7.9 m to 14.7 m past its line.
# Going north, a car is in the eastbound lane's strip (y = -2.5 to -0.7) from 4.7 m to 11.5 m past its line.
# The virtual grid's margin and stride widen both ranges by up to this, in m.
GRID_MARGIN = 0.7


def min_ttc(bench):
    return bench.look().finish().trips["min_ttc"]


def test_following_ttc_is_the_gap_over_the_closing_speed_and_counts_for_both(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 65, speed=5)
    bench.place("WC CE", 20, speed=15)
    assert min_ttc(bench) == approx([4, 4])
    assert bench.trips["dttc"] == approx([36, 36])
    assert bench.summary["adttc"] == approx(36)


def test_following_ttc_reaches_across_a_junction(metered, crossroads):
    bench = metered(crossroads)
    bench.place("CE", 20.6)
    bench.place("WC CE", -20, speed=10)
    assert min_ttc(bench) == approx([5, 5])  # 20 + 14.4 + 15.6 m


@pytest.mark.parametrize(("leader", "follower"), [(10, 10), (12, 10), (0, 0), (10, 13.9)])
def test_no_ttc_without_closing_or_beyond_the_threshold(metered, crossroads, leader, follower):
    bench = metered(crossroads)
    bench.place("WC CE", 65, speed=leader)
    bench.place("WC CE", 20, speed=follower)
    assert np.isnan(min_ttc(bench)).all()
    assert bench.summary["adttc"] == 0


def test_vehicle_between_two_others_takes_the_smaller_ttc(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 100, speed=0)
    bench.place("WC CE", 65, speed=5)
    bench.place("WC CE", 40, speed=15)
    assert min_ttc(bench) == approx([6, 2, 2])


@pytest.mark.parametrize("step_length", [1.0, 0.1])
def test_dttc_is_weighted_by_the_step_length(metered, crossroads, step_length):
    bench = metered(crossroads, step_length)
    bench.place("WC CE", 105)
    bench.place("WC CE", 20, speed=10)
    steps = round(4 / step_length)
    expected = sum((2 + step * step_length) ** 2 * step_length for step in range(1, steps + 1))
    assert bench.run(steps).finish().trips["dttc"] == approx([expected] * 2)
    assert bench.tables["risk"]["dttc"].sum() == approx(2 * expected)


def test_crossing_ttc_is_when_the_later_body_reaches_the_shared_cells(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -40, speed=10)  # there from 4.79 to 5.47 s
    bench.place("SC CN", -46, speed=10)  # from 5.07 to 5.75 s
    assert min_ttc(bench) == approx([5.07, 5.07], abs=GRID_MARGIN / 10)


def test_no_crossing_ttc_when_one_is_gone_before_the_other_comes(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -40, speed=10)
    bench.place("SC CN", -52, speed=10)  # from 5.67 s
    assert np.isnan(min_ttc(bench)).all()


def test_vehicle_that_stands_in_the_junction_is_an_obstacle(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -1, speed=11)
    bench.place("SC CN", -25.3)
    bench.drive()
    bench.drive(0, speeds=[0, 10])
    assert min_ttc(bench) == approx([3, 3], abs=GRID_MARGIN / 10)


def test_oncoming_vehicles_have_no_ttc_even_if_one_has_booked_the_whole_junction(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", -40, speed=10)
    bench.place("EC CW", -40, speed=10)
    bench.traffic.path["shape"][0, 0] *= -1
    assert np.isnan(min_ttc(bench)).all()
    assert bench.traffic.path["shape"][0, 0] < 0


@pytest.mark.parametrize(("behind", "conflict"), [(0, True), (8, False)])
def test_merging_vehicles_have_a_ttc_unless_one_falls_in_behind(metered, crossroads, behind, conflict):
    bench = metered(crossroads)
    bench.place("SC CE", -25.4, speed=10)  # 9 m through the junction, against 14.4 m
    bench.place("WC CE", -20 - behind, speed=10)
    assert list(min_ttc(bench) < 3.44) == [conflict] * 2


@pytest.mark.parametrize(("past", "blocks"), [(5.5, True), (14, False)])
def test_leader_that_has_turned_off_is_an_obstacle_while_its_body_is_in_the_way(
    metered, crossroads, past, blocks
):
    bench = metered(crossroads)
    bench.place("WC CS", -1, speed=1 + past)
    bench.place("WC CE", -30)
    bench.drive()
    bench.drive(0, speeds=[0, 10])
    assert bench.vehicles["leader"][1] == -1
    assert list(min_ttc(bench)) == approx([3.05 if blocks else np.nan] * 2, abs=0.1, nan_ok=True)


def test_time_below_the_minimum_ttc_is_totalled(metered, crossroads):
    bench = metered(crossroads, 0.5)
    bench.place("WC CE", 67)
    bench.place("WC CE", 20, speed=10)  # its TTC falls from 4.2 s to 1.7 and 1.2 s in the last two steps
    bench.place("SC CN", 20)
    summary = bench.run(6).finish().summary
    assert list(bench.trips["below_ttc_min"]) == [1, 1, 0]
    assert (summary["below_ttc_min_s"], summary["below_ttc_min_share"]) == approx((2, 2 / 3))
