"""`run`, `grid` and `soak`: what they write, say and exit with."""

import pandas as pd
import pytest
from bench import flows

import czmp_sumo
from sumo_nets.tools import run_tool

STANDSTILL = """
import czmp_sumo

def method():
    return czmp_sumo.Czmp(motion_planner=lambda world: 0 * world.vehicles["speed"])
"""


def test_run_prints_its_figures_and_takes_a_new_folder_each_time(cli, at_crossroads, tmp_path):
    config = at_crossroads(flows("WC CE", "SC CN", number=2))
    ended = cli("run", config, "--alpha", "1.3")
    assert (ended.status, "4 of 4" in ended.out) == (0, True)
    assert cli("run", config, "--quiet") == (0, "", "")
    first, second = (czmp_sumo.load_result(folder) for folder in sorted((tmp_path / "results").iterdir()))
    assert [result.summary["parameters"]["alpha"] for result in (first, second)] == [1.3, 1.5]


def test_run_cut_short_is_marked_and_can_be_overwritten(cli, at_crossroads):
    config = at_crossroads(flows("WC CE", number=2))
    ended = cli("run", config, "--end", "10", "--out", "out")
    assert (ended.status, "INCOMPLETE: 2 trips" in ended.out) == (0, True)
    assert cli("run", config, "--out", "out", "--overwrite").status == 0
    assert czmp_sumo.load_result("out").summary["complete"]


def test_locked_run_names_who_stands_where_and_exits_1(cli, at_crossroads, tmp_path):
    (tmp_path / "standstill.py").write_text(STANDSTILL)
    config = at_crossroads(flows("WC CE", number=1), end=999)
    ended = cli("run", config, "--method", "standstill.py:method", "--out", "out")
    assert (ended.status, "WC-CE.0, at the junctions C." in ended.err) == (1, True)
    result = czmp_sumo.load_result("out")
    assert (result.summary["complete"], list(result.trips.status)) == (False, ["driving"])


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_error_of_sumo_in_mid_run_is_passed_on_and_exits_1(cli, at_crossroads, backend):
    config = at_crossroads(flows("WC CE", number=1) + flows("CE WC", number=1, begin=40))
    ended = cli("run", config, "--backend", backend, "--out", "out", "--quiet")
    assert (ended.status, "No connection between edge 'CE' and edge 'WC'" in ended.err) == (1, True)
    summary = czmp_sumo.load_result("out").summary
    assert (summary["stop_reason"], summary["complete"], summary["arrived"]) == ("failed", False, 1)


def test_results_that_cannot_be_written_are_reported(cli, at_crossroads, tmp_path):
    (tmp_path / "out" / "collisions.csv").mkdir(parents=True)
    ended = cli("run", at_crossroads(flows("WC CE", number=1)), "--out", "out")
    assert (ended.status, "Cannot write into out" in ended.err) == (1, True)
    assert not (tmp_path / "out" / "summary.json").exists()


def test_grid_keeps_its_volume_under_fpg_1_and_runs_in_plain_sumo(cli):
    arguments = ["RG-1", "--size", "3", "--volume", "20", "--duration", "120", "--out", "grid"]
    assert cli("grid", *arguments).status == 0
    trips = czmp_sumo.run("grid/scenario.sumocfg", "fpg-1").trips
    under_way = [((trips.wanted_depart <= time) & (trips.arrival >= time)).sum() for time in range(120)]
    assert set(under_way) == {20}
    assert len(trips) > 30
    assert f"Inserted: {len(trips)}" in run_tool("sumo", ["-c", "grid/scenario.sumocfg", "-t"])
    assert cli("grid", *arguments).status == 2


def test_grid_refuses_more_vehicles_than_it_holds(cli):
    ended = cli("grid", "RG-1", "--size", "3", "--volume", "90000", "--out", "grid")
    assert (ended.status, "this grid holds" in ended.err) == (2, True)


def test_soak_passes_clean_scenarios_and_does_not_run_them_again(cli, tmp_path):
    arguments = [
        "soak",
        "--count",
        "1",
        "--jobs",
        "1",
        "--out",
        "soak",
        "--with",
        "jumps",
        "--without",
        "all",
    ]
    ended = cli(*arguments)
    assert (ended.status, "0 collisions, 0 teleports, 0 locks" in ended.out) == (0, True)
    table = pd.read_csv(tmp_path / "soak" / "soak.csv")
    assert (list(table.stop_reason), list(table.arrived)) == (["drained"], list(table.loaded))
    assert (table.features[0], table.plain_arrived[0], table.missing[0]) == ("jumps", table.loaded[0], 0)
    again = cli(*arguments)
    assert (again.status, "seed 0" in ended.out, "seed 0" in again.out) == (0, True, False)


def test_soak_keeps_a_scenario_that_goes_wrong_and_exits_1(cli, tmp_path):
    (tmp_path / "broken.py").write_text(STANDSTILL.replace('0 * world.vehicles["speed"]', "1 / 0"))
    ended = cli("soak", "--count", "1", "--jobs", "1", "--method", "broken.py:method", "--out", "soak")
    assert (ended.status, "1 failed run" in ended.out, "Seeds: 0" in ended.err) == (1, True, True)
    assert "ZeroDivisionError" in (tmp_path / "soak" / "soak.csv").read_text()
    assert len(list((tmp_path / "soak").glob("*/scenario.sumocfg"))) == 1


def test_soak_counts_those_who_arrive_only_in_plain_sumo(cli, tmp_path):
    (tmp_path / "still.py").write_text(STANDSTILL)
    ended = cli("soak", "--count", "1", "--jobs", "1", "--method", "still.py:method", "--without", "all")
    assert (ended.status, pd.read_csv(tmp_path / "results/soak/soak.csv").missing[0] > 0) == (1, True)


@pytest.mark.parametrize(("option", "said"), [("--with=boats", "no feature"), ("--alpha=0", "alpha is 0")])
def test_soak_refuses_an_unknown_feature_and_a_senseless_parameter(cli, option, said):
    ended = cli("soak", option)
    assert (ended.status, said in ended.err) == (2, True)
