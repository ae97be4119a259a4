"""Read numbers and clock times in the spellings that publishers and spreadsheets give them."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_prep.common.area import Floats
from sumo_nets.errors import InputError

EPOCH = datetime(1970, 1, 1)
DATE_ORDERS = ("dmy", "mdy")
SPREADSHEET_EPOCH_DAYS = 25_569
"""The number that spreadsheets give to 1 January 1970."""

DAY = 86_400
"""Seconds. A time of day with no date is read as one on 1 January 1970, and so is less than this."""

EARLIEST, LATEST = 6e8, 4e9
"""Unix seconds, 1989 and 2096. A number that gives a time outside them is no time."""

UNIX_UNITS = (1, 10**3, 10**6, 10**9)
"""Counts a second."""

NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_IS_NUMBER = re.compile(NUMBER).match
POINT = r"([-+]?[\d.]+(?:[eE][-+]?\d+)?)[ ,]+([-+]?[\d.]+(?:[eE][-+]?\d+)?)"
COMPACT_TIME = r"(?:19|20)\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d[0-5]\d"
DATE = r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|(?:19|20)\d\d[01]\d[0-3]\d"
WRITTEN_TIME = r"[^;|\t]{0,30}\d:\d\d[^;|\t]{0,30}"
STATED_ZONE = r"(?i):\d\d(?:[.,]\d+)? ?(?:Z|UTC|GMT|[-+]\d\d:?(?:\d\d)?)$"
ACCOUNTING_MINUS = r"^(?:\(([\d.]+)\)|([\d.]+)-)$"
YEAR_LAST = r"^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d{2})[ ,T]+(.*)$"
UTC_OFFSET = r"(?i)(:\d\d(?:[.,]\d+)?(?: ?[AP]M)?) ?(?:Z|UTC|GMT|E[SD]T|CST)?(?:[-+]\d\d?:?(?:\d\d)?)?$"
CLOCK_FORMATS = ("%Y-%m-%d %I:%M:%S %p", "%Y-%m-%d %I:%M %p", "%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M")
NAMED_MONTH_FORMATS = ("%Y %b %d %I:%M:%S %p",)


class Clock(NamedTuple):
    """What times need from outside their cells. Each function is asked only if such a time occurs.

    `date_order` decides 10/03/2015. `utc_offset` gives the seconds to add to a Unix time. `zone_stated` is
    told that a time names its zone, which is not applied.
    """

    date_order: Callable[[], str]
    utc_offset: Callable[[], float]
    zone_stated: Callable[[], None]


def number_in(cell: str) -> float | None:
    """The number in one cell, if it holds one."""
    if _IS_NUMBER(cell):
        return float(cell)
    text = unicodedata.normalize("NFKC", cell).strip().strip("'°").replace(",", ".").replace("−", "-")
    text = re.sub(ACCOUNTING_MINUS, r"-\1\2", text)
    return float(text) if _IS_NUMBER(text) else None


def is_date(cell: str) -> bool:
    """Whether one cell looks like a date with no time."""
    return bool(re.fullmatch(DATE, cell.strip()))


def is_time(cell: str) -> bool:
    """Whether one cell looks like a time. A whole number of spreadsheet days is more likely an id."""
    if ":" in cell:
        return bool(re.fullmatch(WRITTEN_TIME, cell.strip()))
    number = number_in(cell) or 0
    days = number % 1 and EARLIEST < (number - SPREADSHEET_EPOCH_DAYS) * DAY < LATEST
    unix = any(EARLIEST < number / unit < LATEST for unit in UNIX_UNITS)
    return bool(days or unix or re.fullmatch(COMPACT_TIME, cell.strip()))


def clock_seconds(moment: datetime) -> float:
    """Seconds from 1970 to a time on the local clock, the unit of all times in this package."""
    return (moment.replace(tzinfo=None) - EPOCH).total_seconds()


def as_texts(cells: pd.Series) -> pd.Series:
    """Cells as text without the spaces around it; missing ones are empty."""
    return cells.astype("string[pyarrow]").fillna("").str.strip()


def read_numbers(cells: pd.Series) -> Floats:
    """Numbers with a decimal point or comma, NaN where there is none. Degrees never group thousands."""
    if pd.api.types.is_numeric_dtype(cells):
        return cells.to_numpy(dtype=float, na_value=np.nan)
    with suppress(pa.ArrowException):
        return np.asarray(pc.cast(pa.array(cells), pa.float64()), dtype=float)
    texts = as_texts(cells).str.normalize("NFKC").str.strip("'°").str.replace(",", ".").str.replace("−", "-")
    texts = texts.str.replace(ACCOUNTING_MINUS, r"-\1\2", regex=True)
    return np.asarray(pc.cast(pa.array(texts.where(texts.str.match(NUMBER))), pa.float64()), dtype=float)


def read_times(cells: pd.Series, clock: Clock) -> Floats:
    """Seconds on the records' clock: as written, whatever time zone follows. NaN where there is no time."""
    if pd.api.types.is_datetime64_any_dtype(cells):
        if cells.dt.tz is not None:
            clock.zone_stated()
        return _seconds(cells.dt.tz_localize(None))
    if pd.api.types.is_numeric_dtype(cells):
        return _counted_times(read_numbers(cells), clock)
    codes, texts = pd.factorize(as_texts(cells))
    return _written_times(pd.Series(texts), clock)[codes]


def read_dates(cells: pd.Series, clock: Clock) -> Floats:
    """The midnight with which each date begins."""
    texts = as_texts(cells).str.replace(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", regex=True)
    return read_times(at_midnight(texts), clock) // DAY * DAY


def at_midnight(dates: pd.Series) -> pd.Series:
    """Dates with a time, so that they can be read as all times are."""
    texts = as_texts(dates)
    return texts.where(texts.str.contains(":") | texts.str.match(NUMBER), texts + " 00:00")


def find_date_order(columns: Iterable[pd.Series], name: str) -> str:
    """Whether days or months come first, from the first block of dates with a number above 12."""
    doubtful = None
    for cells in columns:
        texts = as_texts(cells).drop_duplicates()
        parts = texts.str.extract(YEAR_LAST).dropna()
        first, second = parts[0].astype(int), parts[1].astype(int)
        if (first > 12).any() and (second > 12).any():
            raise InputError(f"{name} mixes day-first and month-first dates. Save them in one spelling.")
        if (first > 12).any() or (second > 12).any():
            return "dmy" if (first > 12).any() else "mdy"
        if (first != second).any():
            doubtful = doubtful or str(texts.loc[parts.index[first != second]].iloc[0])
    if doubtful and not re.match(r"\d+\.", doubtful):  # Nobody puts the month first with dots.
        raise InputError(
            f"The dates in {name}, such as {doubtful!r}, could be day-first or month-first. "
            "Say which with --date-order dmy or --date-order mdy."
        )
    return "dmy"


def _seconds(times: pd.Series) -> Floats:
    return np.asarray((times.to_numpy("datetime64[ms]") - np.datetime64(EPOCH)) / np.timedelta64(1, "s"))


def _counted_times(numbers: Floats, clock: Clock) -> Floats:
    """Spreadsheet days, Unix time in any unit, or digits such as 20150110003000, told apart by their size."""

    def plausible(*readings: Floats) -> Floats:
        return np.select(
            [(seconds > EARLIEST) & (seconds < LATEST) for seconds in readings], readings, np.nan
        )

    seconds = plausible(*(numbers / unit for unit in UNIX_UNITS))
    if np.isfinite(seconds).any():
        seconds += clock.utc_offset()
    if (compact := (numbers > 19e12) & (numbers < 21e12)).any():
        digits = pd.Series(numbers[compact].astype(np.int64)).astype(str)
        seconds[compact] = _seconds(pd.to_datetime(digits, format="%Y%m%d%H%M%S", errors="coerce"))
    return np.fmax(seconds, plausible(np.round((numbers.clip(0, LATEST) - SPREADSHEET_EPOCH_DAYS) * DAY)))


def _written_times(texts: pd.Series, clock: Clock) -> Floats:
    """Try the quick, common spellings first, and each further one on what is left."""
    seconds = np.full(len(texts), np.nan)

    def attempt(cells: pd.Series, spelling: str) -> pd.Series:
        with warnings.catch_warnings(action="ignore"):
            times = _seconds(pd.to_datetime(cells, format=spelling, errors="coerce"))
        seconds[cells.index] = times
        return cells[np.isnan(times)]

    left = attempt(texts, "%Y-%m-%d %H:%M:%S")
    seconds[left.index] = _counted_times(read_numbers(left), clock)
    left = left[left.str.contains(r"\d:\d\d")]
    if left.str.contains(STATED_ZONE).any():
        clock.zone_stated()
    left = _tidied(left, clock.date_order)
    for spelling in (*CLOCK_FORMATS, *NAMED_MONTH_FORMATS):
        left = attempt(left, spelling)
    with_month_name = left[left.str.contains(r"(?i)\b(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)")]
    attempt(with_month_name.str.replace(r"(?i) (?:[-+]\d{4}|UTC|GMT)\b", "", regex=True), "mixed")
    return seconds


def _tidied(texts: pd.Series, date_order: Callable[[], str]) -> pd.Series:
    """Dates in numbers as year-month-day, followed by a time without fraction or time zone."""
    for pattern, replacement in (
        ("[\\s\u00a0\u202f]+", " "),
        (UTC_OFFSET, r"\1"),
        (r"(:\d\d:\d\d)[.,]\d+", r"\1"),
        (r"(?i)(\d) ?([AP])\.?M\.?$", r"\1 \2M"),
        (r"^'?(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)[日 ,T]+", r"\1-\2-\3 "),
        (r"^'?(\d\d?:\d\d)", r"1970-01-01 \1"),
    ):
        texts = texts.str.replace(pattern, replacement, regex=True)
    if texts.str.match(YEAR_LAST).any():
        order = r"\3-\2-\1 \4" if date_order() == "dmy" else r"\3-\1-\2 \4"
        reordered = texts.str.replace(YEAR_LAST, order, regex=True).str.replace(
            r"^(\d\d-)", r"20\1", regex=True
        )
        texts = reordered.where(texts.str.match(YEAR_LAST), texts)
    return texts
