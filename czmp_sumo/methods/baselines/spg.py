"""The Safest Platooning Graph baseline: plan all motion, widen the headways that α allows, and plan again."""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.control.forecast import roll_forward
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.step import control_step
from czmp_sumo.methods.czmp.algorithm3_motion import keep_headways
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.traffic.paths import fastest_time


class Spg(Method):
    """First come, first served, at the widest headways with which each trip stays within α."""

    def plan(self, world: World) -> None:
        super().plan(world)
        parameters, traffic = world.parameters, world.scene.traffic
        headways = world.scene.plans["headway"]
        headways[:] = parameters.ttc_min
        widening = np.zeros(len(headways), np.bool_)
        widening[traffic.present] = True
        while True:
            late = _late_vehicles(world)
            headways[widening & late] = np.maximum(
                headways[widening & late] - parameters.headway_step, parameters.ttc_min
            )
            widening &= ~late & (headways + parameters.headway_step <= parameters.ttc_threshold + 1e-9)
            if not widening.any():
                return
            headways[widening] += parameters.headway_step

    def move(self, world: World) -> None:
        keep_headways(world.scene)


class _AsPlanned(Spg):
    """Drives at the headways that have been set."""

    def plan(self, world: World) -> None:
        pass


def _late_vehicles(world: World) -> NDArray[np.bool_]:
    """By slot, who is beyond α at the end of the interval's motion plan."""
    late = np.zeros(len(world.scene.traffic.vehicles), np.bool_)
    twin, method = world.twin(), _AsPlanned()
    control_step(twin, method)
    for scene in roll_forward(twin, method, world.parameters.update_interval):
        _mark_late(scene, late)
    return late


@kernel
def _mark_late(scene: Scene, late: NDArray[np.bool_]) -> None:
    for slot in scene.traffic.present:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        fastest = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along) + vehicle.stop_time
        fastest -= vehicle.depart_time
        late[slot] = scene.settings.time - vehicle.wanted_depart > scene.settings.alpha * fastest
