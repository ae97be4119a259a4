"""The meter, which a simulation tells what happens and asks for the results."""

import copy
from typing import Any

from czmp_sumo.compiled.records import Floats, Ints, Table, new_ints
from czmp_sumo.metrics.collisions import CollisionLog
from czmp_sumo.metrics.corridor import Corridor
from czmp_sumo.metrics.steps.aside import note_aside
from czmp_sumo.metrics.steps.measure import measure_step
from czmp_sumo.metrics.steps.persons import Crowd, Person, audit_persons
from czmp_sumo.metrics.steps.readings import HEADWAY, PET, Watch, empty_readings, fitted
from czmp_sumo.metrics.steps.risk_map import empty_risk_map, risk_table, road_table
from czmp_sumo.metrics.steps.spacing import quantile
from czmp_sumo.metrics.trips import Waiting, close_trip, delays, open_trip, trip_summary, trip_table
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Traffic


class Meter:
    """Measures one run. Times are SUMO's, in s. docs/measures.md defines each figure."""

    def __init__(self, truth: Truth, parameters: Parameters) -> None:
        network = truth.network
        self._network, self._crossings, self._alpha = network, truth.crossings, parameters.alpha
        self._readings = empty_readings(
            len(network.junctions),
            truth.step_length,
            truth.ballistic,
            (parameters.ttc_min, parameters.ttc_threshold),
        )
        self._risk = empty_risk_map(network.road)
        self._corridor = Corridor(network)
        self._collisions = CollisionLog()
        self._zones = new_ints(len(network.junctions) + len(network.edge_ids), -1)
        self._ids: list[str] = []
        self._types: list[str] = []
        self._statuses: list[str] = []
        self._time_losses: list[float] = []
        self._trip_in: dict[int, int] = {}
        self._driven_before: dict[int, tuple[float, float]] = {}
        """By trip, the length and the fastest time of its earlier paths."""

    def enter(self, traffic: Traffic, slot: int, vehicle_id: str, type_id: str, depart: float) -> None:
        """A vehicle has departed, and its record and path are filled."""
        trip = self._trip_in[slot] = len(self._ids)
        self._ids.append(vehicle_id)
        self._types.append(type_id)
        self._statuses.append("driving")
        self._time_losses.append(0.0)
        readings = self._readings = fitted(self._readings, traffic, trip + 1)
        open_trip(traffic.vehicles, readings.watch, readings.trips, int(slot), trip, float(depart))

    def note_places(self, traffic: Traffic, slots: Ints, places: Floats) -> None:
        """Before `step`, say where the fronts are of the vehicles that can be off centre."""
        readings = self._readings = fitted(self._readings, traffic, len(self._ids))
        note_aside(self._network.road, traffic, readings, slots, places)

    def step(self, time: float, traffic: Traffic) -> None:
        """Measure the step that ended at `time`, once vehicles are observed and lanes indexed."""
        readings = self._readings = fitted(self._readings, traffic, len(self._ids))
        contacts = measure_step(self._network.road, traffic, self._crossings, readings, self._risk)
        if contacts:
            self._log_contacts(time, contacts)
        self._corridor.step(float(time), traffic, readings.watch, len(self._ids))

    def audit_persons(
        self, time: float, traffic: Traffic, persons: Table[Person], names: list[tuple[str, str]]
    ) -> None:
        """After `step`, note which of these persons were hit. `names` has the id and the lane of each."""
        if names and audit_persons(self._network.road, traffic, self._readings, Crowd(persons, self._zones)):
            for (name, lane), slot, share in zip(
                names, persons["hit_by"].tolist(), persons["share"].tolist(), strict=True
            ):
                if slot >= 0:
                    moment = time - (1 - share) * self._readings.step_length
                    self._collisions.add(moment, self._trip_in[slot], name, lane, "person")

    @property
    def watches(self) -> Table[Watch]:
        """What was last measured of the vehicle in each slot."""
        return self._readings.watch

    def ttc(self, traffic: Traffic) -> Floats:
        """The last step's TTC of the vehicles in `traffic.present`, at most the threshold."""
        return self._readings.watch["ttc"][traffic.present]

    def leave(self, traffic: Traffic, slot: int, time: float, arrived: bool) -> None:
        """A vehicle has arrived, or was removed, at its `along`. Call it before the slot is freed."""
        self._statuses[self._trip_in[slot]] = "arrived" if arrived else "removed"
        self._close(traffic, slot, time)

    def path_ends(self, traffic: Traffic, slot: int, time: float) -> None:
        """A trip is about to go on along a new path from elsewhere. The way between is no part of it."""
        self._close(traffic, slot, time)
        trip, watch = self._readings.trips[self._trip_in[slot]], self._readings.watch[slot]
        self._driven_before[self._trip_in[slot]] = trip["distance"], trip["fastest_time"] - trip["stop_time"]
        watch["seen"], watch["leader"], watch["counted"], watch["pet_visit"] = -1, -1, 0, -1

    def note_time_loss(self, slot: int, seconds: float) -> None:
        """SUMO's `timeLoss` of a vehicle's trip so far."""
        self._time_losses[self._trip_in[slot]] = seconds

    def teleported(self, slot: int) -> None:
        """SUMO has begun to teleport a vehicle. Call it before `step`, so that the jump is no drive."""
        self._readings.trips["teleports"][self._trip_in[slot]] += 1
        self._readings.watch["seen"][slot] = -1

    def reported_collision(self, time: float, slot: int, other: int | str, place: str) -> None:
        """SUMO has reported a collision. `other` is a vehicle's slot or a person's id."""
        other = other if isinstance(other, str) else self._trip_in[other]
        self._collisions.add(time, self._trip_in[slot], other, place, "sumo")

    def finish(
        self, time: float, traffic: Traffic, waiting: Waiting
    ) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
        """The summary and the tables. `waiting` has (id, type, wanted departure) of those still outside."""
        twin = copy.copy(self)
        twin._readings = copy.deepcopy(self._readings)  # closing trips must not disturb a run that goes on
        return twin._finish(time, traffic, waiting)

    def _finish(
        self, time: float, traffic: Traffic, waiting: Waiting
    ) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
        for slot, trip in self._trip_in.items():
            if self._statuses[trip] == "driving":
                self._close(traffic, slot, time)
        rows = self._readings.trips[: len(self._ids)]
        trips = trip_table(rows, self._ids, self._types, self._statuses, waiting)
        trips["delay"] = delays(trips, self._time_losses, time + self._readings.step_length)
        summary = trip_summary(trips, self._alpha) | self._collisions.summary() | self._step_summary()
        return summary, {
            "trips": trips,
            "collisions": self._collisions.table(self._ids),
            "risk": risk_table(self._risk),
            "roads": road_table(self._network.road),
            **self._corridor.tables(self._ids),
        }

    def _close(self, traffic: Traffic, slot: int, time: float) -> None:
        road, readings = self._network.road, self._readings
        books = readings.watch, readings.trips, readings.totals, readings.spacings
        close_trip(
            (road.lanes, road.movements), (traffic.vehicles, traffic.path), books, int(slot), float(time)
        )
        if earlier := self._driven_before.get(self._trip_in[slot]):
            trip = readings.trips[self._trip_in[slot]]
            trip["distance"], trip["fastest_time"] = (
                trip["distance"] + earlier[0],
                trip["fastest_time"] + earlier[1],
            )

    def _log_contacts(self, time: float, count: int) -> None:
        for slot, other, lane, junction, share in self._readings.contacts[:count].tolist():
            kind = "lane" if lane >= 0 else "junction"
            place = self._network.lane_ids[lane] if lane >= 0 else self._network.junctions[junction].id
            moment = time - (1 - share) * self._readings.step_length
            self._collisions.add(moment, self._trip_in[slot], self._trip_in[other], place, kind)

    def _step_summary(self) -> dict[str, Any]:
        totals, spacings = self._readings.totals[0], self._readings.spacings
        controlled, passages = totals["controlled"], totals["passages"]
        return {
            "controlled_share": _share(controlled, passages),
            "controlled_share_without_rail_crossings": _share(controlled, passages - totals["gated"]),
            "overridden_share": _share(totals["overridden"], totals["vehicle_steps"]),
            "vehicle_steps": int(totals["vehicle_steps"]),
            "headway_p5_s": quantile(spacings[HEADWAY], 0.05),
            "headway_median_s": quantile(spacings[HEADWAY], 0.5),
            "pet_p5_s": quantile(spacings[PET], 0.05),
            "pet_median_s": quantile(spacings[PET], 0.5),
            "longest_standstill_s": float(totals["longest_standstill"]),
        }


def _share(part: int, whole: int) -> float | None:
    return float(part / whole) if whole else None
