"""An ICR-style baseline: in each step, each junction decides between the first vehicles of its lanes."""

import math

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.control.model.kinematics import gentle_decel
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.queues import line_up
from czmp_sumo.methods.czmp.algorithm2_delays import wish_arrivals
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.methods.slots.cruising import quickest
from czmp_sumo.traffic.paths import speed_limit


class Icr(Method):
    """Intersection Conflict Resolution, with CZMP's motion model and no delays. Its graph is the order."""

    def plan(self, world: World) -> None:
        present = world.scene.traffic.present
        wish_arrivals(world.scene, present, np.zeros(len(present)))
        line_up(world.scene, False)
        _compete(world.scene)

    def move(self, world: World) -> None:
        world.follow(world.parameters.ttc_min, anticipating=True)

    def _interval(self, world: World) -> float:
        return world.step_length


@kernel
def _compete(scene: Scene) -> None:
    """The first vehicle of each lane that has no ticket asks for the time at which it can be at the line."""
    for slot in scene.traffic.present:
        vehicle, path, visit = (
            scene.traffic.vehicles[slot],
            scene.traffic.path[slot],
            scene.order.places[slot].berth,
        )
        if visit < 0 or path[visit].movement < 0:
            continue
        path[visit].wish = math.inf
        if scene.order.queues[path[visit].lane].first == slot:
            limit = speed_limit(scene.road.lanes[path[visit].lane], vehicle)
            turn_limit = min(limit, speed_limit(scene.road.lanes[path[visit + 1].lane], vehicle))
            distance, decel = path[visit + 1].start - vehicle.along, gentle_decel(scene.settings, vehicle)
            seconds, _ = quickest(vehicle.speed, max(distance, 0.0), limit, turn_limit, vehicle.accel, decel)
            path[visit].wish = scene.settings.time + seconds
