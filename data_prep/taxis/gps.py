"""Cut GPS logs without an occupancy flag, such as T-Drive, into trips."""

import math

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from data_prep.common.area import Area, Floats
from data_prep.common.tally import Tally

TOP_SPEED = 40.0
"""m/s. A faster move between two fixes is a fault of the receiver."""

LONGEST_GAP = 900.0
"""Seconds without a fix after which a new trip begins. Many T-Drive taxis report every 600 s."""

STAY_RADIUS = 100.0
STAY_TIME = 240.0
"""A taxi that keeps within `STAY_RADIUS` metres for this many seconds has ended its trip."""


def cut_into_trips(fixes: pd.DataFrame, area: Area, tally: Tally) -> pd.DataFrame:
    """The fixes of moving taxis in order, with columns trip, time, lon and lat."""
    fixes = fixes.sort_values(["taxi", "time", "lon", "lat"])
    fixes = tally.drop(fixes, fixes.duplicated(["taxi", "time"]), "repeating a time")
    jump = _jumps(fixes, area)
    fixes = tally.drop(fixes, jump & np.roll(jump, -1), "off the track by an impossible jump")
    starts = ~_same_taxi(fixes) | _jumps(fixes, area) | (fixes["time"].diff() > LONGEST_GAP).to_numpy()
    places = area.metres(fixes[["lon", "lat"]].to_numpy(dtype=float))
    starts |= _staying(fixes["time"].to_numpy(dtype=float), places, starts)
    fixes = fixes.assign(trip=starts.cumsum())
    fixes = tally.drop(fixes, ~fixes["trip"].duplicated(keep=False), "standing, or alone between gaps")
    return fixes[["trip", "time", "lon", "lat"]]


def _same_taxi(fixes: pd.DataFrame) -> NDArray[np.bool_]:
    return fixes["taxi"].duplicated().to_numpy()


def _jumps(fixes: pd.DataFrame, area: Area) -> NDArray[np.bool_]:
    """Which fixes cannot be reached from the one before."""
    points = fixes[["lon", "lat"]].to_numpy(dtype=float)
    reach = TOP_SPEED * fixes["time"].diff().to_numpy()
    return np.asarray(_same_taxi(fixes) & (area.distance(points, np.roll(points, 1, axis=0)) > reach))


def _staying(times: Floats, places: Floats, starts: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The fixes of each stay but its first, which ends the trip before."""
    staying = np.zeros(len(times), dtype=bool)
    points = places.tolist()
    first = 0
    while first < len(times):
        after = first + 1
        while (
            after < len(times)
            and not starts[after]
            and math.dist(points[first], points[after]) <= STAY_RADIUS
        ):
            after += 1
        if times[after - 1] - times[first] >= STAY_TIME:
            staying[first + 1 : after] = True
            first = after
        else:
            first += 1
    return staying
