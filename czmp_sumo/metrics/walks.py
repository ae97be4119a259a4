"""One row a walk, and the walkers' delay. It is the `timeLoss` of a walk in SUMO's trip file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass
class Walk:
    """One stage of a person's plan that is made on foot. Units are m, s and m/s."""

    person: str
    depart: float
    speed: float
    """At which the person would like to walk."""
    distance: float
    arrival: float = math.nan


def walk_results(walks: Sequence[Walk], now: float) -> tuple[dict[str, Any], dict[str, Any]]:
    """The figures and the table. A walk that is under way has lost at least the time that it is overdue."""
    depart, arrival, distance, speed = (
        np.array([getattr(walk, name) for walk in walks], float)
        for name in ("depart", "arrival", "distance", "speed")
    )
    ended = np.isfinite(arrival)
    delay = np.maximum(np.where(ended, arrival, now) - depart - distance / speed, 0.0)
    figures = {
        "walks": len(walks),
        "unfinished_walks": int((~ended).sum()),
        "mean_walker_delay_s": float(delay[ended].mean()) if ended.any() else None,
        "max_walker_delay_s": float(delay.max()) if walks else None,
    }
    columns = {"depart": depart, "arrival": arrival, "distance": distance, "delay": delay}
    return figures, {"person": [walk.person for walk in walks], **columns}
