"""The box that a scenario covers: the paper's four by name, or any other by its corners."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_nets.errors import InputError

Floats = NDArray[np.float64]

METRES_PER_DEGREE = 111_195.0
"""Along a meridian, on a sphere of the Earth's mean radius."""

SHORTEST_SIDE = 200.0
"""Metres. A smaller box holds no block of streets."""

LONGEST_SIDE = 30_000.0
"""Metres. A larger box is more likely a slip in a coordinate than a plan."""


class Area(NamedTuple):
    """A box in degrees of WGS 84. Points are arrays whose last axis is (longitude, latitude)."""

    west: float
    south: float
    east: float
    north: float

    def __str__(self) -> str:
        return ",".join(f"{side:.7g}" for side in self)

    @property
    def size(self) -> Floats:
        """Width and height in metres."""
        return self.metres(np.array([self.east, self.north]))

    @property
    def centre(self) -> tuple[float, float]:
        """Longitude and latitude."""
        return (self.west + self.east) / 2, (self.south + self.north) / 2

    def metres(self, points: Floats) -> Floats:
        """Metres east and north of the south-west corner."""
        shrink = math.cos(math.radians((self.south + self.north) / 2))
        return (points - (self.west, self.south)) * (shrink * METRES_PER_DEGREE, METRES_PER_DEGREE)

    def degrees(self, metres: Floats) -> Floats:
        """The reverse of `metres`."""
        return metres / self.size * (self.east - self.west, self.north - self.south) + (self.west, self.south)

    def distance(self, first: Floats, second: Floats) -> Floats:
        """Metres between points in or near the area."""
        return np.asarray(np.linalg.norm(self.metres(first) - self.metres(second), axis=-1))

    def padded(self, degrees: float) -> "Area":
        """The box grown on every side."""
        return Area(self.west - degrees, self.south - degrees, self.east + degrees, self.north + degrees)

    def holds(self, lon: float, lat: float) -> bool:
        """Whether one point lies in the box."""
        return self.west <= lon <= self.east and self.south <= lat <= self.north

    def contains(self, points: Floats) -> NDArray[np.bool_]:
        """Which of the points lie in the box."""
        inside = (points >= (self.west, self.south)) & (points <= (self.east, self.north))
        return np.asarray(inside.all(axis=-1))

    def clip(self, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """The shares of each segment at which it enters and leaves the box; enter > leave for a miss."""
        step = np.where(ends == starts, 1e-300, ends - starts)
        low = ((self.west, self.south) - starts) / step
        high = ((self.east, self.north) - starts) / step
        enter = np.minimum(low, high).max(axis=-1).clip(min=0)
        leave = np.maximum(low, high).min(axis=-1).clip(max=1)
        return enter, leave


NAMED_AREAS = {
    "midtown": Area(-74.002, 40.742, -73.966, 40.769),
    "manhattan-bridge": Area(-74.008, 40.694, -73.972, 40.721),
    "beijing-station": Area(116.404, 39.889, 116.439, 39.916),
    "chaoyang": Area(116.438, 39.894, 116.473, 39.921),
}


def parse_area(text: str) -> Area:
    """The area that a name or `west,south,east,north` stands for."""
    name = re.sub(r"[\s_]+", "-", text.strip().lower())
    if name in NAMED_AREAS:
        return NAMED_AREAS[name]
    try:
        area = Area(*map(float, text.replace("−", "-").strip("[]() ").split(",")))
    except (TypeError, ValueError):
        raise InputError(
            f"Unknown area {text!r}. Give one of {', '.join(NAMED_AREAS)}, "
            "or four numbers in degrees: west,south,east,north."
        ) from None
    if not (-180 <= area.west < area.east <= 180 and -90 <= area.south < area.north <= 90):
        raise InputError(
            f"The area {text} is no box on the globe. Give west,south,east,north, longitude before latitude."
        )
    width, height = area.size
    if min(width, height) < SHORTEST_SIDE or max(width, height) > LONGEST_SIDE:
        raise InputError(
            f"The area {text} measures {width:,.0f} m by {height:,.0f} m. "
            f"Choose sides from {SHORTEST_SIDE:,.0f} m to {LONGEST_SIDE:,.0f} m."
        )
    return area
