"""The connected share and the radio of a random scenario."""

import random
from collections.abc import Collection
from typing import Any

from sumo_nets.errors import InputError

SHARES = (0.0, 0.1, 0.25, 0.5, 0.75, 0.9)
LOSSES = (0.0, 0.1, 0.3, 0.5, 0.7, 0.9)
LATENCIES = (0.0, 0.1, 0.3, 1.0, 2.0)
"""In s."""
OUTAGE_BEGINS, OUTAGE_LASTS = (10, 120), (5, 180)
"""Ranges in s. Half of the scenarios have an outage."""


def _share(draw: random.Random) -> dict[str, Any]:
    return {"connected": draw.choice(SHARES)}


def _radio(draw: random.Random) -> dict[str, Any]:
    radio: dict[str, Any] = {"message_loss": draw.choice(LOSSES), "latency": draw.choice(LATENCIES)}
    if draw.random() < 0.5 or not any(radio.values()):
        begin = draw.randint(*OUTAGE_BEGINS)
        radio["outage"] = f"{begin}:{begin + draw.randint(*OUTAGE_LASTS)}"
    return radio


DRAWS = {"connected": _share, "radio": _radio}


def drawn_parameters(seed: int, names: Collection[str]) -> dict[str, Any]:
    """What is drawn for one name does not depend on the others."""
    parameters: dict[str, Any] = {}
    for name in names:
        if name not in DRAWS:
            raise InputError(f"{name!r} cannot be drawn. Choose from: {', '.join(DRAWS)}.")
        parameters |= DRAWS[name](random.Random(f"{name} {seed}"))
    return parameters
