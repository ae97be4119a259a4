"""Tell a table's layout from its first lines: by its header, or else by what its cells hold."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from data_prep.common.area import Area
from data_prep.taxis.csv_text import DELIMITERS, cells_of
from data_prep.taxis.layouts import (
    COORDINATES,
    FILE,
    HEADERS,
    KINDS,
    WITHOUT_HEADER,
    ZONE_ROLES,
    Layout,
    printable,
)
from data_prep.taxis.positions import REGION
from data_prep.taxis.spellings import POINT, is_date, is_time, number_in
from sumo_nets.errors import InputError

Cells = Sequence[str]
Places = dict[str, int]

FEWEST_DECIMALS = 3
"""Of degrees, which then resolve 100 m. Fares and speeds have fewer."""

LONGEST_SHOWN = 400
"""Characters of a line in a message."""


class Hints(NamedTuple):
    """What the user said: the header or the number of a role's column, and where positions must lie."""

    columns: Mapping[str, str]
    area: Area


class UnknownLayoutError(InputError):
    """The file is no table of trips at all; in a folder or archive it is passed over."""

    has_rows = False
    """Whether it has lines with times and numbers, unlike a readme."""


def layout_of_header(header: Cells, hints: Hints, name: str) -> Layout:
    """The layout of a table whose header is known."""
    layout = _complete(_places(header, hints.columns, name), hints.columns)
    if layout is None or max(layout.places.values()) >= len(header):
        raise _unknown(header, [], hints, name)
    return layout._replace(header=tuple(header), width=len(header))


def layout_of_lines(lines: Sequence[str], hints: Hints, name: str) -> tuple[Layout, int]:
    """The layout of a text table, and how many of its first lines are title and header."""
    failures = []
    for delimiter in DELIMITERS:
        table = [cells_of(line, delimiter) for line in lines]
        first = next((at for at, cells in enumerate(table) if _is_row(cells)), len(table))
        rows = [cells for cells in table[first:] if len(cells) > 1]
        header, skipped = _header_among(table[:first], rows, hints.columns, name)
        for places, like in _readings(header, rows, hints, name):
            layout = _complete(places, hints.columns)
            width = max(len(_filled(cells)) for cells in [header, *rows])
            if layout and max(layout.places.values()) < width:
                places = layout.places | _date_beside(layout, rows, name)
                return Layout(layout.kind, places, tuple(header), like, delimiter, width), skipped
        if delimiter != " " or rows:
            failures.append((header, rows))

    def likelihood(failure: tuple[Cells, Sequence[Cells]]) -> tuple[int, bool, int]:
        header, rows = failure
        return len(_places(header, {}, name)), bool(rows), len(header)

    raise _unknown(*max(failures, key=likelihood), hints, name)


def _date_beside(layout: Layout, rows: Sequence[Cells], name: str) -> Places:
    """Times of day need the table's dates, whatever their header is, or all days would become one."""
    at = layout.places[layout.time_role]
    dateless = any(re.match(r"\s*\d\d?:\d\d", cell) for cells in rows for cell in cells[at : at + 1])
    if not dateless or {"date", "pickup_date"} & layout.places.keys():
        return {}
    dates = [at for at in _mostly(rows, is_date) if at not in layout.places.values()]
    if len(dates) > 1:
        raise InputError(
            f"{name} has times of day, and dates in the columns {', '.join(str(at + 1) for at in dates)}. "
            "Choose one with --columns date=NUMBER."
        )
    return {"date": dates[0]} if dates else {}


def _mostly(rows: Sequence[Cells], test: Callable[[str], object]) -> list[int]:
    """The columns in which most cells pass a test."""
    columns = enumerate(zip_longest(*rows, fillvalue=""))
    return [at for at, cells in columns if 2 * sum(bool(test(cell)) for cell in cells) > len(rows)]


def _is_row(cells: Cells) -> bool:
    """A row has a time and something in numbers beside it. A title may have a time, but little else."""
    return any(map(is_time, cells)) and any(_is_place(cell) and not is_time(cell) for cell in cells)


def _is_place(cell: str) -> bool:
    return number_in(cell) is not None or _is_point(cell) or cell.lstrip().startswith("[")


def _is_point(cell: str) -> bool:
    return bool(re.search(r"\(\s*" + POINT, cell))


def _is_degrees(cell: str) -> bool:
    number = number_in(cell)
    return number is not None and abs(number) <= 180


def _header_among(
    above: Sequence[Cells], rows: Sequence[Cells], columns: Mapping[str, str], name: str
) -> tuple[Cells, int]:
    """The line that names most roles, or else the last that is nearly as wide as a row; and its number."""
    scores = [
        (len(_places(cells, columns, name, numbers=False)), len(list(filter(str.strip, cells))), at)
        for at, cells in enumerate(above)
    ]
    named, width, at = max(scores, key=lambda score: score[:2], default=(0, 0, 0))
    if not above or (rows and named < 2 and 2 * width <= len(_filled(rows[0]))):
        return [], _first_with_numbers(above, rows)
    if rows and not named and any(map(_is_place, above[at])) and not all(map(str.isdecimal, above[at][1:])):
        return [], _first_with_numbers(above, rows)
    return above[at], at + 1


def _first_with_numbers(above: Sequence[Cells], rows: Sequence[Cells]) -> int:
    """Where a table with no header begins. A first row with a faulty time is a row, to be counted."""
    faulty = (
        at for at, cells in enumerate(above) if len(cells) == len(rows[0]) and any(map(_is_place, cells))
    )
    return next(faulty, len(above))


def _readings(header: Cells, rows: Sequence[Cells], hints: Hints, name: str) -> Iterator[tuple[Places, str]]:
    """Ways to read the table, the surest first, each with the name of the set that it is like."""
    said = _places(header, hints.columns, name)
    if header:
        yield said, ""
    if header and _places(header, {}, name):
        return

    def beside_said(guess: Places) -> Places:
        return {
            role: at for role, at in guess.items() if at not in said.values() and role not in hints.columns
        } | said

    yield from ((beside_said(places), like) for like, places in _KNOWN.items() if _fits(rows, like))
    if not header:
        yield beside_said(_inferred(rows, hints.area)), ""
    yield said, ""


def _plain(header: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header)).casefold()


def _places(header: Cells, columns: Mapping[str, str], name: str, numbers: bool = True) -> Places:
    """The roles that the user's words and the header give. `numbers` admits columns named by place."""
    cells = [_plain(cell) for cell in header]
    named = {role: _plain(column) for role, column in columns.items()}
    found = {role: [at for at, cell in enumerate(cells) if cell == title] for role, title in named.items()}
    for role, column in columns.items():
        if numbers and not found[role] and re.fullmatch(r"[1-9]\d{0,5}", column):
            found[role] = [int(column) - 1]
    taken = {at for places in found.values() for at in places}
    free = [(at, cell) for at, cell in enumerate(cells) if at not in taken]
    for role in HEADERS.keys() - named.keys() if any(cells) else ():
        matches = ([at for at, cell in free if re.fullmatch(pattern, cell)] for pattern in HEADERS[role])
        found[role] = next(filter(None, matches), [])
    for role in filter(found.get, HEADERS):
        if len(found[role]) > 1 and (role in named or re.search("_(time|lon|lat|zone)", role)):
            raise InputError(
                f"{name} has several columns that could be {role}: "
                f"{', '.join(f'{header[at]} ({at + 1})' for at in found[role])}. "
                f"Choose one with --columns {role}=NUMBER."
            )
    return {role: places[0] for role, places in found.items() if len(places) == 1}


def _complete(places: Places, columns: Mapping[str, str]) -> Layout | None:
    """The layout that has all that it needs, and all that the user named."""
    named = [role for role in columns if role in places or (role, columns[role].lower()) != ("taxi", FILE)]
    for kind in KINDS:
        roles = [*kind.needed, *kind.optional]
        names_positions = any(role in columns for role in kind.needed[1:])
        zones_too = names_positions or not any(role in columns for role in ZONE_ROLES)
        if kind.name == COORDINATES and zones_too and all(role in places for role in ZONE_ROLES):
            roles += ZONE_ROLES
        if all(role in places for role in (*kind.needed, *named)) and all(role in roles for role in named):
            return Layout(kind.name, {role: places[role] for role in roles if role in places})
    return None


_KNOWN = {
    like: {role: at for at, role in enumerate(roles.split()) if role != "-"}
    for like, roles in WITHOUT_HEADER.items()
}
_CELL_TESTS: dict[str, Callable[[str], object]] = {
    "taxi": lambda cell: cell.strip() and not is_date(cell),
    "time": is_time,
    "lon": _is_degrees,
    "lat": _is_degrees,
    "point": _is_point,
    "occupied": lambda cell: cell.strip() in ("0", "1"),
}


def _filled(cells: Cells) -> Cells:
    """Without the empty cells that spreadsheets leave at the end."""
    return cells[: max((at + 1 for at, cell in enumerate(cells) if cell.strip()), default=0)]


def _fits(rows: Sequence[Cells], like: str) -> bool:
    """Whether at least half of the rows are as wide as a public set's, and hold what its columns hold."""
    width, places = len(WITHOUT_HEADER[like].split()), _KNOWN[like]
    fitting = sum(
        len(_filled(cells)) == width
        and all(_CELL_TESTS[role.rpartition("_")[2]](cells[at]) for role, at in places.items())
        for cells in rows
    )
    return 0 < len(rows) <= 2 * fitting


def _inferred(rows: Sequence[Cells], area: Area) -> Places:
    """The roles that follow from the cells alone: times, and pairs of degrees near the area."""
    columns = list(zip_longest(*rows, fillvalue=""))
    region = area.padded(REGION)

    def between(low: float, high: float) -> list[int]:
        return _mostly(rows, lambda cell: (number := number_in(cell)) is not None and low <= number <= high)

    lons, lats = between(region.west, region.east), between(region.south, region.north)
    fine = [at for at in (*lons, *lats) if re.search(rf"[.,]\d{{{FEWEST_DECIMALS}}}", " ".join(columns[at]))]
    if len(lons) != len(lats) or len(lons) > 2 or not fine:
        lons, lats = ([at for at in axis if at in fine] for axis in (lons, lats))
    pairs = [
        (a, b) for left, right in pairwise(sorted({*lons, *lats})) for a, b in ((left, right), (right, left))
    ]
    spots: list[Places] = [{"point": at} for at in _mostly(rows, _is_point)]
    for lon, lat in pairs:
        if lon in lons and lat in lats and not any({lon, lat} & {*spot.values()} for spot in spots):
            spots.append({"lon": lon, "lat": lat})
    times, dates = _mostly(rows, is_time), _mostly(rows, is_date)
    if len(spots) == 2 and len(times) <= 2 and len(dates) <= 2:
        ends = ("pickup", "dropoff")
        found = {
            f"{end}_{role}": at for end, spot in zip(ends, spots, strict=True) for role, at in spot.items()
        }
        for role, places in (("time", times), ("date", dates)):
            found |= {f"{end}_{role}": at for end, at in zip(ends, places, strict=False)}
        return found
    if len(spots) == len(times) == 1 and len(dates) <= 1:
        found = {**spots[0], "time": times[0]} | ({"date": dates[0]} if dates else {})
        others = (at for at in range(min(spots[0].values())) if at not in found.values())
        ids = [at for at in others if any(map(str.strip, columns[at]))]
        repeating = [at for at in ids if len(set(columns[at])) < len(rows)]
        return found | ({"taxi": (repeating or ids)[0]} if ids else {})
    return {}


def _unknown(header: Cells, rows: Sequence[Cells], hints: Hints, name: str) -> UnknownLayoutError:
    width = max(map(len, [header, *rows]))
    places = {role: at for role, at in _places(header, hints.columns, name).items() if at < width}
    guess = _complete(_inferred(rows, hints.area), {})
    nearest = max(
        KINDS,
        key=lambda kind: (sum(role in places for role in kind.needed), guess and guess.kind == kind.name),
    )
    missing = [role for role in dict.fromkeys((*nearest.needed, *hints.columns)) if role not in places]
    missing = missing or [role for role in hints.columns if role not in nearest.needed]
    numbered = ", ".join(f"{cell} ({at})" for at, cell in enumerate(header or [*rows, []][0], 1))
    seen = (
        "Its header seems to be"
        if header
        else f"It has no header, and no layout that fits the area {hints.area}. Its first row is"
    )
    advice = f"{missing[0]}={'HEADER' if header else 'NUMBER'},..."
    if guess:
        advice += f" Its cells suggest {','.join(f'{role}={at + 1}' for role, at in guess.places.items())}."
    error = UnknownLayoutError(
        f"{name} has no usable column for {', '.join(missing)}. {seen}: "
        f"{printable(numbered)[:LONGEST_SHOWN]}. Name the columns by header or number with --columns {advice}"
    )
    error.has_rows = bool(rows)
    return error
