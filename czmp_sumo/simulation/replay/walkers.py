"""Write down the persons who are on foot, as SUMO has them."""

import math
from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Record, Table, grown, ints
from czmp_sumo.inspection.replay.tables import LARGEST_SHORT, NONE, Kind, Sample
from czmp_sumo.simulation.replay.vehicles import Shot, as_short, note_body
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.person_reader import PersonReader
from czmp_sumo.traffic.tracking import HALTED

VARIABLES = {"getPosition": 0x42, "getSpeed": 0x40, "getVehicle": 0xC3}
WALKING = 2
"""SUMO's number for a stage on foot. One who waits for a bus, or pauses by plan, is not held up."""
FIRST_USER = NONE - 1
WALKING_PACE = (0.6, 2.5)
"""In m/s. A person who has moved more slowly may only have stepped aside, and a faster one may be riding."""


class Walker(Record):
    x: float
    y: float
    heading: float  # of its last stride
    speed: float
    length: float
    width: float
    standing: float  # in s, against its will, since it last moved
    delay: float  # the same, in all
    halted: bool  # when it was last written down
    held_up: bool  # when it last halted, it was on its way
    riding: bool


class Walkers:
    """In each step, call `read`, and then `note` if there are any persons.

    Of most it asks only the place, as a city's crowd would otherwise slow the run.
    """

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

    def read(self) -> Sequence[str]:
        """The ids of all persons."""
        return self._reader.ids()

    def note(self, names: Sequence[str], shot: Shot, samples: Table[Sample]) -> int:
        """Fill the first rows of `samples` with those who ride in no vehicle, and return how many."""
        count = len(names)
        rows = np.fromiter(map(self._rows.get, names, repeat(-1)), np.int32, count)
        for number in np.flatnonzero(rows < 0).tolist():
            rows[number] = self._welcome(names[number])
        places = np.fromiter(chain.from_iterable(self._reader.each("getPosition", names)), float, 2 * count)
        doubtful = np.empty_like(rows)
        found = _move(self._walkers, ints(rows), places, self._step_length, ints(doubtful))
        if numbers := doubtful[:found].tolist():
            self._ask_about([names[number] for number in numbers], ints(rows[numbers]))
        return _note(self._walkers, ints(rows), shot, self._step_length, samples)

    def _ask_about(self, names: list[str], rows: Ints) -> None:
        each, walkers = self._reader.each, self._walkers
        walkers["riding"][rows] = list(map(bool, each("getVehicle", names)))
        walkers["speed"][rows] = speeds = np.fromiter(each("getSpeed", names), float, len(names))
        for number in np.flatnonzero((speeds < HALTED) & ~walkers["halted"][rows]).tolist():
            walkers["held_up"][rows[number]] = self._ask.getStage(names[number]).type == WALKING

    def _welcome(self, name: str) -> int:
        """It counts as a rider until SUMO has been asked."""
        ask, row = self._ask, self._rows.setdefault(name, len(self._rows))
        self._walkers = grown(self._walkers, row + 1)
        pose = *ask.getPosition(name), math.radians(90 - ask.getAngle(name))
        self._walkers[row] = *pose, 0, ask.getLength(name), ask.getWidth(name), 0, 0, True, False, True
        self.users[FIRST_USER - row] = name, ask.getTypeID(name)
        return row


@kernel
def _move(walkers: Table[Walker], rows: Ints, places: Floats, step: float, doubtful: Ints) -> int:
    """`places` has x and y by turns. Lists those who are not plainly walking, and returns how many."""
    count = 0
    for number, row in enumerate(rows):
        walker, x, y = walkers[row], places[2 * number], places[2 * number + 1]
        walker.speed = math.hypot(x - walker.x, y - walker.y) / step
        if WALKING_PACE[0] < walker.speed < WALKING_PACE[1] and not walker.riding:
            walker.heading = math.atan2(y - walker.y, x - walker.x)
        else:
            doubtful[count], count = number, count + 1
        walker.x, walker.y = x, y
    return count


@kernel
def _note(walkers: Table[Walker], rows: Ints, shot: Shot, step: float, samples: Table[Sample]) -> int:
    count = 0
    for row in rows:
        walker, sample = walkers[row], samples[count]
        walker.halted = walker.speed < HALTED
        waited = step if walker.halted and walker.held_up else 0.0
        walker.standing, walker.delay = walker.standing + waited if waited else 0.0, walker.delay + waited
        pose, size = (walker.x, walker.y, walker.heading), (walker.length, walker.width)
        if not walker.riding and note_body(shot, pose, size, walker.speed, sample):
            sample.user, sample.kind, sample.ttc = FIRST_USER - row, Kind.WALKER.value, LARGEST_SHORT
            sample.delay, sample.standing = as_short(walker.delay), as_short(walker.standing)
            count += 1
    return count
