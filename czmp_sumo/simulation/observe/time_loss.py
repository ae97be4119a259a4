"""SUMO's own `timeLoss` of each trip, which also knows of speed signs and of limits by class."""

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table, Tables, grown
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.tracking import ARRIVAL_SLACK
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

REFRESH = 32
"""Every vehicle is read once in so many steps, in case SUMO removes it on its way."""


class Reading(Record):
    step: Long  # in which it was taken; 0 for none
    loss: float  # in s
    growth: float  # since the step before, if it was read then too
    added: float  # what SUMO does not count, in s


class TimeLosses:
    """SUMO forgets a vehicle as it arrives. So one that could soon arrive is read in every step."""

    def __init__(self, sumo: Connection, truth: Truth, meddling: bool) -> None:
        self._sumo, self._truth, self._refresh = sumo, truth, 1 if meddling else REFRESH
        self._readings, self._step = Reading.zeros(0), 0

    def update(self, slots: Ints) -> None:
        """Call it once a step, with the vehicles on the road."""
        traffic, due = self._truth.traffic, np.empty_like(slots)
        self._step += 1
        clock = self._step, self._refresh, self._truth.step_length
        self.read(due[: _list_due(traffic.vehicles, traffic.path, slots, clock, due)])

    def read(self, slots: Ints) -> None:
        """Ask SUMO for the loss of these vehicles now."""
        self._readings = grown(self._readings, len(self._truth.traffic.vehicles))
        if len(slots):
            names = self._truth.slot_ids[slots].tolist()
            losses = np.fromiter(self._sumo.read("getTimeLoss", names), np.float64, len(names))
            _enter(self._readings, slots, losses, self._step)

    def add(self, slot: int, seconds: float) -> None:
        """Count a wait that SUMO takes for a stop."""
        self._readings[slot]["added"] += seconds

    def so_far(self, slot: int) -> float:
        return float(self._readings[slot]["loss"] + self._readings[slot]["added"])

    def close(self, slot: int) -> float:
        """The loss of a vehicle that has just gone. Its last step is taken to be like the one before."""
        reading = self._readings[slot]
        loss = self.so_far(slot) + float(reading["growth"] * (reading["step"] == self._step))
        reading["step"] = reading["loss"] = reading["growth"] = reading["added"] = 0
        return loss


@kernel
def _list_due(
    vehicles: Table[Vehicle], paths: Tables[PathLane], slots: Ints, clock: tuple[int, int, float], due: Ints
) -> int:
    """List who can be on the last lane of its path within two steps, and whose turn it is to be refreshed."""
    (step, refresh, step_length), count = clock, 0
    for slot in slots:
        vehicle = vehicles[slot]
        reach = 2 * step_length * (vehicle.speed + 2 * step_length * vehicle.accel) + ARRIVAL_SLACK
        if (slot + step) % refresh == 0 or vehicle.along + reach >= paths[slot, vehicle.path_size - 1].start:
            due[count], count = slot, count + 1
    return count


@kernel
def _enter(readings: Table[Reading], slots: Ints, losses: Floats, step: int) -> None:
    for number, slot in enumerate(slots):
        reading = readings[slot]
        if reading.step < step:
            reading.growth = losses[number] - reading.loss if reading.step == step - 1 > 0 else 0.0
        reading.step, reading.loss = step, losses[number]
