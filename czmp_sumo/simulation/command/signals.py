"""The traffic signals of the controller's junctions."""

from czmp_sumo.network.jurisdiction import signals_to_switch_off
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.connection import Connection


class Signals:
    """The order takes their place."""

    def __init__(self, sumo: Connection, network: Network) -> None:
        self._lights = sumo.api.trafficlight
        self._names = sorted(set(signals_to_switch_off(network)) & set(self._lights.getIDList()))

    def switch_off(self) -> None:
        """Call it again and again, since a timetable of programs may switch them back on."""
        for name in self._names:
            if self._lights.getProgram(name) != "off":
                self._lights.setProgram(name, "off")
