"""Write down the persons who are on foot, as SUMO has them."""

import math
from itertools import chain, compress, filterfalse
from operator import not_

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Record, Table, grown, ints
from czmp_sumo.inspection.replay.tables import LARGEST_SHORT, NONE, Kind, Sample
from czmp_sumo.simulation.replay.vehicles import Shot, as_short, note_body
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.person_reader import PersonReader
from czmp_sumo.traffic.tracking import HALTED

VARIABLES = {"getVehicle": 0xC3, "getPosition": 0x42, "getAngle": 0x43, "getSpeed": 0x40}
WALKING = 2
"""SUMO's number for a stage on foot. One who waits for a bus, or pauses by plan, is not held up."""
FIRST_USER = NONE - 1


class Walker(Record):
    length: float
    width: float
    standing: float  # in s, against its will, since it last moved
    delay: float  # the same, in all
    halted: bool  # in the last step
    held_up: bool  # when it last halted, it was on its way


class Walkers:
    """In each step, call `read`, and then `note` if there are any."""

    def __init__(self, sumo: Connection, step_length: float) -> None:
        self._reader, self._ask, self._step_length = (
            PersonReader(sumo, VARIABLES),
            sumo.api.person,
            step_length,
        )
        self._rows: dict[str, int] = {}
        self._walkers = Walker.zeros(0)
        self.users: dict[int, tuple[str, str]] = {}
        """The id and the type of each, by its number in the replay."""

    def read(self) -> list[str]:
        """The persons who ride in no vehicle."""
        everybody = self._reader.ids()
        return list(compress(everybody, map(not_, self._reader.each("getVehicle", everybody))))

    def note(self, names: list[str], shot: Shot, samples: Table[Sample]) -> int:
        """Fill the first rows of `samples`, and return how many."""
        each, count = self._reader.each, len(names)
        for name in filterfalse(self._rows.__contains__, names):
            self._welcome(name)
        rows = np.fromiter(map(self._rows.__getitem__, names), np.int32, count)
        places = np.fromiter(chain.from_iterable(each("getPosition", names)), float, 2 * count)
        angles, speeds = (
            np.fromiter(each(getter, names), float, count) for getter in ("getAngle", "getSpeed")
        )
        for number in np.flatnonzero((speeds < HALTED) & ~self._walkers["halted"][rows]).tolist():
            self._walkers["held_up"][rows[number]] = self._ask.getStage(names[number]).type == WALKING
        return _note(self._walkers, (ints(rows), places, angles, speeds), shot, self._step_length, samples)

    def _welcome(self, name: str) -> None:
        row = self._rows[name] = len(self._rows)
        self._walkers = grown(self._walkers, row + 1)
        self._walkers[row] = self._ask.getLength(name), self._ask.getWidth(name), 0, 0, True, False
        self.users[FIRST_USER - row] = name, self._ask.getTypeID(name)


@kernel
def _note(
    walkers: Table[Walker],
    seen: tuple[Ints, Floats, Floats, Floats],
    shot: Shot,
    step_length: float,
    samples: Table[Sample],
) -> int:
    """`seen` has each one's row, the x and y of its front, its compass heading in degrees, and its speed."""
    (rows, places, angles, speeds), count = seen, 0
    for number, row in enumerate(rows):
        walker, sample, heading = walkers[row], samples[count], math.radians(90 - angles[number])
        walker.halted = speeds[number] < HALTED
        waited = step_length if walker.halted and walker.held_up else 0.0
        walker.standing, walker.delay = walker.standing + waited if waited else 0.0, walker.delay + waited
        x = places[2 * number] - walker.length / 2 * math.cos(heading)
        y = places[2 * number + 1] - walker.length / 2 * math.sin(heading)
        if note_body(shot, (x, y, heading), (walker.length, walker.width), speeds[number], sample):
            sample.user, sample.kind, sample.ttc = FIRST_USER - row, Kind.WALKER.value, LARGEST_SHORT
            sample.delay, sample.standing = as_short(walker.delay), as_short(walker.standing)
            count += 1
    return count
