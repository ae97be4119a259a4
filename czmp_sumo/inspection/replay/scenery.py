"""The map of a replay. A shape is a list of x and y by turns, in m."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from czmp_sumo.network.road_graph import CLASS_BIT, ROAD_CLASSES, TRAIN_CLASSES, Network

Shape = list[float]
Box = Sequence[float]
"""West, south, east and north, in m."""

RAILS = TRAIN_CLASSES | CLASS_BIT["tram"]
CYCLES = CLASS_BIT["bicycle"] | CLASS_BIT["scooter"]
POLYGON = 6
"""A shape needs so many numbers to enclose anything."""
SIGNAL_SPACING = 0.08
"""The share of each signal's bar that is left blank at either end, to part it from the next."""


class Strip(NamedTuple):
    """A lane or crossing along its centre line. With no width, it is an area and `shape` is its outline."""

    surface: str
    width: float
    shape: Shape


def road_strips(network: Network) -> tuple[dict[str, Strip], list[Shape]]:
    """The lanes by name, and the outline of each junction. Lanes that lie within an outline are left out."""
    road, outlines = network.road, [_parsed(junction.outline) for junction in network.junctions]
    numbers = np.column_stack([road.points["x"], road.points["y"]]).round(2).ravel().tolist()
    fields = ("edge", "junction", "allowed", "width", "first_point", "last_point")
    lanes = zip(network.lane_ids, *(road.lanes[field].tolist() for field in fields), strict=True)
    strips = {
        name: Strip(_surface(allowed), width, numbers[2 * first : 2 * last + 2])
        for name, edge, junction, allowed, width, first, last in lanes
        if edge >= 0 or len(outlines[junction]) < POLYGON or _surface(allowed) == "rail"
    }
    return strips, outlines


def _parsed(outline: str) -> Shape:
    return [float(number) for corner in outline.split() for number in corner.split(",")[:2]]


def _surface(allowed: int) -> str:
    if allowed & ROAD_CLASSES & ~CYCLES:
        return "road"
    return "rail" if allowed & RAILS else "cycleway" if allowed & CYCLES else "footway"


def extent(shapes: Iterable[Shape]) -> Box:
    """The smallest box around some shapes."""
    numbers = [number for shape in shapes for number in shape]
    return min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2])


def touches(shape: Shape, box: Box) -> bool:
    """Whether the box around a shape overlaps this one."""
    xs, ys = shape[::2], shape[1::2]
    return bool(xs) and min(xs) <= box[2] and max(xs) >= box[0] and min(ys) <= box[3] and max(ys) >= box[1]


def signal_bars(
    links: Sequence[tuple[int, str, str]], strips: Mapping[str, Strip]
) -> Iterator[tuple[int, Shape]]:
    """Where to draw each link of a signal. A link is its index, the lane it leaves and the lane it enters.

    The links of one lane share its stop line, in the order of their turns. A crossing has one at each end.
    """
    turns: dict[str, list[tuple[float, int]]] = defaultdict(list)
    for index, source, target in links:
        if source not in strips or target not in strips:
            continue
        if strips[target].surface == "crossing":
            yield from ((index, _across(strips[target], 0, 1, at_end)) for at_end in (True, False))
        elif strips[source].surface == "crossing":
            yield index, _across(strips[source], 0, 1, True)
        else:
            turns[source].append((_turn(strips[source].shape, strips[target].shape), index))
    for source, found in turns.items():
        for number, (_, index) in enumerate(sorted(found)):
            low, high = number + SIGNAL_SPACING, number + 1 - SIGNAL_SPACING
            yield index, _across(strips[source], low / len(found), high / len(found), True)


def _turn(source: Shape, target: Shape) -> float:
    """The angle to the left, from the end of one lane to the start of another."""
    end = complex(*source[-2:])
    ahead = (complex(*target[:2]) - end) * (end - complex(*source[-4:-2])).conjugate()
    return math.atan2(ahead.imag, ahead.real)


def _across(strip: Strip, low: float, high: float, at_end: bool) -> Shape:
    """A line across one end of a strip, between two shares of its width from the right."""
    shape = strip.shape
    tip, before = (shape[-2:], shape[-4:-2]) if at_end else (shape[:2], shape[2:4])
    forward = complex(*tip) - complex(*before)
    left = 1j * strip.width * forward / (abs(forward) or 1)
    ends = [complex(*tip) + (share - 0.5) * left for share in (low, high)]
    return [round(number, 2) for end in ends for number in (end.real, end.imag)]
