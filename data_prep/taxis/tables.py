"""Stream the wanted columns of CSV and Parquet tables, a block of rows at a time."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from data_prep.common.streams import Source, as_text, files_under, reading, sources_in
from data_prep.common.tally import Account
from data_prep.taxis.layouts import Layout, UnknownLayoutError, layout_of_header, layout_of_lines
from sumo_nets.compression import peek
from sumo_nets.errors import InputError

BLOCK_CHARACTERS = 16_000_000
BLOCK_ROWS = 200_000
"""A block of text or of Parquet. Memory grows with these, not with the file."""

TITLE_LINES = 30
"""How far into a file its header may stand."""

LONGEST_LINE = 100_000
"""Characters that are read in search of a header, as a binary file may have no line end."""


class Block(NamedTuple):
    """Rows of the file or folder `name`, with one column for each role."""

    name: str
    kind: str
    rows: pd.DataFrame


class _Lines(NamedTuple):
    layout: Layout
    text: str


def read_blocks(path: Path, columns: Mapping[str, str], account: Account) -> Iterator[Block]:
    """All rows in a file, zip or folder. Small files of one layout are parsed together, for speed."""
    waiting: list[_Lines] = []
    size = 0
    for part in _parts(path, columns, account):
        if isinstance(part, Block):
            yield part
            continue
        if waiting and (part.layout != waiting[0].layout or size + len(part.text) > BLOCK_CHARACTERS):
            yield _parse(waiting, str(path))
            waiting, size = [], 0
        waiting.append(part)
        size += len(part.text)
    if waiting:
        yield _parse(waiting, str(path))


def _parts(path: Path, columns: Mapping[str, str], account: Account) -> Iterator[Block | _Lines]:
    passed_over = []
    known = account.layouts.total()
    for file in files_under(path):
        for source in sources_in(file, packed=file != path):
            try:
                with reading(source.name):
                    yield from _parts_of(source, columns, account)
            except UnknownLayoutError as error:
                if not source.packed:
                    raise
                passed_over.append((source.name, error))
    if account.layouts.total() == known:
        if passed_over:
            raise passed_over[0][1]
        raise InputError(f"{path} is empty. Give a table of trips, or a folder or zip of GPS logs.")
    if passed_over:
        names = ", ".join(name for name, _ in passed_over[:5])
        account.note(f"Passed over {len(passed_over)} file(s) with no table of trips, such as {names}.")


def _parts_of(source: Source, columns: Mapping[str, str], account: Account) -> Iterator[Block | _Lines]:
    magic = peek(source.stream, 4)
    if magic == b"PAR1":
        yield from _parquet_blocks(source, columns, account)
        return
    if magic in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        raise UnknownLayoutError(f"{source.name} is a workbook or document. Save the table as CSV.")
    text = as_text(source.stream)
    filled = (line for line in iter(lambda: text.readline(LONGEST_LINE), "") if line.strip("\x1a \t\n"))
    head = list(islice(filled, TITLE_LINES))
    if not head:
        return
    layout, skipped = layout_of_lines(head, columns, source.name)
    account.layouts[layout.kind] += 1
    start = "".join(head[skipped:])
    while block := start + text.read(BLOCK_CHARACTERS) + text.readline():
        start = ""
        if block.count('"') % 2:
            block += _rest_of_quoted_cell(text)
        yield _Lines(layout, block if block.endswith("\n") else block + "\n")


def _rest_of_quoted_cell(text: Iterable[str]) -> str:
    rest = ""
    for line in islice(text, TITLE_LINES):
        rest += line
        if line.count('"') % 2:
            break
    return rest


def _parquet_blocks(source: Source, columns: Mapping[str, str], account: Account) -> Iterator[Block]:
    try:
        table = pyarrow.parquet.ParquetFile(source.stream, pre_buffer=False, buffer_size=2**20)
        header = table.schema_arrow.names
        layout = layout_of_header(header, columns, source.name)
        account.layouts[layout.kind] += 1
        wanted = [header[at] for at in layout.places.values()]
        for batch in table.iter_batches(BLOCK_ROWS, columns=wanted, use_threads=False):
            rows = batch.select(wanted).rename_columns(list(layout.places)).to_pandas(ignore_metadata=True)
            yield Block(source.name, layout.kind, rows)
    except pa.ArrowException as error:
        raise InputError(f"{source.name} is damaged or cut short ({error}). Download it again.") from None


def _parse(parts: Sequence[_Lines], name: str) -> Block:
    layout, text = parts[0].layout, "".join(part.text for part in parts)
    try:
        rows = _parse_regular(text, layout)
    except pa.ArrowException:
        rows = _parse_ragged(text, layout, name)
    return Block(name, layout.kind, rows)


def _parse_regular(text: str, layout: Layout) -> pd.DataFrame:
    """The quick way, for rows that all have as many cells as the first."""
    if f'{layout.delimiter} "' in text:
        raise pa.ArrowInvalid("Arrow takes a quote after a space for text.")
    wanted = [f"f{at}" for at in layout.places.values()]
    table = pyarrow.csv.read_csv(
        pa.BufferReader(text.encode()),
        pyarrow.csv.ReadOptions(autogenerate_column_names=True, use_threads=False),
        pyarrow.csv.ParseOptions(delimiter=layout.delimiter, newlines_in_values=True),
        pyarrow.csv.ConvertOptions(include_columns=wanted, column_types=dict.fromkeys(wanted, pa.string())),
    )
    rows: pd.DataFrame = table.rename_columns(list(layout.places)).to_pandas()
    return rows


def _parse_ragged(text: str, layout: Layout, name: str) -> pd.DataFrame:
    places = list(layout.places.values())
    reader = csv.reader(io.StringIO(text), delimiter=layout.delimiter, skipinitialspace=True)
    try:
        rows = [[cells[at] if at < len(cells) else "" for at in places] for cells in reader if cells]
    except csv.Error as error:
        raise InputError(f"{name} is no valid CSV ({error}). Look for a quote that is not closed.") from None
    return pd.DataFrame(rows, columns=list(layout.places), dtype="string")
