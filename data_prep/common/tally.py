"""Count what each stage of the work read, and why it dropped what it did not keep."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike


@dataclass
class Tally:
    """One stage's counts. What is read is either kept or dropped for exactly one reason."""

    read: int = 0
    dropped: Counter[str] = field(default_factory=Counter)

    @property
    def kept(self) -> int:
        """How many were not dropped."""
        return self.read - self.dropped.total()

    def drop(self, table: pd.DataFrame, unwanted: ArrayLike, reason: str) -> pd.DataFrame:
        """The table without its `unwanted` rows, which are counted under `reason`."""
        mask = np.asarray(unwanted, dtype=bool)
        self.dropped[reason] += int(mask.sum())
        return table.loc[~mask]

    def reasons(self) -> str:
        """The reasons with their counts, the most frequent first."""
        return ", ".join(f"{count:,} {reason}" for reason, count in (+self.dropped).most_common())

    def as_record(self) -> dict[str, Any]:
        """The counts as JSON values."""
        return {"read": self.read, "kept": self.kept, "dropped": dict((+self.dropped).most_common())}


@dataclass
class Account:
    """How rows of files became taxis, and what the user should know about it."""

    rows: Tally = field(default_factory=Tally)
    trips: Tally = field(default_factory=Tally)
    visits: Tally = field(default_factory=Tally)
    layouts: Counter[str] = field(default_factory=Counter)
    columns: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """Each way in which columns were read, and the files that were read so."""
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        """Remember a remark once."""
        if text not in self.notes:
            self.notes.append(text)

    def column_lines(self) -> list[str]:
        """Which column was taken for each role, in a sentence for each layout."""
        return [f"Read {some_of(names, 1)} as {layout}." for layout, names in self.columns.items()]

    def stages(self) -> dict[str, Tally]:
        """The tallies by name, in the order of the work."""
        return {"rows": self.rows, "trips": self.trips, "visits": self.visits}


def some_of(names: Sequence[object], most: int = 3) -> str:
    """The first few names, and how many more there are."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(str, names[:most])) + more
