"""Teleport a connected vehicle out of a junction in which it and a person or a driver wait for each other."""

from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.traffic.paths import first_visit

TRAPPED_AFTER = 40.0
"""Seconds for which claims must have held it inside."""
CLEARANCE = 1.0
"""It is put down with its rear so many metres beyond the junction."""


def free_trapped(world: World, observer: Observer) -> None:
    """A real person would step back, and a real driver reverse. SUMO's cannot, so it counts as a teleport."""
    traffic = world.scene.traffic
    vehicles, on_road = traffic.vehicles, observer.on_road
    stood = on_road[(vehicles["standing_time"][on_road] >= TRAPPED_AFTER) & ~vehicles["human"][on_road]]
    for slot in stood.tolist():
        vehicle, path = vehicles[slot], traffic.path[slot]
        if not (world.claims and world.claims.holds(slot)):
            continue
        if first_visit(path, vehicle["index"], vehicle["along"]) >= vehicle["index"]:
            continue
        if (place := _landing(world, slot)) and not _is_entered(world, place[0]):
            observer.teleport(slot, *place)
            return  # two might land on one place


def _is_entered(world: World, lane: int) -> bool:
    """Whether a vehicle changes onto a lane in the coming step, perhaps to the very place."""
    return bool(world.scene.order.queues["entered"][lane])


def _landing(world: World, slot: int) -> tuple[int, float] | None:
    """The lane and position furthest ahead that are free, up to the first that hold the whole body."""
    vehicle, path = world.scene.traffic.vehicles[slot], world.scene.traffic.path[slot]
    needed, place = vehicle["length"] + CLEARANCE, None
    furthest = min(vehicle["along"] + vehicle["gap"] - CLEARANCE, vehicle["stop_along"])
    for entry in path[vehicle["index"] : vehicle["path_size"]]:
        lane = world.scene.road.lanes[entry["lane"]]
        if lane["edge"] < 0:
            continue
        position = min(needed, lane["length"])
        if entry["start"] + position >= furthest:
            break
        if entry["start"] + position > vehicle["along"]:
            place = int(entry["lane"]), float(position)
        if position == needed or world.scene.road.movements["source"][entry["movement"]] != entry["lane"]:
            break
    return place
