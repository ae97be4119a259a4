"""Find vehicles that wait for each other in a circle, and set them going again."""

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Ints, new_ints
from czmp_sumo.control.model.order import revoke
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.paths import next_visit

STUCK = 4.0
"""A circle counts once all in it have stood for so many seconds."""


def waiting_circles(scene: Scene) -> list[list[int]]:
    """The cycles of standing vehicles in the wait-for graph, each as slots that wait for the next."""
    vehicles = scene.traffic.vehicles
    marks, starts = new_ints(len(vehicles), -1), new_ints(len(vehicles))
    circles = []
    for start in starts[: _find_circles(scene, marks, starts)].tolist():
        circle = [start]
        while (following := int(scene.order.places["waits_for"][circle[-1]])) != start:
            circle.append(following)
        circles.append(circle)
    return circles


@kernel
def _find_circles(scene: Scene, marks: Ints, starts: Ints) -> int:
    vehicles, count = scene.traffic.vehicles, 0
    for origin in scene.traffic.present:
        slot = origin
        while slot >= 0 and marks[slot] < 0 and vehicles[slot].standing_time >= STUCK:
            marks[slot], slot = origin, scene.order.places[slot].waits_for
        if slot >= 0 and marks[slot] == origin:
            starts[count], count = slot, count + 1
    return count


@kernel
def turn_ring(scene: Scene, circle: Ints) -> None:
    """Let all in a circle that lack room go at once, each into the place that the next one leaves.

    Tickets that have not been used yet are taken back, as they may be what holds up the others.
    """
    for slot in circle:
        vehicle, place, path = (
            scene.traffic.vehicles[slot],
            scene.order.places[slot],
            scene.traffic.path[slot],
        )
        place.waived = place.blocked_by >= 0
        revoke(place, path, next_visit(path, vehicle.index))
