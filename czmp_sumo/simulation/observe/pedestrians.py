"""Pedestrians. For a few, a junction closes while they cross. Where many walk, it stays with SUMO."""

import math
from collections.abc import Mapping
from xml.etree.ElementTree import Element

import numpy as np

from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.network.net_file import top_elements
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.config import files_of
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth

FEW_WALKERS = 100
LONGEST_CLOSING = 40.0
SHORTEST_OPENING = 20.0
"""A junction stays closed, and then open, for so many seconds while someone waits who has not stepped out."""


def walked_junctions(network: Network, options: Mapping[str, str]) -> set[int]:
    """The junctions that a scenario's persons may pass on foot, unless they are few. Where unclear, all."""
    walkers, edges, routed = 0.0, set[str](), False
    for path in files_of(options, "route-files", "additional-files"):
        for element in top_elements(path):
            if element.tag == "include":
                walkers, routed = math.inf, True
            for person in (*element.iter("person"), *element.iter("personFlow")):
                walks = [stage for stage in person if stage.tag in ("walk", "personTrip")]
                walkers += _number_of(person) if walks else 0
                routed = routed or any("edges" not in walk.attrib for walk in walks)
                edges.update(edge for walk in walks for edge in walk.get("edges", "").split())
    if walkers <= FEW_WALKERS:
        return set()
    if routed:
        return set(range(len(network.junctions)))
    walked = network.road.edges[[network.edge_index[edge] for edge in edges & network.edge_index.keys()]]
    return {*walked["junction"].tolist(), *network.road.lanes["junction"][walked["first_lane"]].tolist()}


def _number_of(person: Element) -> float:
    """A flow that does not state its number counts as many."""
    number = person.get("number", "1" if person.tag == "person" else "")
    return int(number) if number.isdecimal() else math.inf


class CrossingGuard:
    """Grants no tickets for a junction while a person is on one of its crossings, or about to be.

    The persons step out by SUMO's own rule, once no vehicle is coming.
    """

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._persons, self._truth = sumo.api.person, truth
        taken, junctions = controlled_junctions(truth.network.road), truth.network.junctions
        self._guarded = {
            junctions[number].id: number for number in taken if "crossing" in junctions[number].features
        }
        self._wanted_since: dict[int, float] = {}
        self._closed: list[int] = []

    def update(self) -> None:
        if not self._guarded:
            return
        crossing, waiting, now = set(), set(), self._truth.time
        for person in self._persons.getIDList():
            place = self._persons.getRoadID(person)
            if place.startswith(":") and not self._persons.getVehicle(person):
                crossing.add(self._junction_of_crossing(place))
                waiting.add(self._junction_of_crossing(self._persons.getNextEdge(person)))
        self._wanted_since = {
            number: self._wanted_since.get(number, now) for number in (crossing | waiting) - {-1}
        }
        closed = sorted(
            number
            for number, since in self._wanted_since.items()
            if number in crossing or (now - since) % (LONGEST_CLOSING + SHORTEST_OPENING) < LONGEST_CLOSING
        )
        if closed != self._closed:
            movements, self._closed = self._truth.network.road.movements, closed
            movements["closed"] = np.isin(movements["junction"], closed)

    def _junction_of_crossing(self, edge: str) -> int:
        """SUMO names a crossing `:JUNCTION_cN`."""
        junction, _, part = edge[1:].rpartition("_")
        return self._guarded.get(junction, -1) if edge.startswith(":") and part.startswith("c") else -1
