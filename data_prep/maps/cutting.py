"""Cut a map at the area's boundary, and write what is left for netconvert."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, pairwise
from pathlib import Path
from xml.etree.ElementTree import Element as XmlElement
from xml.etree.ElementTree import ElementTree, SubElement

import numpy as np

from data_prep.common.area import Area, Floats
from data_prep.maps.osm_files import Element, Node, RoadMap, Way

GATE_LENGTH = 100.0
"""Metres for which a cut road continues straight beyond the boundary, as room to enter and to queue."""

NOT_IN_XML = r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]"
NETCONVERT_KEYS = {"highway", "oneway", "junction", "name", "restriction"} | {
    key + side for key in ("lanes", "maxspeed") for side in ("", ":forward", ":backward")
}


@dataclass
class CutMap(RoadMap):
    """Roads inside an area. `gates` are the nodes at which cut roads end."""

    gates: set[int] = field(default_factory=set)


def cut_map(roads: RoadMap, area: Area) -> CutMap:
    """The parts of the roads inside the area. A way that leaves and returns becomes several."""
    cut = CutMap()
    new_ids = count(max([0, *roads.nodes, *roads.ways]) + 1)
    pieces: dict[int, list[int]] = {}
    for number, way in sorted(roads.ways.items()):
        for points in _pieces(way, roads.nodes, area):
            ids = [point if isinstance(point, int) else next(new_ids) for point in points]
            for node, point in zip(ids, points, strict=True):
                cut.nodes[node] = roads.nodes[point] if isinstance(point, int) else point
            cut.gates.update(node for node, point in zip(ids, points, strict=True) if node != point)
            piece = next(new_ids) if number in pieces or number < 0 else number
            cut.ways[piece] = Way(ids, way.tags)
            pieces.setdefault(number, []).append(piece)
    moved = (_move_restriction(restriction, pieces, cut) for restriction in roads.restrictions)
    cut.restrictions = sorted(filter(None, moved), key=lambda restriction: restriction["id"])
    return cut


def _pieces(way: Way, nodes: Mapping[int, Node], area: Area) -> Iterator[list[int | Node]]:
    """Runs of the way's nodes inside the area, with a new gate node at each end that was cut."""
    inside = {node for node in way.nodes if node in nodes and area.holds(*nodes[node][:2])}
    piece: list[int | Node] = []
    for before, node in pairwise([None, *way.nodes, None]):
        if node is not None and node in inside:
            if before is not None and before in nodes and before not in inside:
                piece.append(_gate(nodes[node], nodes[before], area))
            piece.append(node)
        elif piece:
            if before is not None and node is not None and node in nodes:
                piece.append(_gate(nodes[before], nodes[node], area))
            if len(piece) > 1:
                yield piece
            piece = []


def _gate(inner: Node, outer: Node, area: Area) -> Node:
    start: Floats = np.array(inner[:2])
    end: Floats = np.array(outer[:2])
    _, leave = area.clip(start, end)
    lon, lat = start + (end - start) * (leave + GATE_LENGTH / area.distance(start, end))
    return Node(float(lon), float(lat), {})


def _move_restriction(restriction: Element, pieces: Mapping[int, list[int]], cut: CutMap) -> Element | None:
    """The restriction on the pieces that meet at its junction, or None if it was cut."""
    members = restriction.get("members", [])
    via = {member["ref"] for member in members if member["type"] == "node" and member["role"] == "via"}
    moved = []
    for member in members:
        if member["type"] == "way":
            meeting = [way for way in pieces.get(member["ref"], []) if via <= set(cut.ways[way].nodes)]
            if not meeting:
                return None
            moved.append({**member, "ref": meeting[0]})
        elif member["ref"] in via:
            moved.append(member)
    return {**restriction, "members": moved}


def write_osm(roads: RoadMap, path: Path) -> None:
    """Write OSM XML with the tags that shape a network for cars, and no others."""
    root = XmlElement("osm", version="0.6")
    for number, node in sorted(roads.nodes.items()):
        item = SubElement(root, "node", id=str(number), lon=f"{node.lon:.7f}", lat=f"{node.lat:.7f}")
        if node.tags.get("highway") == "traffic_signals":
            SubElement(item, "tag", k="highway", v="traffic_signals")
    for number, way in sorted(roads.ways.items()):
        item = SubElement(root, "way", id=str(number))
        for reference in way.nodes:
            SubElement(item, "nd", ref=str(reference))
        _add_tags(item, way.tags)
    for number, restriction in enumerate(roads.restrictions, 1):
        item = SubElement(root, "relation", id=str(number))
        for member in restriction["members"]:
            SubElement(item, "member", type=member["type"], ref=str(member["ref"]), role=member["role"])
        SubElement(item, "tag", k="type", v="restriction")
        _add_tags(item, restriction["tags"])
    ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _add_tags(item: XmlElement, tags: Mapping[str, str]) -> None:
    for key, value in sorted(tags.items()):
        if key in NETCONVERT_KEYS and value:
            SubElement(item, "tag", k=key, v=re.sub(NOT_IN_XML, " ", str(value)))
