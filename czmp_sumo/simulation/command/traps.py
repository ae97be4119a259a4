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
    traffic, lanes = world.scene.traffic, world.scene.road.lanes
    vehicles, on_road = traffic.vehicles, observer.on_road
    stood = on_road[(vehicles["standing_time"][on_road] >= TRAPPED_AFTER) & ~vehicles["human"][on_road]]
    for slot in stood.tolist():
        vehicle, path = vehicles[slot], traffic.path[slot]
        if not (world.claims and world.claims.holds(slot)):
            continue
        visit = first_visit(path, vehicle["index"], vehicle["along"])
        beyond = path[path["exit"][visit]]
        position = min(vehicle["length"] + CLEARANCE, lanes["length"][beyond["lane"]])
        jump = beyond["start"] + position - vehicle["along"]
        if visit < vehicle["index"] <= path["exit"][visit] and 0 < jump < vehicle["gap"] - CLEARANCE:
            observer.teleport(slot, int(beyond["lane"]), float(position))
            return  # two might land on one place
