"""Each vehicle's outward edges in the conflict zone graph, in the form in which Algorithm 3 reads them."""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table, new_ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph
from czmp_sumo.traffic.crossing_table import crossing


class OutwardEdge(Record):
    """It points to the vehicle that reaches a zone first. The distances are those of a `Yield`."""

    stop: float
    offset: float
    until: float
    other_serial: Long
    other: int
    index: int  # of the lane of each one's path on which, or at whose end, the zone starts
    other_index: int
    following: int  # the same vehicle's next edge
    on_lane: bool


class OutwardEdges(NamedTuple):
    """They hold until the next update. A vehicle that has departed since the last one has none."""

    first: Ints
    """By slot."""
    edges: Table[OutwardEdge]
    newest: int
    """The highest serial number in the graph."""


NO_GRAPH = OutwardEdges(new_ints(0), OutwardEdge.zeros(0), 0)


def outward_edges(scene: Scene, graph: ConflictGraph, delays: Floats) -> OutwardEdges:
    """Direct each zone by pat plus delay. On a lane it points to the vehicle ahead."""
    vehicles = scene.traffic.vehicles
    newest = int(np.max(vehicles["serial"][graph.slots], initial=0))
    found = OutwardEdges(new_ints(len(vehicles), -1), OutwardEdge.zeros(len(graph.zones)), newest)
    _direct(scene, graph, delays, found)
    return found


@kernel
def _direct(scene: Scene, graph: ConflictGraph, delays: Floats, found: OutwardEdges) -> None:
    path = scene.traffic.path
    for number, zone in enumerate(graph.zones):
        front, back = (
            (graph.slots[zone.first], zone.first_index),
            (graph.slots[zone.second], zone.second_index),
        )
        lead = zone.second_arrival + delays[zone.second] - zone.first_arrival - delays[zone.first]
        if lead < 0 and not zone.on_lane:
            front, back = back, front
        edge = found.edges[number]
        edge.other, edge.other_index, edge.index, edge.on_lane = front[0], front[1], back[1], zone.on_lane
        edge.other_serial = scene.traffic.vehicles[edge.other].serial
        if not zone.on_lane:
            cells = crossing(scene.road, scene.traffic, scene.crossings, front, back)
            line, other_line = path[back[0], back[1] + 1].start, path[front[0], front[1] + 1].start
            edge.stop, edge.until = line + cells.second_enters, other_line + cells.first_leaves
            edge.offset = line - other_line - cells.lead
        edge.following, found.first[back[0]] = found.first[back[0]], number
