"""A bounded sample of the traffic along one busy chain of lanes, for a time-space diagram.

The length of a run is not known beforehand. So a new corridor is chosen whenever the number of departures
has grown by `GROWTH`, and the recording with the most samples is kept.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table
from czmp_sumo.metrics.steps.readings import Watch
from czmp_sumo.network.road_graph import Network, Road
from czmp_sumo.traffic.vehicles import Traffic, Vehicle

LENGTH = 1500.0
"""A corridor is extended until it is this long, in m."""
DURATION = 300.0
INTERVAL = 1.0
MAX_SAMPLES = 20_000
GROWTH = 4


class Sample(Record):
    trip: Long
    time: float
    distance: float
    speed: float


class Corridor:
    """Chooses and records corridors."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._next_choice = 1
        self._next_time = self._end_time = -math.inf
        self._lane_start = np.zeros(0)
        self._samples, self._count = Sample.zeros(MAX_SAMPLES), 0
        self._stop_lines: list[tuple[str, float]] = []
        self._best: tuple[Table[Sample], list[tuple[str, float]]] = (Sample.zeros(0), [])

    def step(self, time: float, traffic: Traffic, watch: Table[Watch], departures: int) -> None:
        """Sample the vehicles on the corridor, if it is time to."""
        if departures >= self._next_choice:
            self._next_choice = GROWTH * departures
            self._keep_best()
            self._lay_out(_busiest_chain(self._network.road, _movement_use(self._network.road, traffic)))
            self._count, self._next_time, self._end_time = 0, time, time + DURATION
        if self._next_time - 1e-6 <= time < self._end_time:
            self._next_time = time + INTERVAL
            free = self._samples[self._count :]
            self._count += _sample(traffic.vehicles, traffic.present, watch, self._lane_start, time, free)

    def tables(self, vehicle_ids: list[str]) -> dict[str, dict[str, Any]]:
        """The tables `corridor` and `corridor_junctions`."""
        self._keep_best()
        samples, stop_lines = self._best
        columns = {name: np.round(samples[name], 2) for name in ("time", "distance", "speed")}
        return {
            "corridor": {"id": [vehicle_ids[trip] for trip in samples["trip"].tolist()], **columns},
            "corridor_junctions": {
                "id": [name for name, _ in stop_lines],
                "distance": [round(distance, 2) for _, distance in stop_lines],
            },
        }

    def _keep_best(self) -> None:
        if self._count > len(self._best[0]):
            self._best = self._samples[: self._count].copy(), self._stop_lines

    def _lay_out(self, chain: list[int]) -> None:
        road, distance = self._network.road, 0.0
        self._lane_start, self._stop_lines = np.full(len(road.lanes), math.nan), []
        for lane in _lanes_of(road, chain):
            self._lane_start[lane] = distance
            distance += float(road.lanes["length"][lane])
            if road.lanes["edge"][lane] >= 0:
                self._stop_lines.append((self._network.junctions[road.lanes["junction"][lane]].id, distance))


def _movement_use(road: Road, traffic: Traffic) -> NDArray[np.int32]:
    """How many of the vehicles on the road have each movement in their path."""
    planned = traffic.path["movement"][traffic.present]
    on_path = np.arange(planned.shape[1]) < traffic.vehicles["path_size"][traffic.present, None]
    return np.bincount(planned[on_path & (planned >= 0)], minlength=len(road.movements)).astype(np.int32)


def _busiest_chain(road: Road, use: NDArray[np.int32]) -> list[int]:
    """The busiest movement, extended at either end by the busiest that joins it."""
    if not use.any():
        return []
    sources, targets = road.movements["source"], road.movements["target"]
    chain = [int(use.argmax())]
    while road.lanes["length"][lanes := _lanes_of(road, chain)].sum() < LENGTH:
        before = use * ((targets == lanes[0]) & ~np.isin(sources, lanes))
        after = use * ((sources == lanes[-1]) & ~np.isin(targets, lanes))
        if before.max() > after.max():
            chain.insert(0, int(before.argmax()))
        elif after.any():
            chain.append(int(after.argmax()))
        else:
            break
    return chain


def _lanes_of(road: Road, chain: list[int]) -> list[int]:
    lanes = [int(road.movements["source"][movement]) for movement in chain[:1]]
    for movement in chain:
        lane = int(road.movements["via"][movement])
        while lane >= 0 and road.lanes["edge"][lane] < 0:
            lanes.append(lane)
            lane = int(road.lanes["following"][lane])
        lanes.append(int(road.movements["target"][movement]))
    return lanes


@kernel
def _sample(
    vehicles: Table[Vehicle],
    present: Ints,
    watch: Table[Watch],
    lane_start: Floats,
    time: float,
    free: Table[Sample],
) -> int:
    count = 0
    for slot in present:
        vehicle = vehicles[slot]
        if lane_start[vehicle.lane] >= 0 and count < len(free):
            sample = free[count]
            sample.trip, sample.time, sample.speed = watch[slot].trip, time, vehicle.speed
            sample.distance = lane_start[vehicle.lane] + vehicle.position
            count += 1
    return count
