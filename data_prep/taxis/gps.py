"""Cut GPS logs into trips: stretches of driving, with or without a passenger."""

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


REPEATED, STANDING = "repeating a time", "standing, or alone between gaps"


def cut_into_trips(fixes: pd.DataFrame, area: Area, tally: Tally) -> pd.DataFrame:
    """The fixes of moving taxis in order, with columns trip, time, lon and lat."""
    fixes = fixes.sort_values(["taxi", "time", "lon", "lat"])
    fixes = tally.drop(fixes, fixes.duplicated(["taxi", "time"]), REPEATED)
    fixes = without_strays(fixes, "taxi", area, tally)
    starts = ~fixes["taxi"].duplicated().to_numpy() | _jumps(fixes, "taxi", area)
    starts |= (fixes["time"].diff() > LONGEST_GAP).to_numpy()
    places = area.metres(fixes[["lon", "lat"]].to_numpy(dtype=float))
    starts |= _staying(fixes["time"].to_numpy(dtype=float), places, starts)
    fixes = fixes.assign(trip=starts.cumsum())
    fixes = tally.drop(fixes, ~fixes["trip"].duplicated(keep=False), STANDING)
    return (_cut_at_fares(fixes) if "occupied" in fixes else fixes)[["trip", "time", "lon", "lat"]]


def without_strays(fixes: pd.DataFrame, track: str, area: Area, tally: Tally) -> pd.DataFrame:
    """Fixes in the order of the column `track` and of time, less single ones that lie far off."""
    jump = _jumps(fixes, track, area)
    return tally.drop(fixes, jump & np.roll(jump, -1), "off the track by an impossible jump")


def _cut_at_fares(fixes: pd.DataFrame) -> pd.DataFrame:
    """Where a passenger gets in or out, the fix ends one trip and begins the next."""
    goes_on = fixes["trip"].duplicated().to_numpy()
    fare = (
        goes_on
        & fixes["trip"].duplicated(keep="last").to_numpy()
        & (fixes["occupied"].diff().abs() > 0).to_numpy()
    )
    rows = np.arange(len(fixes)).repeat(1 + fare)
    starts = ~goes_on[rows] | (np.diff(rows, prepend=-1) == 0)
    return fixes.iloc[rows].assign(trip=starts.cumsum())


def _jumps(fixes: pd.DataFrame, track: str, area: Area) -> NDArray[np.bool_]:
    """Which fixes cannot be reached from the one before."""
    points = fixes[["lon", "lat"]].to_numpy(dtype=float)
    reach = TOP_SPEED * fixes["time"].diff().to_numpy()
    far = area.distance(points, np.roll(points, 1, axis=0)) > reach
    return np.asarray(fixes[track].duplicated().to_numpy() & far)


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
