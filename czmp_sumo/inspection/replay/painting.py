"""Paint the runs of a replay side by side, as the page does, but without a browser."""

import math
from collections.abc import Sequence
from pathlib import Path

import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from czmp_sumo.inspection.replay import look
from czmp_sumo.inspection.replay.document import Replay
from czmp_sumo.inspection.replay.playback import Moment, Playback, Points
from czmp_sumo.inspection.replay.scenery import POLYGON, Box, Shape, touches
from czmp_sumo.inspection.replay.tables import PER_METRE, Kind

FINE = 3
"""Pillow draws no soft edges, so a map is painted so many times too large and then reduced."""
SHAPES = (0.4, 1.4)
"""The least and the most height of a map, over its width."""
MARGIN = 10.0
"""What lies so many metres outside the view may still reach into it."""
GAP = 4
"""Between two maps, in pixels."""
TEXT_SIZE = 0.0145
"""Of the width of the picture."""
SMALLEST_TEXT = 10
"""In pixels."""
CORNERS = np.array([1 + 1j, 1 - 1j, -1 - 1j, -1 + 1j]) / 2


class _Map:
    """One run, seen in a box that is fitted into `size` pixels."""

    def __init__(self, replay: Replay, box: Box, size: tuple[int, int], scale: look.Scale) -> None:
        west, south, east, north = box
        self._replay, self._playback, self._scale = replay, Playback(replay), scale
        self._zoom = min(size[0] / (east - west), size[1] / (north - south))
        self._middle, self._size = complex(west + east, south + north) / 2, size
        reach = complex(*size) / 2 / self._zoom + complex(MARGIN, MARGIN)
        low, high = self._middle - reach, self._middle + reach
        self._seen = (low.real, low.imag, high.real, high.imag)
        self._bars = [(signal, link, self._shape(line)) for signal, link, line in replay.bars]
        self._ground = self._paint_ground()

    def _pixels(self, points: Points) -> Points:
        return FINE * (((points - self._middle) * self._zoom).conjugate() + complex(*self._size) / 2)

    def _shape(self, shape: Shape) -> Shape:
        return list(self._pixels(np.array(shape, float).view(complex)).view(float))

    def _thickness(self, metres: float, least: float = 1.0) -> int:
        return round(FINE * max(metres * self._zoom, least))

    def _paint_ground(self) -> Image.Image:
        ground = Image.new("RGB", (FINE * self._size[0], FINE * self._size[1]), look.BACKGROUND)
        draw, order = ImageDraw.Draw(ground), list(look.SURFACES)
        areas = [("road", 0, outline) for _, outline in self._replay.junctions]
        strips = sorted(self._replay.strips, key=lambda strip: order.index(strip[0]))
        for surface, width, shape in (strip for strip in (*areas, *strips) if touches(strip[2], self._seen)):
            points, color = self._shape(shape), look.SURFACES[surface]
            if width and surface == "road" and self._zoom >= look.MARKED_FROM:
                draw.line(points, look.MARKING, self._thickness(width + look.MARKING_WIDTH), "curve")
                width -= look.MARKING_WIDTH
            if width:
                draw.line(points, color, self._thickness(width), "curve")
            elif len(points) >= POLYGON:
                draw.polygon(points, color)
        return ground

    def paint(self, time: float) -> Image.Image:
        picture, moment = self._ground.copy(), self._playback.at(time)
        draw, depth = ImageDraw.Draw(picture), self._thickness(look.SIGNAL_DEPTH, look.LEAST_PIXELS["signal"])
        for signal, link, line in self._bars:
            if signal in moment.states and (color := look.SIGNALS.get(moment.states[signal][link])):
                draw.line(line, color, depth)
        for outline, color in self._bodies(moment):
            draw.polygon(outline, color)
        return picture.reduce(FINE)

    def _bodies(self, moment: Moment) -> list[tuple[Shape, str]]:
        samples, (west, south, east, north) = moment.samples, self._seen
        walks, least = samples["kind"] == Kind.WALKER, look.LEAST_PIXELS
        length, width = (
            np.maximum(samples[side] / PER_METRE, np.where(walks, least["walker"], least[side]) / self._zoom)
            for side in ("length", "width")
        )
        offsets = np.outer(length, CORNERS.real) + 1j * np.outer(width, CORNERS.imag)
        corners = moment.middles[:, None] + moment.headings[:, None] * offsets
        seen = (west < corners.real) & (corners.real < east) & (south < corners.imag) & (corners.imag < north)
        shades = np.digitize(samples[self._scale.column], self._scale.bounds)
        colors = np.where(walks, look.WALKER, np.take(self._scale.colors, shades))
        rows = seen.any(axis=1)
        return list(zip(self._pixels(corners[rows]).view(float).tolist(), colors[rows].tolist(), strict=True))


class Painter:
    """Pictures of `width` pixels: each run's name and figures above its map, and a key and a clock below."""

    def __init__(self, replays: Sequence[Replay], box: Box, width: int, color_by: str, pace: float) -> None:
        scale, self._pace = look.Scale(**replays[0].scales[color_by]), pace
        columns = len(replays) if len(replays) <= look.IN_ONE_ROW else math.ceil(math.sqrt(len(replays)))
        size = max(round(width * TEXT_SIZE), SMALLEST_TEXT)
        self._font, self._bold = _font("DejaVuSans", size), _font("DejaVuSans-Bold", size)
        self._line, self._indent = round(1.45 * size), size // 2
        across = (width - GAP * (columns - 1)) // columns
        up = round(across * np.clip((box[3] - box[1]) / (box[2] - box[0]), *SHAPES))
        captions = [self._caption(replay, across) for replay in replays]
        head = self._indent + self._line * (1 + max(map(len, captions)))
        self._maps = [_Map(replay, box, (across, up), scale) for replay in replays]
        cells = (divmod(number, columns) for number in range(len(replays)))
        self._places = [(column * (across + GAP), row * (head + up) + head) for row, column in cells]
        keys = list(zip(scale.labels, scale.colors, strict=True))
        if scale.column != "kind" and any(
            user.startswith("-") for replay in replays for user in replay.users
        ):
            keys.append(look.KINDS[Kind.WALKER])
        foot = self._places[-1][1] + up + self._indent
        key_places = self._flowed([scale.title, *(f"■ {label}" for label, _ in keys)], width, "   ")
        self._clock_place = (width - self._indent, foot + self._line * (key_places[-1][1] + 1))
        height = self._clock_place[1] + self._line + self._indent // 2
        self._frame = Image.new(
            "RGB", (width + width % 2, height + height % 2), look.PANEL
        )  # even, for H.264
        self.size, draw = self._frame.size, ImageDraw.Draw(self._frame)
        for replay, lines, (left, top) in zip(replays, captions, self._places, strict=True):
            left, top = left + self._indent, top - head + self._indent
            draw.text((left, top), _one_line(replay.method), look.TEXT, self._bold)
            for number, line in enumerate(lines, start=1):
                draw.text((left, top + number * self._line), line, look.QUIET_TEXT, self._font)
        for (label, color), (offset, row) in zip([(scale.title, ""), *keys], key_places, strict=True):
            place = (self._indent + offset, foot + row * self._line)
            draw.text(place, f"■ {label}" if color else label, look.QUIET_TEXT, self._font)
            if color:
                draw.text(place, "■", color, self._font)
        draw.text(
            (self._indent, self._clock_place[1]), _one_line(replays[0].scenario), look.QUIET_TEXT, self._font
        )

    def _flowed(self, words: Sequence[str], width: int, between: str) -> list[tuple[float, int]]:
        """The left end and the line of each word, on lines of this width."""
        places, left, line = [], 0.0, 0
        for word in words:
            if left and left + self._font.getlength(word) > width - 2 * self._indent:
                left, line = 0.0, line + 1
            places.append((left, line))
            left += self._font.getlength(word + between)
        return places

    def _caption(self, replay: Replay, width: int) -> list[str]:
        """The figures, and in short what the page warns of."""
        parts = [*replay.figures, *(warning.partition(". ")[0].rstrip(".") for warning in replay.notes())]
        lines: dict[int, list[str]] = {}
        for part, (_, line) in zip(parts, self._flowed(parts, width, " · "), strict=True):
            lines.setdefault(line, []).append(_one_line(part))
        return [" · ".join(line) for line in lines.values()]

    def paint(self, time: float) -> Image.Image:
        """The picture of this time on SUMO's clock."""
        picture = self._frame.copy()
        for shown, place in zip(self._maps, self._places, strict=True):
            picture.paste(shown.paint(time), place)
        clock = f"{math.floor(time):,} s, at {self._pace:.3g}× real time"
        ImageDraw.Draw(picture).text(self._clock_place, clock, look.TEXT, self._font, "ra")
        return picture


def _font(name: str, size: int) -> ImageFont.FreeTypeFont:
    """One that comes with matplotlib, as a server may have none."""
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf"), size)


def _one_line(text: str) -> str:
    return " ".join(text.split())
