"""The tidy table of a batch or comparison, `results.csv`, and `batch.json`, which describes it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from czmp_sumo.results.storage import FORMAT, read_json, read_table, write_json, write_table
from sumo_nets.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["load_table"]

TABLE = "results.csv"
MANIFEST = "batch.json"
RUNS = "runs"

COMPLETE = "complete"
UNFINISHED = "unfinished"
LOCKED = "locked"
FAILED = "failed"
TIMEOUT = "timeout"
PENDING = "pending"

FIGURES = (
    *("loaded", "arrived", "removed", "unfinished", "attr", "adttc", "within_alpha_share"),
    *("mean_trip_s", "mean_entry_wait_s", "uiu_mean", "uiu_max", "collisions", "teleports", "hard_brakes"),
    *("controlled_share", "overridden_share", "vehicle_steps", "headway_p5_s", "headway_median_s"),
    *("pet_p5_s", "pet_median_s", "detours", "wall_s", "sumo_s", "io_s", "control_s", "metrics_s"),
    *("mean_delay_s", "stops_per_trip"),
)
"""The table has these columns even if no run has ended. A summary's other numbers follow them."""

Row = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """One row a run. `experiments` names, for each experiment, the columns that it varies."""

    title: str
    source: str
    experiments: dict[str, list[str]]
    rows: list[Row]

    def save(self, folder: Path) -> None:
        """Write the table and its manifest."""
        names = dict.fromkeys(name for row in self.rows for name in row)
        columns = {name: [row.get(name) for row in self.rows] for name in names}
        kinds = write_table(folder / TABLE, {"format": [FORMAT] * len(self.rows), **columns})
        about = {"title": self.title, "source": self.source, "experiments": self.experiments}
        write_json(folder / MANIFEST, {**about, "columns": kinds})


def read_saved(folder: Path) -> Table:
    """What `Table.save` wrote. An empty cell is None."""
    if not (folder / MANIFEST).is_file():
        raise InputError(f"{folder} holds no {MANIFEST}. Name the --out folder of a batch or a comparison.")
    manifest = read_json(folder / MANIFEST)
    if missing := {"title", "source", "experiments", "columns"} - set(manifest):
        raise InputError(f"{folder / MANIFEST} lacks {min(missing)!r}. Repeat the command that wrote it.")
    columns = read_table(folder / TABLE, manifest["columns"])
    rows = [
        {name: None if isinstance(cell, float) and math.isnan(cell) else cell for name, cell in cells}
        for cells in (zip(columns, line, strict=True) for line in zip(*columns.values(), strict=True))
    ]
    return Table(manifest["title"], manifest["source"], manifest["experiments"], rows)


def load_table(folder: str | PathLike[str]) -> "pd.DataFrame":
    """The table in the --out folder of a batch or comparison, with every name exactly as it was given."""
    import pandas as pd

    return pd.DataFrame(read_saved(Path(folder)).rows)


def status_of(summary: Mapping[str, Any]) -> str:
    """How a run that left a summary ended."""
    reason = summary.get("stop_reason")
    if reason in ("failed", "interrupted"):
        return FAILED
    if summary.get("complete"):
        return COMPLETE
    return LOCKED if reason == "locked" else UNFINISHED


def figures_of(summary: Mapping[str, Any]) -> Row:
    """A summary's numbers, the timings among them."""
    flat = {**summary, **summary.get("timing", {})}
    numbers = {name: value for name, value in flat.items() if type(value) in (int, float)}
    return dict.fromkeys(FIGURES) | {
        name: numbers[name] for name in numbers if name not in ("format", "seed")
    }
