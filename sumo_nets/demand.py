"""Random trips on a road grid (paper, section 5.1.3), and the route file that holds them."""

import math
import random
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np
import sumolib
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from sumo_nets.errors import InputError
from sumo_nets.scenario import ROUTES, VEHICLE_TYPE, VEHICLE_TYPE_ID, write_route_file

DISTRIBUTIONS = ("uniform", "gaussian")
TIE_BREAKS = ("random", "same")
GAUSSIAN_SPREAD = 0.25
"""Standard deviation of the Gaussian distribution, as a share of the network's side."""
TIE_TOLERANCE = 0.5
"""Routes whose lengths differ by less, in m, are equally short."""
CAR_LENGTH = 5.0
KEPT_DISTANCES = 25_000_000
MAX_DRAWS = 1000


class Trip(NamedTuple):
    """A route, with the lane index and the place of the front bumper, in m, on its first edge."""

    edges: list[str]
    lane: int
    position: float


class _Road(NamedTuple):
    id: str
    end: int
    span: float  # between the centres of its junctions
    length: float
    lanes: int


class TripSampler:
    """Draws shortest trips between two junctions that are not neighbours, so that each crosses a junction.

    It is made for networks such as the grids, where every lane allows every turn but the U-turn.
    With `tie_break` "random" a trip picks any of the equally short ways on at each junction;
    with "same" it always picks the first, which crowds the trips into a few corridors.
    """

    def __init__(self, net_file: Path, distribution: str, seed: int, tie_break: str = "random") -> None:
        _check_choice("distribution", distribution, DISTRIBUTIONS)
        _check_choice("tie break", tie_break, TIE_BREAKS)
        self._net_file = net_file
        places, self._roads_from = _read_roads(net_file)
        self._cumulative_weights = list(accumulate(_weights(places, distribution)))
        self._random = random.Random(seed)
        self._ties_at_random = tie_break == "random"
        roads = [(start, road) for start, leaving in enumerate(self._roads_from) for road in leaving]
        ends = [road.end for _, road in roads], [start for start, _ in roads]
        self._backwards = csr_array(([road.span for _, road in roads], ends), shape=(len(places),) * 2)
        self._distances_to = lru_cache(KEPT_DISTANCES // len(places))(self._find_distances_to)

    def draw(self) -> Trip:
        """The next trip."""
        junctions = range(len(self._roads_from))
        for _ in range(MAX_DRAWS):
            origin, destination = self._random.choices(junctions, cum_weights=self._cumulative_weights, k=2)
            route = self._route(origin, destination)
            if len(route) >= 2 and route[0].length >= CAR_LENGTH:
                position = math.floor(self._random.uniform(CAR_LENGTH, route[0].length) * 100) / 100
                return Trip([road.id for road in route], self._random.randrange(route[0].lanes), position)
        raise InputError(f"{self._net_file} has hardly any route across a junction. Use a connected network.")

    def _find_distances_to(self, destination: int) -> "memoryview[float]":
        distances = dijkstra(self._backwards, indices=destination).astype(np.float32)
        return memoryview(distances).cast("B").cast("f")

    def _route(self, here: int, destination: int) -> list[_Road]:
        left = self._distances_to(destination)
        route: list[_Road] = []
        while here != destination and left[here] < math.inf:
            bound = left[here] + TIE_TOLERANCE
            ways = [road for road in self._roads_from[here] if left[road.end] + road.span < bound]
            route.append(self._random.choice(ways) if self._ties_at_random and len(ways) > 1 else ways[0])
            here = route[-1].end
        return route


def write_routes(folder: Path, departures: Iterable[tuple[float, Trip]]) -> Path:
    """Write trips with their departure times, in s, as the paper's vehicles, which set out from rest."""
    lines = [VEHICLE_TYPE]
    for number, (depart, trip) in enumerate(sorted(departures, key=lambda departure: departure[0])):
        lines.append(
            f'<vehicle id="{number}" type="{VEHICLE_TYPE_ID}" depart="{depart:.2f}" '
            f'departLane="{trip.lane}" departPos="{trip.position:.2f}" departSpeed="0">'
            f"<route edges={quoteattr(' '.join(trip.edges))}/></vehicle>"
        )
    return write_route_file(folder / ROUTES, lines)


def _check_choice(what: str, given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        raise InputError(f"There is no {what} {given!r}. Choose from: {', '.join(choices)}.")


def _read_roads(net_file: Path) -> tuple[list[tuple[float, float]], list[list[_Road]]]:
    """The place of each junction, and the roads that leave it."""
    if not net_file.is_file():
        raise InputError(f"{net_file} does not exist. Write the network before its trips.")
    net = sumolib.net.readNet(str(net_file), withConnections=False, withFoes=False)
    index = {node: number for number, node in enumerate(net.getNodes())}
    roads_from: list[list[_Road]] = [[] for _ in index]
    for edge in net.getEdges():
        start, end = edge.getFromNode(), edge.getToNode()
        span = max(math.dist(start.getCoord(), end.getCoord()), 2 * TIE_TOLERANCE)
        roads_from[index[start]].append(
            _Road(edge.getID(), index[end], span, edge.getLength(), edge.getLaneNumber())
        )
    return [node.getCoord() for node in index], roads_from


def _weights(places: list[tuple[float, float]], distribution: str) -> list[float]:
    """How likely each junction is to be an origin or a destination."""
    if distribution == "uniform":
        return [1.0] * len(places)
    low, high = np.min(places, axis=0), np.max(places, axis=0)
    centre, spread = (low + high) / 2, GAUSSIAN_SPREAD * max(high - low)
    return [math.exp(-((math.dist(place, centre) / spread) ** 2) / 2) for place in places]
