"""What a run leaves behind: `summary.json`, one CSV file a table, and perhaps its replay."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from czmp_sumo.results.storage import FORMAT, read_json, read_table, write_json, write_table
from sumo_nets.errors import InputError
from sumo_nets.files import write_text

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["FORMAT", "SUMMARY", "Result", "load_result"]

SUMMARY = "summary.json"
REPLAY = "replay.html"


@dataclass(frozen=True)
class Result:
    """A run's figures, and its tables as table name -> column name -> list or array."""

    summary: dict[str, Any]
    tables: Mapping[str, Mapping[str, Any]] = field(repr=False)
    replay: str | None = field(default=None, repr=False)
    """The page that plays the run, if the parameter `replay` was on."""

    @property
    def trips(self) -> "pd.DataFrame":
        """One row a vehicle."""
        return self.table("trips")

    @property
    def collisions(self) -> "pd.DataFrame":
        """One row a collision."""
        return self.table("collisions")

    def table(self, name: str) -> "pd.DataFrame":
        """Any of `tables` as a DataFrame."""
        import pandas as pd

        if name not in self.tables:
            raise InputError(f"This result has no table {name!r}. Choose from: {', '.join(self.tables)}.")
        return pd.DataFrame(dict(self.tables[name]))

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the files. The summary comes last, so a folder that has one has all the rest."""
        folder = Path(folder)
        folder.mkdir(parents=True, exist_ok=True)
        (folder / SUMMARY).unlink(missing_ok=True)
        kinds = {name: write_table(folder / f"{name}.csv", table) for name, table in self.tables.items()}
        if self.replay is None:
            (folder / REPLAY).unlink(missing_ok=True)  # it would pass for this run's
        else:
            write_text(folder / REPLAY, self.replay)
        write_json(folder / SUMMARY, {**self.summary, "tables": kinds})


def load_result(folder: str | PathLike[str]) -> Result:
    """Read the folder of a run, with every id and name exactly as it was."""
    folder = Path(folder)
    if not (folder / SUMMARY).is_file():
        raise InputError(f"{folder} holds no {SUMMARY}. Name the --out folder of a run that has ended.")
    summary = read_json(folder / SUMMARY)
    kinds = summary.pop("tables", {})
    tables = {name: read_table(folder / f"{name}.csv", kinds[name]) for name in kinds}
    page = folder / REPLAY
    return Result(summary, tables, page.read_text("utf-8", "replace") if page.is_file() else None)
