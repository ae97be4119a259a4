"""Means over seeds, with confidence intervals. Only in delay do complete and incomplete runs share a mean."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from scipy.special import stdtrit

from czmp_sumo.experiments.names import shown
from czmp_sumo.experiments.report.measures import Measure
from czmp_sumo.experiments.table import COMPLETE, UNFINISHED, Row

CONFIDENCE = 0.95
NO_FIGURE = "–"


class Estimate(NamedTuple):
    """`margin` is half of Student's interval, or None for one value."""

    mean: float
    margin: float | None


@dataclass(frozen=True)
class Case:
    """The runs of one method that differ in their seed only."""

    rows: Sequence[Row]

    @property
    def method(self) -> str:
        """Its name in the table."""
        return str(self.rows[0]["method"])

    @property
    def complete(self) -> list[Row]:
        """The runs in which every trip ended."""
        return [row for row in self.rows if row["status"] == COMPLETE]

    @property
    def marked(self) -> bool:
        """Whether it has to be shown as incomplete."""
        return len(self.complete) < len(self.rows)

    def estimate(self, measure: Measure) -> Estimate | None:
        """Over the runs in which the figure holds. Only a case that has none shows how far the others got."""
        valid = (COMPLETE, UNFINISHED) if measure.covers_unfinished else (COMPLETE,)
        rows = [row for row in self.rows if row["status"] in valid] or self.rows
        values = [row[measure.key] for row in rows if row.get(measure.key) is not None]
        if len(values) < 2:
            return Estimate(values[0], None) if values else None
        quantile = float(stdtrit(len(values) - 1, (1 + CONFIDENCE) / 2))
        return Estimate(
            statistics.fmean(values), quantile * statistics.stdev(values) / math.sqrt(len(values))
        )

    def text(self, measure: Measure) -> str:
        """The estimate for a cell of a table."""
        estimate = self.estimate(measure)
        if estimate is None:
            return NO_FIGURE
        margin = f" ± {measure.format(estimate.margin)}" if estimate.margin else ""
        return measure.format(estimate.mean) + margin

    def status(self) -> str:
        """Such as `complete`, `locked` or `2 of 3 complete; locked`."""
        others = ", ".join(dict.fromkeys(row["status"] for row in self.rows if row["status"] != COMPLETE))
        if len(self.rows) == 1:
            return others or COMPLETE
        if not others:
            return f"{len(self.rows)} complete"
        return f"{len(self.complete)} of {len(self.rows)} complete; {others}"


def grouped(rows: Iterable[Row], keys: Sequence[str]) -> dict[tuple[Any, ...], list[Row]]:
    """Rows by their values in some columns, in the table's order."""
    groups: dict[tuple[Any, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    return groups


def cases(rows: Iterable[Row], factors: Sequence[str] = ()) -> list[Case]:
    """One for each method and combination of `factors`."""
    return [Case(group) for group in grouped(rows, [*factors, "method"]).values()]


def level(value: Any) -> str:
    """A factor's value as a label."""
    return "default" if value is None else shown(value)
