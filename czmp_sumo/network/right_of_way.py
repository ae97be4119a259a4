"""The ways through junctions that signalled road users take, and the rules that they keep there.

A *way* is a movement, which keeps its number, or one direction of a pedestrian crossing.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse

import numpy as np

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.compiled.records import Ints, Record, Table, ints
from czmp_sumo.network.net_file import DEFAULT_LANE_WIDTH, top_elements
from czmp_sumo.network.road_graph import Network
from sumo_nets.xml_tags import opened_xml

FOE, YIELDS = 1, 2
"""The bits of a relation between two ways."""
IN_TURN = ("zipper", "allway_stop")
"""At junctions of these types, whoever comes first goes first."""
UNREGULATED = ("unregulated", "traffic_light_unregulated")
"""At these, SUMO's drivers look out for nobody, not even for one who stands in their way."""


class Way(Record):
    """Lengths are in m; -1 means none."""

    length: float
    waiting_point: float  # past the line, where a driver who must yield waits inside the junction; or 0
    junction: int
    request: int  # its number in the junction's right of way
    relations: int  # where its row of `RightOfWay.relations` starts
    link: int  # of the signal that the controller shows it
    yields: bool  # to some other way
    in_turn: bool
    unregulated: bool
    on_foot: bool
    # The rest is for crossings.
    priority: bool  # walkers need not wait for a gap
    width: float
    start_x: float
    start_y: float
    end_x: float
    end_y: float


class RightOfWay(NamedTuple):
    ways: Table[Way]
    relations: Ints


@dataclass
class Footways:
    """SUMO's names for the places where persons meet vehicles."""

    crossings: dict[str, int] = field(default_factory=dict)
    """For the lane of each crossing, the way along it. The next way leads back."""
    kerbs: dict[str, int] = field(default_factory=dict)
    """For the lane of each walking area, its junction."""


@inlined
def relation(rules: RightOfWay, way: int, other: int) -> int:
    """How a way stands to another of its junction, as bits. It is 0 where the network file does not say."""
    one, two = rules.ways[way], rules.ways[other]
    if one.request < 0 or two.request < 0 or one.junction != two.junction:
        return 0
    return rules.relations[one.relations + two.request]


def read_right_of_way(path: Path, network: Network) -> tuple[RightOfWay, Footways]:
    """Read them from the file that `network` was read from. No way has a link yet."""
    junction_index = {junction.id: number for number, junction in enumerate(network.junctions)}
    footways, crossings, junctions, favoured = Footways(), [], [], set()
    for element in top_elements(path):
        function = element.get("function")
        if function in ("crossing", "walkingarea"):
            lane, junction = next(element.iter("lane")), element.attrib["id"][1:].rpartition("_")[0]
            if function == "crossing":
                crossings.append((lane.attrib, junction_index[junction]))
            else:
                footways.kerbs[lane.attrib["id"]] = junction_index[junction]
        elif element.tag == "junction" and element.get("id") in junction_index:
            junctions.append(_rules_of(element))
        elif element.tag == "connection" and element.get("state") in ("M", "O"):
            favoured.add(element.attrib["to"] + "_0")
    ways = _ways_of_movements(network, 2 * len(crossings))
    for number, (attributes, place) in enumerate(crossings):
        first = footways.crossings[attributes["id"]] = len(network.road.movements) + 2 * number
        _describe_crossing(ways[first : first + 2], attributes, place, attributes["id"] in favoured)
    ways["request"] = ways["link"] = -1
    kinds = np.array([junction.kind for junction in network.junctions])[ways["junction"]]
    ways["in_turn"], ways["unregulated"] = np.isin(kinds, IN_TURN), np.isin(kinds, UNREGULATED)
    relations: list[int] = [0]
    for lanes, rows in junctions:
        for request, (name, row) in enumerate(zip(lanes, rows, strict=False)):
            for way in _ways_on(name, network, footways):
                ways["request"][way], ways["relations"][way] = request, len(relations)
                ways["yields"][way] = any(bits & YIELDS for bits in row)
            relations += row
    return RightOfWay(ways, ints(relations)), footways


def drives_on_left(path: Path) -> bool:
    with opened_xml(path) as stream:
        return next(iterparse(stream, events=("start",)))[1].get("lefthand") in ("true", "1")


def _rules_of(junction: Element) -> tuple[list[str], list[list[int]]]:
    """For each request, its lane inside the junction and its relations. SUMO writes bits from the right."""
    rows = []
    for request in junction.iter("request"):
        pairs = zip(reversed(request.get("foes", "")), reversed(request.get("response", "")), strict=False)
        rows.append([FOE * (foe == "1") + YIELDS * (yields == "1") for foe, yields in pairs])
    return junction.get("intLanes", "").split(), rows


def _ways_on(lane: str, network: Network, footways: Footways) -> list[int]:
    if lane in footways.crossings:
        return [footways.crossings[lane], footways.crossings[lane] + 1]
    movement = network.road.lanes["movement"][network.lane_index[lane]] if lane in network.lane_index else -1
    return [int(movement)] if movement >= 0 else []


def _ways_of_movements(network: Network, more: int) -> Table[Way]:
    lanes, movements = network.road.lanes, network.road.movements
    ways = Way.zeros(len(movements) + more)
    driven, first = ways[: len(movements)], lanes[movements["via"]]
    driven["length"], driven["junction"] = movements["length"], movements["junction"]
    split = (movements["via"] >= 0) & (lanes["edge"][first["following"]] < 0)
    driven["waiting_point"] = np.where(split, first["length"], 0.0)
    return ways


def _describe_crossing(both: Table[Way], lane: dict[str, str], junction: int, priority: bool) -> None:
    corners = [[float(part) for part in point.split(",")[:2]] for point in lane["shape"].split()]
    both["junction"], both["on_foot"], both["priority"] = junction, True, priority
    both["length"], both["width"] = float(lane["length"]), float(lane.get("width", DEFAULT_LANE_WIDTH))
    both["start_x"], both["start_y"] = zip(corners[0], corners[-1], strict=True)
    both["end_x"], both["end_y"] = zip(corners[-1], corners[0], strict=True)
