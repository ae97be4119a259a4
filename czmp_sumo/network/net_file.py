"""Read a SUMO network file into the road graph."""

import cmath
import math
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, pairwise, product
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.network.road_graph import (
    ALL_CLASSES,
    CLASS_BIT,
    ROAD_CLASSES,
    TRAIN_CLASSES,
    Edge,
    Junction,
    Lane,
    Movement,
    Network,
    Point,
    Road,
)
from sumo_nets.errors import InputError
from sumo_nets.xml_tags import opened_xml

MAX_LANES = 2_000_000
DEFAULT_LANE_WIDTH = 3.2
ALIKE = 0.031
"""Drawings that differ by less, in m, count as the same. Files round to centimetres."""
SAME_STRIP = 1.7
"""Lanes of the two directions of a road are one strip if they lie less than so many metres apart."""
HAIRPIN = math.radians(100)
SHORTEST_PIECE = 0.5
"""A shorter piece of a drawing, in m, has no heading of its own."""

Attributes = dict[str, str]


def read_network(path: Path) -> Network:
    """Read a plain or gzipped `.net.xml`. The controller has charge of no lane yet."""
    builder = _Builder()
    try:
        for element in top_elements(path):
            builder.add(element)
            if len(builder.lanes) > MAX_LANES:
                raise InputError(
                    f"{path} has more than {MAX_LANES:,} lanes, which is the limit. "
                    "Cut out a part with netconvert --keep-edges.in-boundary."
                )
        if not builder.edge_ids:
            raise InputError(f"{path} has no edges. Is it a network written by netconvert or netedit?")
        return builder.network()
    except (KeyError, ValueError, IndexError) as error:
        raise InputError(
            f"{path} is not a complete SUMO network ({error} is missing or malformed). "
            f"Rebuild it: netconvert -s {path.name}"
        ) from None


def top_elements(path: Path) -> Iterator[ElementTree.Element]:
    """Stream the children of the root of a plain or gzipped XML file."""
    with opened_xml(path) as stream:
        events = ElementTree.iterparse(stream, events=("start", "end"))
        _, root = next(events)
        depth = 0
        for event, element in events:
            depth += 1 if event == "start" else -1
            if depth == 0:
                yield element
                root.clear()


@cache
def allowed_classes(allow: str | None, disallow: str | None = None) -> int:
    """The bit set that SUMO's attributes `allow` and `disallow` stand for."""

    def listed(names: str) -> int:
        return ALL_CLASSES if "all" in names.split() else sum({CLASS_BIT.get(n, 0) for n in names.split()})

    mask = listed(allow) if allow else ALL_CLASSES & ~listed(disallow or "")
    return mask | CLASS_BIT["ignoring"]


def edge_leading_to(road: Road, lane: int) -> int:
    """A lane's edge or, for a lane inside a junction, the edge that it comes from."""
    movement = road.lanes["movement"][lane]
    return int(road.lanes["edge"][lane if movement < 0 else road.movements["source"][movement]])


def _records(rows: list[dict[str, Any]], kind: np.dtype[np.void]) -> NDArray[Any]:
    records = np.zeros(len(rows), kind)
    for name in rows[0] if rows else ():
        records[name] = [row[name] for row in rows]
    return records


class _Builder:
    """Collects a network's elements in the order of the file, and joins them at the end."""

    def __init__(self) -> None:
        self.edge_ids: list[str] = []
        self.edges: list[tuple[int, int, str]] = []
        self.lane_ids: list[str] = []
        self.lanes: list[dict[str, Any]] = []
        self.points: list[tuple[float, float, float]] = []
        self.first_lane: dict[str, int] = {}
        self.edge_ends: list[str] = []
        self.junctions: list[Junction] = []
        self.centres: list[tuple[float, float]] = []
        self.connections: list[Attributes] = []
        self.two_way: list[tuple[int, str]] = []
        self.features: list[tuple[str, str]] = []

    def add(self, element: ElementTree.Element) -> None:
        attributes = element.attrib
        if element.tag == "edge":
            self._add_edge(attributes, [lane.attrib for lane in element.iter("lane")])
            if "to" in attributes and element.find("lane/neigh") is not None:
                self.features.append((attributes["to"], "opposite lane"))
        elif element.tag == "junction" and attributes.get("type") != "internal":
            kind, outline = attributes.get("type", "priority"), attributes.get("shape", "")
            self.centres.append((float(attributes.get("x", 0)), float(attributes.get("y", 0))))
            self.junctions.append(Junction(attributes["id"], kind, outline, set(), set()))
        elif element.tag == "connection":
            self.connections.append(attributes)

    def _add_edge(self, edge: Attributes, lanes: list[Attributes]) -> None:
        function = edge.get("function", "normal")
        if function == "crossing":
            self.features.append((edge["id"][1:].rpartition("_")[0], "crossing"))
        if function in ("crossing", "walkingarea"):
            return
        self.first_lane[edge["id"]] = len(self.lanes)
        number = -1
        if function != "internal":
            number = len(self.edges)
            self.edge_ids.append(edge["id"])
            self.edges.append((len(self.lanes), len(lanes), edge["from"]))
            self.edge_ends.append(edge["to"])
            if "bidi" in edge:
                self.two_way.append((number, edge["bidi"]))
        for index, lane in enumerate(lanes):
            length, first_point = float(lane["length"]), len(self.points)
            self._add_shape(lane["shape"], length)
            self.lane_ids.append(lane["id"])
            self.lanes.append(
                {
                    "length": length,
                    "limit": float(lane["speed"]),
                    "width": float(lane.get("width", DEFAULT_LANE_WIDTH)),
                    "allowed": allowed_classes(lane.get("allow"), lane.get("disallow")),
                    "change_up": allowed_classes(lane.get("changeLeft")),
                    "change_down": allowed_classes(lane.get("changeRight")),
                    "edge": number,
                    "index": index,
                    "junction": -1,
                    "movement": -1,
                    "following": -1,
                    "opposite": -1,
                    "first_point": first_point,
                    "last_point": len(self.points) - 1,
                }
            )

    def _add_shape(self, shape: str, length: float) -> None:
        corners = [(float(x), float(y)) for x, y, *_ in (point.split(",") for point in shape.split())]
        corners += corners[:1] * (2 - len(corners))
        reach = [0.0, *accumulate(math.dist(a, b) for a, b in pairwise(corners))]
        scale = length / reach[-1] if reach[-1] > 0 else 0.0
        self.points += [(x, y, far * scale) for (x, y), far in zip(corners, reach, strict=True)]

    def network(self) -> Network:
        junction_index = {junction.id: index for index, junction in enumerate(self.junctions)}
        for name, feature in self.features:
            if name in junction_index:
                self.junctions[junction_index[name]].features.add(feature)
        for lane in self.lanes:
            if lane["edge"] >= 0:
                lane["junction"] = junction_index[self.edge_ends[lane["edge"]]]
        self._pair_two_way_lanes()
        movements = _records(self._movements(), Movement.dtype)
        lanes = _records(self.lanes, Lane.dtype)
        numbers = np.arange(len(lanes))
        lanes["first_movement"] = np.searchsorted(movements["source"], numbers, side="left")
        lanes["movement_end"] = np.searchsorted(movements["source"], numbers, side="right")
        lanes["fed"][movements["target"]] = True
        ways = movements["source"].astype(np.int64) * len(lanes) + lanes["edge"][movements["target"]]
        _, way, counts = np.unique(ways, return_inverse=True, return_counts=True)
        movements["forked"] = counts[way] > 1
        edges = [(first, count, junction_index[start]) for first, count, start in self.edges]
        road = Road(np.array(edges, Edge.dtype), lanes, movements, np.array(self.points, Point.dtype))
        return Network(road, self.edge_ids, self.lane_ids, self.junctions)

    def _pair_two_way_lanes(self) -> None:
        """On an edge of several lanes, only those that are drawn on top of each other are shared."""
        numbers = {name: number for number, name in enumerate(self.edge_ids)} if self.two_way else {}
        for edge, name in self.two_way:
            if name not in numbers:
                continue
            (first, count, _), (other_first, other_count, _) = self.edges[edge], self.edges[numbers[name]]
            for lane, other in product(
                range(first, first + count), range(other_first, other_first + other_count)
            ):
                apart = math.dist(self._corners(lane)[0][:2], self._corners(other)[-1][:2])
                if count == other_count == 1 or apart < SAME_STRIP:
                    self.lanes[lane]["opposite"], self.lanes[other]["opposite"] = other, lane

    def _movements(self) -> list[dict[str, Any]]:
        lane_index = {name: index for index, name in enumerate(self.lane_ids)}
        starts = []
        for connection in self.connections:
            if connection["from"] not in self.first_lane or connection["to"] not in self.first_lane:
                continue
            source = self.first_lane[connection["from"]] + int(connection["fromLane"])
            target = self.first_lane[connection["to"]] + int(connection["toLane"])
            via = lane_index[connection["via"]] if connection.get("via") else -1
            if self.lanes[source]["edge"] < 0:
                self.lanes[source]["following"] = via if via >= 0 else target
            else:
                starts.append((source, target, via, connection))
        starts.sort(key=lambda start: start[0])
        return [self._movement(number, *start) for number, start in enumerate(starts)]

    def _corners(self, lane: int) -> list[tuple[float, float, float]]:
        return self.points[self.lanes[lane]["first_point"] : self.lanes[lane]["last_point"] + 1]

    def _has_hairpin(self, source: int, way: list[int], target: int) -> bool:
        inside = [corner for lane in way for corner in self._corners(lane)]
        corners = [*self._corners(source)[-3:], *inside, *self._corners(target)[:3]]
        pieces = [complex(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(corners)]
        pieces = [piece for piece in pieces if abs(piece) > SHORTEST_PIECE]
        return any(abs(cmath.phase(later / earlier)) > HAIRPIN for earlier, later in pairwise(pieces))

    def _form(self, junction: int, lanes: list[int]) -> int:
        (east, north), marks = self.centres[junction], []
        for lane in lanes:
            for x, y, position in self._corners(lane):
                marks += [round((x - east) / ALIKE), round((y - north) / ALIKE), round(position / ALIKE)]
        return hash(tuple(marks))

    def _movement(
        self, number: int, source: int, target: int, via: int, connection: Attributes
    ) -> dict[str, Any]:
        place = self.lanes[source]["junction"]
        junction = self.junctions[place]
        allowed = self.lanes[source]["allowed"] & self.lanes[target]["allowed"]
        length, inside, way = 0.0, via, []
        while inside >= 0 and (lane := self.lanes[inside])["edge"] < 0 and lane["movement"] != number:
            lane["junction"], lane["movement"] = place, number
            way.append(inside)
            length, allowed, inside = length + lane["length"], allowed & lane["allowed"], lane["following"]
        if "tl" in connection:
            junction.signals.add(connection["tl"])
        if via < 0 and allowed & (ROAD_CLASSES | TRAIN_CLASSES | CLASS_BIT["tram"]):
            junction.features.add("no internal lane")
        return {
            "length": length,
            "allowed": allowed,
            "form": self._form(place, [source, *way, target]),
            "hairpin": self._has_hairpin(source, way, target),
            "source": source,
            "target": target,
            "via": via,
            "junction": place,
            "gated": junction.kind == "rail_crossing",
        }
