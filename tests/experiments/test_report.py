import csv
import math
from html.parser import HTMLParser

import numpy as np
import pytest

from czmp_sumo.experiments.report.estimates import Case
from czmp_sumo.experiments.report.measures import ATTR
from czmp_sumo.experiments.report.method_charts import draw_methods
from czmp_sumo.experiments.report.run_charts import trajectory_pieces
from czmp_sumo.experiments.report.writing import write_report
from czmp_sumo.experiments.table import Table, figures_of, load_table
from czmp_sumo.inspection.drawing import method_styles, wrapped
from czmp_sumo.results.result import Result
from sumo_nets.errors import InputError

NAMES = ["<b>=1+1", "=1+1", r'"><img src=x> $\oops$ {{ 7*7 }} 北京']


def row(attr, status="complete", method="czmp", scenario="a", seed=1):
    figures = figures_of({} if attr is None else {"attr": attr, "adttc": 100 * (attr - 1), "uiu_mean": 0.01})
    head = {"experiment": NAMES[0], "scenario": scenario, "method": method, "seed": seed, "status": status}
    return {**head, "message": None, "code": "0", "run": f"{method}{scenario}{seed}", **figures}


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.tags, self.links, self.texts = [], [], []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


def test_interval_is_students():
    mean, margin = Case([row(1.0), row(2.0), row(3.0)]).estimate(ATTR)
    assert (mean, margin) == pytest.approx((2, 4.303 / math.sqrt(3)), abs=1e-3)
    assert Case([row(1.5)]).estimate(ATTR) == (1.5, None)


def test_incomplete_run_is_left_out_of_the_mean_and_named():
    case = Case([row(2.0), row(1.0, "locked"), row(None, "timeout")])
    assert (case.text(ATTR), case.status()) == ("2.00", "1 of 3 complete; locked, timeout")


@pytest.mark.parametrize("factor", [None, "scenario"])
def test_chart_marks_only_the_incomplete_case(factor):
    rows = [row(2.0), row(1.0, "locked", "fpg-1")]
    axes = draw_methods("", rows, factor, method_styles(["czmp", "fpg-1"])).axes[0]
    if factor:
        hollow = [points.lines[0].get_markerfacecolor() == "white" for points in axes.containers]
    else:
        hollow = [bar.get_facecolor() == (1, 1, 1, 1) for bar in axes.patches]
    assert hollow == [False, True]


def test_names_stay_text_in_the_page_and_the_table(tmp_path):
    rows = [row(1.0 + index, scenario=name) for index, name in enumerate(NAMES)]
    rows.append(row(None, "failed", "=x.py:Y", NAMES[0]))
    Table(NAMES[2], "batch.toml", {NAMES[0]: ["scenario"]}, rows).save(tmp_path)
    page = Page(write_report(tmp_path))
    assert set(NAMES) <= set(page.texts)
    assert not {"b", "script"} & set(page.tags)
    assert [link[:14] for link in page.links] == ["data:,", "data:image/png"]
    assert any(text.startswith("Incomplete: 1 of 4 runs") for text in page.texts)
    assert (tmp_path / "figures" / "b-1-1.png").read_bytes().startswith(b"\x89PNG")
    assert (tmp_path / "figures" / "b-1-1.pdf").read_bytes().startswith(b"%PDF")
    with (tmp_path / "results.csv").open(encoding="utf-8", newline="") as file:
        assert not [cell for line in csv.reader(file) for cell in line if cell.startswith("=")]
    assert load_table(tmp_path).scenario.tolist()[:3] == NAMES


def test_table_of_the_first_format_still_opens(tmp_path):
    (tmp_path / "results.csv").write_text(
        "format,experiment,scenario,method,seed,status,message,code,run,attr,collisions\n"
        "1,e,'=a,czmp,1,complete,,5d,czmp-1,1.25,0\n"
        "1,e,'=a,czmp,2,complete,,6e,czmp-2,1.75,0\n"
    )
    (tmp_path / "batch.json").write_text(
        '{"format": 1, "title": "t", "source": "b.toml", "experiments": {"e": []}, "columns": {'
        '"format": "integer", "experiment": "text", "scenario": "text", "method": "text", "seed": "integer",'
        '"status": "text", "message": "number", "code": "text", "run": "text", "attr": "number",'
        '"collisions": "integer"}}'
    )
    texts = Page(write_report(tmp_path)).texts
    assert "1.50 ±\N{NO-BREAK SPACE}3.18" in texts
    assert any("2 versions of the program" in text for text in texts)


def test_run_that_failed_at_once_has_a_page(tmp_path):
    summary = {
        "method": "czmp",
        "scenario": NAMES[0],
        "stop_reason": "failed",
        "message": "<b>why",
        "attr": None,
    }
    Result(summary, {"trips": {"id": [], "ratio": []}}).save(tmp_path)
    page = Page(write_report(tmp_path))
    assert not {"b", "img"} & set(page.tags)
    assert any(text.startswith("Incomplete run (failed)") and "<b>why" in text for text in page.texts)


def test_trajectories_join_only_the_consecutive_samples_of_one_vehicle():
    samples = [("a", 0, 0), ("b", 0, 5), ("a", 1, 10), ("a", 2, 20), ("b", 2, 25), ("a", 3, 900)]
    ids, times, distances = zip(*samples, strict=True)
    corridor = {"id": ids, "time": times, "distance": distances, "speed": [10] * len(ids)}
    pieces = trajectory_pieces(Result({}, {"corridor": corridor}))
    np.testing.assert_array_equal(pieces[:, :, 1], [[0, 10], [10, 20]])


def test_folder_without_results_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds neither"):
        write_report(tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_labels_break_at_a_hyphen_only_if_they_must():
    assert wrapped("manhattan-bridge, 5400", 11).splitlines() == ["manhattan-", "bridge,", "5400"]
    assert wrapped("near rush-hour", 11).splitlines() == ["near", "rush-hour"]
