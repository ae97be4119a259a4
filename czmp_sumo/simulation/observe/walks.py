"""Follow each person's walks from start to end. Only the measures get this, never the controller."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from sumolib.miscutils import parseTime

from czmp_sumo.metrics.walks import Walk
from czmp_sumo.simulation.sumo.config import listed_file
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.person_reader import PersonReader
from sumo_nets.errors import InputError
from sumo_nets.xml_tags import start_tags

VARIABLES = {"getLaneID": 0x51, "getRemainingStages": 0xC2}
"""What is read of persons in each step, with TraCI's number for each."""
WALKING = 2
"""TraCI's type of a stage on foot."""
SLOWEST = 1e-3
"""Nobody is taken to want a lower speed, in m/s."""

Pace = tuple[float, float]
"""The `speed` and `duration` that a route file gives a walk; 0 for none."""


class WalkLog:
    """A person's stage is read only when the lane or the number of stages left has changed."""

    def __init__(self, sumo: Connection) -> None:
        self._sumo, self._ask, self._reader = sumo, sumo.api.person, PersonReader(sumo, VARIABLES)
        self.walks: list[Walk] = []
        self._places: dict[str, tuple[str, int]] = {}
        self._under_way: dict[str, Walk] = {}
        self._begun = Counter[str]()

    def update(self, now: float) -> None:
        names, before = self._reader.ids(), self._places
        if not names and not before:
            return
        places = zip(*(self._reader.each(getter, names) for getter in VARIABLES), strict=True)
        self._places = dict(zip(names, places, strict=True))
        for name in before.keys() - self._places.keys():
            self._end(name, now, before[name][0])
        for name, place in self._places.items():
            if place != before.get(name):
                self._read_stage(name, now, before.get(name, place)[0])

    def _read_stage(self, name: str, now: float, last_lane: str) -> None:
        """SUMO's length of a walk counts the way through junctions as it was walked, and so grows."""
        stage, walk = self._ask.getStage(name), self._under_way.get(name)
        if walk and (stage.type != WALKING or stage.depart != walk.depart):
            self._end(name, now, last_lane)
        if stage.type != WALKING:
            return
        if name not in self._under_way:
            self._under_way[name] = Walk(name, stage.depart, self._speed(name, stage.length), stage.length)
            self.walks.append(self._under_way[name])
        self._under_way[name].distance = stage.length

    def _end(self, name: str, now: float, last_lane: str) -> None:
        if walk := self._under_way.pop(name, None):
            walk.arrival = now
            if last_lane.startswith(":"):  # it has left the junction and arrived within one step
                walk.distance += self._sumo.api.lane.getLength(last_lane)

    def _speed(self, name: str, length: float) -> float:
        """A person of a flow is named FLOW.NUMBER."""
        paces = self._paces.get(name) or self._paces.get(name.rpartition(".")[0])
        speed, duration = 0.0, 0.0
        if paces:
            speed, duration = paces[self._begun[name] % len(paces)]
            self._begun[name] += 1
        return max(length / duration if duration else speed or self._ask.getMaxSpeed(name), SLOWEST)

    @cached_property
    def _paces(self) -> dict[str, list[Pace]]:
        options = map(self._sumo.simulation.getOption, ("route-files", "additional-files"))
        return _read_paces(filter(None, map(listed_file, ",".join(options).split(","))))


def _read_paces(files: Iterable[Path]) -> dict[str, list[Pace]]:
    """Those of each walk, for the persons who have one with a pace of its own. TraCI does not tell it."""
    paces: dict[str, list[Pace]] = {}
    plan: list[Pace] = []
    for path in files:
        try:
            for tag in start_tags(path):
                if tag.name in ("person", "personFlow"):
                    plan = paces[tag.attributes.get("id", "")] = []
                elif tag.name in ("walk", "personTrip"):
                    speed, duration = (tag.attributes.get(name, "0") for name in ("speed", "duration"))
                    plan.append((float(speed), parseTime(duration) or 0.0))
        except (InputError, ValueError):
            continue  # SUMO reports the fault when it gets there
    return {name: plan for name, plan in paces.items() if any(map(any, plan))}
