"""The departures from rest that are known ahead of time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.records import Record, Table


class Departure(Record):
    """A vehicle that will set out from rest."""

    time: float
    rear: float
    lane: int


class Announced(NamedTuple):
    """The departures that are known, sorted by lane."""

    departures: Table[Departure]
    first: NDArray[np.int32]
    """For each lane that has any, where they start."""

    def replaced(self, departures: Table[Departure]) -> "Announced":
        """These departures instead, in any order. The old value is spent."""
        departures = departures[np.argsort(departures["lane"], kind="stable")]
        self.first[departures["lane"]] = np.searchsorted(departures["lane"], departures["lane"])
        return self._replace(departures=departures)
