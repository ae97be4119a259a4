"""What a method sees of the simulation, and how it states its plan."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from czmp_sumo.control.model.scene import Plan
from czmp_sumo.control.state import ControlState
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph, build_conflict_graph
from czmp_sumo.methods.czmp.algorithm2_delays import wish_arrivals
from czmp_sumo.methods.czmp.algorithm3_motion import choose_speeds
from czmp_sumo.methods.czmp.outward_edges import NO_GRAPH, outward_edges
from czmp_sumo.traffic.vehicles import Vehicle
from sumo_nets.errors import InputError


class PlannedVehicle(Plan, Vehicle):
    """A row of `World.vehicles`."""


class World(ControlState):
    """The traffic at one moment. docs/library.md lists the members that other programs may rely on."""

    outward_edges = NO_GRAPH
    """Those of the last plan, if the motion is the paper's."""

    @property
    def vehicle_ids(self) -> list[str]:
        """The vehicles on the road, in the order of `vehicles`."""
        return list(self.slot_ids[self.scene.traffic.present])

    @property
    def vehicles(self) -> NDArray[Any]:
        """A copy of what is observed of the vehicles on the road, and of what is planned for them."""
        present = self.scene.traffic.present
        records = np.empty(len(present), PlannedVehicle.dtype)
        for part in (self.scene.plans[present], self.scene.traffic.vehicles[present]):
            records[list(part.dtype.names or ())] = part
        return records

    @property
    def leaders(self) -> NDArray[np.intp]:
        """For each of `vehicles`, the row of the vehicle that it follows, or -1."""
        traffic = self.scene.traffic
        rows = np.full(len(traffic.vehicles) + 1, -1, np.intp)
        rows[traffic.present] = np.arange(len(traffic.present))
        return np.take(rows, traffic.vehicles["leader"][traffic.present])

    @property
    def speed_limits(self) -> NDArray[np.float64]:
        """For each of `vehicles`, its highest speed where it is, in m/s."""
        vehicles = self.scene.traffic.vehicles[self.scene.traffic.present]
        posted = self.scene.road.lanes["limit"][vehicles["lane"]] * vehicles["speed_factor"]
        limits: NDArray[np.float64] = np.minimum.reduce(
            [posted, vehicles["top_speed"], vehicles["local_limit"]]
        )
        return limits

    def conflict_graph(self) -> ConflictGraph:
        """The conflict zone graph of this moment (Algorithm 1)."""
        return build_conflict_graph(self.scene)

    def set_delays(self, graph: ConflictGraph, delays: ArrayLike) -> None:
        """Give each vertex of the graph its delay, in s, and with it its place at the junctions ahead."""
        values = _one_each(delays, len(graph.slots), "delays")
        wish_arrivals(self.scene, graph.slots, values)
        if self.parameters.motion == "paper":
            self.outward_edges = outward_edges(self.scene, graph, values)

    def follow(self, least_headways: ArrayLike, *, anticipating: bool = False) -> None:
        """Ask for Algorithm 3's speeds. The headways are by slot, or one for all, in s.

        `anticipating` is the method's own habit, which the parameter `motion` overrules.
        """
        motion, least = self.parameters.motion, np.empty(len(self.scene.plans))
        least[:] = least_headways
        choose_speeds(
            self.scene, self.outward_edges, least, motion == "anticipating" if motion else anticipating
        )

    def set_speeds(self, speeds: ArrayLike) -> None:
        """Ask for these speeds in the coming step, in m/s and in the order of `vehicles`."""
        present = self.scene.traffic.present
        self.scene.plans["wanted"][present] = _one_each(speeds, len(present), "speeds")


def _one_each(given: ArrayLike, count: int, what: str) -> NDArray[np.float64]:
    values = np.array(given, np.float64)
    if values.shape != (count,):
        raise InputError(f"The method gave {what} of shape {values.shape}, but there are {count} vehicles.")
    if not (values >= 0).all() or not np.isfinite(values).all():
        raise InputError(f"The method gave {what} that are negative or not finite.")
    return values
