"""The departures from rest that the route files announce, for methods that make room for them."""

import heapq
from collections.abc import Callable, Container, Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from czmp_sumo.network.net_file import top_elements
from czmp_sumo.traffic.departures import Departure
from czmp_sumo.traffic.truth import Truth
from sumo_nets.errors import InputError

NOTICE = 20.0
"""A departure is known this many seconds ahead."""
FORGOTTEN_AFTER = 60.0
"""A vehicle that is overdue by so many seconds is no longer expected."""
USUAL_LENGTH = 5.0
"""Of a vehicle whose type is not known yet, in m."""

Due = tuple[float, float, int]
"""Time, position of the rear bumper, and lane."""


class Departures:
    """Keeps `truth.departures` up to date. It knows connected vehicles with a time, lane and speed 0."""

    def __init__(self, truth: Truth, files: list[Path], is_human: Callable[[str, str], bool]) -> None:
        self._truth, self._is_human = truth, is_human
        readers = [self._read(path) for path in files if path.is_file()]
        self._coming = heapq.merge(*readers, key=lambda item: item[1])
        self._next = next(self._coming, None)
        self._due: dict[str, Due] = {}

    def update(self, on_road: Container[str]) -> None:
        if self._next is None and not self._due:
            return
        now = self._truth.time
        while self._next is not None and self._next[1][0] <= now + NOTICE:
            self._due.update([self._next])
            self._next = next(self._coming, None)
        self._due = {
            name: due
            for name, due in self._due.items()
            if name not in on_road and due[0] > now - FORGOTTEN_AFTER
        }
        self._truth.departures = self._truth.departures.replaced(
            np.array(list(self._due.values()), Departure.dtype)
        )

    def _read(self, path: Path) -> Iterator[tuple[str, Due]]:
        """A file's departures in its own order, which SUMO also needs to be that of time."""
        first_edges: dict[str, str] = {}
        try:
            for element in top_elements(path):
                if element.tag == "route":
                    first_edges[element.get("id", "")] = _first_edge(element)
                elif element.tag in ("vehicle", "trip"):
                    edge = (
                        element.get("from")
                        or first_edges.get(element.get("route", ""))
                        or _first_edge(element)
                    )
                    name, kind = element.get("id", ""), element.get("type") or "DEFAULT_VEHTYPE"
                    if not self._is_human(name, kind) and (departure := self._departure(element, edge)):
                        yield name, departure
        except InputError:
            return  # SUMO reports the fault when it gets there

    def _departure(self, vehicle: Element, edge_id: str) -> Due | None:
        network = self._truth.network
        if edge_id not in network.edge_index:
            return None
        edge = network.road.edges[network.edge_index[edge_id]]
        lane = "0" if edge["lane_count"] == 1 else vehicle.get("departLane", "").replace("first", "0")
        place = vehicle.get("departPos", "base").replace("base", str(USUAL_LENGTH))
        try:
            if (
                float(vehicle.get("departSpeed", "")) == 0
                and float(place) >= 0
                and int(lane) < edge["lane_count"]
            ):
                return (
                    float(vehicle.get("depart", "")),
                    float(place) - USUAL_LENGTH,
                    int(edge["first_lane"]) + int(lane),
                )
        except ValueError:
            pass
        return None


def _first_edge(element: Element) -> str:
    route = next(element.iter("route"), None)
    return "" if route is None else route.get("edges", "").strip().partition(" ")[0]
