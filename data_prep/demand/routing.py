"""Give each trip a route, spreading the traffic over near-equal paths and gates.

Trips are assigned in batches on a graph of lanes. Each batch sees the load of those before it and its
own random view of the travel times. Lanes, unlike duarouter's edges, show which turns need a lane change
where there is no room for one.
"""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from data_prep.common.area import Floats
from data_prep.demand.streets import Place
from data_prep.demand.trips import Trip
from data_prep.maps.network import Edge, Net
from data_prep.maps.signals import direction
from sumo_nets.scenario import TOP_SPEED

BATCHES = 40
"""Enough for the load to build up in small steps; each costs a search from every origin."""

LEAST_SHARE_DONE = 0.5
"""The final load is expected from the load so far, but not from the chance of the first few batches."""

TIME_SPREAD = 0.25
"""Standard deviation of the logarithm of the factor by which a batch misjudges an edge."""

OUTSIDE_SPEED = 5.0
"""m/s along the straight line between a gate and a trip's end outside the area."""

GATE_SPREAD = 20.0
"""Seconds by which drivers differ in their liking for a gate."""

LANE_CHANGE_TIME = 3.0
LANE_CHANGE_ROOM = 80.0
"""A change costs `LANE_CHANGE_TIME` on an edge of this many metres, and more on a shorter one."""

CRAMPED_LENGTH = 25.0
CRAMPED_CHANGE_TIME = 600.0
"""Seconds for a change on an edge shorter than `CRAMPED_LENGTH` metres: almost any detour is better."""

TURN_TIME = {"s": 0.0, "r": 3.0, "R": 1.0, "l": 10.0, "L": 3.0}
U_TURN_TIME = 60.0
"""Seconds that a turn costs, by SUMO's letter for its direction in right-hand traffic."""

FULL_LANE_TIME = 60.0
"""Seconds that a lane costs on top when its load equals its capacity."""


class Control(NamedTuple):
    """What a junction costs a movement: seconds when empty, and vehicles an hour that its lane can pass."""

    wait: float
    capacity: float


SIGNAL, RIGHT_OF_WAY, GIVE_WAY = Control(10.0, 550.0), Control(0.0, 1400.0), Control(5.0, 350.0)
LEFT_TURN_SHARE = 0.4
"""A left turn that must yield passes this share of the capacity."""


class Route(NamedTuple):
    """A trip with its chosen ends and the edges between them."""

    trip: Trip
    origin: Place
    destination: Place
    edges: list[Edge]


class Arc(NamedTuple):
    """A move between two nodes of the graph. `strain` is the hours of the first's capacity that it uses."""

    source: int
    target: int
    seconds: float
    strain: float = 0.0


class LaneGraph:
    """A node for each lane, and for each edge one node to set out from and one to arrive at."""

    def __init__(self, net: Net, side: str) -> None:
        self._side = side
        edges = net.getEdges()
        lanes = [lane for edge in edges for lane in edge.getLanes()]
        self.edge_of = [lane.getEdge() for lane in lanes] + edges + edges
        self._lane = {lane: node for node, lane in enumerate(lanes)}
        self.start = {edge: len(lanes) + number for number, edge in enumerate(edges)}
        self.finish = {edge: node + len(edges) for edge, node in self.start.items()}
        arcs = {arc[:2]: arc for edge in edges for arc in self._arcs(edge)}
        self._strain = {pair: arc.strain for pair, arc in arcs.items()}
        self._sources, self._targets = np.array(list(arcs), dtype=np.int32).T
        self._seconds = np.array([arc.seconds for arc in arcs.values()])
        self._leaves_lane = np.array([arc.strain > 0 for arc in arcs.values()])
        self._view = np.array([self.start[self.edge_of[node]] for node in self._sources])
        self._load = np.zeros(len(self.edge_of))

    def _arcs(self, edge: Edge) -> list[Arc]:
        length = edge.getLength()
        nodes = [self._lane[lane] for lane in edge.getLanes()]
        change = LANE_CHANGE_TIME * LANE_CHANGE_ROOM / length
        change = CRAMPED_CHANGE_TIME if length < CRAMPED_LENGTH else change
        arcs = [
            Arc(*pair, change) for right, left in pairwise(nodes) for pair in ((right, left), (left, right))
        ]
        for node, lane in zip(nodes, edge.getLanes(), strict=True):
            arcs += [Arc(self.start[edge], node, 1.0), Arc(node, self.finish[edge], 1.0)]
            for link in lane.getOutgoing():
                wait, capacity = _control(link, direction(link, self._side))
                metres = length + math.dist(lane.getShape()[-1], link.getToLane().getShape()[0])
                seconds = metres / min(lane.getSpeed(), TOP_SPEED) + wait
                arcs.append(Arc(node, self._lane[link.getToLane()], seconds, 1 / capacity))
        return arcs

    def weights(self, scale: float, rng: np.random.Generator) -> Any:
        """Travel times as one batch sees them. `scale` turns the trips assigned so far into trips an hour."""
        saturation = self._load[self._sources] * scale
        seconds = self._seconds * rng.lognormal(0, TIME_SPREAD, len(self._load))[self._view]
        seconds += self._leaves_lane * FULL_LANE_TIME * saturation**3
        return csr_array((seconds, (self._sources, self._targets)), shape=(len(self._load),) * 2)

    def drive(self, before: NDArray[np.int32], finish: int) -> list[Edge]:
        """Follow a tree of shortest paths back from `finish`, load its lanes, and return its edges."""
        nodes = [finish]
        while (node := int(before[nodes[-1]])) >= 0:
            self._load[node] += self._strain[node, nodes[-1]]
            nodes.append(node)
        return [edge for edge, _ in groupby(self.edge_of[node] for node in reversed(nodes))]


def assign_routes(
    net: Net, trips: Sequence[Trip], duration: float, side: str, rng: np.random.Generator
) -> list[Route]:
    """The routes of all trips that have one, in order of departure."""
    graph = LaneGraph(net, side)
    routes: list[Route] = []
    for batch in np.array_split(rng.permutation(len(trips)), BATCHES):
        done = max(len(routes) / max(len(trips), 1), LEAST_SHARE_DONE)
        weights = graph.weights(3600 / duration / done, rng)
        trees: dict[Edge, tuple[Floats, NDArray[np.int32]]] = {}
        for trip in (trips[number] for number in batch):
            for edge in {place.edge for place in trip.origin} - trees.keys():
                trees[edge] = dijkstra(weights, indices=graph.start[edge], return_predecessors=True)
            if route := _best_route(trip, graph, trees, rng):
                routes.append(route)
    return sorted(routes, key=lambda route: route.trip.depart)


def _best_route(
    trip: Trip,
    graph: LaneGraph,
    trees: dict[Edge, tuple[Floats, NDArray[np.int32]]],
    rng: np.random.Generator,
) -> Route | None:
    finishes = [graph.finish[place.edge] for place in trip.destination]
    seconds = np.array([trees[place.edge][0][finishes] for place in trip.origin])
    before, after = (
        np.array(list(end.values())) / OUTSIDE_SPEED - rng.gumbel(0, GATE_SPREAD, len(end))
        for end in (trip.origin, trip.destination)
    )
    seconds += before[:, None] + after
    if not np.isfinite(seconds.min()):
        return None
    origin, destination = list(product(trip.origin, trip.destination))[seconds.argmin()]
    return Route(
        trip, origin, destination, graph.drive(trees[origin.edge][1], graph.finish[destination.edge])
    )


def _control(link: Any, turn: str) -> Control:
    control = SIGNAL if link.getTLSID() else RIGHT_OF_WAY if link.getState() == "M" else GIVE_WAY
    yields_left = turn not in "srR" and link.getState() not in "MO"
    return Control(
        control.wait + TURN_TIME.get(turn, U_TURN_TIME),
        control.capacity * (LEFT_TURN_SHARE if yields_left else 1),
    )
