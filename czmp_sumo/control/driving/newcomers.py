"""SUMO inserts vehicles by its own right of way. One that is too fast for the order enters slower."""

from czmp_sumo.control.model.kinematics import FIRM_DECEL
from czmp_sumo.control.model.scene import Scene


def slow_newcomers(scene: Scene, newcomers: list[int]) -> list[int]:
    """Lower the present speed of those whose command needs more than firm braking, and return them."""
    slowed = []
    for slot in newcomers:
        vehicle, command = scene.traffic.vehicles[slot], scene.traffic.commands["speed"][slot]
        if vehicle["speed"] > 0 and vehicle["lane"] >= 0 and command >= 0:
            drop = min(vehicle["decel"], FIRM_DECEL) * scene.settings.step
            if command < vehicle["speed"] - drop - 1e-6:
                speed = min(scene.order.places["cap"][slot], vehicle["speed"])
                vehicle["speed"] = vehicle["previous_speed"] = speed
                slowed.append(slot)
    return slowed
