"""The kerbside sensors and push buttons: where persons are at the controller's junctions."""

import math

import numpy as np

from czmp_sumo.compiled.records import Table
from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.network.right_of_way import Footways, RightOfWay
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.walkers import Walker

ENDS = ("start_x", "start_y", "end_x", "end_y")
WALKING = 2
"""SUMO's number for that stage of a person's plan."""
SIDEWALK_RANGE = 12.0
"""The sensors also see so many metres of each sidewalk, over which a long vehicle can sweep in a turn."""


class Kerbs:
    """Of a person's plan it asks only for the next crossing, which is what pressing a button tells."""

    def __init__(self, sumo: Connection, network: Network, rules: RightOfWay, footways: Footways) -> None:
        self._ask, taken = sumo.api.person, set(controlled_junctions(network.road))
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
        self._ways_at: dict[int, list[int]] = {}
        for way in np.flatnonzero(rules.ways["on_foot"]).tolist():
            self._ways_at.setdefault(int(rules.ways["junction"][way]), []).append(way)
        self._came: dict[tuple[str, int], float] = {}
        """Since when each person has been on or before a way."""

    def read(self, time: float) -> Table[Walker]:
        """The walkers, junction by junction."""
        ask, rows, came = self._ask, [], {}
        names = ask.getIDList()
        for name, edge in zip(names, map(ask.getRoadID, names), strict=True):
            junction = self._junctions[edge] if edge in self._junctions else self._junction_near(name, edge)
            if junction >= 0 and not ask.getVehicle(name):
                (x, y), heading = ask.getPosition(name), math.radians(90 - ask.getAngle(name))
                if edge in self._sidewalks and ask.getStage(name).type != WALKING:
                    continue
                way = self._way(name, edge, x, y, heading) if edge in self._junctions else -1
                came[name, way] = self._came.get((name, way), time)
                motion = x, y, ask.getSpeed(name), heading, time - came[name, way], ask.getWaitingTime(name)
                rows.append(
                    (
                        *motion,
                        junction,
                        way,
                        *self._nearest(junction, way, edge, x, y),
                        edge in self._crossings,
                    )
                )
        self._came = came
        return np.array(sorted(rows, key=lambda row: row[6]), Walker.dtype)

    def _nearest(self, junction: int, way: int, edge: str, x: float, y: float) -> list[int]:
        if way >= 0:
            return [-1 if edge in self._crossings else way, -1]
        ways = sorted(self._ways_at.get(junction, ()), key=lambda way: math.dist((x, y), self._ends[way][:2]))
        return [*ways, -1, -1][:2]

    def _junction_near(self, name: str, edge: str) -> int:
        start, end, length = self._sidewalks.get(edge, (-1, -1, 0.0))
        position = self._ask.getLanePosition(name)
        if min(position, length - position) > SIDEWALK_RANGE:
            return -1
        return start if position < length / 2 else end

    def _way(self, name: str, edge: str, x: float, y: float, heading: float) -> int:
        way = self._crossings.get(edge if edge in self._crossings else self._ask.getNextEdge(name), -1)
        if way < 0:
            return -1
        start_x, start_y, end_x, end_y = self._ends[way]
        if edge not in self._crossings:
            return way + int(math.hypot(x - end_x, y - end_y) < math.hypot(x - start_x, y - start_y))
        return way + int((end_x - start_x) * math.cos(heading) + (end_y - start_y) * math.sin(heading) < 0)


def _edge_of(lane: str) -> str:
    return lane.rpartition("_")[0]
