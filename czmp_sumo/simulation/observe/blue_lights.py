"""Find the vehicles with a blue light, and keep their device from commanding others."""

from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth


class BlueLights:
    """SUMO's device sets the speeds and lane change modes of the vehicles near it, over those of the method.

    They would brake or swerve inside junctions. So its range is set to nothing, and the order makes way.
    """

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._ask, self._in_charge = sumo.vehicle, bool(controlled_junctions(truth.network.road))

    def take_over(self, name: str) -> bool:
        """Whether a new vehicle has one."""
        if not self._in_charge or self._ask.getParameter(name, "has.bluelight.device") != "true":
            return False
        self._ask.setParameter(name, "device.bluelight.reactiondist", "0")
        return True
