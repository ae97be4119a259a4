"""When a message arrives, if it does."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from czmp_sumo.compiled.records import Floats
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.connected import has_humans
from sumo_nets.errors import InputError


@dataclass(frozen=True)
class Messages:
    """The messages of one step in one direction, one for each connected vehicle."""

    time: float
    """SUMO's clock, in s."""
    to_vehicles: bool
    """True for the controller's plans, and false for the vehicles' reports."""
    vehicle_ids: list[str]
    x: Floats
    y: Floats
    """Where each vehicle is, in the network's metres."""
    random: np.random.Generator
    """Seeded with the run's seed."""


Channel = Callable[[Messages], ArrayLike]
"""Gives the delay of each message in s, or infinity for one that is lost."""


def is_perfect(parameters: Parameters, channel: Channel | None) -> bool:
    return not (channel or parameters.message_loss or parameters.latency or parameters.outage)


def is_mixed(parameters: Parameters, channel: Channel | None) -> bool:
    """Whether any vehicle may be human-driven, for good or while it is out of contact."""
    return has_humans(parameters) or not is_perfect(parameters, channel)


def delays_of(messages: Messages, parameters: Parameters, channel: Channel | None) -> Floats:
    """The parameters' loss, latency and outages come on top of a user's channel."""
    count = len(messages.vehicle_ids)
    delays = np.where(messages.random.random(count) < parameters.message_loss, math.inf, parameters.latency)
    if any(begin <= messages.time < end for begin, end in parameters.outage):
        delays[:] = math.inf
    return delays + _checked(channel(messages), count) if channel else delays


def _checked(given: ArrayLike, count: int) -> Floats:
    try:
        delays = np.broadcast_to(np.asarray(given, np.float64), (count,))
    except (TypeError, ValueError):
        raise InputError(f"The channel must give one delay for each of the {count} messages.") from None
    if not (delays >= 0).all():
        raise InputError("The channel gave a delay that is negative or NaN. A lost message has infinity.")
    return delays
