"""The moments of a run that its page lists: collisions, the closest calls and the longest waits."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from czmp_sumo.inspection.replay.tables import PER_METRE, PER_SECOND_OF_TTC, Rows

LISTED = 10
MOST_COLLISIONS = 100
NEARBY = 60.0
"""Within so many metres, and at about the same time, two road users are in the same queue or encounter."""
SAME_ENCOUNTER = 5.0
"""Close calls within so many seconds are one encounter."""


class Highlight(NamedTuple):
    """A moment to jump to. Without a `place` it lies outside the replay's time or area."""

    time: float
    text: str
    user: int | None = None
    place: tuple[float, float] | None = None


class Namer(NamedTuple):
    """Turns the numbers of steps and of road users into SUMO's times and ids."""

    time: Callable[[int], float]
    name: Callable[[int], str]


def closest_calls(closest: Rows, threshold: int, namer: Namer) -> list[Highlight]:
    """`closest` has each road user's sample with the least TTC. One under `threshold` is a close call."""
    calls = closest[closest["ttc"] < threshold]

    def same(one: Any, other: Any) -> bool:
        apart = abs(namer.time(one["step"]) - namer.time(other["step"]))
        pair = apart == 0 and one["ttc"] == other["ttc"]  # the two may still be far from each other
        return bool(pair or (apart <= SAME_ENCOUNTER and _near(one, other)))

    return [
        _at(call, f"TTC {call['ttc'] / PER_SECOND_OF_TTC:.2f} s", namer)
        for call in _distinct(calls[np.argsort(calls["ttc"], kind="stable")], same)
    ]


def longest_waits(longest: Rows, namer: Namer) -> list[Highlight]:
    """`longest` has each road user's sample at the end of its longest standstill."""
    waits = longest[longest["standing"] > 0]

    def same(one: Any, other: Any) -> bool:
        later = namer.time(one["step"]) - namer.time(other["step"])
        return bool(-other["standing"] < later < one["standing"] and _near(one, other))

    return [
        _at(wait, f"stood {wait['standing']} s", namer)
        for wait in _distinct(waits[np.argsort(-waits["standing"], kind="stable")], same)
    ]


def place_of(sample: Any) -> tuple[float, float]:
    """Where a sample is, in m."""
    return int(sample["x"]) / PER_METRE, int(sample["y"]) / PER_METRE


def _near(one: Any, other: Any) -> bool:
    return math.dist(place_of(one), place_of(other)) < NEARBY


def _distinct(ranked: Rows, same: Callable[[Any, Any], bool]) -> list[Any]:
    """The first few, less those that are part of an earlier one's queue or encounter."""
    chosen: list[Any] = []
    for sample in ranked:
        if not any(same(sample, other) for other in chosen):
            chosen.append(sample)
        if len(chosen) == LISTED:
            break
    return chosen


def _at(sample: Any, text: str, namer: Namer) -> Highlight:
    user = int(sample["user"])
    return Highlight(
        namer.time(sample["step"]),
        f"{text}: {'walker ' * (user < 0)}{namer.name(user)}",
        user,
        place_of(sample),
    )
