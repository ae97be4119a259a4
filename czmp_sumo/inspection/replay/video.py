"""Make a GIF or an MP4 of a replay."""

import math
import zlib
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageColor

from czmp_sumo.inspection.replay import look
from czmp_sumo.inspection.replay.document import Replay, read_page
from czmp_sumo.inspection.replay.painting import Painter
from czmp_sumo.inspection.replay.scenery import Box, touches
from czmp_sumo.results.result import REPLAY
from sumo_nets.errors import InputError
from sumo_nets.files import atomic_path, claim_folder

USUAL_LENGTH = 30.0
"""Seconds that a video lasts at most, unless its speed is given."""
SLOWEST_USUAL_PACE = 2.0
GIF_PIXELS = 500_000_000
"""In all frames together. Pillow holds them in memory, at a byte or two each."""
BLENDS = (1 / 3, 2 / 3, 1.0)
"""The shares of a colour on its ground that a GIF's palette has, for soft edges. More make it larger."""


class Cut(NamedTuple):
    """What a video shows. Whatever is empty or None is the whole replay, or suits it."""

    span: Sequence[float] = ()
    area: Box = ()
    methods: Sequence[str] = ()
    pace: float | None = None
    color_by: str = "speed"
    width: int = 960


def write_video(source: Path, out: Path, cut: Cut, overwrite: bool) -> float:
    """`source` is a replay or its folder. The suffix of `out` gives the format. Returns the length in s."""
    if out.suffix.lower() not in FORMATS:
        raise InputError(f"{out} must end in {' or '.join(FORMATS)}.")
    rate, write = FORMATS[out.suffix.lower()]
    replays = _chosen(read_page(source / REPLAY if source.is_dir() else source), cut.methods)
    begin, end = _span(replays, cut.span)
    if cut.area and not any(touches(shape, cut.area) for _, _, shape in replays[0].strips):
        box = ",".join(f"{side:.0f}" for side in replays[0].box)
        raise InputError(f"The area holds no road of this replay, which lies within {box}.")
    pace = cut.pace or max(math.ceil((end - begin) / USUAL_LENGTH), SLOWEST_USUAL_PACE)
    painter = Painter(replays, cut.area or replays[0].box, cut.width, cut.color_by, pace)
    count = math.floor((end - begin) / pace * rate + 1e-6) + 1
    if write is _write_gif and count * math.prod(painter.size) > GIF_PIXELS:
        raise InputError(
            f"A GIF of {count:,} such frames is too large. Make an MP4, or lower --width, raise --speed or "
            "give a shorter --time."
        )
    claim_folder(out.parent, out.name, overwrite)
    try:
        with atomic_path(out) as scratch:
            write(scratch, (painter.paint(begin + number * pace / rate) for number in range(count)), rate)
    except OSError as error:
        raise InputError(f"Cannot write {out}: {error.strerror}. Choose another --out.") from None
    except (zlib.error, IndexError) as error:
        raise InputError(f"{source} is damaged ({error}). Repeat the command that wrote it.") from None
    return count / rate


def _chosen(replays: list[Replay], methods: Sequence[str]) -> list[Replay]:
    named = {replay.method: replay for replay in replays}
    for method in methods:
        if method not in named:
            raise InputError(f"This replay has no method {method!r}. Choose from: {', '.join(named)}.")
    return [named[method] for method in methods] or replays


def _span(replays: Sequence[Replay], wanted: Sequence[float]) -> tuple[float, float]:
    begin, end = min(replay.begin for replay in replays), max(replay.end for replay in replays)
    first, last = wanted or (begin, end)
    if first > end or last < begin:
        raise InputError(f"--time is {first:g}:{last:g}, but this replay runs from {begin:g} s to {end:g} s.")
    return max(first, begin), min(last, end)


def _write_gif(path: Path, pictures: Iterator[Image.Image], rate: int) -> None:
    """All frames have one palette and no dither, so that only what has moved is stored."""
    palette = _palette()
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    first.save(path, "gif", save_all=True, append_images=rest, duration=1000 // rate, loop=0, optimize=True)


def _palette() -> Image.Image:
    road = look.SURFACES["road"]
    on_road = [*look.RAMP, *(color for _, color in look.KINDS.values()), *look.SIGNALS.values()]
    pairs = [(road, color) for color in (*on_road, look.MARKING, look.BACKGROUND)]
    pairs += [(look.BACKGROUND, color) for color in look.SURFACES.values()]
    pairs += [(look.PANEL, color) for color in (look.PANEL, look.TEXT, look.QUIET_TEXT)]
    colors = dict.fromkeys(
        tuple(
            np.rint(np.average([ImageColor.getrgb(name) for name in pair], 0, [1 - share, share])).astype(int)
        )
        for pair in pairs
        for share in BLENDS
    )
    palette = Image.new("P", (1, 1))
    palette.putpalette([int(part) for color in colors for part in color])
    return palette


def _write_mp4(path: Path, pictures: Iterator[Image.Image], rate: int) -> None:
    """H.264 with the colour format that browsers and slide programs play."""
    import av

    first = next(pictures)
    with path.open("wb") as file, av.open(file, "w", "mp4") as container:
        stream = container.add_stream("h264", rate, {"preset": "veryfast", "crf": "20"})
        stream.width, stream.height, stream.pix_fmt = *first.size, "yuv420p"
        for picture in chain([first], pictures):
            container.mux(stream.encode(av.VideoFrame.from_image(picture)))  # type: ignore[no-untyped-call]
        container.mux(stream.encode(None))


FORMATS: dict[str, tuple[int, Callable[[Path, Iterator[Image.Image], int], None]]] = {
    ".gif": (10, _write_gif),
    ".mp4": (25, _write_mp4),
}
"""By suffix, the frames a second and the writer."""
