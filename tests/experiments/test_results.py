import csv
import json
import math
import subprocess
import sys

import numpy as np
import pytest

from czmp_sumo.results.result import Result, load_result
from sumo_nets.errors import InputError

IDS = ["007", "NA", "=1+1", "'quoted", "-12#3", " @x", "+1", "1e3", 'é,"\r\n', "True"]


@pytest.fixture
def folder(tmp_path):
    trips = {"id": IDS, "ratio": np.array([-1.5, np.nan] * 5), "teleports": np.arange(10)}
    summary = {"attr": np.float64("nan"), "loaded": np.int64(10), "timing": {"wall_s": math.inf}}
    Result(summary, {"trips": trips, "collisions": {"time": [], "vehicle": []}}).save(tmp_path / "é x")
    return tmp_path / "é x"


def test_ids_and_numbers_come_back_exactly(folder):
    result = load_result(folder)
    assert result.trips["id"].tolist() == IDS
    np.testing.assert_array_equal(result.trips["ratio"], [-1.5, np.nan] * 5)
    assert result.trips["teleports"].dtype.kind == "i"
    assert list(result.collisions.columns) == ["time", "vehicle"]
    assert result.summary == {"format": 1, "attr": None, "loaded": 10, "timing": {"wall_s": None}}


def test_no_id_is_a_spreadsheet_formula(folder):
    with (folder / "trips.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows if row["id"].strip()[0] in "=+-@"] == []
    assert [row["ratio"] for row in rows[:2]] == ["-1.5", ""]


def test_newer_format_is_refused(folder):
    (folder / "summary.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match=r"format 2.*newer"):
        load_result(folder)


def test_table_saved_by_a_spreadsheet_with_semicolons_is_refused(folder):
    (folder / "trips.csv").write_text("id;ratio;teleports\na;1,5;0\n")
    with pytest.raises(InputError, match=r"trips\.csv was changed"):
        load_result(folder)


def test_saving_does_not_import_pandas(tmp_path):
    code = (
        "import sys; from czmp_sumo.results.result import Result;"
        "Result({}, {'trips': {'id': ['a']}}).save(sys.argv[1]); print('pandas' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path], text=True).strip() == "False"
