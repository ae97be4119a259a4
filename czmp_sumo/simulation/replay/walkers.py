"""Write down the persons who are on foot, as SUMO has them."""

import math
from dataclasses import dataclass

import numpy as np

from czmp_sumo.inspection.replay import tables
from czmp_sumo.inspection.replay.tables import LARGEST_SHORT, NONE, PER_METRE, Kind, Rows, Sample
from czmp_sumo.simulation.replay.vehicles import Shot
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import HALTED

WALKING = 2
"""SUMO's number for a stage on foot. One who waits for a bus, or pauses by plan, is not held up."""
NO_ROWS = np.zeros(0, Sample.dtype)


@dataclass(slots=True)
class _Walker:
    user: int
    length: float
    width: float
    held_up: bool | None = None
    """None while it moves."""
    standing: float = 0.0
    delay: float = 0.0


class Walkers:
    """A walker's delay is the time for which it has stood against its will."""

    def __init__(self, sumo: Connection, step_length: float) -> None:
        self._ask, self._step_length = sumo.api.person, step_length
        self._known: dict[str, _Walker] = {}
        self.users: dict[int, tuple[str, str]] = {}
        """The id and the type of each, by its number in the replay."""

    def samples(self, shot: Shot) -> Rows:
        """Call it after each step."""
        ask, rows = self._ask, []
        for name in ask.getIDList():
            if ask.getVehicle(name):
                continue
            walker, speed = self._known.get(name) or self._welcome(name), ask.getSpeed(name)
            self._count_wait(name, walker, speed)
            x, y = ask.getPosition(name)
            if shot.west <= x <= shot.east and shot.south <= y <= shot.north:
                moving = x, y, ask.getAngle(name), speed if speed >= HALTED else 0.0
                rows.append(
                    (walker.user, *moving, walker.delay, walker.standing, walker.length, walker.width)
                )
        return _as_samples(np.array(rows), shot.step) if rows else NO_ROWS

    def _welcome(self, name: str) -> _Walker:
        ask, user = self._ask, NONE - 1 - len(self.users)
        self.users[user] = name, ask.getTypeID(name)
        self._known[name] = _Walker(user, ask.getLength(name), ask.getWidth(name))
        return self._known[name]

    def _count_wait(self, name: str, walker: _Walker, speed: float) -> None:
        if speed >= HALTED:
            walker.held_up, walker.standing = None, 0.0
            return
        if walker.held_up is None:
            walker.held_up = self._ask.getStage(name).type == WALKING
        elif walker.held_up:
            walker.standing += self._step_length
            walker.delay += self._step_length


def _as_samples(rows: Rows, step: int) -> Rows:
    user, x, y, compass, speed, delay, standing, length, width = rows.T
    samples = np.zeros(len(rows), Sample.dtype)
    samples["user"], samples["step"], samples["kind"], samples["ttc"] = user, step, Kind.WALKER, LARGEST_SHORT
    samples["leader"] = samples["junction"] = samples["booked"] = NONE
    samples["x"], samples["y"] = np.rint(x * PER_METRE), np.rint(y * PER_METRE)
    samples["heading"] = np.rint(np.radians(90 - compass) / math.tau * tables.PER_TURN) % tables.PER_TURN
    samples["speed"] = np.rint(speed * tables.PER_METRE_PER_SECOND)
    samples["delay"], samples["standing"] = np.minimum([delay, standing], LARGEST_SHORT)
    samples["length"], samples["width"] = np.rint(length * PER_METRE), np.rint(width * PER_METRE)
    return samples
