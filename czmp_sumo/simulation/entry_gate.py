"""Keep waiting vehicles from taking room that has been promised, or that a ring of lanes needs to turn."""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled import kernel
from czmp_sumo.planning.scene import Scene
from czmp_sumo.planning.world import World
from czmp_sumo.simulation.backend import Link

NO_GAP_WILL_DO = 1e4


class EntryGate:
    """SUMO has no command to put off a departure, but inserts nobody whose gap does not fit.

    Travel time runs from the wanted departure, so the wait counts against the method.
    """

    def __init__(self, link: Link, world: World) -> None:
        self._link, self._world = link, world
        self._first_edges: dict[str, int] = {}
        self._own_gaps: dict[str, float] = {}
        self._tight = np.zeros(len(world.scene.road.edges), np.bool_)

    def update(self) -> None:
        if not _mark_tight_edges(self._world.scene, self._tight) and not self._own_gaps:
            return
        ask, known, index = self._link.vehicle, self._first_edges, self._world.network.edge_index
        self._first_edges = {
            name: known[name] if name in known else index.get(ask.getRoute(name)[0], -1)
            for name in self._link.simulation.getPendingVehicles()
        }
        tight, fronts = self._tight.tolist(), dict[int, list[str]]()
        for name, edge in self._first_edges.items():
            # SUMO tries the vehicles of an edge in turn, and gives up on a lane at the first that fails.
            if edge >= 0 and tight[edge] and len(front := fronts.setdefault(edge, [])) < 8:
                front.append(name)
        held = {name for front in fronts.values() for name in front}
        for name in [name for name in self._own_gaps if name not in held]:
            self._release(name)
        for name in sorted(held - self._own_gaps.keys()):
            self._own_gaps[name] = ask.getMinGap(name)
            ask.setMinGap(name, NO_GAP_WILL_DO)

    def _release(self, name: str) -> None:
        gap = self._own_gaps.pop(name)
        if name in self._first_edges:
            self._link.vehicle.setMinGap(name, gap)

    def release_departed(self) -> None:
        """Call it first after a step: on an empty road, SUMO inserts even a held vehicle."""
        if self._own_gaps:
            for name in self._link.simulation.getDepartedIDList():
                if name in self._own_gaps:
                    self._release(name)


@kernel
def _mark_tight_edges(scene: Scene, tight: NDArray[np.bool_]) -> bool:
    found = False
    for number, edge in enumerate(scene.road.edges):
        tight[number] = False
        for lane in range(edge.first_lane, edge.first_lane + edge.lane_count):
            queue = scene.order.queues[lane]
            if queue.first >= 0 and scene.road.lanes[lane].fed and queue.free < 2 * scene.settings.longest:
                tight[number] = found = True
    return found
