"""Read numbers and clock times in the spellings that publishers and spreadsheets give them."""

import re
import warnings
from collections.abc import Callable, Iterable
from datetime import datetime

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

EARLIEST, LATEST = 6e8, 4e9
"""Unix seconds, 1989 and 2096. A number that gives a time outside them is no time."""

NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
ACCOUNTING_MINUS = r"^(?:\(([\d.]+)\)|([\d.]+)-)$"
YEAR_LAST = r"^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d{2})[ ,T]+(.*)$"
UTC_OFFSET = r"(?i)(:\d\d(?:[.,]\d+)?(?: ?[AP]M)?) ?(?:Z|UTC|GMT|E[SD]T|CST)?(?:[-+]\d\d?:?(?:\d\d)?)?$"
CLOCK_FORMATS = ("%Y-%m-%d %I:%M:%S %p", "%Y-%m-%d %I:%M %p", "%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M")
NAMED_MONTH_FORMATS = ("%Y %b %d %I:%M:%S %p",)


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
    texts = as_texts(cells).str.normalize("NFKC").str.strip("'°").str.replace(",", ".").str.replace("−", "-")
    texts = texts.str.replace(ACCOUNTING_MINUS, r"-\1\2", regex=True)
    return np.asarray(pc.cast(pa.array(texts.where(texts.str.match(NUMBER))), pa.float64()), dtype=float)


def read_times(cells: pd.Series, date_order: Callable[[], str]) -> Floats:
    """Clock seconds as written, whatever time zone follows; NaN where there is no date with a time.

    `date_order` is asked only if a date such as 10/03/2015 occurs.
    """
    if pd.api.types.is_datetime64_any_dtype(cells):
        return _seconds(cells.dt.tz_localize(None))
    if pd.api.types.is_numeric_dtype(cells):
        return _counted_times(read_numbers(cells))
    codes, texts = pd.factorize(as_texts(cells))
    return _written_times(pd.Series(texts), date_order)[codes]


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


def _counted_times(numbers: Floats) -> Floats:
    """Spreadsheet days, Unix seconds or Unix milliseconds, told apart by their size."""
    readings = (np.round((numbers - SPREADSHEET_EPOCH_DAYS) * 86_400), numbers, numbers / 1000)
    return np.select([(seconds > EARLIEST) & (seconds < LATEST) for seconds in readings], readings, np.nan)


def _written_times(texts: pd.Series, date_order: Callable[[], str]) -> Floats:
    """Try the quick, common spellings first, and each further one on what is left."""
    seconds = np.full(len(texts), np.nan)

    def attempt(cells: pd.Series, spelling: str) -> pd.Series:
        with warnings.catch_warnings(action="ignore"):
            times = _seconds(pd.to_datetime(cells, format=spelling, errors="coerce"))
        seconds[cells.index] = times
        return cells[np.isnan(times)]

    left = attempt(texts, "%Y-%m-%d %H:%M:%S")
    seconds[left.index] = _counted_times(read_numbers(left))
    left = _tidied(left[left.str.contains(r"\d:\d\d")], date_order)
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
    ):
        texts = texts.str.replace(pattern, replacement, regex=True)
    if texts.str.match(YEAR_LAST).any():
        order = r"\3-\2-\1 \4" if date_order() == "dmy" else r"\3-\1-\2 \4"
        reordered = texts.str.replace(YEAR_LAST, order, regex=True).str.replace(
            r"^(\d\d-)", r"20\1", regex=True
        )
        texts = reordered.where(texts.str.match(YEAR_LAST), texts)
    return texts
