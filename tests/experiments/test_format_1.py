"""Every later release must read format 1. `format_1_run/` is a run as it was stored: never write it anew."""

import json
import shutil
from pathlib import Path

import pytest

from czmp_sumo import load_result
from czmp_sumo.experiments.report.writing import write_report
from czmp_sumo.experiments.table import load_table

PUBLISHED = Path(__file__).parents[2] / "runs" / "results"
RUN = Path(__file__).with_name("format_1_run")


@pytest.mark.parametrize("table", sorted(PUBLISHED.glob("*/results.csv")), ids=lambda path: path.parent.name)
def test_published_table_opens_whole(table):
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
