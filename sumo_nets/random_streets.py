"""Rebuild a random network with what netgenerate cannot draw: tram tracks, two-way lanes and bus bays."""

import random
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import sumolib

from sumo_nets.scenario import NETWORK
from sumo_nets.tools import run_tool

PLAIN = "plain"
"""The prefix under which netgenerate writes the nodes and edges."""
BAY = "-bay"
"""The end of the id of an edge whose lane 0 is a bus bay."""
BAY_LENGTHS = (20, 26, 40)
SHORTEST_WITH_BAY = 90.0
"""In m, so that a bus fits before and beyond it."""
OPTIONS = {
    "walkers": [
        *("--sidewalks.guess", "--sidewalks.guess.min-speed=0", "--sidewalks.guess.max-speed=99"),
        *("--crossings.guess", "--crossings.guess.speed-threshold=99"),
    ],
    "overtaking": ["--opposites.guess", "--opposites.guess.fix-lengths"],
}


class Streets:
    """A network's plain files. Each feature takes the edges that it changes out of `unused`."""

    def __init__(self, folder: Path) -> None:
        self.net: Any = sumolib.net.readNet(str(folder / NETWORK))
        self.nodes, self.edges = (
            ElementTree.parse(folder / f"{PLAIN}.{kind}.xml") for kind in ("nod", "edg")
        )
        self.connections = Element("connections")
        self.unused = {edge.attrib["id"]: edge for edge in self.edges.iter("edge")}


def rebuild(folder: Path, features: Collection[str], options: list[str], seed: int) -> None:
    """Replace the network that netgenerate has written into `folder`, if one of the features calls for it."""
    if not {*CHANGES, *OPTIONS} & set(features):
        return
    streets = Streets(folder)
    for name, change in CHANGES.items():
        if name in features:
            change(streets, random.Random(f"{name} streets {seed}"))
    streets.nodes.write(folder / "new.nod.xml")
    streets.edges.write(folder / "new.edg.xml")
    ElementTree.ElementTree(streets.connections).write(folder / "new.con.xml")
    files = ["-n", "new.nod.xml", "-e", "new.edg.xml", "-x", "new.con.xml", "-o", NETWORK]
    more = [option for name in OPTIONS if name in features for option in OPTIONS[name]]
    run_tool("netconvert", [*files, *options, *more], cwd=folder)


def _lay_tracks(streets: Streets, draw: random.Random) -> None:
    """One line, there and back. It has a lane of its own on most edges, and shares the others."""
    ends = [draw.sample(streets.net.getEdges(), 2) for _ in range(8)]
    line = max((streets.net.getShortestPath(*pair)[0] or () for pair in ends), key=len)
    back = [
        other
        for edge in line
        for other in edge.getToNode().getOutgoing()
        if other.getToNode() == edge.getFromNode()
    ]
    for edge in streets.unused.values():
        edge.set("disallow", "tram")
    for name in dict.fromkeys(edge.getID() for edge in (*line, *back)):
        edge = streets.unused.pop(name)
        own, lanes = draw.random() < 0.7, int(edge.get("numLanes", 1))
        edge.set("numLanes", str(lanes + own))
        SubElement(edge, "lane", {"index": str(lanes + own - 1), "allow": "tram" if own else "all"})


def _narrow(streets: Streets, draw: random.Random) -> None:
    """One or two streets get a single lane for both directions."""
    by_ends = {(edge.get("from"), edge.get("to")): name for name, edge in streets.unused.items()}
    pairs = [
        (name, by_ends[end, start])
        for (start, end), name in by_ends.items()
        if name < by_ends.get((end, start), "")
    ]
    for pair in draw.sample(pairs, min(draw.randint(1, 2), len(pairs))):
        for name in pair:
            streets.unused.pop(name).attrib.update(numLanes="1", spreadType="center", bidi="true")


def _cut_bays(streets: Streets, draw: random.Random) -> None:
    """A short edge with a lane for buses at its side, which no movement leads onto or off."""
    roomy = [name for name in streets.unused if streets.net.getEdge(name).getLength() > SHORTEST_WITH_BAY]
    places = {
        node.get("id"): complex(float(node.attrib["x"]), float(node.attrib["y"]))
        for node in streets.nodes.iter("node")
    }
    for name in draw.sample(roomy, min(2, len(roomy))):
        before, half = streets.unused.pop(name), draw.choice(BAY_LENGTHS) / 2
        start, end, lanes = (
            places[before.get("from")],
            places[before.get("to")],
            int(before.get("numLanes", 1)),
        )
        for side, sign in (("in", -1), ("out", 1)):
            place = (start + end) / 2 + sign * half * (end - start) / abs(end - start)
            SubElement(
                streets.nodes.getroot(),
                "node",
                id=f"{name}-{side}",
                x=str(place.real),
                y=str(place.imag),
                type="priority",
            )
        before.attrib.pop("shape", None)
        bay, beyond = (SubElement(streets.edges.getroot(), "edge", before.attrib) for _ in range(2))
        bay.attrib.update(
            {"id": name + BAY, "from": f"{name}-in", "to": f"{name}-out", "numLanes": str(lanes + 1)}
        )
        beyond.attrib.update({"id": f"{name}-beyond", "from": f"{name}-out"})
        before.set("to", f"{name}-in")
        SubElement(bay, "lane", index="0", allow="bus")
        for lane in range(lanes):
            for source, target, shifts in ((before, bay, (0, 1)), (bay, beyond, (1, 0))):
                link = {"from": source.attrib["id"], "to": target.attrib["id"]}
                link |= {"fromLane": str(lane + shifts[0]), "toLane": str(lane + shifts[1])}
                SubElement(streets.connections, "connection", link)


CHANGES: dict[str, Callable[[Streets, random.Random], None]] = {
    "trams": _lay_tracks,
    "two-way": _narrow,
    "bays": _cut_bays,
}
