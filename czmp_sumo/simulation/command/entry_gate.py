"""Keep waiting vehicles from taking room that has been promised, or that a ring of lanes needs to turn."""

import heapq
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats
from czmp_sumo.control.model.order import Use
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.sumo.connection import Connection

HOLDING_GAP = 100.0
"""The minimum gap, in m, that a held vehicle is given. If one departs all the same, SUMO searches so much
further behind every vehicle for the rest of the run, so a wider gap can make its steps much slower."""
TWO_WAY_GAP = 1e4
"""The same before a two-way lane, where the oncoming vehicle may be far away."""
HELD_ON_AN_EDGE = 8
"""Only so many are held: SUMO tries an edge's vehicles in turn, and gives up a lane at the first to fail."""


class EntryGate:
    """SUMO has no command to put off a departure, but inserts nobody whose gap does not fit.

    Travel time runs from the wanted departure, so the wait counts against the method.
    """

    def __init__(self, sumo: Connection, world: World, is_human: Callable[[str], bool]) -> None:
        self._sumo, self._world, self._is_human = sumo, world, is_human
        self._first_edges: dict[str, int] = {}
        self._own_gaps: dict[str, float] = {}
        self._coming: list[tuple[float, str]] = []
        self._started = False
        self._gaps = np.zeros(len(world.scene.road.edges))
        """By edge, the gap that holds its vehicles back, or 0."""

    def update(self) -> None:
        due = self._newly_due()
        if not _mark_tight_edges(self._world.scene, self._gaps) and not self._own_gaps:
            return
        ask, known, self._first_edges = self._sumo.vehicle, self._first_edges, {}
        for name in (*self._sumo.simulation.getPendingVehicles(), *due):
            self._first_edges[name] = known[name] if name in known else self._first_edge(name)
        gaps, fronts = self._gaps.tolist(), dict[int, list[str]]()
        for name, edge in self._first_edges.items():
            if edge >= 0 and gaps[edge] and len(front := fronts.setdefault(edge, [])) < HELD_ON_AN_EDGE:
                front.append(name)
        held = {name for front in fronts.values() for name in front}
        for name in [name for name in self._own_gaps if name not in held]:
            self._release(name)
        for name in sorted(held - self._own_gaps.keys()):
            self._own_gaps[name] = ask.getMinGap(name)
            ask.setMinGap(name, gaps[self._first_edges[name]])

    def _newly_due(self) -> list[str]:
        """The vehicles that SUMO will try to insert for the first time in the coming step.

        Those of flows are only made then, so they can be held from their second try on.
        """
        ask, now = self._sumo.vehicle, self._world.time + self._world.step_length
        loaded = self._sumo.simulation.getLoadedIDList() if self._started else ask.getLoadedIDList()
        self._started = True
        for name in loaded:
            with suppress(self._sumo.refusal):  # SUMO may have dropped it
                if ask.getDeparture(name) < 0:
                    heapq.heappush(self._coming, (now - ask.getDepartDelay(name), name))
        due = []
        while self._coming and self._coming[0][0] <= now + 1e-6:
            due.append(heapq.heappop(self._coming)[1])
        return due

    def _first_edge(self, name: str) -> int:
        with suppress(self._sumo.refusal):
            if self._sumo.vehicle.getDeparture(name) < 0 and not self._is_human(name):
                return self._world.network.edge_index.get(self._sumo.vehicle.getRoute(name)[0], -1)
        return -1

    def _release(self, name: str) -> None:
        gap = self._own_gaps.pop(name)
        if name in self._first_edges:
            self._sumo.vehicle.setMinGap(name, gap)

    def release_departed(self) -> None:
        """Call it first after a step: on an empty road, SUMO inserts even a held vehicle."""
        if self._own_gaps:
            for name in self._sumo.simulation.getDepartedIDList():
                if name in self._own_gaps:
                    self._release(name)


@kernel
def _mark_tight_edges(scene: Scene, gaps: Floats) -> bool:
    found = False
    for number, edge in enumerate(scene.road.edges):
        gaps[number] = 0.0
        for lane in range(edge.first_lane, edge.first_lane + edge.lane_count):
            queue = scene.order.queues[lane]
            if queue.first >= 0 and scene.road.lanes[lane].fed and queue.free < 2 * scene.settings.longest:
                gaps[number], found = max(gaps[number], HOLDING_GAP), True
            opposite = scene.road.lanes[lane].opposite
            if opposite >= 0 and scene.order.queues[opposite].use != Use.FREE:
                gaps[number], found = TWO_WAY_GAP, True
    return found
