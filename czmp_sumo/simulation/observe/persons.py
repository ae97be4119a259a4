"""Read where persons walk among vehicles. Only the collision audit gets this, never the controller."""

import numpy as np

from czmp_sumo.compiled.records import Table
from czmp_sumo.metrics.steps.persons import Person
from czmp_sumo.network.road_graph import CLASS_BIT, Network
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.person_reader import PersonReader

VARIABLES = {"getLaneID": 0x51, "getVehicle": 0xC3, "getPosition": 0x42, "getAngle": 0x43}
"""What is read of persons in each step, with TraCI's number for each."""
ON_FOOT = CLASS_BIT["pedestrian"] | CLASS_BIT["wheelchair"] | CLASS_BIT["ignoring"]
LONGEST_STRIDE = 10.0
"""A person who is faster than this, in m/s, has been moved and has not walked."""


class PersonsAtRisk:
    """Those on crossings, on walking areas and on lanes that they share with vehicles."""

    def __init__(self, sumo: Connection, network: Network) -> None:
        self._reader, self._ask, self._network = PersonReader(sumo, VARIABLES), sumo.api.person, network
        self._longest_stride = LONGEST_STRIDE * sumo.simulation.getDeltaT()
        self._junctions = {junction.id: number for number, junction in enumerate(network.junctions)}
        self._zones = {"": -1}
        self._last: dict[str, tuple[float, float, float, float]] = {}
        """Place and size of each in the last step."""

    def read(self) -> tuple[Table[Person], list[tuple[str, str]]]:
        """Their records, and the id and lane of each."""
        everybody = self._reader.ids()
        lanes = dict(zip(everybody, self._reader.each("getLaneID", everybody), strict=True))
        for lane in set(lanes.values()) - self._zones.keys():
            self._zones[lane] = self._zone_of(lane)
        names = [name for name, lane in lanes.items() if self._zones[lane] >= 0]
        names = [
            name for name, ride in zip(names, self._reader.each("getVehicle", names), strict=True) if not ride
        ]
        rows, last, self._last = [], self._last, {}
        for name, (x, y), heading in zip(
            names, self._reader.each("getPosition", names), self._reader.each("getAngle", names), strict=True
        ):
            earlier = last.get(name) or (x, y, self._ask.getLength(name), self._ask.getWidth(name))
            walked = abs(complex(x - earlier[0], y - earlier[1])) <= self._longest_stride
            self._last[name] = x, y, earlier[2], earlier[3]
            start = earlier[:2] if walked else (x, y)
            rows.append((x, y, *start, heading, *earlier[2:], self._zones[lanes[name]], -1, -1, 0.0))
        return np.array(rows, Person.dtype), [(name, lanes[name]) for name in names]

    def _zone_of(self, lane_id: str) -> int:
        """A `Person.zone`, or -1 for a sidewalk. SUMO names the lanes in a junction `:JUNCTION_EDGE_LANE`."""
        if lane_id.startswith(":"):
            return self._junctions.get(lane_id[1:].rsplit("_", 2)[0], -1)
        lane = self._network.road.lanes[self._network.lane_index[lane_id]]
        return len(self._junctions) + int(lane["edge"]) if lane["allowed"] & ~ON_FOOT else -1
