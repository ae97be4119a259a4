"""Find the vehicles with a blue light, and keep their device from commanding others."""

from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth


class BlueLights:
    """SUMO's device sets the speeds and lane change modes of the vehicles near it, over those of the method.

    They would brake or swerve inside junctions. So its range is set to nothing, and the order makes way.
    """

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._sumo, self._truth = sumo, truth
        self._in_charge = bool(controlled_junctions(truth.network.road))

    def take_over(self, name: str, slot: int) -> None:
        """Look at a new vehicle."""
        if self._in_charge and has_blue_light(self._sumo, name):
            self._sumo.vehicle.setParameter(name, "device.bluelight.reactiondist", "0")
            self._truth.blue_lights.add(slot)


def has_blue_light(sumo: Connection, name: str) -> bool:
    return bool(sumo.vehicle.getParameter(name, "has.bluelight.device") == "true")
