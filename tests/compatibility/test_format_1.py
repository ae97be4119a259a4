"""Every later release must read format 1. `stored/` holds files as version 0.1 wrote them."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

from czmp_sumo import load_result, run
from czmp_sumo.experiments.report.writing import write_report
from czmp_sumo.experiments.table import load_table

PUBLISHED = Path(__file__).parents[2] / "runs" / "results"
RUN = Path(__file__).parent / "stored" / "run"
TABLES = [RUN.with_name("published_batch"), *sorted(path.parent for path in PUBLISHED.glob("*/batch.json"))]


@pytest.mark.parametrize("folder", TABLES, ids=lambda path: path.name)
def test_stored_table_opens_whole(folder):
    table = folder / "results.csv"
    header, *rows = table.read_text(encoding="utf-8-sig").splitlines()
    loaded = load_table(table.parent)
    assert (list(loaded.columns), len(loaded)) == (header.split(","), len(rows))
    assert (loaded.arrived <= loaded.loaded).all()


def test_stored_run_opens_whole():
    result, stored = load_result(RUN), json.loads((RUN / "summary.json").read_bytes())
    del stored["tables"], stored["format"]
    assert {key: result.summary[key] for key in stored} == stored
    for file in RUN.glob("*.csv"):
        header, *rows = file.read_text(encoding="utf-8").splitlines()
        assert result.table(file.stem)[header.split(",")].shape == (len(rows), header.count(",") + 1)
    assert result.trips["id"].tolist() == ["007", "=1+1", "NA"]
    assert result.trips["travel_time"].fillna(-1).tolist() == [9, 9, -1]
    assert result.collisions.iloc[0].tolist()[:3] == [4.011, "=1+1", "007"]


def test_stored_run_gets_its_report(tmp_path):
    folder = shutil.copytree(RUN, tmp_path / "run")
    write_report(folder)
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("cross.sumocfg", ">1.09<", "=1+1"))


def test_stored_batch_gets_its_report(project, cli):
    cli("report out")
    assert "Stored with format 1" in (project / "out" / "report.html").read_text(encoding="utf-8")


def test_stored_batch_resumes_and_keeps_the_figures_of_its_old_runs(project, cli):
    before = load_table("out")
    shutil.rmtree(project / "out" / "runs" / before.run.iloc[-1])
    assert "3 runs: 2 finished earlier, 1 new" in cli("batch batch.toml --out out --jobs 1 --keep-old-code")
    after = load_table("out")
    assert after.status.tolist() == ["complete"] * 3
    assert after[before.columns][:2].equals(before[:2])


def test_stored_batch_file_passes_the_check(project, cli):
    assert "3 runs, 1 scenario to build" in cli("batch batch.toml --check")


def test_stored_parameter_file_sets_every_parameter(project):
    stored = tomllib.loads((project / "cross.czmp.toml").read_text(encoding="utf-8"))["parameters"]
    used = json.loads(json.dumps(run("cross.sumocfg", end=1).summary["parameters"]))
    assert {name: used[name] for name in stored} == stored
