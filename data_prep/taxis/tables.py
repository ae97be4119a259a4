"""Stream the wanted columns of CSV and Parquet tables, a block of rows at a time."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import shapely

from data_prep.common.streams import Source, as_text, files_under, reading, sources_in
from data_prep.common.tally import Account, some_of
from data_prep.taxis.csv_text import MOST_LINES_IN_CELL, parse
from data_prep.taxis.layouts import Layout
from data_prep.taxis.recognition import Hints, UnknownLayoutError, layout_of_header, layout_of_lines
from sumo_nets.compression import peek
from sumo_nets.errors import InputError

BLOCK_CHARACTERS = 16_000_000
BLOCK_ROWS = 200_000
"""A block of text, and of rows. Memory grows with these, not with the file."""

TITLE_LINES = 30
"""How far into a file its header may stand."""

LONGEST_LINE = 100_000
"""Characters that are read in search of a header, as a binary file may have no line end."""


class Block(NamedTuple):
    """Rows of the file or folder `name`, with a column for each role and the name of each row's `file`."""

    name: str
    layout: Layout
    rows: pd.DataFrame


class _Part(NamedTuple):
    file: str
    layout: Layout
    table: pa.Table


def read_blocks(path: Path, hints: Hints, account: Account) -> Iterator[Block]:
    """All rows in a file, archive or folder. Small files of one layout share a block, for speed."""
    waiting: list[_Part] = []
    size = 0.0
    for part in _parts(path, hints, account):
        if waiting and (part.layout, part.table.schema) != (waiting[0].layout, waiting[0].table.schema):
            yield _joined(waiting, str(path))
            waiting, size = [], 0
        waiting.append(part)
        size += max(len(part.table) / BLOCK_ROWS, part.table.nbytes / BLOCK_CHARACTERS)
        if size >= 1:
            yield _joined(waiting, str(path))
            waiting, size = [], 0
    if waiting:
        yield _joined(waiting, str(path))


def _joined(parts: Sequence[_Part], name: str) -> Block:
    rows = pa.concat_tables(part.table for part in parts).combine_chunks().to_pandas(ignore_metadata=True)
    codes, files = pd.factorize(pd.Series([part.file for part in parts], dtype=object))
    rows["file"] = pd.Categorical.from_codes(np.repeat(codes, [len(part.table) for part in parts]), files)
    return Block(name, parts[0].layout, rows)


def _parts(path: Path, hints: Hints, account: Account) -> Iterator[_Part]:
    passed_over = []
    known = account.layouts.total()
    for file in files_under(path):
        for source in sources_in(file, packed=file != path):
            try:
                with reading(source.name):
                    yield from _parts_of(source, hints, account)
            except UnknownLayoutError as error:
                if not source.packed:
                    raise
                passed_over.append((source.name, error))
    if account.layouts.total() == known:
        if passed_over:
            raise max((error for _, error in passed_over), key=lambda error: error.has_rows)
        raise InputError(f"{path} is empty. Give a table of trips, or a folder or archive of GPS logs.")
    if passed_over:
        names = some_of([name for name, _ in passed_over], 5)
        account.note(f"Passed over {len(passed_over)} file(s) with no table of trips: {names}.")


def _parts_of(source: Source, hints: Hints, account: Account) -> Iterator[_Part]:
    magic = peek(source.stream, 4)
    if magic in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        raise UnknownLayoutError(f"{source.name} is a workbook or document. Save the table as CSV.")
    if magic in (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd"):
        raise UnknownLayoutError(f"{source.name} is packed as 7z, RAR or Zstandard. Unpack it first.")
    yield from (_parquet_parts if magic == b"PAR1" else _text_parts)(source, hints, account)


def _enter(layout: Layout, source: Source, account: Account) -> None:
    account.layouts[layout.kind] += 1
    account.columns[str(layout)].append(source.name)


def _text_parts(source: Source, hints: Hints, account: Account) -> Iterator[_Part]:
    text = as_text(source.stream)
    head = list(islice(_filled_lines(text), TITLE_LINES))
    if not head:
        return
    layout, skipped = layout_of_lines([line for _, line in head], hints, source.name)
    _enter(layout, source, account)
    text.seek(0)
    lines_before = head[skipped - 1][0] if skipped else 0
    for _ in range(lines_before):
        text.readline(LONGEST_LINE)
    strays: list[int] = []
    while block := text.read(BLOCK_CHARACTERS) + text.readline():
        if block.count('"') % 2:
            block += _rest_of_quoted_cell(text)
        found: list[int] = []
        yield _Part(source.name, layout, parse(block.rstrip("\x1a\n") + "\n", layout, found.append))
        strays += [lines_before + 1 + line for line in found]
        lines_before += block.count("\n")
    if strays:
        account.note(
            f"{source.name} has a quote that is not closed in line {some_of(strays)}. It counts as text."
        )


def _filled_lines(text: io.TextIOWrapper) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers."""
    lines = enumerate(iter(lambda: text.readline(LONGEST_LINE), ""), 1)
    return ((number, line) for number, line in lines if line.strip("\x1a \t\n"))


def _rest_of_quoted_cell(text: Iterable[str]) -> str:
    rest = ""
    for line in islice(text, MOST_LINES_IN_CELL):
        rest += line
        if line.count('"') % 2:
            break
    return rest


def _parquet_parts(source: Source, hints: Hints, account: Account) -> Iterator[_Part]:
    try:
        table = pyarrow.parquet.ParquetFile(source.stream, pre_buffer=False, buffer_size=2**20)
        header = table.schema_arrow.names
        layout = layout_of_header(header, hints, source.name)
        _enter(layout, source, account)
        wanted = [header[at] for at in layout.places.values()]
        for batch in table.iter_batches(BLOCK_ROWS, columns=wanted, use_threads=False):
            columns = [_flat(batch[title], role) for role, title in zip(layout.places, wanted, strict=True)]
            yield _Part(source.name, layout, pa.table(columns, names=list(layout.places)))
    except (pa.ArrowException, shapely.errors.GEOSException) as error:
        raise InputError(f"{source.name} is damaged or cut short ({error}). Download it again.") from None


def _flat(column: pa.Array, role: str) -> pa.Array:
    """Lists and GeoParquet's points as the text that a CSV file would hold."""
    if pa.types.is_nested(column.type):
        return pa.array(map(str, column.to_pylist()), pa.string())
    if role.endswith("point") and (pa.types.is_binary(column.type) or pa.types.is_large_binary(column.type)):
        return pa.array(
            shapely.to_wkt(shapely.from_wkb(column.to_pylist()), rounding_precision=-1), pa.string()
        )
    return column
