"""Learn what SUMO changes or does not tell of a vehicle's build: its desired speed, and a new type."""

import math

import numpy as np

from czmp_sumo.compiled.records import Ints, grown
from czmp_sumo.simulation.observe.vehicle_types import FIELDS, VehicleTypes
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import replan
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Vehicle

ROUNDING = 1e-6
"""Speeds that differ by less, in m/s, are the same."""


class Builds:
    """SUMO has no getter for `desiredMaxSpeed`. It shows on the first lane whose limit is higher."""

    def __init__(self, sumo: Connection, truth: Truth, types: VehicleTypes) -> None:
        self._sumo, self._truth, self._types = sumo, truth, types
        self._reachable = np.zeros(0)
        """By slot, the highest speed that SUMO has allowed the vehicle so far."""
        self._kinds: dict[int, str] = {}
        calibrators, network = sumo.api.calibrator, truth.network
        edges = [network.edge_index.get(calibrators.getEdgeID(name), -2) for name in calibrators.getIDList()]
        self._calibrated = np.isin(network.road.lanes["edge"], edges) if edges else None

    def welcome(self, slots: Ints, kinds: list[str]) -> None:
        """Look at vehicles that have departed with these types."""
        self._reachable = grown(self._reachable, len(self._truth.traffic.vehicles))
        self._reachable[slots] = 0
        self._kinds.update(zip(slots.tolist(), kinds, strict=True))
        self.check(slots)

    def check(self, slots: Ints) -> None:
        """Look at vehicles that may have come onto another lane."""
        vehicles = self._truth.traffic.vehicles
        slots = slots[vehicles["lane"][slots] >= 0]
        lanes = vehicles["lane"][slots]
        for slot in slots[self._calibrated[lanes]].tolist() if self._calibrated is not None else ():
            self._check_type(slot)
        posted = self._truth.network.road.lanes["limit"][lanes] * vehicles["speed_factor"][slots]
        for slot in slots[posted > self._reachable[slots] + ROUNDING].tolist():
            self._check_top_speed(slot)

    def _check_type(self, slot: int) -> None:
        """A calibrator can give a passing vehicle another type."""
        ask, name, vehicle = (
            self._sumo.vehicle,
            self._truth.slot_ids[slot],
            self._truth.traffic.vehicles[slot],
        )
        kind = ask.getTypeID(name)
        if kind.removesuffix(f"@{name}") != self._kinds[slot].removesuffix(f"@{name}"):
            record = np.frombuffer(self._types.record(kind, name), Vehicle.dtype)[0]
            for field in (*FIELDS, "class_bit"):
                vehicle[field] = record[field]
            vehicle["speed_factor"], self._kinds[slot], self._reachable[slot] = (
                ask.getSpeedFactor(name),
                kind,
                0,
            )
            self._replan(slot)

    def _check_top_speed(self, slot: int) -> None:
        ask, name, vehicle = (
            self._sumo.vehicle,
            self._truth.slot_ids[slot],
            self._truth.traffic.vehicles[slot],
        )
        allowed, lane = ask.getAllowedSpeed(name), vehicle["lane"]
        if allowed <= self._reachable[slot] + ROUNDING:
            return
        self._reachable[slot] = allowed
        posted = self._truth.network.road.lanes["limit"][lane] * vehicle["speed_factor"]
        if posted - ROUNDING <= allowed <= vehicle["top_speed"]:
            return
        # A lower limit for its class on this lane looks the same, until the vehicle comes to a faster lane.
        top = ask.getMaxSpeed(name)
        signed = self._sumo.api.lane.getMaxSpeed(self._truth.network.lane_ids[lane]) * vehicle["speed_factor"]
        if allowed >= top - ROUNDING:
            self._reachable[slot] = math.inf
        elif allowed < signed - ROUNDING:
            top = allowed
        if top != vehicle["top_speed"]:
            vehicle["top_speed"] = top
            self._replan(slot)

    def _replan(self, slot: int) -> None:
        replan(self._truth.network.road, self._truth.traffic, self._truth.choices, slot)
