"""Ask SUMO who a vehicle is and where it is going: its type, route and stops."""

import math
from itertools import chain
from typing import Any

import numpy as np

from czmp_sumo.compiled.records import ints
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.observe.forks import Forks
from czmp_sumo.simulation.observe.rerouting import Rerouting
from czmp_sumo.simulation.observe.vehicle_types import VehicleTypes
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import Newcomer, admit_all, relocate, replan, stop_place
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Vehicle
from sumo_nets.errors import InputError

MAX_PATH_ENTRIES = 20_000_000
"""Vehicles at once times edges of the longest route. That many take 5 GB."""


class Fleet:
    """The vehicles that have departed and not yet arrived, each in a slot of the arrays."""

    def __init__(self, sumo: Connection, truth: Truth, parameters: Parameters) -> None:
        self._sumo, self.truth, self._network = sumo, truth, truth.network
        self.slots: dict[str, int] = {}
        self.route_ids: dict[int, str] = {}
        self.departed = 0
        self.may_reroute = sumo.api.rerouter.getIDCount() > 0
        self.forks = Forks(sumo, truth)
        self._types, self._rerouting = VehicleTypes(sumo, truth, parameters), Rerouting(sumo, truth)
        self._free: list[int] = []
        self._route_offsets: dict[int, int] = {}

    def add(self, names: list[str]) -> list[str]:
        """Take in vehicles that have departed. Returns their types."""
        truth = self.truth
        for name in names:
            self.slots[name] = self._free.pop() if self._free else len(self.slots)
            self._sumo.follow(name)
        routes = [self._rest_of_route(name, 0) for name in names]
        self._make_room(*max(zip(map(len, routes), names, strict=True)))
        kinds = list(map(self._sumo.direct("getTypeID"), names))
        records = np.frombuffer(b"".join(map(self._types.record, kinds, names)), Vehicle.dtype)
        newcomers = np.array(list(map(self._describe, names, routes)), Newcomer.dtype)
        given = newcomers, records, ints([*chain.from_iterable(routes)])
        admit_all(self._network.road, truth.traffic, truth.choices, given)
        slots = newcomers["slot"].copy()
        truth.slot_ids[slots] = names
        for name, slot in zip(names, slots.tolist(), strict=True):
            self.read_stops(slot)
            self.may_reroute = self._rerouting.take_over(name, slot) or self.may_reroute
        self.forks.read(slots)
        truth.traffic.vehicles["lane"][slots[newcomers["lane"] < 0]] = -1
        return [kind.removesuffix(f"@{name}") for kind, name in zip(kinds, names, strict=True)]

    def _describe(self, name: str, route: list[int]) -> tuple[Any, ...]:
        """A `Newcomer`. Of a vehicle that is already under way, only the rest of the trip is measured."""
        ask, now = self._sumo.vehicle, self.truth.time
        self.departed += 1
        departure, lane = ask.getDeparture(name), self._network.lane_index.get(ask.getLaneID(name), -1)
        return (
            *(self.slots[name], len(route), lane, self.departed),
            *(ask.getLanePosition(name), ask.getSpeed(name), ask.getSpeedFactor(name), ask.getDistance(name)),
            now if departure < now - 1e-6 else departure - ask.getDepartDelay(name),
        )

    def type_of(self, name: str) -> str:
        """The type that the scenario gives a vehicle, not the copy that SUMO makes when it is changed.

        SUMO frees such a copy, and later crashes, if a route is searched for it.
        """
        return str(self._sumo.vehicle.getTypeID(name)).removesuffix(f"@{name}")

    def remove(self, name: str) -> None:
        slot = self.slots.pop(name)
        self.truth.traffic.vehicles["lane"][slot] = -1
        self._free.append(slot)

    def reroute_periodically(self) -> None:
        for slot in self._rerouting.reroute_due():
            if self._sumo.vehicle.getRouteID(self.truth.slot_ids[slot]) != self.route_ids[slot]:
                self.reroute(slot)

    def _rest_of_route(self, name: str, leg: int) -> list[int]:
        """The edges that SUMO has left of a vehicle's route. They are to be its own from `leg` on."""
        ask, slot, edge_index = self._sumo.vehicle, self.slots[name], self._network.edge_index
        reached = max(ask.getRouteIndex(name), 0)
        self._route_offsets[slot], self.route_ids[slot] = reached - leg, ask.getRouteID(name)
        self.forks.forget(slot)
        return [edge_index[edge] for edge in ask.getRoute(name)[reached:] if edge[0] != ":"]

    def _make_room(self, route_size: int, name: str) -> None:
        if len(self.slots) * route_size > MAX_PATH_ENTRIES:
            raise InputError(
                f"{len(self.slots):,} vehicles at once with a route of {route_size:,} edges ({name}) are "
                f"beyond the limit of {MAX_PATH_ENTRIES:,} for their product. Shorten the longest routes."
            )
        self.truth.make_room(len(self.slots), route_size + 1)

    def _leg(self, slot: int) -> int:
        traffic = self.truth.traffic
        return int(traffic.path["leg"][slot, traffic.vehicles["index"][slot]])

    def _replan(self, slot: int) -> None:
        replan(self._network.road, self.truth.traffic, self.truth.choices, slot)

    def reroute(self, slot: int) -> None:
        """Follow a change of route. It may have come just before the step in which the vehicle turned."""
        traffic = self.truth.traffic
        name, index = self.truth.slot_ids[slot], traffic.vehicles["index"][slot]
        while index > 0 and traffic.path["start"][slot, index] >= traffic.vehicles["previous_along"][slot]:
            index -= 1
        leg, ask = int(traffic.path["leg"][slot, index]), self._sumo.vehicle
        edge, route = self._network.edge_ids[traffic.route["edge"][slot, leg]], ask.getRoute(name)
        passed = route[ask.getRouteIndex(name) :: -1]
        behind = passed.index(edge) if edge in passed else 0
        edges = [self._network.edge_index[part] for part in passed[behind:0:-1]]
        edges += self._rest_of_route(name, leg + behind)
        size = leg + len(edges)
        self._make_room(size, name)
        traffic = self.truth.traffic
        traffic.route["edge"][slot, leg:size], traffic.route["movement"][slot, leg:size] = edges, -1
        traffic.vehicles["route_size"][slot], traffic.vehicles["index"][slot] = size, index
        traffic.vehicles["stop_leg"][slot] = -1
        self._replan(slot)
        self.locate(slot)
        self.read_stops(slot)

    def locate(self, slot: int) -> bool:
        """Put a vehicle where SUMO has it. False if that is not on a lane."""
        ask, truth, name = self._sumo.vehicle, self.truth, self.truth.slot_ids[slot]
        lane = self._network.lane_index.get(ask.getLaneID(name), -1)
        if lane < 0:
            truth.traffic.vehicles["lane"][slot] = -1
            return False
        place = (ask.getRouteIndex(name) - self._route_offsets[slot], lane, ask.getLanePosition(name))
        relocate(self._network.road, truth.traffic, truth.choices, slot, place)
        self.forks.read(np.array([slot], np.int32))
        return True

    def read_stops(self, slot: int) -> None:
        """Learn a vehicle's next stop."""
        ask, traffic, name = self._sumo.vehicle, self.truth.traffic, self.truth.slot_ids[slot]
        stops, vehicle = ask.getStops(name, 1), traffic.vehicles[slot]
        if not stops and vehicle["stop_leg"] < 0:
            return
        vehicle["stop_leg"], vehicle["stop_along"] = -1, math.inf
        lane = self._network.lane_index.get(stops[0].lane, -1) if stops else -1
        if lane >= 0 and float(ask.getStopParameter(name, 0, "speed") or 0) <= 0:
            lanes, leg = self._network.road.lanes, self._leg(slot)
            past = lanes["edge"][vehicle["lane"]] < 0 or vehicle["position"] > stops[0].endPos + 0.5
            route = traffic.route["edge"][slot, : vehicle["route_size"]].tolist()
            if lanes["edge"][lane] in route[leg + past :]:
                vehicle["stop_leg"], vehicle["stop_lane"] = route.index(lanes["edge"][lane], leg + past), lane
        self._replan(slot)
        if vehicle["stop_leg"] >= 0:
            vehicle["stop_along"] = stop_place(self._network.road, traffic, slot, stops[0].endPos)
