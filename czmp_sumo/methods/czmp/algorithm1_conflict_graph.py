"""Algorithm 1: the conflict zone graph."""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Floats, Ints, Record, Table, new_ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.crossing_table import ListedVisit, listed_crossing
from czmp_sumo.traffic.paths import fastest_time, first_visit, look_ahead_end


class Zone(Record):
    """An edge of the graph."""

    first_arrival: float  # pat, in s from now
    second_arrival: float
    first: int  # vertex; where the zone starts on a lane, the one ahead
    second: int
    first_index: int  # of the lane of each vehicle's path on which, or at whose end, the zone starts
    second_index: int
    on_lane: bool


class Arrival(ListedVisit):
    """A vehicle's pat at a junction, in the list of that junction."""

    time: float
    vertex: int
    source: int
    earlier: int


class ConflictGraph(NamedTuple):
    """Vehicles as vertices, in order of departure, and their conflict zones as edges."""

    slots: Ints
    fastest_time: Floats
    """Each vertex's ftt: over the look-ahead, or the rest of the route if that is shorter, in s."""
    zones: Table[Zone]


def build_conflict_graph(scene: Scene) -> ConflictGraph:
    """Find the zones within every vehicle's look-ahead.

    A zone is a run of shared lanes (Rule 1) and crossing movements (Rule 2), and is listed once, where it
    starts: at a vehicle that is on another's path now, or at a junction that they reach by different lanes.
    """
    present = scene.traffic.present
    slots = present[np.argsort(scene.traffic.vehicles["serial"][present])]
    vertices = new_ints(len(scene.traffic.vehicles))
    vertices[slots] = np.arange(len(slots))
    times, size = np.empty(len(slots)), 64 * len(slots)
    latest = new_ints(len(scene.order.latest_entry))
    arrivals = np.empty(int(scene.traffic.vehicles["route_size"][slots].sum()), Arrival.dtype)
    while True:
        graph = ConflictGraph(slots, times, np.empty(size, Zone.dtype))
        count = _find_zones(scene, graph, vertices, latest, arrivals)
        if count <= size:
            return graph._replace(zones=graph.zones[:count])
        size = count


@kernel
def _find_zones(
    scene: Scene, graph: ConflictGraph, vertices: Ints, latest: Ints, arrivals: Table[Arrival]
) -> int:
    """Fill the graph as far as its array of zones goes, and return how many there are."""
    road, count, listed = scene.road, 0, 0
    for junction in range(len(latest)):
        latest[junction] = -1
    for vertex, slot in enumerate(graph.slots):
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        reach = look_ahead_end(vehicle, scene.settings.look_ahead)
        now = fastest_time(road, vehicle, path, vehicle.index, vehicle.along)
        graph.fastest_time[vertex] = fastest_time(road, vehicle, path, vehicle.index, reach) - now
        count = _zones_on_lanes(scene, graph, vertices, vertex, reach, count)
        visit = first_visit(path, vehicle.index, vehicle.along)
        while path[visit].movement >= 0 and path[visit + 1].start <= reach:
            if path[visit].exit > vehicle.index:
                movement, arrival = road.movements[path[visit].movement], arrivals[listed]
                arrival.time = max(path[visit + 1].fastest_time - now, 0.0)
                arrival.vertex, arrival.visit, arrival.source = vertex, visit, movement.source
                arrival.slot, arrival.shape, arrival.form = slot, path[visit].shape, path[visit].form
                arrival.earlier, latest[movement.junction] = latest[movement.junction], listed
                count = _zones_at_junction(scene, graph, arrivals, listed, count)
                listed += 1
            visit = path[visit].exit
    return count


@inlined
def _add(
    graph: ConflictGraph,
    count: int,
    first: tuple[int, int, float],
    second: tuple[int, int, float],
    on_lane: bool,
) -> int:
    if count < len(graph.zones):
        zone = graph.zones[count]
        zone.first, zone.first_index, zone.first_arrival = first
        zone.second, zone.second_index, zone.second_arrival = second
        zone.on_lane = on_lane
    return count + 1


@inlined
def _zones_on_lanes(
    scene: Scene, graph: ConflictGraph, vertices: Ints, vertex: int, reach: float, count: int
) -> int:
    vehicles, slot = scene.traffic.vehicles, graph.slots[vertex]
    vehicle, path = vehicles[slot], scene.traffic.path[slot]
    now = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along)
    for index in range(vehicle.index, vehicle.path_size):
        if path[index].start > reach:
            break
        other = vehicle.ahead if index == vehicle.index else scene.traffic.lane_use[path[index].lane].last
        while other >= 0 and path[index].start + vehicles[other].position <= reach:
            if other != slot:
                place = path[index].start + vehicles[other].position
                arrival = fastest_time(scene.road, vehicle, path, index, place) - now
                ahead = (vertices[other], vehicles[other].index, 0.0)
                count = _add(graph, count, ahead, (vertex, index, arrival), True)
            other = vehicles[other].ahead
    return count


@inlined
def _zones_at_junction(
    scene: Scene, graph: ConflictGraph, arrivals: Table[Arrival], number: int, count: int
) -> int:
    own, number = arrivals[number], arrivals[number].earlier
    while number >= 0:
        other = arrivals[number]
        apart = other.source != own.source and other.vertex != own.vertex
        if (
            apart
            and listed_crossing(
                scene.road, scene.traffic, scene.crossings, other, (own.slot, own.visit)
            ).crosses
        ):
            first, second = (other.vertex, other.visit, other.time), (own.vertex, own.visit, own.time)
            count = _add(graph, count, first, second, False)
        number = other.earlier
    return count


def zone_lanes(scene: Scene, graph: ConflictGraph, number: int) -> list[int]:
    """The lanes of both vehicles that make up a zone, from its start to where their paths part."""
    zone, traffic = graph.zones[number], scene.traffic
    ways = []
    for end in ("first", "second"):
        slot = graph.slots[zone[end]]
        start = zone[f"{end}_index"] + (not zone["on_lane"])
        path = traffic.path[slot, start : traffic.vehicles["path_size"][slot]]
        reach = traffic.vehicles["along"][slot] + scene.settings.look_ahead
        ways.append(path["lane"][path["start"] <= reach].tolist())
    lanes, inside = [], scene.road.lanes["edge"] < 0
    while True:
        for way in ways:
            while way and inside[way[0]]:
                lanes.append(way.pop(0))
        if not (ways[0] and ways[1] and ways[0][0] == ways[1][0]):
            return list(dict.fromkeys(lanes))
        lanes += [way.pop(0) for way in ways]
