"""Add up what each vehicle emits and uses, by SUMO's model for its emission class.

SUMO is asked in each step. Its emissions device would write only into the trip file, which is the user's.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from czmp_sumo.compiled.records import Floats, grown
from czmp_sumo.simulation.observe.fleet import Fleet
from czmp_sumo.simulation.sumo.config import is_on
from czmp_sumo.simulation.sumo.connection import Connection

GETTERS = {"getCO2Emission": 0x60, "getFuelConsumption": 0x65, "getElectricityConsumption": 0x71}
"""With TraCI's number for each. They give mg, mg (ml with `emissions.volumetric-fuel`) and Wh a second."""
GRAMS_IN_MG = 1e-3
METRES_IN_KM = 1000.0
UNKNOWN = -1e9
"""A rate below this is SUMO's mark for a vehicle that is being teleported."""


class Emissions:
    """Make it before the first vehicle is observed, and call `update` after each step is."""

    def __init__(self, sumo: Connection, fleet: Fleet) -> None:
        self._sumo, self._fleet = sumo, fleet
        sumo.also_follow(GETTERS)
        by_volume = is_on(sumo.simulation.getOption("emissions.volumetric-fuel"))
        fuel = {"fuel_ml": 1.0} if by_volume else {"fuel_g": GRAMS_IN_MG}
        self._units = {"co2_g": GRAMS_IN_MG, **fuel, "electricity_wh": 1.0}
        self._known = 0
        self._sums: Floats = np.zeros((0, len(GETTERS)))
        self._latest: Floats = np.zeros((0, len(GETTERS)))
        """Each has a row for each vehicle's serial number, which is its place in the order of departure."""

    def update(self) -> None:
        fleet = self._fleet
        names = list(fleet.slots)
        serials = fleet.truth.traffic.vehicles["serial"][list(fleet.slots.values())]
        rates = np.column_stack(
            [np.fromiter(self._sumo.read(name, names), float, len(names)) for name in GETTERS]
        )
        rates[rates < UNKNOWN] = 0
        self._sums, self._latest = (grown(rows, fleet.departed + 1, 0) for rows in (self._sums, self._latest))
        new = serials > self._known  # they were put onto the road, and have not driven yet
        self._known = fleet.departed
        self._sums[serials] += rates * ~new[:, None]
        self._latest[serials] = rates

    def finish(self, trips: Mapping[str, Any]) -> tuple[dict[str, float | None], dict[str, Floats]]:
        """The figures of the summary, and more columns for the table of trips.

        A vehicle cannot be asked about the step in which it arrives, so the step before that counts twice.
        """
        departed = np.isfinite(trips["depart"])
        serials = np.arange(1, departed.sum() + 1)
        arrived = np.isfinite(trips["arrival"])[departed]
        amounts = np.full((len(departed), len(GETTERS)), np.nan)
        amounts[departed] = self._sums[serials] + self._latest[serials] * arrived[:, None]
        amounts *= np.multiply(list(self._units.values()), self._fleet.truth.step_length)
        columns = dict(zip(self._units, amounts.T, strict=True))
        km = float(np.nansum(trips["distance"])) / METRES_IN_KM
        figures = {f"{name}_per_km": float(np.nansum(columns[name])) / km if km else None for name in columns}
        return figures, columns
