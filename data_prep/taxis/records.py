"""Read the rows of taxi records around one hour, and drop those that cannot be used."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_prep.common.area import Area, Floats
from data_prep.common.tally import Account
from data_prep.taxis.layouts import GPS
from data_prep.taxis.spellings import (
    EPOCH,
    as_texts,
    clock_seconds,
    find_date_order,
    read_numbers,
    read_times,
)
from data_prep.taxis.tables import Block, read_blocks
from sumo_nets.errors import InputError

MARGIN = 3600.0
"""Seconds read before and after the period, for the trips that are under way at its ends."""

REGION = 1.0
"""Degrees around the area beyond which a position is taken for a fault."""

PREFIXES = ("pickup_", "dropoff_", "")
MOST_SPANS = 6
"""How many runs of hours a message lists."""


class Period(NamedTuple):
    """The simulated time on the records' clock; `duration` is in seconds."""

    start: datetime
    duration: float

    def offsets(self, seconds: Floats) -> Floats:
        """Clock seconds as seconds into the period."""
        return seconds - clock_seconds(self.start)


class Spelling(NamedTuple):
    """What the user said about a table: the header of a role, and `dmy` or `mdy`."""

    columns: Mapping[str, str]
    date_order: str | None


def read_records(
    paths: Sequence[Path], area: Area, period: Period, spelling: Spelling, account: Account
) -> dict[str, pd.DataFrame]:
    """The usable rows for each kind of table, with times as seconds into the period."""
    kept = defaultdict(list)
    hours: Counter[int] = Counter()
    in_period = 0
    for path in paths:
        date_order = cache(partial(_date_order, path, spelling))
        for block in read_blocks(path, spelling.columns, account):
            seconds = read_times(block.rows[_time_role(block)], date_order)
            _refuse_unreadable_times(block, seconds)
            hours.update((seconds[np.isfinite(seconds)] // 3600).astype(int).tolist())
            offsets = period.offsets(seconds)
            in_period += int(((offsets >= 0) & (offsets < period.duration)).sum())
            rows = _rows_near(block, offsets, period, account)
            if "dropoff_time" in rows:
                rows = rows.assign(dropoff_time=period.offsets(read_times(rows["dropoff_time"], date_order)))
            kept[block.kind].append(_placed(rows, block.name, area, account))
    if not in_period:
        raise _no_rows(paths, period, hours)
    return {kind: pd.concat(parts, ignore_index=True) for kind, parts in kept.items()}


def _time_role(block: Block) -> str:
    return "time" if block.kind == GPS else "pickup_time"


def _date_order(path: Path, spelling: Spelling) -> str:
    blocks = read_blocks(path, spelling.columns, Account())
    columns = (block.rows[role] for block in blocks for role in block.rows if str(role).endswith("time"))
    return spelling.date_order or find_date_order(columns, str(path))


def _refuse_unreadable_times(block: Block, seconds: Floats) -> None:
    """A few bad rows are dropped and counted. A spelling that is not understood must not pass for them."""
    if np.isnan(seconds).sum() * 2 <= len(seconds):
        return
    texts = as_texts(block.rows[_time_role(block)])[np.isnan(seconds)]
    texts = texts[texts.str.contains(r"\d")]
    if len(texts) > np.isfinite(seconds).sum():
        raise InputError(
            f"Cannot read the times in {block.name}, such as {texts.iloc[0][:60]!r}. Write date and time in "
            "one column as 2015-01-10 00:30:00, or check --columns and --date-order."
        )


def _rows_near(block: Block, offsets: Floats, period: Period, account: Account) -> pd.DataFrame:
    role = _time_role(block)
    account.rows.read += len(offsets)
    rows = account.rows.drop(block.rows.assign(**{role: offsets}), np.isnan(offsets), "with no readable time")
    after = MARGIN if block.kind == GPS else 0
    near = rows[role].between(-MARGIN, period.duration + after, inclusive="left")
    return account.rows.drop(rows, ~near, "at other hours")


def _placed(rows: pd.DataFrame, name: str, area: Area, account: Account) -> pd.DataFrame:
    """The rows whose positions or zones are numbers, and lie in the area's part of the world."""
    places = [role for role in rows.columns if role.endswith(("lon", "lat", "zone"))]
    rows = rows.assign(**{role: read_numbers(rows[role]) for role in places})
    rows = account.rows.drop(rows, rows[places].isna().any(axis=1), "with no readable position")
    region = area.padded(REGION)
    for pair in ([f"{prefix}lon", f"{prefix}lat"] for prefix in PREFIXES if f"{prefix}lon" in places):
        rows = account.rows.drop(rows, (rows[pair] == 0).all(axis=1), "at 0,0")
        points = rows[pair].to_numpy(dtype=float)
        swapped = region.contains(points[:, ::-1]) & ~region.contains(points)
        if swapped.any():
            points = np.where(swapped[:, None], points[:, ::-1], points)
            rows = rows.assign(**dict(zip(pair, points.T, strict=True)))
            account.note(f"Latitude and longitude are swapped in rows of {name}; they were swapped back.")
        rows = account.rows.drop(rows, ~region.contains(points), "far from the area")
    return rows.assign(taxi=as_texts(rows["taxi"])) if "taxi" in rows else rows


def _no_rows(paths: Sequence[Path], period: Period, hours: Counter[int]) -> InputError:
    names = ", ".join(map(str, paths[:3])) + (" and others" if len(paths) > 3 else "")
    if not hours:
        return InputError(f"{names} has a header, but no row with a time. Give a file with trips in it.")
    ordered = np.array(sorted(hours))
    spans = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    fullest = sorted(spans, key=lambda span: -sum(hours[hour] for hour in span))[:MOST_SPANS]
    listed = [
        _hour(span[0]) if len(span) == 1 else f"{_hour(span[0])} to {_hour(span[-1])}"
        for span in sorted(fullest, key=min)
    ]
    more = f" and {len(spans) - len(fullest)} more" if len(spans) > len(fullest) else ""
    busiest = max(sorted(hours), key=hours.__getitem__)
    return InputError(
        f"{names} has no trips in the {period.duration:g} s from {period.start:%Y-%m-%dT%H:%M}. "
        f"It has the hours {', '.join(listed)}{more}. "
        f"The busiest, with {hours[busiest]:,} rows, is --hour {_hour(busiest)}."
    )


def _hour(number: int) -> str:
    return f"{EPOCH + timedelta(hours=int(number)):%Y-%m-%dT%H:%M}"
