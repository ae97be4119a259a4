"""Read the roads near an area from OSM XML, PBF or an Overpass reply."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, NamedTuple
from xml.etree import ElementTree

import osmium

from data_prep.common.area import Area
from data_prep.common.streams import as_text, reading
from data_prep.maps.road_types import CAR_KEYS, ROAD_CLASSES, is_open_to_cars, restriction_for_cars
from sumo_nets.compression import decompressed, peek
from sumo_nets.errors import InputError

MARGIN = 0.03
"""Degrees around the area within which nodes are kept, so that long segments across its edge survive."""

SIGNAL = ("highway", "traffic_signals")

HOW_TO_EXPORT = (
    "In Overpass, end the query with `out geom;` or with `(._;>;); out;`. "
    "With osmium, leave out --omit-referenced."
)

Element = Mapping[str, Any]
"""A node, way or relation as Overpass spells it in JSON."""


class Node(NamedTuple):
    """A point of a road, in degrees."""

    lon: float
    lat: float
    tags: Mapping[str, str]


class Way(NamedTuple):
    """A stretch of road."""

    nodes: list[int]
    tags: Mapping[str, str]


@dataclass
class RoadMap:
    """Roads for cars with their turn restrictions, by OSM id."""

    nodes: dict[int, Node] = field(default_factory=dict)
    ways: dict[int, Way] = field(default_factory=dict)
    restrictions: list[Element] = field(default_factory=list)


def read_map(path: Path, area: Area) -> RoadMap:
    """The roads of a map file, whose format is told from its content."""
    try:
        with reading(path), path.open("rb") as file:
            return collect_roads(_elements(path, decompressed(file), area), area, str(path))
    except (ElementTree.ParseError, ValueError, LookupError, TypeError, RuntimeError) as error:
        raise InputError(
            f"{path} is not a whole OSM map ({type(error).__name__}: {error}). Download or export it again."
        ) from None


def collect_roads(elements: Iterable[Element], area: Area, name: str) -> RoadMap:
    """Keep the elements that matter to cars near the area. `name` is their origin, for messages."""
    roads, near = RoadMap(), area.padded(MARGIN)
    elsewhere = None
    for element in elements:
        number, tags = int(element["id"]), dict(element.get("tags", {}))
        if element["type"] == "node" and "lon" in element:
            node = Node(float(element["lon"]), float(element["lat"]), tags)
            if not near.holds(node.lon, node.lat):
                elsewhere = node
            elif tags or number not in roads.nodes:
                roads.nodes[number] = node
        elif element["type"] == "way" and is_open_to_cars(tags):
            way = roads.ways[number] = Way(list(map(int, element.get("nodes", ()))), tags)
            for reference, point in zip(way.nodes, element.get("geometry", ()), strict=False):
                if point:
                    roads.nodes.setdefault(reference, Node(float(point["lon"]), float(point["lat"]), {}))
        elif element["type"] == "relation" and (rule := restriction_for_cars(tags)):
            members = [
                {"type": member["type"], "ref": int(member["ref"]), "role": member["role"]}
                for member in element.get("members", ())
            ]
            roads.restrictions.append({"id": number, "tags": {"restriction": rule}, "members": members})
    if elsewhere and not roads.nodes:
        raise InputError(
            f"{name} lies around longitude {elsewhere.lon:.2f}, latitude {elsewhere.lat:.2f}, far from the "
            f"area {area}. Give a map of the area, and the area as west,south,east,north, longitude first."
        )
    if roads.ways and not any(node in roads.nodes for way in roads.ways.values() for node in way.nodes):
        if not any(way.nodes for way in roads.ways.values()):
            raise InputError(
                f"The ways in {name} have no node ids, which say where roads meet. {HOW_TO_EXPORT}"
            )
        if not elsewhere:
            raise InputError(
                f"{name} has ways, but the nodes that say where they run are missing. {HOW_TO_EXPORT}"
            )
    return roads


def overpass_elements(reply: Any, name: str) -> list[Element]:
    """The elements of an Overpass reply, unless the server says that it gave up part of the way."""
    if not isinstance(reply, dict) or not isinstance(reply.get("elements"), list):
        raise InputError(
            f"{name} is JSON, but no Overpass reply. GeoJSON does not say which roads meet: "
            "export the raw OSM data instead."
        )
    _refuse_partial_reply(reply.get("remark"), name)
    return list(reply["elements"])


def _refuse_partial_reply(remark: str | None, name: str) -> None:
    if remark and "error" in remark:
        raise InputError(
            f"{name} is incomplete: {remark.strip()} Download it again later, or a smaller area."
        )


def _elements(path: Path, stream: IO[bytes], area: Area) -> Iterable[Element]:
    if b"OSMHeader" in peek(stream, 32):
        return _pbf_elements(path, area.padded(MARGIN))
    text = as_text(stream)
    start = text.read(4096).lstrip()[:1]
    text.seek(0)
    if start == "{":
        return overpass_elements(json.load(text), str(path))
    if start == "<":
        return _xml_elements(text, str(path))
    raise InputError(f"{path} is no map. Give OSM XML (plain, gz or bz2), PBF or Overpass JSON as --osm.")


def _xml_elements(text: IO[str], name: str) -> Iterator[Element]:
    events = ElementTree.iterparse(text, events=("start", "end"))
    _, root = next(events)
    if root.tag != "osm":
        raise InputError(f"{name} holds <{root.tag}>, not <osm>. Give an OpenStreetMap file as --osm.")
    for event, item in events:
        if event == "end" and item.tag == "remark":
            _refuse_partial_reply(item.text, name)
        elif event == "end" and item.tag in ("node", "way", "relation"):
            if item.get("action") != "delete" and item.get("visible") != "false":
                yield _from_xml(item)
            root.clear()


def _from_xml(item: ElementTree.Element) -> Element:
    points = item.findall("nd")
    return {
        **item.attrib,
        "type": item.tag,
        "id": int(item.attrib["id"]),
        "tags": {tag.attrib["k"]: tag.attrib["v"] for tag in item.iter("tag")},
        "nodes": [int(point.attrib["ref"]) for point in points if "ref" in point.attrib],
        "geometry": [
            {key: float(point.attrib[key]) for key in ("lon", "lat") if key in point.attrib}
            for point in points
        ],
        "members": [member.attrib for member in item.iter("member")],
    }


def _pbf_elements(path: Path, near: Area) -> Iterator[Element]:
    """Only tagged road elements reach Python, so that the extract of a whole region stays quick.

    The file may be in any order, so all nodes are indexed first.
    """
    file = osmium.io.File(str(path), "pbf")
    locations = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    locations.ignore_errors()
    with osmium.io.Reader(file, osmium.osm.NODE) as nodes:
        osmium.apply(nodes, locations)
    wanted = [("highway", kind) for kind in ROAD_CLASSES]
    wanted += [("type", kind) for kind in ("restriction", *(f"restriction:{key}" for key in CAR_KEYS))]
    reader = osmium.FileProcessor(file, osmium.osm.WAY | osmium.osm.RELATION)
    kinds = {"n": "node", "w": "way", "r": "relation"}
    edited = False
    for item in reader.with_filter(osmium.filter.TagFilter(*wanted)).with_filter(locations):
        element = {"type": kinds[item.type_str()], "id": item.id, "tags": dict(item.tags)}
        if isinstance(item, osmium.osm.Way):
            points = [{"lon": at.lon, "lat": at.lat} if at.location.valid() else {} for at in item.nodes]
            if not all(points) or any(near.holds(**point) for point in points):
                references = [at.ref for at in item.nodes]
                edited |= min(references, default=0) < 0
                yield {**element, "nodes": references, "geometry": points}
        elif isinstance(item, osmium.osm.Relation):
            members = [
                {"type": kinds[part.type], "ref": part.ref, "role": part.role} for part in item.members
            ]
            yield {**element, "members": members}
    reader = osmium.FileProcessor(file, osmium.osm.NODE)
    # The index has no place for the negative ids that editors give to new nodes.
    for item in reader if edited else reader.with_filter(osmium.filter.TagFilter(SIGNAL)):
        if isinstance(item, osmium.osm.Node) and (item.id < 0 or item.tags.get(SIGNAL[0]) == SIGNAL[1]):
            yield {"type": "node", "id": item.id, "tags": dict(item.tags), "lon": item.lon, "lat": item.lat}
