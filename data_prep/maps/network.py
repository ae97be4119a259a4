"""Turn a cut map into a SUMO network in which every road can be driven to and from the rest."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ElementTree, parse

import networkx as nx
import sumolib
from scipy.spatial.distance import pdist

from data_prep.common.place import LEFT, RIGHT
from data_prep.maps.cutting import CutMap, write_osm
from data_prep.maps.signals import has_signal, signal_layouts
from sumo_nets.errors import InputError
from sumo_nets.scenario import NETWORK
from sumo_nets.tools import run_tool

Net = Any
Edge = Any
"""sumolib's classes, which carry no types."""

SHAPING_OPTIONS = (
    "--geometry.remove",
    "--geometry.remove.min-length=25",
    "--tls.discard-simple",
    "--tls.cycle.time=90",
    "--tls.default-type=actuated",
    "--junctions.right-before-left.speed-threshold=0",
    "--no-turnarounds",
    "--output.street-names",
    "--output.original-names",
    f"--output-file={NETWORK}",
)
IMPORT_OPTIONS = (
    "--osm-files=roads.osm.xml",
    "--junctions.join",
    "--junctions.join-dist=20",
    "--tls.guess-signals",
    "--tls.guess-signals.dist=35",
)
SHORTEST_EDGE = 10.0
"""Metres. Junctions with less road between them become one."""

SHORTEST_SIGNAL_EDGE = 20.0
"""The same between two signals, whose queues would block each other."""

WIDEST_JUNCTION = 90.0
"""Metres between the farthest two junctions that are joined."""

MOST_ROUNDS = 15
"""Each removal or join can call for another. This ends a chain of them that does not settle."""


def build_network(
    roads: CutMap, type_files: Sequence[Path], folder: Path, name: str, side: str = RIGHT
) -> Net:
    """Write `NETWORK` into the scratch `folder` and return it. `name` is the map's origin, for messages."""
    if not roads.ways:
        raise InputError(f"{name} has no road for cars in the area. Give a map that covers the area.")
    write_osm(roads, folder / "roads.osm.xml")
    types = ",".join(file.name for file in type_files)
    net = _convert(folder, [*IMPORT_OPTIONS, f"--type-files={types}", *["--lefthand"] * (side == LEFT)])
    for _ in range(MOST_ROUNDS):
        useless = _useless_edges(net, roads.gates, name)
        clusters = [] if useless else _close_junctions(net, roads.gates)
        if not useless and not clusters:
            break
        _forget_roundabouts(folder / NETWORK, set().union(*clusters))
        joins = [Element("join", nodes=" ".join(sorted(cluster))) for cluster in clusters]
        net = _amend(folder, joins, useless)
    layouts = signal_layouts(net.getNodes(), side).items()
    signals = [Element("node", id=node, type="traffic_light", tlLayout=layout) for node, layout in layouts]
    return _amend(folder, signals, [])


def _convert(folder: Path, options: Sequence[str]) -> Net:
    run_tool("netconvert", [*options, *SHAPING_OPTIONS], cwd=folder)
    return sumolib.net.readNet(str(folder / NETWORK))


def _amend(folder: Path, changes: Sequence[Element], useless: Sequence[str]) -> Net:
    """Change junctions, remove edges, and plan the signals anew for what is left."""
    nodes = Element("nodes")
    nodes.extend(changes)
    ElementTree(nodes).write(folder / "changes.nod.xml")
    options = [f"--sumo-net-file={NETWORK}", "--node-files=changes.nod.xml", "--tls.rebuild"]
    if useless:
        (folder / "useless.txt").write_text("\n".join(useless), encoding="utf-8")
        options.append("--remove-edges.input-file=useless.txt")
    return _convert(folder, options)


def _forget_roundabouts(network: Path, junctions: set[str]) -> None:
    """netconvert 1.28 crashes when a join swallows an edge of a roundabout. It guesses what is left anew."""
    tree = parse(network)
    root = tree.getroot()
    stale = [item for item in root.findall("roundabout") if junctions & set(item.attrib["nodes"].split())]
    for roundabout in stale:
        root.remove(roundabout)
    if stale:
        tree.write(network, encoding="utf-8")


def _close_junctions(net: Net, gates: set[int]) -> list[set[str]]:
    """Groups of junctions that netconvert left apart though no car can wait between them."""
    groups: nx.utils.UnionFind[Any] = nx.utils.UnionFind()
    outer = set(map(str, gates))
    for edge in sorted(net.getEdges(), key=lambda edge: edge.getLength()):
        ends = edge.getFromNode().getID(), edge.getToNode().getID()
        signalled = all(has_signal(net.getNode(end)) for end in ends)
        if edge.getLength() < (SHORTEST_SIGNAL_EDGE if signalled else SHORTEST_EDGE) and outer.isdisjoint(
            ends
        ):
            roots = {groups[end] for end in ends}
            places = [net.getNode(node).getCoord() for node in list(groups) if groups[node] in roots]
            if pdist(places).max(initial=0) <= WIDEST_JUNCTION:
                groups.union(*ends)
    return [group for group in groups.to_sets() if len(group) > 1]


def gate_edges(net: Net, gates: set[int]) -> tuple[list[Edge], list[Edge]]:
    """The edges by which traffic enters the area, and those by which it leaves."""
    nodes = [net.getNode(str(gate)) for gate in sorted(gates) if net.hasNode(str(gate))]
    return (
        [edge for node in nodes for edge in node.getOutgoing()],
        [edge for node in nodes for edge in node.getIncoming()],
    )


def core_edges(net: Net) -> set[str]:
    """The ids of the largest set of edges that can all be reached from each other."""
    return max(nx.strongly_connected_components(_turn_graph(net)), key=len, default=set())


def _turn_graph(net: Net) -> "nx.DiGraph[str]":
    return nx.DiGraph(
        {edge.getID(): [onward.getID() for onward in edge.getOutgoing()] for edge in net.getEdges()}
    )


def _useless_edges(net: Net, gates: set[int], name: str) -> list[str]:
    """Edges that lie neither in the core nor between it and a gate."""
    graph, core = _turn_graph(net), core_edges(net)
    if len(core) < 2:
        raise InputError(f"The roads of {name} form no closed block in the area. Choose a larger area.")
    hub = min(core)
    linked = nx.ancestors(graph, hub) | nx.descendants(graph, hub) | {hub}
    entries, exits = gate_edges(net, gates)
    graph.add_edges_from((hub, edge.getID()) for edge in entries)
    graph.add_edges_from((edge.getID(), hub) for edge in exits)
    useful = nx.ancestors(graph, hub) & nx.descendants(graph, hub) | {hub}
    return sorted(set(graph) - (useful & linked))
