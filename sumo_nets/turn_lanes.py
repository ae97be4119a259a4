"""Give signals the usual turn lanes where, as on the paper's two-lane grids, every lane makes every turn.

There a left turn from the right lane crosses the traffic beside it, and SUMO's drivers collide.
"""

from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from sumo_nets.xml_tags import start_tags

Connection = dict[str, str]
WAIT_AT_THE_LINE = ("--default.connection.cont-pos", "0")
"""A driver who waits inside the junction to turn left can be hit when the cross street gets green."""


def turn_lane_options(net_file: Path, folder: Path) -> list[str | Path]:
    """The options of netconvert that leave each turn to the lane on its side, and allow the changes to it."""
    edges, connections = ElementTree.Element("edges"), ElementTree.Element("connections")
    lefthand, approaches = _fixed_approaches(net_file)
    inward, outward = "rl" if lefthand else "lr"
    for edge, lanes in approaches.items():
        targets = {frozenset(turn["to"] for turn in turns) for turns in lanes.values()}
        if len(lanes) < 2 or len(targets) > 1 or len(targets.pop()) < 2:
            continue
        patch, own_lane = (
            ElementTree.SubElement(edges, "edge", id=edge),
            {inward: max(lanes), outward: min(lanes)},
        )
        for index, turns in lanes.items():
            ElementTree.SubElement(patch, "lane", index=str(index), changeLeft="all", changeRight="all")
            for turn in turns:
                if own_lane.get(turn.get("dir", ""), index) != index:
                    ends = {name: turn[name] for name in ("from", "to", "fromLane", "toLane")}
                    ElementTree.SubElement(connections, "delete", ends)
    if not len(connections):
        return []
    ElementTree.ElementTree(edges).write(folder / "turns.edg.xml", encoding="utf-8")
    ElementTree.ElementTree(connections).write(folder / "turns.con.xml", encoding="utf-8")
    return ["-e", folder / "turns.edg.xml", "-x", folder / "turns.con.xml", *WAIT_AT_THE_LINE]


def _fixed_approaches(net_file: Path) -> tuple[bool, dict[str, dict[int, list[Connection]]]]:
    """Whether traffic keeps left, and the connections of each signalled lane that nobody may leave."""
    lefthand, fixed = False, set[str]()
    approaches: dict[str, dict[int, list[Connection]]] = defaultdict(lambda: defaultdict(list))
    for name, attributes, _, _ in start_tags(net_file):
        if name == "net":
            lefthand = attributes.get("lefthand") == "true"
        elif name == "lane" and "emergency" in (attributes.get("changeLeft"), attributes.get("changeRight")):
            fixed.add(attributes["id"])
        elif name == "connection" and "tl" in attributes:
            edge, index = attributes["from"], attributes["fromLane"]
            if f"{edge}_{index}" in fixed:
                approaches[edge][int(index)].append(attributes)
    return lefthand, approaches
