"""Hold what was read against the data: files that copy each other, ids that are no taxis, rounded times."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_prep.common.area import Area, Floats
from data_prep.common.tally import Account, some_of
from data_prep.taxis.gps import TOP_SPEED
from data_prep.taxis.layouts import FILE, Layout
from data_prep.taxis.spellings import read_numbers
from sumo_nets.errors import InputError

ROUNDINGS = (3600, 1800, 900, 600, 300, 60)
"""Seconds to which publishers and spreadsheets round times."""

NEARLY_ALL = 0.9
"""The share of rows that makes a rule of a table, whatever the others do."""

MOST_JUMPS = 1 / 3
"""The share of impossible moves above which fixes are of several taxis. Receivers fail far less often."""

FEWEST_STEPS = 10
"""Among fewer moves, one stray fix makes that share."""

BY_CHANCE = 0.01
"""The share of repeated trips within files above which times and places are too coarse to tell copies."""

COPIES = "repeating another file"


def rounding_of(trips: pd.DataFrame, start: float) -> int:
    """The seconds to which times are rounded so that trips set out in bunches, or 0.

    Times count from `start`, which is in clock seconds.
    """
    times = trips[[role for role in ("pickup_time", "dropoff_time") if role in trips]] + start
    if 2 * times["pickup_time"].nunique() > len(times) or len(np.unique(times.dropna())) < 2:
        return 0
    return next(
        (step for step in ROUNDINGS if (times.fillna(0) % step == 0).all(axis=1).mean() > NEARLY_ALL), 0
    )


def without_copies(rows: pd.DataFrame, account: Account) -> pd.DataFrame:
    """The rows that no earlier file holds as well."""
    if rows["file"].nunique() < 2:
        return rows
    content = pd.util.hash_pandas_object(rows.drop(columns="file"), index=False)
    # A file may hold equal rows. Only as many of them are copies as an earlier file has.
    keys = pd.DataFrame({"content": content, "nth": content.groupby([rows["file"], content]).cumcount()})
    copies = keys.duplicated()
    if not copies.any():
        return rows
    if "pickup_time" in rows and (keys["nth"] > 0).mean() > BY_CHANCE:
        whole_copies = copies & (copies.groupby(rows["file"]).transform("mean") > NEARLY_ALL)
        if doubtful := (copies & ~whole_copies).sum():
            account.note(
                f"{doubtful:,} rows stand in two files. They were kept, as equal rows are common within the "
                "files too. Check that the files do not overlap."
            )
        copies = whole_copies
    originals = rows["file"].groupby([keys["content"], keys["nth"]]).transform("first")
    pairs = [
        f"{a} repeats {b}"
        for a, b in dict.fromkeys(zip(rows["file"][copies], originals[copies], strict=True))
    ]
    if pairs:
        account.note(f"Files hold the same rows, which count once: {some_of(pairs)}.")
    return account.rows.drop(rows, copies, COPIES)


class _Steps(NamedTuple):
    metres: Floats
    seconds: Floats

    @property
    def impossible_share(self) -> float:
        moves = self.metres > 0
        return (
            float(np.mean(self.metres[moves] > TOP_SPEED * (self.seconds[moves] + 1))) if moves.any() else 0.0
        )


def _steps(fixes: pd.DataFrame, key: str, area: Area) -> _Steps:
    """From each fix to the next, where both have the same `key`."""
    same = (fixes[key] == fixes[key].shift()).fillna(False).to_numpy(dtype=bool)[1:]
    points = fixes[["lon", "lat"]].to_numpy(dtype=float)
    seconds: Floats = np.abs(np.diff(fixes["time"]), dtype=float)
    return _Steps(area.distance(points[:-1], points[1:])[same], seconds[same])


def with_taxis(
    fixes: pd.DataFrame, layout: Layout, named: bool, area: Area, account: Account
) -> pd.DataFrame:
    """The fixes, each with its taxi. A column that the user has not `named` must be borne out."""
    if fixes.empty:
        return fixes.assign(taxi="")
    column, name = layout.column("taxi"), some_of(list(fixes["file"].unique()), 1)
    way_out = (
        f"Name the taxi's column with --columns taxi=HEADER or taxi=NUMBER, "
        f"or say taxi={FILE} if each file is one taxi."
    )
    if "taxi" in fixes and not named and _numbers_rows(fixes, area):
        if fixes["file"].nunique() == 1 or fixes.duplicated(["file", "taxi"]).any():
            raise InputError(
                f"In {name}, {column} was taken for the taxi, but it seems to number the rows: "
                f"it never repeats from one fix to the next. {way_out}"
            )
        account.note(
            f"In {name}, {column} numbers the rows and names no taxi. Each file is taken for one taxi."
        )
        by_file = layout._replace(places={role: at for role, at in layout.places.items() if role != "taxi"})
        account.columns[str(by_file)] += account.columns.pop(str(layout))
        fixes, column = fixes.assign(taxi=fixes["file"]), by_file.column("taxi")
    if "taxi" not in fixes:
        if not named and layout.width > len(layout.places) and len(account.columns[str(layout)]) == 1:
            raise InputError(f"{name} is a GPS log, but no column is known to name the taxi. {way_out}")
        fixes = fixes.assign(taxi=fixes["file"])
    steps = _steps(fixes.sort_values(["taxi", "time"]), "taxi", area)
    if (share := steps.impossible_share) > MOST_JUMPS and len(steps.metres) >= FEWEST_STEPS:
        doubt = (
            f"In {name}, {column} was taken for the taxi, but {share:.0%} of its moves are faster than "
            f"{TOP_SPEED:g} m/s, as if it mixed several taxis or days."
        )
        if not named:
            raise InputError(f"{doubt} {way_out}")
        account.note(doubt)
    return fixes


def _numbers_rows(fixes: pd.DataFrame, area: Area) -> bool:
    """Whether the ids never repeat, or count up along rows that follow one vehicle better than they do."""
    if len(fixes) < 3:
        return False
    by_id = _steps(fixes.sort_values(["taxi", "time"]), "taxi", area)
    if not len(by_id.metres):
        return True
    if (np.diff(read_numbers(fixes["taxi"])) == 1).mean() < 1 / 2:
        return False
    by_row = _steps(fixes, "file", area)
    driven = (by_row.seconds > 0) & (by_row.metres > 0) & (by_row.metres <= TOP_SPEED * by_row.seconds)
    closer = (
        not 0 < np.median(by_id.metres) <= np.median(by_row.metres) or by_id.impossible_share > MOST_JUMPS
    )
    return bool(2 * driven.sum() > (by_row.metres > 0).sum() and closer)
