"""What SUMO cannot be asked about a scenario: what its files schedule, and which features they use."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from czmp_sumo.simulation.sumo.config import demand_tags, seconds
from sumo_nets.xml_tags import Tag, start_tags

DAY = 86400.0
"""A flow without an end runs for at most so many seconds."""
TRIPS = ("vehicle", "trip", "flow")
TRAVELLERS = (*TRIPS, "person", "personFlow", "container", "containerFlow")
CLOSINGS = ("closingReroute", "closingLaneReroute")


class Closure(NamedTuple):
    """A rerouter bars an edge or a lane to some vehicle classes for a time, in s."""

    begin: float
    end: float
    place: str
    whole_edge: bool
    allow: str | None
    disallow: str | None


class Survey:
    """Starts out as that of a scenario without files. `note` takes the tags in the order of reading."""

    def __init__(self) -> None:
        self.attributes: defaultdict[str, set[str]] = defaultdict(set)
        """By element, the attributes that occur."""
        self.types: set[str] = set()
        self.type_distributions: set[str] = set()
        self.devices: set[str] = set()
        self.following_models: set[str] = set()
        self.action_steps: set[float] = set()
        self.closures: list[Closure] = []
        self.speed_changes: list[float] = []
        """The times of all steps of variable speed signs."""
        self.last_departure = -math.inf
        self._ending_early: set[str] = set()
        self._interval = 0.0, math.inf

    @classmethod
    def of(cls, options: Mapping[str, str]) -> "Survey":
        survey = cls()
        for tag in demand_tags(options):
            survey.note(tag)
        return survey

    def ends_early(self, vehicle_id: str) -> bool:
        """Whether a vehicle, or its flow, has an `arrivalEdge`."""
        return not self._ending_early.isdisjoint((vehicle_id, vehicle_id.rpartition(".")[0]))

    def note(self, tag: Tag) -> None:
        name, given = tag.name, tag.attributes
        if name == "vType" and seconds(given.get("sigma", "")) == 0:  # so it is under every method
            given = {key: value for key, value in given.items() if key != "sigma"}
        self.attributes[name].update(given)
        if name in TRAVELLERS:
            self._note_traveller(name, given)
        elif name == "vTypeDistribution":
            self.type_distributions.add(given.get("id", ""))
        elif name == "vType":
            self.types.add(given.get("id", ""))
            self.following_models.add(given.get("carFollowModel", "Krauss"))
            self.action_steps.add(_time(given, "actionStepLength", 0.0))
        elif name.startswith("carFollowing-"):
            self.following_models.add(name.removeprefix("carFollowing-"))
        elif name == "param":
            has, _, device = given.get("key", "").removesuffix(".device").partition(".")
            if has == "has" and given.get("value", "").lower() not in ("false", "0", "no", "off"):
                self.devices.add(device)
            elif has == "device" and device.endswith(".probability"):
                self.devices.add(device.removesuffix(".probability"))
        elif name == "interval":
            self._interval = _time(given, "begin", 0.0), _time(given, "end", math.inf)
        elif name in CLOSINGS:
            self._note_closing(name == "closingReroute", given)
        elif name == "step":
            self.speed_changes.append(_time(given, "time", 0.0))
        elif name in ("variableSpeedSign", "calibrator") and "file" in given:
            path = tag.path.parent / given["file"]
            for inner in start_tags(path) if path.is_file() else ():
                if inner.name != name:
                    self.note(inner)

    def _note_traveller(self, name: str, given: dict[str, str]) -> None:
        last = _time(given, "depart", -math.inf)
        if name.endswith(("flow", "Flow")):
            last = _time(given, "end", _time(given, "begin", self._interval[0]) + DAY)
        self.last_departure = max(self.last_departure, last)
        if "arrivalEdge" in given:
            self._ending_early.add(given.get("id", ""))

    def _note_closing(self, whole_edge: bool, given: dict[str, str]) -> None:
        allow, disallow = given.get("allow"), given.get("disallow")
        if not (allow or disallow):
            if whole_edge:
                return  # that only sends round it those who have another way
            allow = "authority"
        self.closures.append(Closure(*self._interval, given.get("id", ""), whole_edge, allow, disallow))


def _time(attributes: dict[str, str], name: str, default: float) -> float:
    time = seconds(attributes[name]) if name in attributes else math.nan
    return time if time >= 0 else default
