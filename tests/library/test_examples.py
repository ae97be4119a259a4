import re
import runpy
from pathlib import Path

import pandas as pd
from bench import flows

import czmp_sumo
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import Zone
from czmp_sumo.methods.interface.world import PlannedVehicle

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"


def test_own_delay_planner_is_compared_with_czmp(busy, cli, tmp_path):
    own = f"{EXAMPLES / 'own_delay_planner.py'}:method"
    status, printed = cli("compare", busy, "--methods", f"czmp,{own}", "--jobs", 1, "--out", tmp_path)
    assert status == 0, printed
    summaries = [czmp_sumo.load_result(file.parent).summary for file in tmp_path.rglob("summary.json")]
    assert [(summary["arrived"], summary["collisions"]) for summary in summaries] == [(16, 0)] * 2
    assert summaries[0]["attr"] != summaries[1]["attr"]


def test_own_motion_planner_sets_the_speeds(busy, cli, tmp_path):
    own = f"{EXAMPLES / 'own_motion_planner.py'}:method"
    assert cli("run", busy, "--method", own, "--motion-plan", "--out", tmp_path)[0] == 0
    assert pd.read_csv(tmp_path / "motion_plan.csv").driven_accel.max() == 0.8


def test_own_method_lets_the_bus_go_first(at_crossroads):
    types = '<vType id="DEFAULT_VEHTYPE" speedDev="0"/><vType id="bus" length="12" speedDev="0"/>'
    car = flows("WC CE", number=1, more='departSpeed="max" departPos="30"')
    config = at_crossroads(types + car + flows("SC CN", number=1, more='departSpeed="max" type="bus"'))

    def first_to_arrive(method):
        return czmp_sumo.run(config, method).trips.sort_values("arrival").type.iloc[0]

    assert first_to_arrive("fpg-1") != "bus"
    assert first_to_arrive(f"{EXAMPLES / 'own_method.py'}:LongVehiclesFirst") == "bus"


def test_attaching_to_a_loop(busy, capsys):
    runpy.run_path(str(EXAMPLES / "attach_to_loop.py"))["main"](str(busy))
    printed = capsys.readouterr().out
    assert "At 10 s, 12 vehicles" in printed
    assert "16 arrived, 0 collisions" in printed


def test_measuring_another_controller(busy, tmp_path):
    runpy.run_path(str(EXAMPLES / "measure_own_controller.py"))["main"](str(busy), str(tmp_path))
    result = czmp_sumo.load_result(tmp_path)
    assert (result.summary["arrived"], result.summary["controlled_share"]) == (16, 0)
    assert result.trips.ratio.min() > 2  # 30 km/h where 72 are allowed


def test_manual_lists_every_public_name_and_no_field_that_is_gone():
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    for name in czmp_sumo.__all__:
        assert getattr(czmp_sumo, name).__name__ in (name, "Callable")
        assert re.search(rf"^\| `{name}\b", manual, re.MULTILINE), name
    known = {"world.vehicles": PlannedVehicle.dtype.names, "graph.zones": Zone.dtype.names}
    for title, names in known.items():
        table = manual.split(f"| Field of `{title}` |")[1].split("\n\n")[0]
        listed = re.findall(r"`(\w+)`", "".join(re.findall(r"^\|[^|]*", table, re.MULTILINE)))
        assert listed
        assert set(listed) <= set(names)
