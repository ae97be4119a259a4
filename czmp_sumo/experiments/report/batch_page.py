"""The page of a batch or a comparison. It needs only the table, not the folders of the runs."""

from collections import Counter
from collections.abc import Iterator, Sequence

from czmp_sumo.experiments.names import counted
from czmp_sumo.experiments.report import measures
from czmp_sumo.experiments.report.content import Chart, Grid, Page, Section
from czmp_sumo.experiments.report.estimates import CONFIDENCE, cases, grouped, level
from czmp_sumo.experiments.report.measures import Measure
from czmp_sumo.experiments.report.method_charts import draw_methods, factor_name
from czmp_sumo.experiments.table import COMPLETE, Row, Table
from czmp_sumo.inspection.drawing import method_styles, render

READING = (
    f"A figure is the mean over seeds ± half of its {CONFIDENCE:.0%} confidence interval (Student's t). "
    "Standing traffic has no time to collision, so a run that locked or was cut short looks safer than it "
    "was, and is left out of the mean. Where no run is complete, the mean of the incomplete ones is shown. "
    "Either way the row is shaded and the marker hollow. Delay counts unfinished trips too, so its mean "
    "takes in every run that reached its end time, and leaves out only those that locked or failed."
)


def batch_page(table: Table) -> Page:
    """A chart and a table for each experiment, then the runs that need attention."""
    sections = [section for name in table.experiments for section in _experiment(table, name)]
    if troubled := [row for row in table.rows if row["status"] != COMPLETE or row["collisions"]]:
        sections.append(Section("Runs that are incomplete or had collisions", grid=_troubles(troubled)))
    shown = measures.shown_of(measures.ALL, table.rows)
    terms = Grid(["Figure", "Meaning"], [[measure.heading, measure.about] for measure in shown], 2)
    sections.append(Section("How to read this", READING, grid=terms))
    return Page(table.title, tally(table), warnings(table), sections)


def tally(table: Table) -> str:
    """How many runs ended in which way."""
    runs = _distinct(table)
    statuses = Counter(row["status"] for row in runs)
    return f"{counted(len(runs), 'run')}: {', '.join(f'{count} {name}' for name, count in statuses.items())}."


def warnings(table: Table) -> list[str]:
    """What a reader must know before trusting the figures."""
    runs, found = _distinct(table), []
    if incomplete := sum(row["status"] != COMPLETE for row in runs):
        found.append(
            f"Incomplete: {incomplete} of {counted(len(runs), 'run')}. "
            "Except in delay, none is averaged with a complete one."
        )
    if crashed := sum(bool(row["collisions"]) for row in runs):
        found.append(f"There were collisions in {counted(crashed, 'run')}.")
    if len(versions := {row["code"] for row in runs} - {None}) > 1:
        found.append(f"The runs were made by {len(versions)} versions of the program: see the column `code`.")
    return found


def case_grid(rows: Sequence[Row], factors: Sequence[str], shown: Sequence[Measure]) -> Grid:
    """One line for each method and combination of `factors`."""
    found, shown = cases(rows, factors), measures.shown_of(shown, rows)
    headings = [*(factor_name(key).partition(",")[0] for key in factors), "Method", "Runs"]
    lines = [
        [*(level(case.rows[0][key]) for key in factors), case.method, case.status(), *map(case.text, shown)]
        for case in found
    ]
    marked = {index for index, case in enumerate(found) if case.marked}
    return Grid([*headings, *(measure.heading for measure in shown)], lines, len(headings), marked)


def _experiment(table: Table, name: str) -> Iterator[Section]:
    """The first factor is a chart's axis. Each combination of the others gets a chart of its own."""
    axis, others = table.experiments[name][:1], table.experiments[name][1:]
    styles = method_styles(row["method"] for row in table.rows)
    for values, rows in grouped((row for row in table.rows if row["experiment"] == name), others).items():
        title = ", ".join(
            [name, *(f"{key} {level(value)}" for key, value in zip(others, values, strict=True))]
        )
        labels = dict.fromkeys(row["scenario"] for row in rows)
        figure = draw_methods(title, rows, axis[0] if axis else None, styles)
        chart = Chart(title, f"Travel time, risk and UIU of each method: {title}", render(figure))
        text = f"Scenario{'s' if len(labels) > 1 else ''}: {'; '.join(labels)}."
        yield Section(title, text, chart, case_grid(rows, axis, measures.ALL))


def _troubles(rows: Sequence[Row]) -> Grid:
    columns = ["scenario", "method", "seed", "status", "run", "message", "arrived", "loaded", "collisions"]
    lines = {row["run"]: ["" if row[key] is None else level(row[key]) for key in columns] for row in rows}
    return Grid([key.capitalize() for key in columns], list(lines.values()), columns.index("arrived"))


def _distinct(table: Table) -> list[Row]:
    return list({row["run"]: row for row in table.rows}.values())
