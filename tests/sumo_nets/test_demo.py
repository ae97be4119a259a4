from sumo_nets.demo import DEMO_CONFIG
from sumo_nets.demo.__main__ import write_demo
from sumo_nets.scenario import CONFIG, ROUTES
from sumo_nets.tools import run_tool


def test_plain_sumo_runs_the_demo_to_its_end():
    report = run_tool("sumo", ["-c", DEMO_CONFIG, "-t"])
    assert "Inserted: 300\n Running: 0" in report
    assert "Teleports" not in report


def test_bundled_trips_are_those_that_the_generator_writes(tmp_path):
    write_demo(tmp_path)
    for name in (CONFIG, ROUTES):
        assert (tmp_path / name).read_text() == DEMO_CONFIG.with_name(name).read_text()
