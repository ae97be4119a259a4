"""From taxi records to visits: the stretches of trips that lie inside the area."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from data_prep.common.area import Area, Floats
from data_prep.common.tally import Account, Tally
from data_prep.taxis.doubts import rounding_of
from data_prep.taxis.gps import cut_into_trips, without_strays
from data_prep.taxis.layouts import COORDINATES, GPS, POLYLINES, ZONES
from data_prep.taxis.records import Period
from data_prep.taxis.spellings import clock_seconds
from data_prep.taxis.zones import Zones, place_in_zones
from sumo_nets.errors import InputError

LONGEST_TRIP = 3 * 3600.0
"""Seconds. A longer trip is a meter that was left running."""

USUAL_SPEED = 5.0
"""m/s along the straight line, for tables without a drop-off time."""

SHORTEST_VISIT = 200.0
"""Metres along the straight line."""

TOO_SHORT = f"shorter than {SHORTEST_VISIT:g} m"
OTHER_TIMES = "beginning outside the period"


def find_visits(
    records: Mapping[str, pd.DataFrame],
    zones: Zones | None,
    area: Area,
    period: Period,
    rng: np.random.Generator,
    account: Account,
) -> pd.DataFrame:
    """One row for each visit that begins in the period.

    The columns are `depart` (s), `enters` and `leaves` (over the boundary), and four points as `_lon` and
    `_lat`: `start` and `end` in the area, and `from` and `to`, the recorded places before and after them.
    """
    trips = [records[COORDINATES]] if COORDINATES in records else []
    if ZONES in records:
        if zones is None:
            raise InputError(
                "These trips give zones, not coordinates. Add --zones with their polygons, "
                "such as TLC's taxi_zones.zip."
            )
        trips.append(place_in_zones(records[ZONES], zones, rng, account.rows))
    trips = [_spread(table, period, rng, account) for table in trips]
    tracks = [_straight_tracks(table, area, account.rows) for table in trips]
    if POLYLINES in records:
        tracks.append(without_strays(records[POLYLINES], "trip", area, Tally()))
    if GPS in records:
        tracks.append(cut_into_trips(records[GPS], area, account.rows))
    visits = pd.concat([_clip_tracks(track, area, account.trips) for track in tracks], ignore_index=True)
    tally = account.visits
    tally.read = len(visits)
    visits = tally.drop(visits, ~visits["depart"].between(0, period.duration, "left"), OTHER_TIMES)
    length = area.distance(points(visits, "start"), points(visits, "end"))
    visits = tally.drop(visits, length < SHORTEST_VISIT, TOO_SHORT)
    return visits.sort_values(list(visits.columns), ignore_index=True)


def points(table: pd.DataFrame, name: str) -> Floats:
    """The columns `name_lon` and `name_lat` as an array of points."""
    return table[[f"{name}_lon", f"{name}_lat"]].to_numpy(dtype=float)


def _spread(trips: pd.DataFrame, period: Period, rng: np.random.Generator, account: Account) -> pd.DataFrame:
    """Trips with rounded times, each moved to a random moment before the next such time."""
    step = rounding_of(trips, clock_seconds(period.start))
    if not step:
        return trips
    account.note(
        f"The times are rounded to {step // 60} min, so taxis would set out in bunches. "
        f"Each was spread at random over the {step // 60} min from its time."
    )
    trips = trips.sort_values(list(trips.columns))
    later = rng.uniform(0, step, len(trips))
    if "dropoff_time" in trips:
        ends = trips["dropoff_time"].mask(trips["dropoff_time"] == trips["pickup_time"])
        trips = trips.assign(dropoff_time=ends + later)
    return trips.assign(pickup_time=trips["pickup_time"] + later)


def _straight_tracks(trips: pd.DataFrame, area: Area, tally: Tally) -> pd.DataFrame:
    """Each trip as a track of two fixes."""
    length = area.distance(points(trips, "pickup"), points(trips, "dropoff"))
    estimate = trips["pickup_time"] + 1 + length / USUAL_SPEED
    trips = trips.assign(dropoff_time=trips.get("dropoff_time", estimate).fillna(estimate))
    took = trips["dropoff_time"] - trips["pickup_time"]
    trips = tally.drop(trips, ~took.between(0, LONGEST_TRIP), "ending before the start or over 3 hours later")
    pairs = {
        column: trips[[f"pickup_{column}", f"dropoff_{column}"]].to_numpy(dtype=float).ravel()
        for column in ("time", "lon", "lat")
    }
    return pd.DataFrame({"trip": np.arange(len(trips)).repeat(2), **pairs})


def _clip_tracks(fixes: pd.DataFrame, area: Area, tally: Tally) -> pd.DataFrame:
    """A visit is a run of a track's segments that touch the area, with no fix outside between them."""
    trip, times = fixes["trip"].to_numpy(), fixes["time"].to_numpy(dtype=float)
    places = fixes[["lon", "lat"]].to_numpy(dtype=float)
    enter, leave = area.clip(places[:-1], places[1:])
    touching = (trip[:-1] == trip[1:]) & (enter <= leave)
    inside = area.contains(places)
    goes_on = touching & np.roll(touching, -1) & inside[1:]
    goes_on[-1:] = False
    first, last = np.flatnonzero(touching & ~np.roll(goes_on, 1)), np.flatnonzero(touching & ~goes_on)
    tally.read += len(set(trip))
    tally.dropped["never in the area"] += len(set(trip)) - len(set(trip[first]))
    ends = {
        "start": places[first] + enter[first, None] * (places[first + 1] - places[first]),
        "end": places[last] + leave[last, None] * (places[last + 1] - places[last]),
        "from": places[first],
        "to": places[last + 1],
    }
    return pd.DataFrame(
        {
            "depart": times[first] + enter[first] * (times[first + 1] - times[first]),
            "enters": ~inside[first],
            "leaves": ~inside[last + 1],
            **{
                f"{name}_{axis}": at[:, k]
                for name, at in ends.items()
                for k, axis in enumerate(("lon", "lat"))
            },
        }
    )
