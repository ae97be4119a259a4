"""Undo the shift of GCJ-02, the datum that maps and most taxi records in China must use.

The formula is fixed. Its packages work point by point or are no longer kept, so it stands here for arrays.
"""

import numpy as np

from data_prep.common.area import Floats

WGS_84, GCJ_02 = DATUMS = ("wgs-84", "gcj-02")

SEMI_MAJOR_AXIS = 6_378_245.0
ECCENTRICITY_SQUARED = 0.00669342162296594323
"""Krasovsky's ellipsoid, in metres."""

ROUNDS = 3
"""The shift has no inverse in closed form. Each round leaves under 1% of the error, from up to 700 m."""


def from_gcj_02(points: Floats) -> Floats:
    """Points of (longitude, latitude) in WGS 84."""
    true = points
    for _ in range(ROUNDS):
        true = points - _shift(true)
    return true


def _shift(points: Floats) -> Floats:
    """The degrees that GCJ-02 adds to true points."""
    x, y = points[:, 0] - 105, points[:, 1] - 35

    def waves(along: Floats, *heights_and_periods: tuple[float, float]) -> Floats:
        parts = [height * np.sin(2 * np.pi * along / period) for height, period in heights_and_periods]
        return np.asarray(2 / 3 * np.sum(parts, axis=0))

    ripple = waves(x, (20, 1 / 3), (20, 1))
    east = 300 + x + 2 * y + 0.1 * (x * x + x * y + np.sqrt(abs(x)))
    east += ripple + waves(x, (20, 2), (40, 6), (150, 24), (300, 60))
    north = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * np.sqrt(abs(x))
    north += ripple + waves(y, (20, 2), (40, 6), (160, 24), (320, 60))
    latitude = np.radians(points[:, 1])
    flattening = 1 - ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
    parallel = SEMI_MAJOR_AXIS * np.cos(latitude) / np.sqrt(flattening)
    meridian = SEMI_MAJOR_AXIS * (1 - ECCENTRICITY_SQUARED) / flattening**1.5
    return np.asarray(np.degrees(np.column_stack([east / parallel, north / meridian])))
