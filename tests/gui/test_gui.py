import numpy as np
import psutil
import pytest
from bench import CROSSING_ROUTES, flows
from pandas.testing import assert_frame_equal
from PIL import Image

import czmp_sumo
from czmp_sumo.cli import run
from czmp_sumo.simulation.gui.legend import HUMAN, RAMP, RISKY_ZONE
from czmp_sumo.simulation.gui.overlay import Overlay
from czmp_sumo.simulation.gui.window import prepared_window
from czmp_sumo.simulation.runner import PreparedRun
from sumo_nets.crossroads import write_crossroads

VIEW = "View #0"
NO_DELAY = ["--delay", "0"]


@pytest.fixture
def busy(at_crossroads):
    return at_crossroads(flows(*CROSSING_ROUTES, number=3))


def test_watched_run_shows_the_plan_and_has_the_trips_of_a_headless_one(display, busy, tmp_path):
    seen = {}

    def look(controller):
        api, world = controller.sumo.api, controller.world
        if world.time == 10:
            for name, delay in zip(world.vehicle_ids, world.vehicles["delay"], strict=True):
                assert api.vehicle.getParameter(name, "czmp.delay") == f"{delay:.1f} s"
                assert (api.vehicle.getColor(name) == RAMP[0]) == (delay == 0)
            assert world.vehicles["delay"].max() > 0
            yields = {name: api.vehicle.getParameter(name, "czmp.yields_to") for name in world.vehicle_ids}
            tracked = max(yields, key=lambda name: len(yields[name]))
            assert set(yields[tracked].split()) < set(world.vehicle_ids)
            api.gui.trackVehicle(VIEW, tracked)
        if world.time == 11:
            seen["drawn"] = {name: api.polygon.getColor(name) for name in api.polygon.getIDList()}
            api.gui.screenshot(VIEW, str(tmp_path / "view.png"))
        if world.time == 13:
            api.gui.trackVehicle(VIEW, "")
        if world.time == 14:
            seen["left"] = api.polygon.getIDList()

    job = PreparedRun(busy, "czmp", sumo_options=NO_DELAY)
    with prepared_window(job, None) as overlay:
        watched = job.run("traci", None, watchers=[overlay, look], gui=True)
    assert watched.summary["complete"]
    assert_frame_equal(watched.trips, czmp_sumo.run(busy).trips)
    assert RISKY_ZONE in seen["drawn"].values()
    assert any("predecessor" in name for name in seen["drawn"])
    assert not seen["left"]
    corner = np.array(Image.open(tmp_path / "view.png").convert("RGB"))[:260, :80].astype(int)
    for color in RAMP:
        assert (abs(corner - color[:3]).max(axis=2) < 8).sum() > 100, "the legend lacks a colour"


def test_window_tells_humans_apart_and_shows_the_crossings_that_walkers_hold(display, tmp_path):
    config, held, kinds = write_crossroads(tmp_path, 1, 300, 25, 400), [], set()

    def look(controller):
        api, truth = controller.sumo.api, controller.truth
        for slot in truth.traffic.present:
            human = bool(truth.traffic.vehicles["human"][slot])
            assert (api.vehicle.getColor(truth.slot_ids[slot]) == HUMAN) == human
            kinds.add(human)
        on = {api.person.getRoadID(name) for name in api.person.getIDList()}
        held.append(len(api.polygon.getIDList()))
        assert held[-1] >= sum("_c" in edge for edge in on)

    job = PreparedRun(config, "slots", 60, 1, {"connected": 0.5}, NO_DELAY)
    with prepared_window(job, None) as overlay:
        job.run("traci", None, watchers=[overlay, look], gui=True)
    assert (kinds, held[0]) == ({True, False}, 0)
    assert max(held) > 0


def test_closing_the_window_ends_the_run_with_results(display, busy, tmp_path, monkeypatch):
    draw = Overlay.__call__

    def draw_and_close(overlay, controller):
        draw(overlay, controller)
        if controller.world.time == 6:
            (window,) = [child for child in psutil.Process().children() if child.name() == "sumo-gui"]
            window.kill()

    monkeypatch.setattr(Overlay, "__call__", draw_and_close)
    run.command(config=busy, sumo_options=NO_DELAY, gui=True, color_by="ttc", out=tmp_path / "out")
    result = czmp_sumo.load_result(tmp_path / "out")
    assert (result.summary["stop_reason"], result.summary["complete"]) == ("interrupted", False)
    assert len(result.trips) == 8


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gui": True}, "needs a display"),
        ({"gui": True, "backend": "libsumo"}, "needs the backend traci"),
        ({"color_by": "ttc"}, "Add --gui"),
    ],
)
def test_window_that_cannot_open_is_explained(busy, tmp_path, monkeypatch, options, message):
    monkeypatch.delenv("DISPLAY", raising=False)
    with pytest.raises(czmp_sumo.InputError, match=message):
        run.command(config=busy, out=tmp_path / "out", **options)


def test_display_without_a_server_is_explained(busy, tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", "no display")
    with pytest.raises(czmp_sumo.InputError, match="cannot be opened"):
        run.command(config=busy, out=tmp_path / "out", gui=True)
