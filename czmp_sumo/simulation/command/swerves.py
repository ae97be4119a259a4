"""Move connected vehicles to the side of their lane, and back."""

import math

import numpy as np

from czmp_sumo.compiled.records import Floats
from czmp_sumo.control.claims.swerving import SIDEWAYS_SPEED
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth

WATCHED_STEPS = 2
"""A vehicle that is back in the middle is measured as off centre for so many steps more."""


class Swerves:
    """It keeps `truth.off_centre`, so that the measures ask SUMO where these vehicles really are."""

    def __init__(self, sumo: Connection, truth: Truth, drives_on_left: bool) -> None:
        self._ask, self._truth, self._left = sumo.vehicle, truth, -1 if drives_on_left else 1
        self._sent: dict[int, tuple[int, float, int]] = {}
        """By slot: the vehicle's serial, its offset, and the steps for which that has been 0."""

    def send(self, asides: Floats) -> None:
        truth, vehicles = self._truth, self._truth.traffic.vehicles
        present, sent = truth.traffic.present, {}
        for slot in {*present[np.flatnonzero(asides[present])].tolist(), *self._sent}:
            serial = int(vehicles["serial"][slot])
            earlier, aside, centred = self._sent.get(slot, (serial, 0.0, 0))
            aside = aside if earlier == serial else 0.0
            if vehicles["lane"][slot] < 0 or vehicles["human"][slot]:
                continue
            change = float(asides[slot]) - aside
            if abs(change) > SIDEWAYS_SPEED * truth.step_length:
                aside += math.copysign(SIDEWAYS_SPEED * truth.step_length, change)
            else:
                aside = float(asides[slot])
            if change:
                self._ask.setLateralLanePosition(truth.slot_ids[slot], self._left * aside)
            if aside or centred < WATCHED_STEPS:
                sent[slot] = serial, aside, 0 if aside else centred + 1
        self._sent, truth.off_centre = sent, sorted(sent)
