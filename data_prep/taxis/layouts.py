"""Tell from a table's first lines which columns hold what."""

import csv
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sumo_nets.errors import InputError

COORDINATES, ZONES, GPS = "trips with coordinates", "trips with zones", "GPS log"
NEEDED = {
    COORDINATES: ("pickup_time", "pickup_lon", "pickup_lat", "dropoff_lon", "dropoff_lat"),
    ZONES: ("pickup_time", "pickup_zone", "dropoff_zone"),
    GPS: ("taxi", "time", "lon", "lat"),
}
_START, _END = "(pickup|pu|start|origin)", "(dropoff|do|end|destination)"
_TIME, _LON, _LAT = "(datetime|timestamp|time)", "(longitude|long|lon|lng)", "(latitude|lat)"
HEADERS = {
    "pickup_time": f"(tpep|lpep|trip)?{_START}{_TIME}",
    "dropoff_time": f"(tpep|lpep|trip)?{_END}{_TIME}",
    "pickup_lon": _START + _LON,
    "pickup_lat": _START + _LAT,
    "dropoff_lon": _END + _LON,
    "dropoff_lat": _END + _LAT,
    "pickup_zone": f"{_START}(locationid|zone)",
    "dropoff_zone": f"{_END}(locationid|zone)",
    "taxi": "taxi|taxiid|vehicleid|id",
    "time": _TIME,
    "lon": _LON,
    "lat": _LAT,
}
"""Each role, and the headers that stand for it once case, spaces and punctuation are gone."""

DELIMITERS = ",;\t|"


class Layout(NamedTuple):
    """The kind of a table and the place of each role among its columns."""

    kind: str
    places: dict[str, int]
    delimiter: str = ","


class UnknownLayoutError(InputError):
    """The file is no table of trips at all; in a folder or zip it is passed over."""


def check_roles(columns: Mapping[str, str]) -> None:
    """Refuse names for roles that do not exist."""
    for role in columns:
        if role not in HEADERS:
            raise InputError(f"--columns has no role {role!r}. The roles are {', '.join(HEADERS)}.")


def layout_of_header(header: Sequence[str], columns: Mapping[str, str], name: str) -> Layout:
    """The layout of a table whose header is known. `columns` gives the user's header for a role."""
    layout = _complete(_places(header, columns, name), columns)
    if layout is None:
        raise _unknown(header, columns, name)
    return layout


def layout_of_lines(lines: Sequence[str], columns: Mapping[str, str], name: str) -> tuple[Layout, int]:
    """The layout of a text table, and how many of its first lines are title and header."""
    best: tuple[tuple[int, int], list[str]] = (-1, -1), []
    for number, line in enumerate(lines):
        for delimiter in DELIMITERS:
            cells = _cells(line, delimiter)
            places = _places(cells, columns, name)
            if layout := _complete(places, columns):
                return layout._replace(delimiter=delimiter), number + 1
            if _is_gps_row(cells) and best[0][0] <= 0:
                return Layout(GPS, {role: at for at, role in enumerate(NEEDED[GPS])}, delimiter), number
            if (len(places), len(cells)) > best[0]:
                best = (len(places), len(cells)), cells
    raise _unknown(best[1], columns, name)


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _plain(header: str) -> str:
    return re.sub(r"[\W_]", "", header).casefold()


def _places(header: Sequence[str], columns: Mapping[str, str], name: str) -> dict[str, int]:
    cells = [_plain(cell) for cell in header]
    named = {role: _plain(column) for role, column in columns.items()}
    places = {}
    for role, pattern in HEADERS.items():
        if role in named:
            found = [at for at, cell in enumerate(cells) if cell == named[role]]
        else:
            free = ((at, cell) for at, cell in enumerate(cells) if cell not in named.values())
            found = [at for at, cell in free if re.fullmatch(pattern, cell)]
        if len(found) > 1 and role not in NEEDED[GPS]:
            raise InputError(
                f"{name} has several columns that could be {role}: {', '.join(header[at] for at in found)}. "
                f"Keep one, or choose with --columns {role}=HEADER."
            )
        if len(found) == 1:
            places[role] = found[0]
    return places


def _complete(places: Mapping[str, int], columns: Mapping[str, str]) -> Layout | None:
    for kind, needed in NEEDED.items():
        roles = needed if kind == GPS else (*needed, "dropoff_time")
        if all(role in places for role in (*needed, *columns)) and all(role in roles for role in columns):
            return Layout(kind, {role: places[role] for role in roles if role in places})
    return None


def _is_gps_row(cells: Sequence[str]) -> bool:
    """T-Drive has no header: a row is a taxi, a time and two numbers, of which one may be faulty."""
    return (
        len(cells) >= 4
        and not any(cell.strip() for cell in cells[4:])
        and bool(re.search(r"\d:\d\d", cells[1]))
        and any(re.fullmatch(r"[-+−]?\d+([.,]\d+)?([eE][-+]?\d+)?", cell.strip()) for cell in cells[2:4])
    )


def _unknown(header: Sequence[str], columns: Mapping[str, str], name: str) -> UnknownLayoutError:
    places = _places(header, columns, name)
    nearest = max(NEEDED.values(), key=lambda roles: sum(role in places for role in roles))
    missing = [role for role in dict.fromkeys((*nearest, *columns)) if role not in places] or [
        role for role in columns if role not in nearest
    ]
    shown = "".join(filter(str.isprintable, ", ".join(header)))[:400]
    return UnknownLayoutError(
        f"{name} has no usable column for {', '.join(missing)}. Its header seems to be: {shown}. "
        f"Name the columns with --columns {missing[0]}=HEADER,... or give a TLC or T-Drive file."
    )
