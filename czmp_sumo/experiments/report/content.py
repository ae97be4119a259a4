"""What a page is made of. All of it is plain text, which the template escapes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from czmp_sumo.inspection.drawing import Picture


class Chart(NamedTuple):
    """Its files are named after `name`."""

    name: str
    description: str
    picture: Picture


class Grid(NamedTuple):
    """A table. The first `text_columns` are text, the rest numbers. `marked` are the incomplete rows."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    text_columns: int
    marked: Collection[int] = ()


class Links(NamedTuple):
    """A line of links after a `title`. `targets` has, by its text, each one's path from the page."""

    title: str
    targets: Mapping[str, str]


@dataclass(frozen=True)
class Section:
    """A heading, then whichever of the rest there is."""

    heading: str
    text: str = ""
    chart: Chart | None = None
    grid: Grid | None = None
    links: Sequence[Links] = ()


class Page(NamedTuple):
    """`warnings` stand above everything else."""

    title: str
    summary: str
    warnings: Sequence[str]
    sections: Sequence[Section]
