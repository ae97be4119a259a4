"""The places of a network at which a trip can begin or end."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from data_prep.common.area import Floats
from data_prep.maps.network import Edge, Net, core_edges, gate_edges

SNAP_DISTANCE = 250.0
"""Metres from a recorded point to the farthest street that may stand for it."""

GATE_DISTANCE = 1000.0
"""Metres from where a trip's straight line crosses the boundary to the farthest gate that it may use."""

SHORTEST_STREET = 30.0
"""Metres. No trip begins or ends on a shorter edge."""

NO_STOPPING = ("motorway", "trunk", "_link")


class Place(NamedTuple):
    """Metres along an edge. Gates have no `position`."""

    edge: Edge
    position: float | None = None


End = dict[Place, float]
"""The places among which routing chooses one end of a trip, each with its metres from the real end."""


class Streets:
    """Finds the ends of trips. `off_ground` holds the OSM ids of bridges and tunnels."""

    def __init__(self, net: Net, gates: set[int], off_ground: set[int]) -> None:
        self.net = net
        self.entries, self.exits = gate_edges(net, gates)
        core = core_edges(net)
        self.edges = [edge for edge in net.getEdges() if edge.getID() in core and _has_kerb(edge, off_ground)]
        self._lines = np.array([shapely.LineString(edge.getLane(0).getShape()) for edge in self.edges])
        self._tree = shapely.STRtree(self._lines)

    def project(self, points: Floats) -> Floats:
        """Degrees as the network's metres."""
        return np.column_stack(self.net.convertLonLat2XY(points[:, 0], points[:, 1]))

    def snap(self, points: Floats) -> list[End]:
        """For each point the nearest kerb within `SNAP_DISTANCE`, or nothing."""
        spots = shapely.points(self.project(points))
        found, nearest = self._tree.query_nearest(spots, max_distance=SNAP_DISTANCE, all_matches=False)
        shares = shapely.line_locate_point(self._lines[nearest], spots[found], normalized=True)
        ends: list[End] = [{} for _ in spots]
        for number, street, share in zip(found, nearest, shares, strict=True):
            ends[number] = {self.place(street, share): 0.0}
        return ends

    def gates(self, crossings: Floats, outside: Floats, entering: bool) -> list[End]:
        """For each crossing of the boundary the gates near it, with their distance from the point outside."""
        edges = self.entries if entering else self.exits
        nodes = [edge.getFromNode() if entering else edge.getToNode() for edge in edges]
        spots = np.array([node.getCoord() for node in nodes]).reshape(-1, 2)
        places = [Place(edge) for edge in edges]
        near = _distances(self.project(crossings), spots) <= GATE_DISTANCE
        beyond = _distances(self.project(outside), spots)
        return [
            {places[gate]: float(metres[gate]) for gate in np.flatnonzero(allowed)}
            for allowed, metres in zip(near, beyond, strict=True)
        ]

    def draw(self, count: int, rng: np.random.Generator) -> tuple[NDArray[np.intp], Floats]:
        """Streets and shares of their length, uniform over all metres of lane."""
        room = np.array([edge.getLength() * edge.getLaneNumber() for edge in self.edges])
        return rng.choice(len(room), count, p=room / room.sum()), rng.random(count)

    def spots(self, streets: NDArray[np.intp], shares: Floats) -> Floats:
        """The network coordinates of drawn places."""
        points = shapely.line_interpolate_point(self._lines[streets], shares, normalized=True)
        return np.asarray(shapely.get_coordinates(points))

    def place(self, street: int, share: float) -> Place:
        """The place at a share of a street's length."""
        return Place(self.edges[street], float(share * self.edges[street].getLength()))


def _has_kerb(edge: Edge, off_ground: set[int]) -> bool:
    ways = edge.getLane(0).getParam("origId", "").split()
    return (
        edge.getLength() >= SHORTEST_STREET
        and not edge.getType().endswith(NO_STOPPING)
        and not (ways and all(way.isdigit() and int(way) in off_ground for way in ways))
    )


def _distances(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.linalg.norm(first[:, None] - second[None], axis=-1))
