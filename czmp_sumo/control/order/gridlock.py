"""Find vehicles that wait for each other in a circle, and set them going again."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, new_ints
from czmp_sumo.control.model.order import revoke
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.crossing_table import crossing
from czmp_sumo.traffic.paths import first_visit, next_visit
from czmp_sumo.traffic.tracking import HALTED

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


@kernel
def let_first(scene: Scene) -> None:
    """Put first in its junction a vehicle that stands inside for others who have yet to reach its way.

    They may be held up by a driver or a walker who waits for this very vehicle, which no circle shows.
    """
    for slot in scene.traffic.present:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        visit = first_visit(path, vehicle.index, vehicle.along)
        stuck = visit < vehicle.index and vehicle.standing_time >= STUCK and path[visit].ticket > 0
        if stuck and _has_a_free_way(scene, slot, visit):
            path[visit].ticket = 0
            return  # the others have yet to learn that they yield to it


@inlined
def _has_a_free_way(scene: Scene, slot: int, visit: int) -> bool:
    number, waits = scene.order.places[slot].first_yield, False
    while number >= 0:
        given = scene.order.yields[number]
        number, other, path = (
            given.following,
            scene.traffic.vehicles[given.other],
            scene.traffic.path[given.other],
        )
        if given.visit == visit:
            moves = other.standing_time < STUCK or scene.traffic.commands[given.other].speed > HALTED
            if moves or path[given.other_visit].ticket == 0:
                return False
            waits = waits or given.other == scene.order.places[slot].waits_for
    return waits and not _is_hidden(scene, slot, visit) and not _is_crossed(scene, slot, visit)


@inlined
def _is_crossed(scene: Scene, slot: int, visit: int) -> bool:
    """Whether a vehicle is in its way. Its yields would not tell: they name only the last of each shape."""
    road, traffic = scene.road, scene.traffic
    junction = road.movements[traffic.path[slot, visit].movement].junction
    for grant in scene.order.grants[: scene.order.counts[0].grants]:
        other, path = traffic.vehicles[grant.slot], traffic.path[grant.slot]
        earlier = grant.ticket < traffic.path[slot, visit].ticket
        if earlier and road.movements[path[grant.visit].movement].junction == junction:
            cells = crossing(road, traffic, scene.crossings, (grant.slot, grant.visit), (slot, visit))
            along = other.along - path[grant.visit + 1].start
            if cells.crosses and cells.first_enters < along + other.speed < cells.first_leaves + other.speed:
                return True
    return False


@inlined
def _is_hidden(scene: Scene, slot: int, visit: int) -> bool:
    """Whether another vehicle is first already, or it has one ahead of it in the junction."""
    vehicle, entry = scene.traffic.vehicles[slot], scene.traffic.path[slot, visit]
    number = scene.order.latest_entry[scene.road.movements[entry.movement].junction]
    while number >= 0:
        other = scene.order.entries[number]
        if other.passage < 0 and scene.traffic.path[other.slot, other.visit].ticket == 0:
            return True
        number = other.earlier
    return bool(vehicle.gap < entry.clear - vehicle.along)
