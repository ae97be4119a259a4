"""The page of one run."""

from collections.abc import Iterator, Mapping
from typing import Any

from czmp_sumo.experiments.names import counted
from czmp_sumo.experiments.report import measures, run_charts
from czmp_sumo.experiments.report.content import Chart, Grid, Page, Section
from czmp_sumo.experiments.report.estimates import NO_FIGURE, level
from czmp_sumo.experiments.table import COMPLETE, figures_of, status_of
from czmp_sumo.inspection.drawing import render
from czmp_sumo.results.result import Result

MOST_ROWS = 100
CHARTS = {
    "Risk map": (run_charts.draw_risk_map, "Where times to collision fell below the threshold."),
    "Time-space diagram": (run_charts.draw_time_space, "Each line is a vehicle on one busy chain of lanes."),
    "Travel times": (run_charts.draw_travel_times, "A trip's time begins at its wanted departure."),
}


def run_page(result: Result) -> Page:
    """The figures, the charts, and what is needed to repeat the run."""
    summary = result.summary
    title = f"{summary.get('method')} on {summary.get('scenario')}"
    trips = f"{summary.get('arrived') or 0:,} of {counted(summary.get('loaded') or 0, 'trip')} ended."
    status = status_of(summary)
    incomplete = "" if status == COMPLETE else f"Incomplete run ({status}): {trips}"
    warnings = []
    if incomplete:
        warnings.append(f"{incomplete} Do not compare it with a complete run. {summary.get('message') or ''}")
    if summary.get("collisions"):
        warnings.append(f"It had {counted(summary['collisions'], 'collision')}.")
    sections = [
        Section("Figures", grid=_figures(summary)),
        *_charts(result, title, incomplete),
        *_details(result),
    ]
    return Page(title, f"Status: {status}. {trips}", warnings, sections)


def _figures(summary: Mapping[str, Any]) -> Grid:
    lines = [
        [measure.heading, measure.about, NO_FIGURE if value is None else measure.format(value)]
        for measure in measures.shown_of(measures.ALL, [summary])
        for value in [summary.get(measure.key)]
    ]
    return Grid(["Figure", "Meaning", "Value"], lines, 2)


def _charts(result: Result, title: str, note: str) -> Iterator[Section]:
    for heading, (draw, about) in CHARTS.items():
        figure = draw(f"{heading}: {title}", result, note)
        if figure is None:
            yield Section(heading, "The run recorded nothing for this chart.")
        else:
            yield Section(heading, about, Chart(heading, about, render(figure)))


def _details(result: Result) -> Iterator[Section]:
    summary, collisions = result.summary, result.tables.get("collisions", {})
    if lines := [list(map(_value, line)) for line in zip(*collisions.values(), strict=True)]:
        yield _listing("Collisions", list(collisions), lines, "collisions.csv")
    if left := [[item["junction"], item["reason"]] for item in summary.get("left_to_sumo") or []]:
        yield _listing("Junctions left to SUMO's rules", ["junction", "reason"], left, "summary.json")
    shown = {measure.key for measure in measures.ALL}
    other = {key: value for key, value in figures_of(summary).items() if key not in shown}
    settings = {"seed": summary.get("seed"), **summary.get("parameters", {}), **summary.get("versions", {})}
    yield Section(
        "Other figures", grid=Grid(["Name", "Value"], [[key, _value(other[key])] for key in other], 1)
    )
    yield Section(
        "Settings", grid=Grid(["Name", "Value"], [[key, level(settings[key])] for key in settings], 1)
    )


def _listing(heading: str, columns: list[str], lines: list[list[str]], file: str) -> Section:
    text = f"The first {MOST_ROWS} of {len(lines):,}. All are in {file}." if len(lines) > MOST_ROWS else ""
    return Section(
        heading, text, grid=Grid([name.capitalize() for name in columns], lines[:MOST_ROWS], len(columns))
    )


def _value(value: Any) -> str:
    if isinstance(value, float):
        return measures.significant(value)
    return NO_FIGURE if value is None else f"{value:,}" if isinstance(value, int) else str(value)
