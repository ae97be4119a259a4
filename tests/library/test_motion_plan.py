import json
import threading

import pandas as pd
import pytest
from bench import CROSSING_ROUTES, flows
from pandas.testing import assert_frame_equal

import czmp_sumo
from czmp_sumo.simulation.motion_plan import recorded_plan
from czmp_sumo.simulation.runner import PreparedRun


def plan_of(folder):
    return pd.read_csv(folder / "motion_plan.csv"), json.loads((folder / "motion_plan.json").read_text())


def run_with_plan(config, method, out):
    job = PreparedRun(config, method)
    with recorded_plan(job.method, out) as recorder:
        return job.run("libsumo", out, watchers=[recorder])


@pytest.mark.parametrize("method", ["czmp", "slots", "icr"])
def test_plan_is_driven_exactly_when_nobody_enters(at_crossroads, tmp_path, method):
    config = at_crossroads(flows(*CROSSING_ROUTES, number=1))
    run_with_plan(config, method, tmp_path / "out")
    table, figures = plan_of(tmp_path / "out")
    assert table.planned_accel.min() < -0.5
    assert (table.planned_accel - table.driven_accel).abs().max() < 0.01
    assert figures["followed_share"] == 1
    assert [step["ahead_s"] for step in figures["by_step"]] == list(range(1, 11))


def test_vehicle_that_enters_ahead_upsets_the_plan(at_crossroads, tmp_path):
    newcomer = '<vehicle id="=new" depart="2" departPos="190"><route edges="WC CE"/></vehicle>'
    run_with_plan(at_crossroads(flows("WC CE", number=1) + newcomer), "czmp", tmp_path / "out")
    table, figures = plan_of(tmp_path / "out")
    assert table[table["update"] == 0].lag.iloc[-1] > 5
    assert set(table.id) == {"WC-CE.0", "'=new"}
    error = (table.planned_accel - table.driven_accel).abs()
    assert figures["mean_accel_error"] == pytest.approx(error.mean(), abs=1e-3)
    assert figures["steps"] == error.count()


class Hesitant(czmp_sumo.Method):
    """Its speeds depend on how often it has been called."""

    calls = 0

    def move(self, world):
        self.calls += 1
        world.set_speeds(world.vehicles["speed"] + self.calls % 2)


@pytest.mark.parametrize("make", [czmp_sumo.Czmp, Hesitant])
def test_planning_ahead_leaves_the_run_as_it_was(busy, tmp_path, make):
    assert_frame_equal(run_with_plan(busy, make(), tmp_path).trips, czmp_sumo.run(busy, make()).trips)


def test_method_that_cannot_be_copied_is_refused(busy, tmp_path):
    method = Hesitant()
    method.lock = threading.Lock()
    with pytest.raises(czmp_sumo.InputError, match="deepcopy"):
        run_with_plan(busy, method, tmp_path)


def test_plan_belongs_to_its_run(busy, cli, tmp_path):
    status, printed = cli("run", busy, "--method", "sumo", "--motion-plan", "--out", tmp_path)
    assert (status, "no motion plan" in printed) == (2, True)
    assert "steps were followed" in cli("run", busy, "--motion-plan", "--out", tmp_path)[1]
    assert cli("run", busy, "--motion-plan", "--out", tmp_path)[0] == 2
    assert len(plan_of(tmp_path)[0]) > 100
    assert cli("run", busy, "--overwrite", "--out", tmp_path)[0] == 0
    assert not list(tmp_path.glob("*motion_plan*"))
