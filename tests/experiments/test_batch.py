"""Batches of real runs, each of a few seconds of the demo."""

import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pandas as pd
import psutil
import pytest

from czmp_sumo.cli.batch import command as batch_command
from czmp_sumo.experiments.batch import runner
from czmp_sumo.experiments.batch.definition.reading import read_batch
from czmp_sumo.experiments.batch.runner import Options, run_batch
from czmp_sumo.experiments.batch.store import open_store
from czmp_sumo.experiments.report.writing import write_report
from czmp_sumo.experiments.table import load_table
from sumo_nets.errors import InputError, RunError

PROGRAM = [sys.executable, "-m", "czmp_sumo"]
BATCH = """format = 1
methods = ["czmp", "mine.py:Mine"]
end = 60
[[scenario]]
name = "<b>=1+1"
config = "demo/scenario.sumocfg"
"""
METHOD = """import batch_test_trap
from czmp_sumo.methods import BUILT_IN
Mine = BUILT_IN["fpg-1"]
"""
TRAP = """import os, sys, time
from pathlib import Path
if sys.argv[1:2] == ["run"] and "TRAP" in os.environ:
    trap = Path(os.environ["TRAP"])
    if not trap.exists():
        trap.with_suffix(".new").write_text(str(os.getpid()))
        trap.with_suffix(".new").rename(trap)
        time.sleep(600)
"""
"""Makes the first run of the method hang, after it has written its process id to the file $TRAP."""


def until(condition):
    deadline = time.monotonic() + 300
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return found


def trapped(trap):
    until(trap.exists)
    return psutil.Process(int(trap.read_text()))


@contextmanager
def started(*command, **options):
    with subprocess.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            process.kill()


def without_timings(folder):
    table = pd.read_csv(folder / "results.csv")
    summary = pd.read_json(folder / "runs" / table.run[0] / "summary.json", typ="series")
    return table.drop(columns=["uiu_mean", "uiu_max", *summary["timing"]])


def made_at(folder):
    table = load_table(folder)
    return [(folder / "runs" / name / "made.json").stat().st_mtime_ns for name in table.run]


@pytest.fixture(scope="module")
def finished(make_project):
    file = make_project(BATCH)
    (file.parent / "mine.py").write_text(METHOD)
    (file.parent / "batch_test_trap.py").write_text(TRAP)
    run_batch(read_batch(file), file.parent / "out", Options(jobs=2))
    return file.parent


@pytest.fixture
def project(finished, tmp_path):
    """A moved copy of a finished batch, whose files have new dates."""
    return shutil.copytree(finished, tmp_path / "moved", copy_function=shutil.copyfile)


def resume(project, **options):
    return run_batch(read_batch(project / "batch.toml"), project / "out", Options(**options))


def test_table_holds_the_figures_of_each_run(finished):
    table = pd.read_csv(finished / "out" / "results.csv")
    assert table[["scenario", "method", "status"]].to_numpy().tolist() == [
        ["<b>=1+1", "czmp", "unfinished"],
        ["<b>=1+1", "mine.py:Mine", "unfinished"],
    ]
    assert (table.vehicle_steps > 0).all()


def test_run_of_a_batch_has_a_map_and_a_time_space_diagram(project):
    run = project / "out" / "runs" / load_table(project / "out").run[0]
    assert "czmp on &lt;b&gt;=1+1" in write_report(run).read_text(encoding="utf-8")
    assert {"risk-map.png", "time-space-diagram.pdf"} <= {file.name for file in (run / "figures").iterdir()}


def test_killed_batch_resumes_to_the_same_table(finished, tmp_path, monkeypatch):
    monkeypatch.setenv("TRAP", str(tmp_path / "trap"))
    out = tmp_path / "out"
    with started(*PROGRAM, "batch", finished / "batch.toml", "--out", out, "--jobs", 1):
        hanging = trapped(tmp_path / "trap")
    until(lambda: not hanging.is_running() or hanging.status() == psutil.STATUS_ZOMBIE)
    (first,) = (out / "runs").glob("*/made.json")
    before = first.stat().st_mtime_ns
    assert load_table(out).status[1] == "pending"
    run_batch(read_batch(finished / "batch.toml"), out, Options())
    assert made_at(out)[0] == before
    pd.testing.assert_frame_equal(without_timings(out), without_timings(finished / "out"))


def test_cluster_that_loses_a_worker_gives_the_same_table(finished, tmp_path, monkeypatch):
    monkeypatch.setenv("TRAP", str(tmp_path / "trap"))
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address, local = (
        f"tcp://127.0.0.1:{port}",
        ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"],
    )
    dask = [sys.executable, "-m", "dask"]
    with ExitStack() as stack:
        scheduler = stack.enter_context(started(*dask, "scheduler", f"--port={port}", *local, cwd=tmp_path))
        worker = [*dask, "worker", address, "--nthreads=1", "--no-nanny", *local]
        workers = [stack.enter_context(started(*worker, cwd=tmp_path)) for _ in range(2)]
        client = stack.enter_context(ThreadPoolExecutor())
        batch = read_batch(finished / "batch.toml")
        running = client.submit(run_batch, batch, tmp_path / "out", Options(scheduler=address))
        stack.callback(lambda: running.done() or scheduler.kill())
        hanging = trapped(tmp_path / "trap")
        assert not [
            word for word in hanging.cmdline() if word.removeprefix("--method=").startswith(str(finished))
        ]
        (busy,) = [worker for worker in workers if worker.pid in {p.pid for p in hanging.parents()}]
        busy.kill()
        running.result(300)
    pd.testing.assert_frame_equal(without_timings(tmp_path / "out"), without_timings(finished / "out"))


def test_only_the_run_whose_input_changed_is_repeated(project, capsys):
    before = made_at(project / "out")
    (project / "batch_test_trap.py").write_text(TRAP + "# edited\n")
    resume(project)
    assert "1 finished earlier, 1 to repeat because their inputs changed" in capsys.readouterr().out
    assert [old == new for old, new in zip(before, made_at(project / "out"), strict=True)] == [True, False]
    assert len(list((project / "out" / "superseded").glob("mine-*/trips.csv"))) == 1


@pytest.mark.parametrize(
    ("change", "keep_old_code", "repeated"),
    [("routes", True, 2), ("code", False, 2), ("code", True, 0), ("nothing", False, 0)],
)
def test_what_makes_a_finished_run_stale(project, monkeypatch, change, keep_old_code, repeated):
    tasks = []
    monkeypatch.setattr(runner._Runner, "run", lambda _, found, pool: tasks.extend(found))
    if change == "code":
        monkeypatch.setattr(runner, "digest_code", lambda: "another")
    if change == "routes":
        routes = next(project.glob("demo/*.rou.xml"))
        routes.write_text(routes.read_text() + "\n")
    statuses = [row["status"] for row in resume(project, keep_old_code=keep_old_code).rows]
    assert len(tasks) == statuses.count("pending") == repeated


def test_crash_and_hang_cost_only_their_rows(project, tmp_path, monkeypatch):
    monkeypatch.setenv("TRAP", str(tmp_path / "trap"))
    crash = "import os, sys\nif sys.argv[1:2] == ['run']:\n    os.kill(os.getpid(), 9)\n"
    (project / "crash.py").write_text(crash + METHOD)
    block = '[[scenario]]\nconfig = "demo/scenario.sumocfg"\nseeds = 2\n'
    more = f'{block}methods = "mine.py:Mine"\ntimeout = 0.5\n{block}methods = "crash.py:Mine"\n'
    (project / "batch.toml").write_text(BATCH + more)
    with pytest.raises(RunError, match="2 of the runs failed"):
        batch_command(project / "batch.toml", project / "out")
    table = load_table(project / "out")
    assert table.status.tolist() == ["unfinished", "unfinished", "timeout", "failed"]
    assert "SIGKILL" in table.message[3]
    assert (project / "out" / "report.html").exists()


def test_grid_is_built_once(make_project, capsys):
    grid = '[[scenario]]\ngrid = "RG-1"\nsize = 3\nvolume = 5\nduration = 20\n'
    file = make_project(f'format = 1\nmethods = ["fpg-1"]\n{grid}')
    first, again = resume(file.parent), resume(file.parent)
    assert capsys.readouterr().out.count("Built RG-1") == 1
    assert [(row["status"], row["arrived"] >= 5) for row in first.rows] == [("complete", True)]
    assert again == first


def test_compare_hands_on_options_and_keeps_outputs_apart(project):
    config = project / "demo" / "scenario.sumocfg"
    config.write_text(config.read_text().replace('<net-file value="', f'<net-file value="{config.parent}/'))
    (config.parent / "view.xml").write_text("<viewsettings/>")
    config.write_text(config.read_text().replace("<input>", '<input><gui-settings-file value="view.xml"/>'))
    (config.parent / "scenario.rou.xml").rename(config.parent / "included.xml")
    (config.parent / "scenario.rou.xml").write_text('<routes><include href="included.xml"/></routes>')
    options = [
        "--methods",
        "sumo,mine.py:Mine",
        "--end",
        "20",
        "--alpha",
        "2",
        "--",
        "--summary-output",
        "s.xml",
    ]
    command = [*PROGRAM, "compare", "demo/scenario.sumocfg", "--out", "c", *options]
    lines = subprocess.check_output(command, cwd=project, text=True).splitlines()
    assert [line.split()[0] for line in lines if "  unfinished  " in line] == ["sumo", "mine.py:Mine"]
    assert load_table(project / "c").alpha.tolist() == [2, 2]
    assert len(list(project.glob("c/runs/*/sumo/s.xml"))) == 2
    assert len(list(project.glob("c/figures/*.png"))) == 1


def test_folder_of_another_batch_is_refused(project):
    other = (project / "batch.toml").rename(project / "other.toml")
    with pytest.raises(InputError, match=r"results of batch\.toml.*--overwrite"):
        run_batch(read_batch(other), project / "out", Options())


def test_folder_in_use_is_refused(project):
    with open_store(project / "out", "batch.toml", False), pytest.raises(InputError, match="Another batch"):
        resume(project)
