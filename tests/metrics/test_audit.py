import numpy as np
import pytest
from pytest import approx


def collisions(bench):
    table = bench.finish().tables["collisions"]
    pairs = (" ".join(sorted(pair)) for pair in zip(table["vehicle"], table["other"], strict=True))
    return list(zip(pairs, table["place"], table["kind"], strict=True))


def cross_at_speed(bench, east_distance, north_distance):
    bench.place("WC CE", -east_distance, speed=20)
    bench.place("SC CN", -north_distance, speed=20)
    return bench.look().run(round(4 / bench.step_length))


@pytest.mark.parametrize("step_length", [1.0, 0.1])
@pytest.mark.parametrize("distance", range(21, 41, 3))
def test_crossing_crash_is_caught_wherever_the_steps_fall(metered, crossroads, distance, step_length):
    bench = cross_at_speed(metered(crossroads, step_length), distance, distance + 3.2)
    assert collisions(bench) == [("v0 v1", "C", "junction")]
    assert bench.tables["collisions"]["time"] == approx([(distance + 8) / 20], abs=0.02)


@pytest.mark.parametrize(("lag", "count"), [(-7.0, 0), (-6.3, 1), (6.3, 1), (7.0, 0)])
def test_clipped_corner_is_a_collision_and_a_near_miss_is_not(metered, crossroads, lag, count):
    """A body is in the other's strip for 6.8 m."""
    assert len(collisions(cross_at_speed(metered(crossroads), 30, 33.2 + lag))) == count


def test_audit_does_not_believe_the_crossing_table(metered, crossroads):
    trusting = cross_at_speed(metered(crossroads), 30, 33.2)
    bench = metered(crossroads)
    bench.crossings.entries["key"] = trusting.crossings.entries["key"]
    assert len(collisions(cross_at_speed(bench, 30, 33.2))) == 1
    assert bench.summary["adttc"] == 0 < trusting.finish().summary["adttc"]


def test_audit_agrees_with_the_strips_on_random_crossings(metered, crossroads):
    random, verdicts = np.random.default_rng(1), []
    for _ in range(40):
        bench, speeds = metered(crossroads), random.uniform(4, 30, 2)
        distances = speeds * (2 + random.uniform(0, 1, 2))
        bench.place("WC CE", -distances[0], speed=speeds[0])
        bench.place("SC CN", -distances[1], speed=speeds[1])
        enters, leaves = (distances + np.array([[8.0, 4.8], [14.6, 11.4]])) / speeds
        overlap = leaves.min() - enters.max()
        if abs(overlap) > 0.02:
            verdicts.append(overlap > 0)
            assert len(collisions(bench.look().run(8))) == verdicts[-1]
    assert 5 < sum(verdicts) < len(verdicts) - 5


def test_buses_abreast_and_oncoming_do_not_collide(metered, wide_crossroads):
    bench = metered(wide_crossroads)
    for route in ("WC CE", "EC CW"):
        for lane in (0, 1):
            bench.place(route, -20, speed=9, lane=lane, length=12, width=2.5)
    assert collisions(bench.look().run(8)) == []


def test_platoon_that_splits_at_a_junction_does_not_collide(metered, crossroads):
    bench = metered(crossroads)
    for place, route in enumerate(("WC CS", "WC CE", "WC CN", "WC CS")):
        bench.place(route, -5 - 7 * place, speed=10)
    assert collisions(bench.look().run(6)) == []


@pytest.mark.parametrize("position", [100, 192])
def test_passing_through_the_leader_within_a_step_is_caught(metered, crossroads, position):
    bench = metered(crossroads)
    bench.place("WC CE", position)
    bench.place("WC CE", position - 8, speed=30)
    assert collisions(bench.look().run(2)) == [("v0 v1", "WC_0", "lane")]


def test_passing_a_leader_that_has_turned_off_is_no_collision(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CS", -0.1, speed=15)
    bench.place("WC CE", -15, speed=30)
    assert collisions(bench.look().run(2)) == []


@pytest.mark.parametrize(("ballistic", "count"), [(True, 1), (False, 0)])
def test_ballistic_gap_can_close_and_open_again_within_a_step(metered, crossroads, ballistic, count):
    """The follower slows from 14 to 6 m/s behind a leader at 10: it gains 1 m and loses it again."""
    bench = metered(crossroads, ballistic=ballistic)
    bench.place("WC CE", 50, speed=10)
    bench.place("WC CE", 44.5, speed=10)
    bench.look().drive()
    bench.traffic.vehicles["previous_speed"][1], bench.traffic.vehicles["speed"][1] = 14, 6
    assert len(collisions(bench.look())) == count


def test_lasting_contact_that_sumo_also_reports_is_one_collision(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 50)
    bench.place("WC CE", 46)
    bench.meter.reported_collision(0.0, 0, 1, "WC_0")
    assert collisions(bench.look().run(30)) == [("v0 v1", "WC_0", "lane")]
    assert (bench.summary["collisions"], bench.summary["sumo_collisions"]) == (1, 1)


def test_collision_with_a_pedestrian_has_no_other_vehicle(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 50)
    bench.meter.reported_collision(3.0, 0, "anna", "WC_0")
    table = bench.finish().tables["collisions"]
    assert [column[0] for column in table.values()] == [3.0, "v0", None, "WC_0", "sumo", "anna"]


def test_teleport_past_other_vehicles_is_no_collision(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 100)
    bench.place("WC CE", 90)
    bench.look().meter.teleported(1)
    assert collisions(bench.run(1, speeds=[0, 150])) == []
    assert (bench.summary["teleports"], bench.summary["controlled_share"]) == (1, None)
