"""The results of a batch or a comparison as plain text."""

from czmp_sumo.experiments.report import measures
from czmp_sumo.experiments.report.batch_page import case_grid, tally, warnings
from czmp_sumo.experiments.report.content import Grid
from czmp_sumo.experiments.report.estimates import grouped
from czmp_sumo.experiments.table import Table


def as_text(table: Table) -> str:
    """A table for each experiment, then the tally and the warnings."""
    lines = []
    for (name,), rows in grouped(table.rows, ["experiment"]).items():
        lines += ["", name, *_aligned(case_grid(rows, table.experiments[name], measures.BRIEF))]
    return "\n".join([*lines, "", tally(table), *warnings(table)])


def _aligned(grid: Grid) -> list[str]:
    lines = [grid.headings, *grid.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    sides = ["<" if index < grid.text_columns else ">" for index in range(len(widths))]
    return [
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(line, sides, widths, strict=True))
        for line in lines
    ]
