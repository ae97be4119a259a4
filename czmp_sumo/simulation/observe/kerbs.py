"""The kerbside sensors and push buttons: where persons are at the controller's junctions."""

import math

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.records import Ints, Table
from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.network.right_of_way import Footways, RightOfWay
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.person_reader import PersonReader
from czmp_sumo.traffic.walkers import Walker

ENDS = ("start_x", "start_y", "end_x", "end_y")
PLACE = {"getRoadID": 0x50, "getLanePosition": 0x56}
MOTION = {"getVehicle": 0xC3, "getPosition": 0x42, "getAngle": 0x43, "getSpeed": 0x40, "getWaitingTime": 0x7A}
"""What is read of all persons, and of those in range, with TraCI's number for each."""
WALKING = 2
"""SUMO's number for that stage of a person's plan."""
SIDEWALK_RANGE = 12.0
"""The sensors also see so many metres of each sidewalk, over which a long vehicle can sweep in a turn."""


class Kerbs:
    """Of a person's plan it asks only for the next crossing, which is what pressing a button tells."""

    def __init__(self, sumo: Connection, network: Network, rules: RightOfWay, footways: Footways) -> None:
        self._ask, taken = sumo.api.person, set(controlled_junctions(network.road))
        self._reader = PersonReader(sumo, PLACE | MOTION)
        self._ends = np.column_stack([rules.ways[end] for end in ENDS]).tolist()
        self._crossings: dict[str, int] = {_edge_of(lane): way for lane, way in footways.crossings.items()}
        places = {edge: int(rules.ways["junction"][way]) for edge, way in self._crossings.items()}
        places |= {_edge_of(lane): junction for lane, junction in footways.kerbs.items()}
        self._junctions = {edge: junction for edge, junction in places.items() if junction in taken}
        self._sidewalks, lanes = dict[str, tuple[int, int, float]](), network.road.lanes
        """For each edge: the controlled junctions at its start and its end, or -1, and its length."""
        for name, edge in zip(network.edge_ids, network.road.edges, strict=True):
            lane = lanes[edge["first_lane"]]
            start, end = (int(at) if at in taken else -1 for at in (edge["junction"], lane["junction"]))
            self._sidewalks[name] = start, end, float(lane["length"])
        self._starts = _starts_by_junction(rules, len(network.junctions))
        self._came: dict[tuple[str, int], float] = {}
        """Since when each person has been on or before a way."""

    def read(self, time: float) -> Table[Walker]:
        """The walkers, junction by junction."""
        seen, rows, came = self._in_range(), [], {}
        names = [name for name, _, _ in seen]
        readings = zip(*(self._reader.each(getter, names) for getter in MOTION), strict=True)
        for (name, edge, junction), (ride, (x, y), angle, speed, stood) in zip(seen, readings, strict=True):
            heading = math.radians(90 - angle)
            if ride or (not speed and edge in self._sidewalks and self._ask.getStage(name).type != WALKING):
                continue
            way = self._way(name, edge, x, y, heading) if edge in self._junctions else -1
            since = came[name, way] = self._came.get((name, way), time)
            crossing = edge in self._crossings
            nearest = -1 if crossing else way
            rows.append((x, y, speed, heading, time - since, stood, junction, way, nearest, -1, crossing))
        self._came, walkers = came, np.array(rows, Walker.dtype)
        self._note_nearest(walkers)
        return walkers[np.argsort(walkers["junction"], kind="stable")]

    def _in_range(self) -> list[tuple[str, str, int]]:
        """The name, edge and junction of each sighting. Both ends of a short sidewalk see one person."""
        names = self._reader.ids()
        edges = dict(zip(names, self._reader.each("getRoadID", names), strict=True))
        seen = [
            (name, edge, self._junctions[edge]) for name, edge in edges.items() if edge in self._junctions
        ]
        outside = [name for name, edge in edges.items() if edge in self._sidewalks]
        for name, position in zip(outside, self._reader.each("getLanePosition", outside), strict=True):
            start, end, length = self._sidewalks[edges[name]]
            if position <= SIDEWALK_RANGE and start >= 0:
                seen.append((name, edges[name], start))
            if length - position <= SIDEWALK_RANGE and end >= 0:
                seen.append((name, edges[name], end))
        return seen

    def _note_nearest(self, walkers: Table[Walker]) -> None:
        """Give those who have asked for no crossing the two that start nearest."""
        rows = np.flatnonzero(walkers["way"] < 0)
        ways, places = (table[walkers["junction"][rows]] for table in self._starts)
        distances = np.abs(places - (walkers["x"][rows] + 1j * walkers["y"][rows])[:, None])
        nearest = np.take_along_axis(ways, np.argsort(distances, axis=1, kind="stable"), axis=1)
        walkers["nearest"][rows], walkers["next_nearest"][rows] = nearest[:, 0], nearest[:, 1]

    def _way(self, name: str, edge: str, x: float, y: float, heading: float) -> int:
        way = self._crossings.get(edge if edge in self._crossings else self._ask.getNextEdge(name), -1)
        if way < 0:
            return -1
        start_x, start_y, end_x, end_y = self._ends[way]
        if edge not in self._crossings:
            return way + int(math.hypot(x - end_x, y - end_y) < math.hypot(x - start_x, y - start_y))
        return way + int((end_x - start_x) * math.cos(heading) + (end_y - start_y) * math.sin(heading) < 0)


def _starts_by_junction(rules: RightOfWay, junctions: int) -> tuple[Ints, NDArray[np.complex128]]:
    """A row for each junction: its ways on foot, filled up with -1, and where each starts as x + iy."""
    on_foot = np.flatnonzero(rules.ways["on_foot"])
    at = rules.ways["junction"][on_foot]
    ways = np.full((junctions, np.bincount(at).max(initial=2)), -1, np.int32)
    places = np.full(ways.shape, np.inf, np.complex128)
    for junction in np.unique(at).tolist():
        own = on_foot[at == junction]
        ways[junction, : len(own)] = own
        places[junction, : len(own)] = rules.ways["start_x"][own] + 1j * rules.ways["start_y"][own]
    return ways, places


def _edge_of(lane: str) -> str:
    return lane.rpartition("_")[0]
