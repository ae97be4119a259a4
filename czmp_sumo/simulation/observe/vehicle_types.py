"""Read SUMO's vehicle types, and make the changes to them that control needs."""

import math

import numpy as np

from czmp_sumo.network.jurisdiction import controlled_junctions, leaves_edges_to_sumo
from czmp_sumo.network.road_graph import CLASS_BIT, ROAD_CLASSES
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.connected import has_humans
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Vehicle

LONGEST_ROAD_VEHICLE = 30.0
"""No room is kept for anything longer than this, in m."""
FIELDS = {
    "length": "getLength",
    "width": "getWidth",
    "min_gap": "getMinGap",
    "accel": "getAccel",
    "decel": "getDecel",
    "emergency_decel": "getEmergencyDecel",
    "tau": "getTau",
    "top_speed": "getMaxSpeed",
}


class VehicleTypes:
    """For each type, the record that its vehicles start with."""

    def __init__(self, sumo: Connection, truth: Truth, parameters: Parameters) -> None:
        self._ask, self._truth = sumo.api.vehicletype, truth
        self._parameters, road = parameters, truth.network.road
        # Human drivers share their types with connected vehicles, and must stay as they are.
        self._in_charge = bool(controlled_junctions(road)) and not has_humans(parameters)
        self._has_all_roads = not (truth.mixed or leaves_edges_to_sumo(road, CLASS_BIT["passenger"]))
        self._known: dict[str, bytes] = {}

    def record(self, kind: str, vehicle_id: str) -> bytes:
        """A `Vehicle`, as bytes. The copy of a type that SUMO has made for one vehicle is not kept."""
        if kind.endswith(f"@{vehicle_id}"):
            return self._read(kind)
        if kind not in self._known:
            self._known[kind] = self._read(kind)
        return self._known[kind]

    def _read(self, kind: str) -> bytes:
        self._adjust(kind)
        truth, records = self._truth, Vehicle.zeros(1)
        record, bit = records[0], CLASS_BIT.get(self._ask.getVehicleClass(kind), CLASS_BIT["ignoring"])
        for field, getter in FIELDS.items():
            record[field] = getattr(self._ask, getter)(kind)
        record["emergency_decel"] = max(record["emergency_decel"], record["decel"])
        record["accel"] = max(record["accel"], 0.01)
        record["class_bit"] = bit
        record["stop_leg"], record["stop_along"] = -1, math.inf
        if bit & (ROAD_CLASSES | CLASS_BIT["ignoring"]):
            size = min(float(record["length"] + record["min_gap"]), LONGEST_ROAD_VEHICLE)
            truth.longest = max(truth.longest, size)
        return np.asarray(records).tobytes()

    def _adjust(self, kind: str) -> None:
        ask, parameters, step = self._ask, self._parameters, self._truth.step_length
        changes = {
            ask.setMaxSpeed: parameters.max_speed,
            ask.setAccel: parameters.max_accel,
            ask.setMinGap: parameters.min_gap,
        }
        for change, value in changes.items():
            if value is not None:
                change(kind, value)
        if parameters.steady_drivers:
            ask.setImperfection(kind, 0)
        if self._in_charge and ask.getActionStepLength(kind) > step:
            ask.setActionStepLength(kind, step)  # or it would obey only now and then
        if self._has_all_roads:
            # The order sees to room beyond a junction. SUMO's rule would keep a full ring from turning.
            ask.setParameter(kind, "junctionModel.jmIgnoreKeepClearTime", "0")
