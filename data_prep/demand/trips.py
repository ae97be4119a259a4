"""The trips to be routed: taxis from their visits, and uniform background traffic."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_prep.common.tally import Tally
from data_prep.demand.streets import GATE_DISTANCE, SNAP_DISTANCE, End, Streets
from data_prep.taxis.visits import SHORTEST_VISIT, points
from sumo_nets.errors import InputError

TAXI, BACKGROUND = "taxi", "background"
NO_GATE = f"with no road over the boundary within {GATE_DISTANCE:g} m"
NO_STREET = f"with no street within {SNAP_DISTANCE:g} m"
NO_ROUTE, THINNED = "with no route", "beyond --max-taxis"
"""Reasons for dropping a visit."""

MOST_DRAWS = 100
"""Rounds of drawing background trips, after which the area is taken to be too small for them."""


class Trip(NamedTuple):
    """A wish to drive, at `depart` seconds."""

    kind: str
    depart: float
    origin: End
    destination: End


def taxi_trips(visits: pd.DataFrame, streets: Streets, tally: Tally) -> list[Trip]:
    """The visits whose two ends are on the network."""
    origins = _ends(visits, streets, entering=True)
    destinations = _ends(visits, streets, entering=False)
    trips = []
    rows = zip(visits["depart"], visits["enters"], visits["leaves"], origins, destinations, strict=True)
    for depart, enters, leaves, origin, destination in rows:
        if (enters and not origin) or (leaves and not destination):
            tally.dropped[NO_GATE] += 1
        elif not origin or not destination:
            tally.dropped[NO_STREET] += 1
        elif not enters and not leaves and _same_edge(origin, destination):
            tally.dropped["beginning and ending on one street"] += 1
        else:
            trips.append(Trip(TAXI, depart, origin, destination))
    return trips


def thinned(trips: list[Trip], most: int | None, rng: np.random.Generator, tally: Tally) -> list[Trip]:
    """At most `most` of the trips, drawn at random."""
    if most is None or len(trips) <= most:
        return trips
    tally.dropped[THINNED] += len(trips) - most
    return [trips[number] for number in sorted(rng.choice(len(trips), most, replace=False))]


def background_trips(count: int, duration: float, streets: Streets, rng: np.random.Generator) -> list[Trip]:
    """Trips between uniform places on different streets, leaving at uniform times."""
    trips: list[Trip] = []
    for _ in range(MOST_DRAWS):
        (starts, start_shares), (ends, end_shares) = streets.draw(count, rng), streets.draw(count, rng)
        apart = np.linalg.norm(streets.spots(starts, start_shares) - streets.spots(ends, end_shares), axis=1)
        for at in np.flatnonzero((starts != ends) & (apart >= SHORTEST_VISIT))[: count - len(trips)]:
            origin = streets.place(starts[at], start_shares[at])
            destination = streets.place(ends[at], end_shares[at])
            trips.append(Trip(BACKGROUND, rng.uniform(0, duration), {origin: 0.0}, {destination: 0.0}))
        if len(trips) == count:
            return trips
    raise InputError(
        f"The area has too few streets {SHORTEST_VISIT:g} m apart for background trips. Choose a larger one."
    )


def _ends(visits: pd.DataFrame, streets: Streets, entering: bool) -> list[End]:
    crosses, inner, outer = ("enters", "start", "from") if entering else ("leaves", "end", "to")
    crossing, staying = visits[visits[crosses]], visits[~visits[crosses]]
    gates = iter(streets.gates(points(crossing, inner), points(crossing, outer), entering))
    kerbs = iter(streets.snap(points(staying, inner)))
    return [next(gates if at_gate else kerbs) for at_gate in visits[crosses]]


def _same_edge(origin: End, destination: End) -> bool:
    return next(iter(origin)).edge is next(iter(destination)).edge
