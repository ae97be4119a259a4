"""Follow the vehicles' stops. A waypoint is a stop that binds a vehicle to a lane, but does not halt it."""

import math
from typing import Any

from czmp_sumo.simulation.sumo.config import is_on, seconds
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import replan, stop_place
from czmp_sumo.traffic.truth import Truth

PASSED = 0.5
"""A vehicle so many metres beyond the end of a stop will serve it on a later round."""
AT_THE_END = 0.01
"""A vehicle within so many metres of the end of a stop has been in it."""
OVERDUE = 3.0
"""After standing for so many seconds on the edge of its stop, a vehicle is asked whether that still holds."""


class Stops:
    """Keeps each vehicle's next stop in its record."""

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._ask, self._truth, self._network = sumo.vehicle, truth, truth.network
        self._waypoint_legs: dict[int, int] = {}
        """By slot, the leg of the next waypoint that has a choice of lanes."""
        self._any = False

    def read(self, slot: int, not_here: bool = False) -> None:
        """Learn a vehicle's next stop. With `not_here`, that is not on its present leg."""
        truth, name, road = self._truth, self._truth.slot_ids[slot], self._network.road
        stops, vehicle = self._ask.getStops(name, 1), truth.traffic.vehicles[slot]
        self._waypoint_legs.pop(slot, None)
        if not stops and vehicle["stop_leg"] < 0:
            return
        self._any = True
        if stops and self._rolls_through(name, 0):
            stops = self._ask.getStops(name)
        leg, lane, end = self._next_to_heed(slot, stops, not_here)
        vehicle["stop_leg"], vehicle["stop_lane"], vehicle["stop_along"] = leg, max(lane, 0), math.inf
        replan(road, truth.traffic, truth.choices, slot)
        if leg >= 0:
            vehicle["stop_along"] = stop_place(road, truth.traffic, slot, end)

    def update(self) -> None:
        """Ask again about those who near a waypoint, and those who stand where SUMO does not stop them."""
        if not self._any:
            return
        traffic = self._truth.traffic
        vehicles, present = traffic.vehicles, traffic.present
        for slot, leg in list(self._waypoint_legs.items()):
            if vehicles["lane"][slot] >= 0 and self._leg(slot) >= leg:
                self.read(slot)
        waiting = (vehicles["stop_leg"][present] >= 0) & (vehicles["standing_time"][present] >= OVERDUE)
        for slot in present[waiting & (vehicles["lane"][present] >= 0)].tolist():
            vehicle = vehicles[slot]
            if (vehicle["stop_leg"] <= self._leg(slot) and vehicle["ahead"] < 0) or self._has_overrun(slot):
                self.read(slot, self._has_overrun(slot))
        first = (vehicles["standing_time"][present] >= OVERDUE) & (vehicles["ahead"][present] < 0)
        for slot in present[first & (traffic.commands["speed"][present] == 0)].tolist():
            self._end_waypoint(slot)
        for slot in present[vehicles["stalled_time"][present] >= OVERDUE].tolist():
            self._drop_missed_waypoint(slot)

    def _drop_missed_waypoint(self, slot: int) -> None:
        """SUMO holds a vehicle at the end of the edge if it has passed a waypoint on the wrong lane."""
        vehicle, name = self._truth.traffic.vehicles[slot], self._truth.slot_ids[slot]
        stops = self._ask.getStops(name, 1) if vehicle["lane"] >= 0 and vehicle["ahead"] < 0 else ()
        if not stops or self._ask.isStopped(name) or not self._rolls_through(name, 0):
            return
        edges, lane = self._network.road.lanes["edge"], self._network.lane_index[stops[0].lane]
        if edges[lane] == edges[vehicle["lane"]] and vehicle["position"] > stops[0].endPos:
            self._ask.replaceStop(name, 0, "")
            self.read(slot)

    def _end_waypoint(self, slot: int) -> None:
        """SUMO lets nobody change lane in a waypoint, so one that reaches up to the line would be a trap."""
        traffic, name = self._truth.traffic, self._truth.slot_ids[slot]
        vehicle = traffic.vehicles[slot]
        movement = traffic.path["movement"][slot, vehicle["index"]]
        if vehicle["lane"] < 0 or vehicle["stopped"] or movement < 0:
            return
        must_change = self._network.road.movements["source"][movement] != vehicle["lane"]
        if must_change and self._ask.isStopped(name) and self._rolls_through(name, 0):
            # SUMO 1.28 can crash if a vehicle is told to resume from a waypoint.
            self._ask.setStopParameter(name, 0, "endPos", str(vehicle["position"] - AT_THE_END))

    def is_halted(self, name: str) -> bool:
        """Whether a vehicle serves a stop now. SUMO also says so of one that rolls through a waypoint."""
        return bool(self._ask.isStopped(name)) and not self._rolls_through(name, 0)

    def has_jumped(self, name: str) -> bool:
        """Whether the stop that a vehicle has just ended is followed by a jump."""
        return any(seconds(self._ask.getStopParameter(name, -1, key)) >= 0 for key in ("jump", "jumpUntil"))

    def _leg(self, slot: int) -> int:
        traffic = self._truth.traffic
        return int(traffic.path["leg"][slot, traffic.vehicles["index"][slot]])

    def _has_overrun(self, slot: int) -> bool:
        """It has driven up to a stop that SUMO has for a later round of its route."""
        vehicle = self._truth.traffic.vehicles[slot]
        return bool(vehicle["along"] > vehicle["stop_along"] - AT_THE_END and vehicle["stalled_time"] == 0)

    def _rolls_through(self, name: str, number: int) -> bool:
        """A waypoint, or a stop on demand for which SUMO has found none."""
        ask = self._ask
        if float(ask.getStopParameter(name, number, "speed") or 0) > 0:
            return True
        if number > 0 or not is_on(ask.getStopParameter(name, 0, "onDemand")):
            return False
        return bool(ask.isStopped(name)) and ask.getStops(name, 1)[0].duration <= 0

    def _next_to_heed(self, slot: int, stops: Any, not_here: bool) -> tuple[int, int, float]:
        """The leg, the lane and the lane position at which to halt, which is infinite for a waypoint."""
        traffic, lanes, name = self._truth.traffic, self._network.road.lanes, self._truth.slot_ids[slot]
        vehicle, leg = traffic.vehicles[slot], self._leg(slot)
        route = traffic.route["edge"][slot, : vehicle["route_size"]].tolist()
        position = math.inf if not_here or lanes["edge"][vehicle["lane"]] < 0 else vehicle["position"]
        for number, stop in enumerate(stops):
            lane, rolling = self._network.lane_index.get(stop.lane, -1), self._rolls_through(name, number)
            if rolling and number == 0 and self._ask.isStopped(name):
                continue
            first = leg + (position > stop.endPos + PASSED)
            if lane < 0 or lanes["edge"][lane] not in route[first:]:
                break
            leg, position = route.index(lanes["edge"][lane], first), stop.endPos
            if not rolling:
                return leg, lane, stop.endPos
            if self._network.road.edges["lane_count"][route[leg]] > 1:
                self._waypoint_legs.setdefault(slot, leg)
                if not self._is_on_course(slot, leg, lane):
                    return leg, lane, math.inf
        return -1, -1, math.inf

    def _is_on_course(self, slot: int, leg: int, lane: int) -> bool:
        """Whether a vehicle is on a waypoint's lane, and has no need to leave it."""
        traffic = self._truth.traffic
        entry = traffic.path[slot, traffic.vehicles["index"][slot]]
        if (entry["leg"], entry["lane"]) != (leg, lane):
            return False
        return bool(
            entry["movement"] < 0 or self._network.road.movements["source"][entry["movement"]] == lane
        )
