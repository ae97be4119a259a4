"""Whole runs: that they repeat, that crashes are seen, and how they stop."""

import signal

import numpy as np
import psutil
import pytest
from bench import CROSSING_ROUTES, flows

import czmp_sumo
from czmp_sumo.simulation.runner import PreparedRun
from sumo_nets.random_scenarios import write_random_scenario
from sumo_nets.scenario import VEHICLE_TYPE

BACKENDS = pytest.mark.parametrize("backend", ["libsumo", "traci"])
RANDOM_DEMAND = "".join(
    f'<flow id="{n}" end="40" probability="0.15" departSpeed="random"><route edges="{route}"/></flow>'
    for n, route in enumerate(CROSSING_ROUTES)
)


@pytest.fixture(autouse=True)
def ctrl_c_is_heeded():
    """A shell starts its background jobs with Ctrl-C ignored, and a run respects that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def sumo_processes():
    return [child for child in psutil.Process().children() if child.name() == "sumo"]


def at_time(time, action):
    """A watcher that acts once."""
    return lambda controller: action(controller) if controller.world.time == time else None


def test_same_seed_gives_the_same_trips_and_another_seed_others(at_crossroads):
    config = at_crossroads(RANDOM_DEMAND)
    first, again, other = (czmp_sumo.run(config, seed=seed).trips for seed in (1, 1, 2))
    assert len(first) > 10
    assert first.equals(again)
    assert not first.equals(other)


@pytest.mark.parametrize(("method", "ballistic"), [("czmp", False), ("slots", True)])
def test_libsumo_and_traci_give_the_same_trips(at_crossroads, method, ballistic):
    config = at_crossroads(RANDOM_DEMAND, **{"step-method.ballistic": ballistic})
    inside, remote = (czmp_sumo.run(config, method, backend=name).trips for name in ("libsumo", "traci"))
    assert len(inside) > 10
    assert inside.equals(remote)


@pytest.mark.parametrize(("position", "seen_by_sumo"), [(2, 3), (12, 0)])
def test_audit_catches_a_controller_that_ignores_crossings(at_crossroads, position, seen_by_sumo):
    """At 20 m a step, the pairs that start at 12 m are not in touch at any whole second."""

    def full_speed(controller):
        for name in controller.sumo.simulation.getDepartedIDList():
            controller.sumo.vehicle.setSpeedMode(name, 32)
            controller.sumo.vehicle.setSpeed(name, 20)

    start = f'type="cav" departSpeed="20" departPos="{position}"'
    config = at_crossroads(VEHICLE_TYPE + flows("WC CE", "SC CN", number=3, period=15, more=start))
    options = ["--collision.check-junctions", "--collision.action", "warn"]
    result = PreparedRun(config, "sumo", sumo_options=options).run("libsumo", None, watchers=[full_speed])
    assert (result.summary["collisions"], result.summary["sumo_collisions"]) == (3, seen_by_sumo)
    assert set(zip(result.collisions.place, result.collisions.kind, strict=True)) == {("C", "junction")}
    assert czmp_sumo.run(config, sumo_options=options).summary["collisions"] == 0


@pytest.mark.parametrize(("method", "seed"), [("czmp", 7), ("czmp", 5), ("slots", 3), ("slots", 8)])
def test_random_scenario_drains_without_a_collision(tmp_path, method, seed):
    summary = czmp_sumo.run(write_random_scenario(seed, tmp_path), method, end=10_000).summary
    assert (summary["stop_reason"], summary["collisions"], summary["teleports"]) == ("drained", 0, 0)
    assert summary["arrived"] == summary["loaded"] > 0


@pytest.mark.parametrize("method", ["czmp-u", "fpg-1", "fpg-2", "fpg-l", "icr", "spg"])
def test_baseline_drains_a_busy_junction_without_a_collision(at_crossroads, method):
    summary = czmp_sumo.run(at_crossroads(flows(*CROSSING_ROUTES, number=4)), method).summary
    assert [summary[key] for key in ("arrived", "collisions", "controlled_share")] == [16, 0, 1]


def test_vehicle_is_measured_on_after_a_teleport_that_ends_in_its_first_step(at_crossroads):
    demand = """
        <vehicle id="broken" depart="0" departPos="180"><route edges="WC"/>
            <stop lane="WC_0" endPos="190" duration="200"/></vehicle>
        <vehicle id="jumper" depart="0" departPos="170"><route edges="WC CE"/></vehicle>"""
    result = czmp_sumo.run(at_crossroads(demand, time_to_teleport=10), "sumo")
    jumper = result.trips.set_index("id").loc["jumper"]
    assert (jumper.teleports, jumper.status) == (1, "arrived")
    assert result.summary["vehicle_steps"] == (result.trips.arrival - result.trips.depart).sum()


def test_method_that_lets_nobody_move_ends_as_a_lock_with_names(at_crossroads):
    standstill = czmp_sumo.Czmp(motion_planner=lambda world: np.zeros(len(world.vehicles)))
    summary = czmp_sumo.run(at_crossroads(flows("WC CE", "SC CN", number=1)), standstill, end=999).summary
    assert (summary["stop_reason"], summary["complete"], summary["teleports"]) == ("locked", False, 0)
    assert all(name in summary["message"] for name in ("WC-CE.0", "SC-CN.0", "junctions C."))


@BACKENDS
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_interrupted_run_keeps_what_it_measured(at_crossroads, tmp_path, backend, number):
    job, before = PreparedRun(at_crossroads(flows("WC CE", number=20)), "czmp"), signal.getsignal(number)
    job.run(backend, tmp_path / "out", watchers=[at_time(40, lambda _: signal.raise_signal(number))])
    summary = czmp_sumo.load_result(tmp_path / "out").summary
    assert (summary["stop_reason"], summary["complete"], summary["end_s"]) == ("interrupted", False, 40)
    assert 0 < summary["arrived"] < summary["loaded"]
    assert (signal.getsignal(number), sumo_processes()) == (before, [])


def test_second_ctrl_c_aborts_and_leaves_no_sumo(at_crossroads, tmp_path):
    watchers = [lambda _: signal.raise_signal(signal.SIGINT)] * 2
    with pytest.raises(KeyboardInterrupt):
        PreparedRun(at_crossroads(flows("WC CE")), "czmp").run("traci", tmp_path / "out", watchers=watchers)
    assert (sumo_processes(), list((tmp_path / "out").iterdir())) == ([], [])


def test_run_whose_sumo_dies_keeps_what_it_measured(at_crossroads):
    def kill(_):
        (process,) = sumo_processes()
        process.kill()

    job = PreparedRun(at_crossroads(flows("WC CE", number=20)), "czmp")
    summary = job.run("traci", None, watchers=[at_time(40, kill)]).summary
    assert (summary["stop_reason"], summary["complete"]) == ("failed", False)
    assert summary["message"].startswith("SUMO stopped at 40 s")
    assert summary["arrived"] > 0


def test_second_run_cannot_take_the_folder_of_one_under_way(at_crossroads, tmp_path):
    config, out = at_crossroads(flows("WC CE")), tmp_path / "out"
    second = at_time(1, lambda _: czmp_sumo.run(config, out=out, backend="traci"))
    with pytest.raises(czmp_sumo.InputError, match="already holds"):
        PreparedRun(config, "czmp").run("libsumo", out, watchers=[second])
