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


class Kerbs:
    """Of a person's plan it asks only for the next crossing, which is what pressing a button tells."""

    def __init__(self, sumo: Connection, network: Network, rules: RightOfWay, footways: Footways) -> None:
        self._ask, taken = sumo.api.person, set(controlled_junctions(network.road))
        self._ends = np.column_stack([rules.ways[end] for end in ENDS]).tolist()
        self._crossings: dict[str, int] = {_edge_of(lane): way for lane, way in footways.crossings.items()}
        places = {edge: int(rules.ways["junction"][way]) for edge, way in self._crossings.items()}
        places |= {_edge_of(lane): junction for lane, junction in footways.kerbs.items()}
        self._junctions = {edge: junction for edge, junction in places.items() if junction in taken}
        self._came: dict[tuple[str, int], float] = {}
        """Since when each person has been on or before a way."""

    def read(self, time: float) -> Table[Walker]:
        """The walkers, junction by junction."""
        ask, rows, came = self._ask, [], {}
        names = ask.getIDList() if self._junctions else ()
        for name, edge in zip(names, map(ask.getRoadID, names), strict=True):
            if edge in self._junctions and not ask.getVehicle(name):
                (x, y), heading = ask.getPosition(name), math.radians(90 - ask.getAngle(name))
                crossing, way = edge in self._crossings, self._way(name, edge, x, y, heading)
                came[name, way] = self._came.get((name, way), time)
                waited = time - came[name, way]
                rows.append((x, y, ask.getSpeed(name), heading, waited, self._junctions[edge], way, crossing))
        self._came = came
        return np.array(sorted(rows, key=lambda row: row[5]), Walker.dtype)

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
