"""JSON and CSV as the project stores them: written atomically, versioned, and safe in a spreadsheet."""

import csv
import json
import math
from collections.abc import Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from sumo_nets.errors import InputError
from sumo_nets.files import atomic_path, write_text

FORMAT = 1

_TEXT_MARK = "'"
_NEEDS_MARK = ("=", "+", "-", "@", _TEXT_MARK)


def plain(value: Any) -> Any:
    """`value` in JSON's types: arrays become lists, paths text, and NaN and infinity None."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, Path) else value


def write_json(path: Path, content: Mapping[str, Any]) -> None:
    """Write an object, stamped with the format."""
    stamped = {"format": FORMAT, **plain(content)}
    write_text(path, json.dumps(stamped, indent=2, ensure_ascii=False, allow_nan=False) + "\n")


def read_json(path: Path) -> dict[str, Any]:
    """An object that `write_json` wrote."""
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except ValueError as error:
        raise InputError(f"{path} is damaged ({error}). Repeat the command that wrote it.") from None
    if not isinstance(content, dict) or "format" not in content:
        raise InputError(f"{path} was not written by czmp-sumo. Name a folder that was an --out of it.")
    check_format(path, content["format"])
    return content


def check_format(path: Path, found: object) -> None:
    """Refuse a file that this version could misread."""
    if found != FORMAT:
        raise InputError(
            f"{path} has format {found!r}, but this czmp-sumo reads format {FORMAT}. Install a newer one."
        )


def column_kind(values: Any) -> str:
    """`text`, `boolean`, `integer` or `number`: the narrowest that holds all values."""
    if hasattr(values, "dtype") and values.dtype.kind in "bif":
        return {"b": "boolean", "i": "integer", "f": "number"}[values.dtype.kind]
    types = {type(value) for value in _listed(values) if not _missing(value)}
    for kind, base in (("boolean", bool), ("integer", Integral), ("number", Real)):
        if types and all(issubclass(found, base) for found in types):
            return kind
    return "text" if types or not len(values) else "number"


def write_table(path: Path, columns: Mapping[str, Any]) -> dict[str, str]:
    """Write columns as CSV, and return the kind of each, which `read_table` needs."""
    cells = [[csv_cell(value) for value in _listed(values)] for values in columns.values()]
    with atomic_path(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(csv_cell, columns))
        writer.writerows(zip(*cells, strict=True))
    return {name: column_kind(values) for name, values in columns.items()}


def read_table(path: Path, kinds: Mapping[str, str]) -> dict[str, list[Any]]:
    """The columns that `write_table` wrote. An empty cell is NaN in a column of numbers, else None."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = [row for row in csv.reader(file) if row] or [[]]
        if [_unmarked(name) for name in header] != list(kinds):
            raise ValueError("it has other columns")
        columns = list(zip(*rows, strict=True)) or [()] * len(kinds)
        return {
            name: [_parsed(cell, kind) for cell in cells]
            for (name, kind), cells in zip(kinds.items(), columns, strict=True)
        }
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except (ValueError, csv.Error) as error:
        raise InputError(
            f"{path} was changed after it was written ({error}). Restore it, or repeat the command."
        ) from None


def _listed(values: Any) -> list[Any]:
    if hasattr(values, "tolist"):
        return list(values.tolist())
    return [value.item() if hasattr(value, "item") else value for value in values]


def _missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def csv_cell(value: Any) -> Any:
    """Text that a spreadsheet would take for a formula gets the apostrophe that marks it as text."""
    if isinstance(value, str):
        return _TEXT_MARK + value if value.lstrip().startswith(_NEEDS_MARK) else value
    return "" if _missing(value) else value


def _unmarked(cell: str) -> str:
    return cell.removeprefix(_TEXT_MARK)


def _parsed(cell: str, kind: str) -> Any:
    if not cell:
        return math.nan if kind in ("number", "integer") else None
    if kind == "text":
        return _unmarked(cell)
    if kind == "boolean":
        return bool(["false", "true"].index(cell.lower()))
    return int(cell) if kind == "integer" else float(cell)
