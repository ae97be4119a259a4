"""Keep the road graph's permissions in line with the lanes and edges that rerouters close."""

import numpy as np

from czmp_sumo.network.net_file import allowed_classes
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.survey import Closure
from czmp_sumo.traffic.tracking import replan
from czmp_sumo.traffic.truth import Truth

WARNING = 10.0
"""No ticket is given for a lane that closes within so many seconds, as a barrier warns before it falls.

SUMO would halt a vehicle at the line from any speed, and the next would run into it.
"""
SETTLING_STEPS = 2
"""SUMO is asked about a lane until so many steps after a closure has begun or ended."""
SEARCH_INTERVAL = 3.0
"""Seconds between two searches for what another program has opened or closed."""


class Closures:
    """The scenario's files say when to look, and SUMO says who may use a lane then.

    With `meddling`, another program may open and close any lane. That is noticed once a vehicle waits there.
    """

    def __init__(self, sumo: Connection, truth: Truth, closures: list[Closure], meddling: bool) -> None:
        self._ask, self._truth, self._meddling, road = sumo.api.lane, truth, meddling, truth.network.road
        self._sumo = sumo
        self._closures = [(closure, lanes) for closure in closures if (lanes := self._lanes_of(closure))]
        self._watched = {lane for _, lanes in self._closures for lane in lanes}
        times = {time for closure, _ in self._closures for time in (closure.begin - WARNING, *closure[:2])}
        self._times = sorted({-np.inf, *times} if times else (), reverse=True)
        self._look_until = self._next_search = -np.inf
        self._open = road.lanes["allowed"].copy(), road.movements["allowed"].copy()
        self._actual = road.lanes["allowed"].copy()

    def update(self) -> None:
        """Call it once the vehicles of a step have been observed."""
        now, step = self._truth.time, self._truth.step_length
        while self._times and self._times[-1] <= now + step:
            self._times.pop()
            self._look_until = now + (SETTLING_STEPS + 1) * step
        if self._meddling and now >= self._next_search:
            self._next_search = now + SEARCH_INTERVAL
            self._read(self._watched | self._lanes_waited_for())
        elif now <= self._look_until:
            self._read(self._watched)
        if self._watched:
            self._free_the_held()

    def _free_the_held(self) -> None:
        """SUMO may go on holding a vehicle before a lane that is open again, until it is made to look."""
        traffic = self._truth.traffic
        for slot in traffic.present[traffic.vehicles["stalled_time"][traffic.present] > 0].tolist():
            self._sumo.vehicle.updateBestLanes(self._truth.slot_ids[slot])

    def _read(self, lanes_to_ask: set[int]) -> None:
        network, now, actual = self._truth.network, self._truth.time, self._actual.copy()
        for lane in lanes_to_ask:
            actual[lane] = allowed_classes(None, " ".join(self._ask.getDisallowed(network.lane_ids[lane])))
        self._watched.update(np.flatnonzero(actual != self._actual).tolist())
        allowed = actual.copy()
        for closure, lanes in self._closures:
            if closure.begin - WARNING <= now + self._truth.step_length and now < closure.begin:
                allowed[lanes] &= allowed_classes(closure.allow, closure.disallow)
        if (allowed != network.road.lanes["allowed"]).any() or (actual != self._actual).any():
            network.road.lanes["allowed"], self._actual = allowed, actual
            network.road.movements["allowed"] = self._movements_allowed(allowed)
            self._lay_paths_anew(self._movements_allowed(actual))

    def _lanes_waited_for(self) -> set[int]:
        """All lanes of the edges on and before which the first vehicle of a lane stands."""
        traffic, edges, lanes = self._truth.traffic, self._truth.network.road.edges, set[int]()
        vehicles = traffic.vehicles[traffic.present]
        for slot in traffic.present[(vehicles["standing_time"] > 0) & (vehicles["ahead"] < 0)].tolist():
            leg = traffic.path["leg"][slot, traffic.vehicles["index"][slot]]
            for edge in edges[
                traffic.route["edge"][slot, : traffic.vehicles["route_size"][slot]][leg : leg + 2]
            ]:
                lanes.update(range(edge["first_lane"], edge["first_lane"] + edge["lane_count"]))
        return lanes

    def _lanes_of(self, closure: Closure) -> list[int]:
        """None for a place that the network lacks, which SUMO reports."""
        network = self._truth.network
        if not closure.whole_edge:
            return [network.lane_index[closure.place]] if closure.place in network.lane_index else []
        if closure.place not in network.edge_index:
            return []
        edge = network.road.edges[network.edge_index[closure.place]]
        return list(range(edge["first_lane"], edge["first_lane"] + edge["lane_count"]))

    def _movements_allowed(self, allowed: np.ndarray) -> np.ndarray:
        """A closed lane must be left for another of its edge. If there is none, SUMO lets vehicles out."""
        road, (open_lanes, open_movements) = self._truth.network.road, self._open
        source, target, via = (road.movements[name] for name in ("source", "target", "via"))
        on_edge = np.zeros(len(road.edges) + 1, np.int64)
        np.bitwise_or.at(on_edge, road.lanes["edge"], allowed)
        leaving = allowed[source] | (open_lanes[source] & ~on_edge[road.lanes["edge"][source]])
        # A lane that is opened to a class, such as a bus lane to cars, opens its movements too.
        opened = (allowed & ~open_lanes)[source] | (allowed & ~open_lanes)[target]
        closed_inside = np.where(via >= 0, (open_lanes & ~allowed)[via], 0)
        result: np.ndarray = (open_movements | opened) & leaving & ~closed_inside & allowed[target]
        return result

    def _lay_paths_anew(self, movements_allowed: np.ndarray) -> None:
        """A ticket that is already held stands until SUMO has in fact closed the way."""
        truth, traffic = self._truth, self._truth.traffic
        for slot in traffic.present[traffic.vehicles["lane"][traffic.present] >= 0].tolist():
            vehicle = traffic.vehicles[slot]
            ahead = traffic.path[slot, vehicle["index"] : vehicle["path_size"]]
            barred = movements_allowed[ahead["movement"]] & vehicle["class_bit"] == 0
            if (barred & (ahead["movement"] >= 0) & (ahead["ticket"] > 0)).any():
                ahead["ticket"][ahead["movement"] >= 0] = 0
            replan(truth.network.road, traffic, truth.choices, slot)
