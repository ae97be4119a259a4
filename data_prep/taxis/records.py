"""Read the rows of taxi records around one hour, and drop those that cannot be used."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_prep.common.area import Area, Floats
from data_prep.common.place import utc_offset_at
from data_prep.common.tally import Account, some_of
from data_prep.taxis.doubts import with_taxis, without_copies
from data_prep.taxis.layouts import GPS, POLYLINES, ZONE_ROLES, ZONES, Layout
from data_prep.taxis.positions import Placer, has_coordinates, in_numbers
from data_prep.taxis.recognition import Hints
from data_prep.taxis.spellings import (
    DAY,
    EPOCH,
    Clock,
    as_texts,
    at_midnight,
    clock_seconds,
    find_date_order,
    read_dates,
    read_numbers,
    read_times,
)
from data_prep.taxis.tables import Block, read_blocks
from sumo_nets.errors import InputError

MARGIN = 3600.0
"""Seconds read before and after the period, for the trips that are under way at its ends."""

OTHER_HOURS = "at other hours"
NO_TIME = "with no readable time"
MOST_SPANS = 6
"""How many runs of hours a message lists."""


class Period(NamedTuple):
    """The simulated time on the records' clock, whose offset from UTC is that of `start`. In seconds."""

    start: datetime
    duration: float

    def offsets(self, seconds: Floats) -> Floats:
        """Clock seconds as seconds into the period."""
        return seconds - clock_seconds(self.start)


class Spelling(NamedTuple):
    """The options of the same names. `zones` is whether any are given."""

    columns: Mapping[str, str]
    date_order: str | None
    datum: str | None = None
    zones: bool = False


def read_records(
    paths: Sequence[Path], area: Area, period: Period, spelling: Spelling, account: Account
) -> dict[str, pd.DataFrame]:
    """The usable rows for each kind of table, with times as seconds into the period."""
    kept: defaultdict[str, list[tuple[Layout, pd.DataFrame]]] = defaultdict(list)
    hours: Counter[int] = Counter()
    in_period = 0
    hints = Hints(spelling.columns, area)
    for path in paths:
        clock = _clock(path, hints, period, spelling.date_order, account)
        placer = Placer(str(path), area, spelling.datum, account)
        for block in read_blocks(path, hints, account):
            seconds = _start_times(block, clock, period, account)
            numbers, counts = np.unique(seconds[np.isfinite(seconds)] // 3600, return_counts=True)
            hours.update(dict(zip(numbers.astype(int).tolist(), counts.tolist(), strict=True)))
            offsets = period.offsets(seconds)
            in_period += int(((offsets >= 0) & (offsets < period.duration)).sum())
            rows = _rows_near(block, offsets, period, account)
            if len(rows):
                rows = _with_end_times(rows, clock, period)
                for kind, placed in _placed(rows, block.layout.kind, placer, spelling.zones):
                    kept[kind].append((block.layout, placed))
    if not in_period:
        raise _no_rows(paths, period, hours)
    placer = Placer(some_of(paths), area, spelling.datum, account)
    return {kind: _checked(kind, parts, placer, period, spelling) for kind, parts in kept.items()}


def _clock(path: Path, hints: Hints, period: Period, date_order: str | None, account: Account) -> Clock:
    offset = period.start.utcoffset()

    @cache
    def order() -> str:
        columns = (
            block.rows[role] if role.endswith("time") else at_midnight(block.rows[role])
            for block in read_blocks(path, hints, Account())
            for role in block.layout.places
            if role.endswith(("time", "date"))
        )
        return date_order or find_date_order(columns, str(path))

    @cache
    def utc_offset() -> float:
        if offset is not None:
            return offset.total_seconds()
        local = period.start.replace(tzinfo=utc_offset_at(hints.area, period.start))
        account.note(
            "Unix times count as UTC, since --hour has no offset. "
            f"For that hour on the area's own clock, give --hour {local.isoformat(timespec='minutes')}."
        )
        return 0.0

    def zone_stated() -> None:
        if offset is not None:
            account.note(
                f"The times in {path} count as written, whatever zone follows them. "
                "The offset of --hour applies only to Unix times."
            )

    return Clock(order, utc_offset, zone_stated)


def _start_times(block: Block, clock: Clock, period: Period, account: Account) -> Floats:
    """Clock seconds. Times of day get the date of their row, or else that of the period."""
    cells = block.rows[block.layout.time_role]
    seconds = read_times(cells, clock)
    _refuse_unreadable_times(cells, seconds, block.name)
    if not _lack_dates(seconds):
        return seconds
    if role := next((role for role in ("pickup_date", "date") if role in block.rows), None):
        days = read_dates(block.rows[role], clock)
        _refuse_unreadable_times(block.rows[role], days, block.name)
        return np.where(seconds < DAY, seconds + days, seconds)
    account.note(
        f"{block.name} gives times of day but no date. All are taken to be of {period.start:%Y-%m-%d}."
    )
    return np.where(seconds < DAY, seconds + clock_seconds(period.start) // DAY * DAY, seconds)


def _lack_dates(seconds: Floats) -> bool:
    return bool(2 * (seconds < DAY).sum() > np.isfinite(seconds).sum())


def _with_end_times(rows: pd.DataFrame, clock: Clock, period: Period) -> pd.DataFrame:
    """A drop-off with no date follows its pickup within a day."""
    if "dropoff_time" in rows:
        seconds, pickups = read_times(rows["dropoff_time"], clock), rows["pickup_time"].to_numpy()
        offsets = period.offsets(seconds)
        rows = rows.assign(
            dropoff_time=pickups + (offsets - pickups) % DAY if _lack_dates(seconds) else offsets
        )
    return rows.drop(columns=[role for role in rows.columns if role.endswith("date")])


def _refuse_unreadable_times(cells: pd.Series, seconds: Floats, name: str) -> None:
    """A few bad rows are dropped and counted. A spelling that is not understood must not pass for them."""
    if np.isnan(seconds).sum() * 2 <= len(seconds):
        return
    texts = as_texts(cells)[np.isnan(seconds)]
    texts = texts[texts.str.contains(r"\d")]
    if len(texts) > np.isfinite(seconds).sum():
        raise InputError(
            f"Cannot read the times in {name}, such as {texts.iloc[0][:60]!r}. Write them "
            "as 2015-01-10 00:30:00, or check --columns and --date-order."
        )


def _rows_near(block: Block, offsets: Floats, period: Period, account: Account) -> pd.DataFrame:
    role = block.layout.time_role
    account.rows.read += len(offsets)
    rows = account.rows.drop(block.rows.assign(**{role: offsets}), np.isnan(offsets), NO_TIME)
    after = MARGIN if block.layout.kind == GPS else 0
    near = rows[role].between(-MARGIN, period.duration + after, inclusive="left")
    rows = account.rows.drop(rows, ~near, OTHER_HOURS)
    return rows.assign(file=rows["file"].astype(object))


def _placed(rows: pd.DataFrame, kind: str, placer: Placer, zones: bool) -> Iterator[tuple[str, pd.DataFrame]]:
    """The rows by the kind of their positions. A trip that has no coordinates goes by its zones."""
    tally = placer.account.rows
    if kind == POLYLINES:
        yield kind, rows.rename(columns={"pickup_time": "time"})
        return
    if kind == ZONES:
        yield kind, placer.with_zones(rows, tally)
        return
    rows = in_numbers(rows)
    if ZONE_ROLES[0] in rows:
        zoned = ~has_coordinates(rows) & (as_texts(rows[ZONE_ROLES[0]]) != "")
        if zoned.any() and zones:
            yield ZONES, placer.with_zones(rows[zoned].filter(regex="(time|zone|file)$"), tally)
            rows = rows[~zoned]
        elif zoned.any():
            placer.account.note(
                f"Rows of {placer.name} have zones but no coordinates. --zones would place them."
            )
        rows = rows.drop(columns=list(ZONE_ROLES))
    rows = placer.with_coordinates(rows, tally)
    if "occupied" in rows:
        flags = as_texts(rows["occupied"]).str.lower().replace({"true": "1", "false": "0"})
        rows = rows.assign(occupied=np.sign(read_numbers(flags)))
    yield kind, rows.assign(taxi=as_texts(rows["taxi"])) if "taxi" in rows else rows


def _checked(
    kind: str,
    parts: Sequence[tuple[Layout, pd.DataFrame]],
    placer: Placer,
    period: Period,
    spelling: Spelling,
) -> pd.DataFrame:
    """All rows of one kind as one table, once the data have borne out how they were read."""
    account = placer.account
    if kind == GPS:
        logs = []
        for layout in {str(layout): layout for layout, _ in parts}.values():
            fixes = pd.concat([rows for own, rows in parts if str(own) == str(layout)], ignore_index=True)
            fixes = without_copies(fixes, account)
            logs.append(with_taxis(fixes, layout, "taxi" in spelling.columns, placer.area, account))
        return pd.concat(logs, ignore_index=True).drop(columns="file")
    rows = pd.concat([rows for _, rows in parts], ignore_index=True)
    rows = without_copies(rows, account).drop(columns="file")
    if kind == POLYLINES:
        return placer.along_polylines(rows, account.rows)
    return rows


def _no_rows(paths: Sequence[Path], period: Period, hours: Counter[int]) -> InputError:
    names = some_of(paths)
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
    offset = period.start.isoformat(timespec="minutes")[len(_hour(0)) :]
    busiest = max(sorted(hours), key=hours.__getitem__)
    return InputError(
        f"{names} has no trips in the {period.duration:g} s from {period.start:%Y-%m-%dT%H:%M}. "
        f"It has the hours {', '.join(listed)}{more}. "
        f"The busiest, with {hours[busiest]:,} rows, is --hour {_hour(busiest)}{offset}."
    )


def _hour(number: int) -> str:
    return f"{EPOCH + timedelta(hours=int(number)):%Y-%m-%dT%H:%M}"
