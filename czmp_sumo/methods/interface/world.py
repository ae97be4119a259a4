"""What a method sees of the simulation, and how it states its plan."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from czmp_sumo.compiled.kernels import Records, grown
from czmp_sumo.compiled.watch import working_clock
from czmp_sumo.control.model.scene import Scene, Settings, empty_order
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph, build_conflict_graph
from czmp_sumo.methods.czmp.algorithm2_delays import wish_arrivals
from czmp_sumo.methods.slots.foresight import DEPARTURE, Announced
from czmp_sumo.network.road_graph import Network
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.crossing_table import empty_grid
from czmp_sumo.traffic.lane_choice import choices_for
from czmp_sumo.traffic.vehicles import empty_traffic, with_room
from sumo_nets.errors import InputError


class World:
    """The traffic at one moment. docs/library.md lists the members that other programs may rely on."""

    def __init__(self, network: Network, parameters: Parameters, step_length: float, ballistic: bool) -> None:
        self.network, self.parameters, self.step_length = network, parameters, step_length
        road, shared = network.road, {name: getattr(parameters, name) for name in Settings._fields[4:]}
        settings = Settings(time=0.0, step=step_length, ballistic=ballistic, longest=0.0, **shared)
        order = empty_order(road, len(network.junctions))
        self.scene = Scene(road, empty_traffic(road), empty_grid(road), order, settings)
        self.choices = choices_for(road, self.scene.traffic)
        self.departures = Announced(np.zeros(0, DEPARTURE), np.zeros(len(road.lanes), np.int32))
        self.slot_ids: NDArray[Any] = np.zeros(0, object)
        self.seconds: defaultdict[str, float] = defaultdict(float)
        """Computing time so far, by what it was spent on."""
        self.make_room(16, 4)

    @property
    def time(self) -> float:
        """SUMO's clock, in s."""
        return self.scene.settings.time

    @property
    def vehicle_ids(self) -> list[str]:
        """The vehicles on the road, in the order of `vehicles`."""
        return list(self.slot_ids[self.scene.traffic.present])

    @property
    def vehicles(self) -> Records:
        """A copy of the records of the vehicles on the road."""
        return self.scene.traffic.vehicles[self.scene.traffic.present]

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
        vehicles = self.vehicles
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
        wish_arrivals(self.scene, graph.slots, _one_each(delays, len(graph.slots), "delays"))

    def set_speeds(self, speeds: ArrayLike) -> None:
        """Ask for these speeds in the coming step, in m/s and in the order of `vehicles`."""
        traffic = self.scene.traffic
        traffic.vehicles["wanted"][traffic.present] = _one_each(speeds, len(traffic.present), "speeds")

    def make_room(self, slots: int, route_size: int) -> None:
        """Grow the arrays to hold this many vehicles, and a route of this many edges."""
        scene = self.scene
        if slots > len(scene.traffic.vehicles) or route_size > scene.traffic.route.shape[1]:
            traffic = with_room(scene.traffic, slots, route_size)
            order = scene.order._replace(turns=grown(scene.order.turns, len(traffic.vehicles)))
            self.scene, self.choices = (
                scene._replace(traffic=traffic, order=order),
                choices_for(scene.road, traffic),
            )
            self.slot_ids = grown(self.slot_ids, len(traffic.vehicles))

    def change_settings(self, **changes: Any) -> None:
        self.scene = self.scene._replace(settings=self.scene.settings._replace(**changes))

    @contextmanager
    def timed(self, purpose: str) -> Iterator[None]:
        """Add the time that a block takes to `seconds`."""
        start = working_clock()
        yield
        self.seconds[purpose] += working_clock() - start


def _one_each(given: ArrayLike, count: int, what: str) -> NDArray[np.float64]:
    values = np.array(given, np.float64)
    if values.shape != (count,):
        raise InputError(f"The method gave {what} of shape {values.shape}, but there are {count} vehicles.")
    if not (values >= 0).all() or not np.isfinite(values).all():
        raise InputError(f"The method gave {what} that are negative or not finite.")
    return values
