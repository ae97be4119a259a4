"""Ask SUMO who a vehicle is and where it is going: its type, route and stops."""

import math
from itertools import chain
from typing import Any

import numpy as np

from czmp_sumo.compiled.records import ints
from czmp_sumo.network.net_file import edge_leading_to
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.observe.blue_lights import BlueLights
from czmp_sumo.simulation.observe.builds import Builds
from czmp_sumo.simulation.observe.drivers import Drivers
from czmp_sumo.simulation.observe.forks import Forks
from czmp_sumo.simulation.observe.rerouting import Rerouting
from czmp_sumo.simulation.observe.stops import Stops
from czmp_sumo.simulation.observe.vehicle_types import VehicleTypes
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import Newcomer, admit, admit_all, relocate, replan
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
        self.stops, self.builds = Stops(sumo, truth), Builds(sumo, truth, self._types)
        self._blue_lights = BlueLights(sumo, truth)
        self.drivers = Drivers(sumo, truth, parameters)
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
        self.drivers.sort(names, slots)
        for name, slot in zip(names, slots.tolist(), strict=True):
            self.stops.read(slot)
            if truth.traffic.vehicles["human"][slot]:
                self.may_reroute = self._rerouting.leave_alone(name, slot) or self.may_reroute
                continue
            self._blue_lights.take_over(name, slot)
            self.may_reroute = self._rerouting.take_over(name, slot) or self.may_reroute
        self.forks.read(slots)
        truth.traffic.vehicles["lane"][slots[newcomers["lane"] < 0]] = -1
        self.builds.welcome(slots, kinds)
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
        self.truth.blue_lights.discard(slot)
        self._free.append(slot)

    def reroute_periodically(self) -> None:
        for slot in self._rerouting.reroute_due():
            if self._sumo.vehicle.getRouteID(self.truth.slot_ids[slot]) != self.route_ids[slot]:
                self.reroute(slot)
        for slot in self._rerouting.newly_dispatched():
            (self.stops.read if self.has_same_route(slot) else self.reroute)(slot)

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
        rows = len(self.slots)
        if rows > len(self.truth.traffic.vehicles):
            rows += rows // 2  # unused rows cost no memory, whereas growing again holds all paths twice
        self.truth.make_room(rows, route_size + 1)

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
        traffic.vehicles["stop_leg"][slot], traffic.vehicles["stop_along"][slot] = -1, math.inf
        self._replan(slot)
        if self.locate(slot):
            self.stops.read(slot)

    def locate(self, slot: int) -> bool:
        """Put a vehicle where SUMO has it. False if that is not on a lane of its path."""
        ask, truth, name = self._sumo.vehicle, self.truth, self.truth.slot_ids[slot]
        lane = self._network.lane_index.get(ask.getLaneID(name), -1)
        leg = ask.getRouteIndex(name) - self._route_offsets[slot]
        if lane < 0 or not self._leads_to(slot, leg, lane):
            truth.traffic.vehicles["lane"][slot] = -1
            return False
        relocate(
            self._network.road, truth.traffic, truth.choices, slot, (leg, lane, ask.getLanePosition(name))
        )
        self.forks.read(np.array([slot], np.int32))
        return True

    def _leads_to(self, slot: int, leg: int, lane: int) -> bool:
        traffic = self.truth.traffic
        last = traffic.path["leg"][slot, traffic.vehicles["path_size"][slot] - 1]
        edge = edge_leading_to(self._network.road, lane)
        inside = self._network.road.lanes["edge"][lane] < 0
        return bool(0 <= leg <= last - inside and traffic.route["edge"][slot, leg] == edge)

    def has_same_route(self, slot: int) -> bool:
        """Whether SUMO's route for a vehicle is the known one. Its id may be, although the edges are not."""
        ask, name, traffic = self._sumo.vehicle, self.truth.slot_ids[slot], self.truth.traffic
        known = traffic.route["edge"][slot, self._leg(slot) : traffic.vehicles["route_size"][slot]].tolist()
        edges = ask.getRoute(name)[self._route_offsets[slot] + self._leg(slot) :]
        same = [self._network.edge_index.get(edge) for edge in edges] == known
        return same and bool(ask.getRouteID(name) == self.route_ids[slot])

    def start_anew(self, slot: int) -> None:
        """Lay a new path from where SUMO has a vehicle, which its old path does not lead to."""
        ask, truth, name = self._sumo.vehicle, self.truth, self.truth.slot_ids[slot]
        edges = self._rest_of_route(name, 0)
        self._make_room(len(edges), name)
        vehicle, route = truth.traffic.vehicles[slot], truth.traffic.route[slot]
        route["edge"][: len(edges)], route["movement"] = edges, -1
        vehicle["route_size"], vehicle["stop_leg"], vehicle["stop_along"] = len(edges), -1, math.inf
        lane, stop_time = self._network.lane_index[ask.getLaneID(name)], vehicle["stop_time"]
        admit(self._network.road, truth.traffic, truth.choices, slot, lane, ask.getLanePosition(name))
        vehicle["stop_time"] = stop_time
        self.forks.read(np.array([slot], np.int32))
