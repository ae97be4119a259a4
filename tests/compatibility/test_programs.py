"""Programs and command lines written for version 0.1 still run. `programs/` holds its examples."""

import json
import runpy
from pathlib import Path

import libsumo
import pytest

import czmp_sumo
from czmp_sumo.methods import find_method

PROGRAMS = Path(__file__).with_name("programs")
PARAMETERS = (
    "--alpha 1.3 --look-ahead 500 --update-interval 4 --ttc-min 1.8 --ttc-threshold 9 --delay-increments 6,3 "
    "--headway-step 0.4 --max-speed 14 --max-accel 2.2 --min-gap 2.1 --comfortable-decel 2.4 "
    "--accel-exponent 5 --slot-headway 1.1"
)
METHODS = ("czmp", "czmp-u", "fpg-1", "fpg-2", "fpg-l", "icr", "spg", "atsc", "slots", "sumo")
VEHICLE_FIELDS = (
    "speed position gap standing_time delay headway wanted length width min_gap accel decel top_speed "
    "serial wanted_depart"
)


@pytest.mark.parametrize(
    "name", ["own_delay_planner.py:method", "own_motion_planner.py:method", "own_method.py:LongVehiclesFirst"]
)
def test_example_method_drives_all_to_their_end(project, name):
    summary = czmp_sumo.run("cross.sumocfg", str(PROGRAMS / name)).summary
    assert (summary["arrived"], summary["collisions"], summary["complete"]) == (4, 0, True)


def test_example_loops(project, capsys):
    runpy.run_path(str(PROGRAMS / "attach_to_loop.py"))["main"]("cross.sumocfg")
    assert "4 arrived, 0 collisions" in capsys.readouterr().out
    runpy.run_path(str(PROGRAMS / "measure_own_controller.py"))["main"]("cross.sumocfg", "measured")
    assert czmp_sumo.load_result("measured").summary["arrived"] == 4


def test_method_sees_every_member_of_the_world(project):
    zones = []

    def graph_builder(world):
        graph = world.conflict_graph()
        assert world.time >= 0 < world.step_length < world.parameters.look_ahead
        assert set(VEHICLE_FIELDS.split()) <= set(world.vehicles.dtype.names)
        each = (world.vehicles, world.vehicle_ids, world.leaders, world.speed_limits, graph.fastest_time)
        assert len({len(values) for values in each}) == 1
        zones.extend(graph.zones[["first", "second", "first_arrival", "second_arrival", "on_lane"]].tolist())
        return graph._replace(zones=graph.zones[graph.zones["on_lane"]])

    method = czmp_sumo.Czmp(graph_builder=graph_builder)
    assert method.in_charge
    assert czmp_sumo.run("cross.sumocfg", method).summary["arrived"] == 4
    assert {zone[-1] for zone in zones} == {True, False}


def test_attached_graph_has_its_attributes(project):
    libsumo.start(["sumo", "-c", "cross.sumocfg", "--no-step-log"])
    try:
        controller = czmp_sumo.attach(libsumo, "czmp", parameters={"alpha": 1.3}, pedestrians=False)
        for _ in range(5):
            libsumo.simulationStep()
        graph = controller.conflict_graph()
    finally:
        libsumo.close()
    assert "time" in graph.graph
    assert {"x", "y", "lane", "speed", "delay", "fastest_time"} <= set(graph.nodes["east.0"])
    zone = next(iter(graph.edges.values()))
    assert {"kind", "place", "first_arrival", "second_arrival", "risk"} <= set(zone)


def test_every_method_keeps_its_name():
    assert all(isinstance(find_method(name), czmp_sumo.Method) for name in METHODS)


def test_run_with_every_flag_gives_every_key_and_column(project, cli):
    cli(
        "run cross.sumocfg --method czmp --out new --end 100 --seed 3 --motion-plan --backend libsumo "
        f"--quiet --overwrite {PARAMETERS} -- --step-length 0.5"
    )
    result, stored = czmp_sumo.load_result("new"), next(project.glob("out/runs/czmp-*"))
    assert (result.summary["arrived"], result.summary["parameters"]["slot_headway"]) == (4, 1.1)
    assert (project / "new" / "motion_plan.csv").is_file()
    keys = json.loads((project / "new" / "summary.json").read_bytes()).keys()
    assert json.loads((stored / "summary.json").read_bytes()).keys() <= keys
    for file in stored.glob("*.csv"):
        header = file.read_text(encoding="utf-8-sig").splitlines()[0]
        assert set(header.split(",")) <= set(result.table(file.stem).columns)


def test_grid_with_every_flag_gives_the_stored_trips(project, cli):
    cli(
        "grid RG-1 --volume 20 --out grid --distribution uniform --duration 20 --seed 3 --size 2 "
        "--tie-break random --quiet --overwrite"
    )
    made, stored = project / "grid", next(project.glob("out/scenarios/*"))
    assert sorted(file.name for file in stored.glob("scenario.*")) == sorted(
        file.name for file in made.glob("scenario.*")
    )
    first_trips = [(folder / "scenario.rou.xml").read_text().splitlines()[:8] for folder in (made, stored)]
    assert first_trips[0] == first_trips[1]
