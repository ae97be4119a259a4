"""A blue light goes first at the junctions ahead of it, and so does whoever is in its way."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.paths import next_visit

REACH = 200.0
"""The way is cleared so many metres ahead of a blue light."""
HEAD_START = 600.0
"""Those on that way ask for a time so many seconds ago, which is before any other wish."""


@kernel
def clear_the_way(scene: Scene, blue_lights: Ints) -> None:
    """Overrule the method's wishes and delays. Tickets that others already hold stand."""
    for slot in blue_lights:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        if vehicle.lane < 0 or vehicle.signalled:
            continue
        for index in range(vehicle.index, vehicle.path_size):
            if path[index].start > vehicle.along + REACH:
                break
            _hurry(scene, slot, index)
            ahead = vehicle.ahead if index == vehicle.index else scene.traffic.lane_use[path[index].lane].last
            while ahead >= 0:
                other = scene.traffic.vehicles[ahead]
                _hurry(scene, ahead, next_visit(scene.traffic.path[ahead], other.index))
                ahead = other.ahead


@inlined
def _hurry(scene: Scene, slot: int, visit: int) -> None:
    scene.plans[slot].delay = 0.0
    if scene.traffic.path[slot, visit].movement >= 0:
        scene.traffic.path[slot, visit].wish = scene.settings.time - HEAD_START
