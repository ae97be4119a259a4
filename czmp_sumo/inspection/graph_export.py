"""The conflict zone graph with SUMO's names, for networkx and GraphML."""

from typing import Any

import networkx as nx

from czmp_sumo.inspection.snapshot import vehicle_points, with_own_crossings
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph, Zone, build_conflict_graph
from czmp_sumo.methods.czmp.algorithm2_delays import zone_risk
from czmp_sumo.methods.interface.world import World


def named_conflict_graph(world: World) -> "nx.MultiDiGraph[str]":
    """Vehicles as nodes, and an edge for each zone, from the vehicle that would reach it first."""
    graph = build_conflict_graph(with_own_crossings(world.scene))
    names, vehicles = world.slot_ids[graph.slots].tolist(), world.scene.traffic.vehicles[graph.slots]
    named: nx.MultiDiGraph[str] = nx.MultiDiGraph(time=float(world.time))
    for vertex, (x, y) in enumerate(vehicle_points(world.scene, graph.slots)):
        named.add_node(
            names[vertex],
            x=x,
            y=y,
            lane=world.network.lane_ids[vehicles["lane"][vertex]],
            speed=float(vehicles["speed"][vertex]),
            delay=float(world.scene.plans["delay"][graph.slots[vertex]]),
            fastest_time=float(graph.fastest_time[vertex]),
        )
    for number, zone in enumerate(graph.zones):
        ends = [(float(zone[f"{end}_arrival"]), names[zone[end]]) for end in ("first", "second")]
        (early, first), (late, second) = sorted(ends, key=lambda end: end[0])
        risk = zone_risk(late - early, world.parameters.ttc_threshold)
        start = _start(world, graph, zone)
        named.add_edge(first, second, number, **start, first_arrival=early, second_arrival=late, risk=risk)
    return named


def _start(world: World, graph: ConflictGraph, zone: Zone) -> dict[str, Any]:
    network = world.network
    lane = world.scene.traffic.path["lane"][graph.slots[zone["first"]], zone["first_index"]]
    if zone["on_lane"]:
        return {"kind": "lane", "place": network.lane_ids[lane]}
    return {"kind": "junction", "place": network.junctions[network.road.lanes["junction"][lane]].id}


def zones_at(graph: "nx.MultiDiGraph[str]", junction: str) -> "nx.MultiDiGraph[str]":
    """The zones that start at one junction, with their vehicles."""
    part: nx.MultiDiGraph[str] = nx.MultiDiGraph(**graph.graph, junction=junction)
    for first, second, number, zone in graph.edges(keys=True, data=True):
        if (zone["kind"], zone["place"]) == ("junction", junction):
            part.add_nodes_from((name, graph.nodes[name]) for name in (first, second))
            part.add_edge(first, second, number, **zone)
    return part
