"""The Safest Platooning Graph baseline: plan all motion, widen the headways that α allows, and plan again."""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, grown
from czmp_sumo.control.forecast import roll_forward
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.step import control_step
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.traffic.paths import fastest_time

Marks = NDArray[np.bool_]
"""One for each slot."""


class Spg(Method):
    """First come, first served, at the widest headways with which each trip stays within α."""

    _headways, _serials = np.zeros(0), np.zeros(0, np.int64)
    """By slot, the planned headway and the vehicle that it is for."""

    def plan(self, world: World) -> None:
        super().plan(world)
        parameters, traffic = world.parameters, world.scene.traffic
        self._serials = traffic.vehicles["serial"].copy()
        headways = self._headways = np.full(len(traffic.vehicles), parameters.ttc_min)
        widening = np.zeros(len(headways), np.bool_)
        widening[traffic.present] = True
        while True:
            spent = _without_slack(world, headways)
            headways[widening & spent] = np.maximum(
                headways[widening & spent] - parameters.headway_step, parameters.ttc_min
            )
            widening &= ~spent & (headways + parameters.headway_step <= parameters.ttc_threshold + 1e-9)
            if not widening.any():
                return
            headways[widening] += parameters.headway_step

    def move(self, world: World) -> None:
        serials = world.scene.traffic.vehicles["serial"]
        planned, headways = (
            grown(part, len(serials))[: len(serials)] for part in (self._serials, self._headways)
        )
        world.follow(np.where(planned == serials, headways, 0).clip(world.parameters.ttc_min))


class _AsPlanned(Method):
    """Drives at these headways."""

    def __init__(self, headways: Floats) -> None:
        self._headways = headways

    def plan(self, world: World) -> None:
        pass

    def move(self, world: World) -> None:
        world.follow(self._headways)


def _without_slack(world: World, headways: Floats) -> Marks:
    """Who is beyond α at the end of the interval's motion plan, or holds up somebody who is.

    A delay passes down a platoon, so a vehicle can take no more than any of its followers can.
    """
    late = np.zeros(len(world.scene.traffic.vehicles), np.bool_)
    twin, method, predecessors = world.twin(), _AsPlanned(headways), []
    control_step(twin, method)
    for scene in roll_forward(twin, method, world.parameters.update_interval):
        _mark_late(scene, late)
        predecessors.append(scene.plans["predecessor"].copy())
    return _with_predecessors(late, np.array(predecessors))


def _with_predecessors(marked: Marks, predecessors: NDArray[np.int32]) -> Marks:
    """These vehicles and all whom they follow, directly or not. `predecessors` has a row for each step."""
    newly = np.flatnonzero(marked)
    while len(newly):
        ahead = np.unique(predecessors[:, newly]).astype(np.intp)
        newly = ahead[(ahead >= 0) & ~marked[ahead]]
        marked[newly] = True
    return marked


@kernel
def _mark_late(scene: Scene, late: Marks) -> None:
    for slot in scene.traffic.present:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        fastest = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along) + vehicle.stop_time
        fastest -= vehicle.depart_time
        late[slot] = scene.settings.time - vehicle.wanted_depart > scene.settings.alpha * fastest
