"""Cut delimited text into cells, without letting a stray quote swallow the rows after it."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence

import pyarrow as pa
import pyarrow.csv

from data_prep.taxis.layouts import Layout
from data_prep.taxis.spellings import is_time

DELIMITERS = ",;\t| "

MOST_LINES_IN_CELL = 100
"""A quote that stays open for longer is a stray one."""


def cells_of(line: str, delimiter: str) -> list[str]:
    """The cells of one line. A quote that the line does not close counts as text."""
    line = line.strip(" \n" if delimiter == " " else "\n")
    if '"' not in line:
        return line.split() if delimiter == " " else line.split(delimiter)
    if line.count('"') % 2:
        line = "".join(line.rsplit('"', 1))
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def parse(text: str, layout: Layout, stray_quote: Callable[[int], None]) -> pa.Table:
    """A column of text for each role. `stray_quote` is given each line with one, counted from 0."""
    if layout.delimiter == " ":
        text = re.sub(r"(?m)^ +| +$| +(?= )", "", text) if re.search(r"^ |  | \n|\n ", text) else text
    try:
        return _parse_regular(text, layout)
    except pa.ArrowException:
        places = list(layout.places.values())
        rows = [
            [cells[at] if at < len(cells) else "" for at in places]
            for cells in _ragged_rows(text.split("\n"), layout, stray_quote)
        ]
        columns = list(zip(*rows, strict=True)) or [()] * len(places)
        return pa.table([pa.array(cells, pa.string()) for cells in columns], names=list(layout.places))


def _parse_regular(text: str, layout: Layout) -> pa.Table:
    """The quick way, for rows of one line each that all have as many cells as the first."""
    if f'{layout.delimiter} "' in text:
        raise pa.ArrowInvalid("Arrow takes a quote after a space for text.")
    wanted = [f"f{at}" for at in layout.places.values()]
    table = pyarrow.csv.read_csv(
        pa.BufferReader(text.encode()),
        pyarrow.csv.ReadOptions(autogenerate_column_names=True, use_threads=False),
        pyarrow.csv.ParseOptions(delimiter=layout.delimiter, newlines_in_values=True),
        pyarrow.csv.ConvertOptions(include_columns=wanted, column_types=dict.fromkeys(wanted, pa.string())),
    )
    if '"' in text and len(table) != sum(map(bool, text.split("\n"))):
        raise pa.ArrowInvalid("A quote runs over the end of a line.")
    return table.rename_columns(list(layout.places))


def _ragged_rows(
    lines: Sequence[str], layout: Layout, stray_quote: Callable[[int], None]
) -> Iterator[list[str]]:
    at = 0
    while at < len(lines):
        line, used = lines[at], 1
        cells = cells_of(line, layout.delimiter)
        if line.count('"') % 2:
            if record := _record_over_lines(lines[at : at + MOST_LINES_IN_CELL], layout):
                cells, used = record
            else:
                stray_quote(at)
        if line.strip():
            yield cells
        at += used


def _record_over_lines(lines: Sequence[str], layout: Layout) -> tuple[list[str], int] | None:
    """The first record and its number of lines. None if its quote never closes, or encloses other rows."""
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=layout.delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    used = reader.line_num
    if used == len(lines) or sum(_is_whole_row(line, layout) for line in lines[:used]) > 1:
        return None
    return cells, used


def _is_whole_row(line: str, layout: Layout) -> bool:
    cells = cells_of(line, layout.delimiter)
    return len(cells) > max(layout.places.values()) and is_time(cells[layout.places[layout.time_role]])
