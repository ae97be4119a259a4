import numpy as np
import pytest
from pytest import approx

from czmp_sumo.network.road_graph import CLASS_BIT
from czmp_sumo.results.result import Result, load_result


@pytest.mark.parametrize(("top_speed", "fastest"), [(30, 15 + 5), (10, 30 + 5)])
def test_trip_runs_from_the_wanted_departure_and_may_take_its_stops(metered, crossroads, top_speed, fastest):
    bench = metered(crossroads, alpha=1.5)
    bench.time = 10.0
    bench.place("WC CE", 50, speed=10, top_speed=top_speed, stop_time=5, wanted_depart=4)
    bench.look().run(30).meter.leave(bench.traffic, 0, bench.time, arrived=True)
    trip = {name: column[0] for name, column in bench.finish().trips.items()}
    assert (trip["status"], trip["travel_time"], trip["distance"]) == ("arrived", 36, 300)
    assert trip["fastest_time"] == approx(fastest)
    assert bench.summary["attr"] == approx(36 / fastest)
    assert bench.summary["within_alpha_share"] == (fastest == 35)
    assert (bench.summary["mean_trip_s"], bench.summary["mean_entry_wait_s"]) == (36, 6)


def test_only_arrivals_have_a_ratio_and_the_rest_are_counted(metered, crossroads):
    bench = metered(crossroads)
    for route in ("WC", "EC", "SC"):
        bench.place(route, 10, speed=10)
    bench.look().run(4)
    bench.meter.leave(bench.traffic, 0, 4, arrived=True)
    bench.meter.leave(bench.traffic, 1, 4, arrived=False)
    summary = bench.finish([("late", "bus", 2.0)]).summary
    assert bench.trips["status"] == ["arrived", "removed", "driving", "waiting"]
    assert bench.trips["ratio"] == approx([2, np.nan, np.nan, np.nan], nan_ok=True)
    assert bench.trips["distance"] == approx([40, 40, 40, 0])
    assert [summary[key] for key in ("loaded", "arrived", "removed", "unfinished")] == [4, 1, 1, 2]


def test_reused_slot_starts_a_clean_trip(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 100)
    bench.place("WC CE", 50, speed=10)
    bench.look().meter.leave(bench.traffic, 1, 0, arrived=False)
    bench.count = 1
    bench.place("WC CE", 150)
    bench.look().finish()
    assert bench.trips["dttc"] == approx([5.5**2, 5.5**2, 0])
    assert bench.summary["collisions"] == 0


@pytest.mark.parametrize(("step_length", "decel", "count"), [(1, 4.5, 0), (0.1, 4.5, 0), (0.1, 4.6, 1)])
def test_braking_is_hard_only_above_the_limit(metered, crossroads, step_length, decel, count):
    bench = metered(crossroads, step_length)
    bench.place("WC CE", 10, speed=13.89)
    bench.look().run(2, speeds=[13.89 - decel * step_length])
    assert bench.finish().summary["hard_brakes"] == count


def test_step_is_overridden_only_if_slower_than_a_command(metered, crossroads):
    bench = metered(crossroads)
    for route, command in (("WC", 10.1), ("EC", 10.04), ("SC", 9), ("NC", -1)):
        slot = bench.place(route, 9, speed=10)
        bench.traffic.commands["speed"][slot] = command
    summary = bench.run(2).finish().summary
    assert (summary["vehicle_steps"], summary["overridden_share"]) == (8, 0.25)


def test_controlled_share_counts_road_vehicles_with_a_ticket_at_an_open_junction(metered, crossroads):
    bench = metered(crossroads)
    for route in ("WC CE", "EC CW", "SC CE"):
        bench.place(route, -5, speed=10)
    bench.place("NC CW", -5, speed=10, class_bit=CLASS_BIT["tram"])
    bench.traffic.path["ticket"][[0, 2, 3], 0] = 1
    bench.road.movements["gated"][bench.traffic.path["movement"][2, 0]] = True
    summary = bench.look().run(4).finish().summary
    assert summary["controlled_share"] == approx(1 / 3)
    assert summary["controlled_share_without_rail_crossings"] == approx(1 / 2)


def test_longest_standstill_outlives_the_standing(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 10, standing_time=42)
    bench.look().traffic.vehicles["standing_time"] = 0
    assert bench.run(1).finish().summary["longest_standstill_s"] == 42


def test_corridor_follows_the_busiest_movement(metered, crossroads):
    bench = metered(crossroads)
    bench.place("NC CW", 10, speed=10)
    for position in (150, 100):
        bench.place("WC CE", position, speed=10)
    tables = bench.look().run(9).finish().tables
    assert tables["corridor_junctions"] == {"id": ["C", "E"], "distance": [192.8, 400]}
    own = np.array(tables["corridor"]["id"]) == "v1"
    assert set(tables["corridor"]["id"]) == {"v1", "v2"}
    assert tables["corridor"]["distance"][own] == approx(150 + 10 * np.arange(10))


def test_risk_lies_where_the_vehicles_are(metered, crossroads):
    bench = metered(crossroads)
    bench.place("WC CE", 105)
    bench.place("WC CE", 55, speed=9)
    tables = bench.look().finish().tables
    assert tables["risk"]["x"] == approx([-145, -95])
    assert tables["risk"]["y"] == approx([-5, -5])
    assert len(tables["roads"]["x0"]) == 8


def test_run_without_vehicles_has_undefined_figures_and_can_be_saved(metered, crossroads, tmp_path):
    bench = metered(crossroads).look().finish()
    Result(bench.summary, bench.tables).save(tmp_path)
    summary = load_result(tmp_path).summary
    assert (summary["loaded"], summary["attr"], summary["adttc"], summary["pet_p5_s"]) == (
        0,
        None,
        None,
        None,
    )
