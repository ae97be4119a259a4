"""Let two vehicles that stand side by side, each needing the other's lane, trade places."""

from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.sumo.connection import Connection

REGARDLESS = 0
"""The lane change mode in which SUMO changes on command, whoever is in the way."""
CLEARANCE = 0.1
"""Metres that each must keep from its new neighbours."""


class LaneSwaps:
    """Real drivers would sort this out in some way that lanes without width cannot show, so it is counted."""

    def __init__(self, sumo: Connection, world: World, slots: dict[str, int]) -> None:
        self._ask, self._world, self._slots = sumo.vehicle, world, slots
        self._own_modes: dict[str, int] = {}
        self.count = 0

    def swap(self, circle: list[int]) -> bool:
        """Command the swap for the coming step, if this circle of waiting vehicles is such a pair."""
        scene = self._world.scene
        lanes, directions = scene.traffic.vehicles["lane"][circle], scene.order.places["direction"][circle]
        if len(circle) != 2 or (lanes + directions).tolist() != lanes[::-1].tolist() or not directions.all():
            return False
        if not (self._fits(*circle) and self._fits(*circle[::-1])):
            return False
        for slot, lane, direction in zip(circle, lanes[::-1].tolist(), directions.tolist(), strict=True):
            name = self._world.slot_ids[slot]
            self._own_modes[name] = self._ask.getLaneChangeMode(name)
            self._ask.setLaneChangeMode(name, REGARDLESS)
            self._ask.changeLane(name, int(scene.road.lanes["index"][lane]), 0.0)
            scene.traffic.commands["lane_change"][slot] = direction
        self.count += 1
        return True

    def restore_modes(self) -> None:
        """Call it after each step."""
        while self._own_modes:
            name, mode = self._own_modes.popitem()
            if name in self._slots:
                self._ask.setLaneChangeMode(name, mode)

    def _fits(self, slot: int, other: int) -> bool:
        """Whether a vehicle, where it stands, is clear of the two that are next to the other on its lane."""
        vehicles = self._world.scene.traffic.vehicles
        vehicle, partner = vehicles[slot], vehicles[other]
        if vehicle["position"] + CLEARANCE > partner["position"] + partner["gap"]:
            return False
        if partner["behind"] < 0 and self._world.scene.order.queues["inbound"][partner["lane"]] < 0:
            return True
        behind = vehicles["position"][partner["behind"]] if partner["behind"] >= 0 else 0.0
        rear, partners_rear = (each["position"] - each["length"] for each in (vehicle, partner))
        return bool(rear >= min(behind + CLEARANCE, partners_rear))
