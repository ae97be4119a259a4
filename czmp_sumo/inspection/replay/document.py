"""A replay as one HTML file, written and read.

Each run in it is a `script` element with a line of base64 for its header, and one for each of its blocks.
The header is JSON in a zlib stream. So nothing from a scenario stands in the markup but escaped titles.
"""

import base64
import html
import json
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path
from typing import Any

from czmp_sumo.inspection.replay import look, tables
from czmp_sumo.inspection.replay.reel import BLOCK_FRAMES, Reel
from czmp_sumo.results.storage import FORMAT, check_format
from sumo_nets.errors import InputError

RUN = re.compile(rb'<script type="application/x-czmp-run">([^<]*)</script>')
SCRIPTS = ("data.js", "drawing.js", "details.js", "player.js")
SHARED = {
    "columns": tables.COLUMNS,
    "blockFrames": BLOCK_FRAMES,
    "perMetre": tables.PER_METRE,
    "perTurn": tables.PER_TURN,
    "perSpeed": tables.PER_METRE_PER_SECOND,
    "perSecond": tables.PER_SECOND,
    "perTtc": tables.PER_SECOND_OF_TTC,
    "jump": tables.JUMP,
    "none": tables.NONE,
    "walker": tables.Kind.WALKER,
    "kinds": list(look.KINDS.values()),
    "background": look.BACKGROUND,
    "marking": look.MARKING,
    "markingWidth": look.MARKING_WIDTH,
    "markedFrom": look.MARKED_FROM,
    "inOneRow": look.IN_ONE_ROW,
    "surfaces": look.SURFACES,
    "signals": look.SIGNALS,
    "signalDepth": look.SIGNAL_DEPTH,
    "leastPixels": look.LEAST_PIXELS,
}
"""The constants that the page's scripts know as `SHARED`."""


@dataclass(frozen=True)
class Replay:
    """One run. Times are SUMO's, in s, and places are in m. The page's scripts use the same names."""

    method: str
    scenario: str
    figures: list[str]
    warnings: list[str]
    begin: float
    """The time of step 0."""
    step_length: float
    stride: int
    last_frame: int
    box: Sequence[float]
    """What the page shows at first: west, south, east and north."""
    strips: Sequence[Sequence[Any]]
    """Each is a `scenery.Strip`."""
    junctions: Sequence[Sequence[Any]]
    """The id and the outline of each."""
    bars: Sequence[Sequence[Any]]
    """The signal, the index of the link, and the line on which it is shown."""
    states: list[str]
    users: dict[str, Sequence[str]]
    """The id and the type of each road user, by its number."""
    scales: dict[str, dict[str, Any]]
    """Each has the fields of a `look.Scale`."""
    highlights: dict[str, Sequence[Sequence[Any]]]
    """By heading. Each is a `highlights.Highlight`."""
    blocks: list[bytes]

    @property
    def end(self) -> float:
        """The time of the last frame."""
        return self.begin + max(self.last_frame, 0) * self.step_length

    def notes(self) -> list[str]:
        """All that a viewer must know of what is not shown."""
        thinned = (
            f"Thinned to a frame every {self.stride * self.step_length:g} s. That keeps the file small. "
            "Motion between frames is interpolated, and may look like a contact where there was none. "
            "--replay-time or --replay-area gives a part of the run in full."
        )
        return self.warnings + ([thinned] if self.stride > 1 else [])

    def within(self, most_bytes: int) -> "Replay":
        """Itself, thinned if its blocks take more than this."""
        if sum(map(len, self.blocks)) <= most_bytes:
            return self
        reel = Reel(most_bytes, 2 * self.stride)
        reel.extend_by_blocks(self.blocks, self.stride, self.last_frame)
        return replace(self, stride=reel.stride, last_frame=reel.last_frame, blocks=reel.blocks())


def as_page(replays: Sequence[Replay], missing: Sequence[str] = ()) -> str:
    """The page that plays these runs side by side. `missing` are methods whose runs have left no replay."""
    methods = ", ".join(replay.method for replay in replays)
    parts = {
        "title": html.escape(f"{methods} on {replays[0].scenario}"),
        "missing": html.escape(f"There is no replay of {', '.join(missing)}." if missing else ""),
        "style": _source("page.css"),
        "runs": "\n".join(map(_element, replays)),
        "script": "\n".join([f"const SHARED = {json.dumps(SHARED)};", *map(_source, SCRIPTS)]),
    }
    return re.sub(r"\{\{ (\w+) \}\}", lambda field: parts[field[1]], _source("page.html"))


def read_page(path: Path) -> list[Replay]:
    """The runs in a file that `as_page` wrote."""
    try:
        elements = RUN.findall(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    if not elements:
        raise InputError(f"{path} holds no whole replay. Name the replay.html that --replay has written.")
    try:
        return [_replay(path, element) for element in elements]
    except (ValueError, TypeError, zlib.error) as error:
        raise InputError(f"{path} is damaged ({error}). Repeat the command that wrote it.") from None


def _replay(path: Path, element: bytes) -> Replay:
    first, *blocks = map(base64.b64decode, element.split())
    header = json.loads(zlib.decompress(first))
    check_format(path, header.pop("format", None))
    header.pop("notes", None)
    return Replay(**header, blocks=blocks)


def _element(replay: Replay) -> str:
    header = {"format": FORMAT, **vars(replay), "notes": replay.notes()}
    del header["blocks"]
    first = zlib.compress(json.dumps(header, separators=(",", ":")).encode(), zlib.Z_BEST_SPEED)
    lines = b"\n".join(map(base64.b64encode, [first, *replay.blocks])).decode()
    return f'<script type="application/x-czmp-run">{lines}</script>'


def _source(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
