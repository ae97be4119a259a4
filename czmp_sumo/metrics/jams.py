"""Long standstills, and jams in parts of the network, which a mean over all trips hides."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.traffic.truth import Truth

LONG_STANDSTILL = 120.0
"""Standing for longer, in s, is more than a red light. Scheduled stops do not count."""
JAM_SIZE = 10
"""A jam is at least so many vehicles in a long standstill at once, before junctions that adjoin."""
JAM_INTERVAL = 10.0
"""Seconds between two searches for jams."""


@dataclass
class Jam:
    begin: float
    end: float | None
    vehicles: int
    """The most at one time."""
    junctions: Counter[int]
    """With the number of vehicles that were found before each."""


class JamLog:
    """Reads the truth, under every method."""

    def __init__(self, truth: Truth) -> None:
        self._truth, self._next_look, self._next_search = truth, -math.inf, -math.inf
        self._stood: set[int] = set()
        self._longest: dict[str, Any] | None = None
        self._jams: list[Jam] = []

    def step(self) -> None:
        """Call it after each step has been observed."""
        time, (vehicles, present) = (
            self._truth.time,
            (self._truth.traffic.vehicles, self._truth.traffic.present),
        )
        if time < self._next_look:
            return
        standing = vehicles["standing_time"][present]
        longest, slots = float(standing.max(initial=0.0)), present[standing > LONG_STANDSTILL]
        self._next_look = time + LONG_STANDSTILL - longest
        self._stood.update(vehicles["serial"][slots].tolist())
        if len(slots) and (self._longest is None or longest > self._longest["seconds"]):
            slot = present[int(standing.argmax())]
            lane = self._truth.network.lane_ids[vehicles["lane"][slot]]
            self._longest = {"vehicle": self._truth.slot_ids[slot], "lane": lane}
            self._longest |= {"begin_s": round(time - longest, 3), "seconds": round(longest, 3)}
        if time >= self._next_search or not len(slots):
            self._next_search = time + JAM_INTERVAL
            self._follow_jams(vehicles["lane"][slots])

    def _follow_jams(self, lanes: NDArray[np.int32]) -> None:
        time = self._truth.time
        lasting = [jam for jam in self._jams if jam.end is None]
        for jam in lasting:
            jam.end = time
        for part in self._parts(lanes):
            same = [jam for jam in lasting if jam.junctions.keys() & part.keys()]
            if not same and part.total() >= JAM_SIZE:
                same = [Jam(time - LONG_STANDSTILL, None, 0, Counter())]
                self._jams += same
            for jam in same[:1]:
                jam.end, jam.vehicles = None, max(jam.vehicles, part.total())
                jam.junctions += part

    def _parts(self, lanes: NDArray[np.int32]) -> list[Counter[int]]:
        """Count the vehicles on these lanes by the junction ahead, in parts that the lanes tie together."""
        road, parts = self._truth.network.road, list[tuple[set[int], Counter[int]]]()
        for lane, count in Counter(lanes.tolist()).items():
            ahead, edge = int(road.lanes["junction"][lane]), road.lanes["edge"][lane]
            ends, found = (
                {ahead, int(road.edges["junction"][edge]) if edge >= 0 else ahead},
                Counter({ahead: count}),
            )
            for part in [part for part in parts if part[0] & ends]:
                parts.remove(part)
                ends, found = ends | part[0], found + part[1]
            parts.append((ends, found))
        return [found for _, found in parts]

    def summary(self) -> dict[str, Any]:
        """For `summary.json`. A jam names its worst junction first, and has no end while it lasts."""
        junctions = self._truth.network.junctions
        jams = [
            {
                "begin_s": round(jam.begin, 3),
                "end_s": jam.end,
                "vehicles": jam.vehicles,
                "junctions": [junctions[number].id for number, _ in jam.junctions.most_common()],
            }
            for jam in self._jams
        ]
        return {"long_standstills": len(self._stood), "worst_standstill": self._longest, "jams": jams}
