"""The wired part of the controller: the signals, and the sensors that see walkers."""

from pathlib import Path

from czmp_sumo.control.claims.book import ClaimBook
from czmp_sumo.control.state import ControlState
from czmp_sumo.network.right_of_way import drives_on_left, read_right_of_way
from czmp_sumo.simulation.attach_checks import scenario_files
from czmp_sumo.simulation.command.signals import Signals
from czmp_sumo.simulation.command.swerves import Swerves
from czmp_sumo.simulation.observe.kerbs import Kerbs
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth


class Roadside:
    """It costs nothing until there can be a signalled road user."""

    def __init__(self, sumo: Connection, truth: Truth, state: ControlState) -> None:
        self._sumo, self._truth, self._state = sumo, truth, state
        self.signals = Signals(sumo, truth.network)
        self._kerbs: Kerbs | None = None
        self._swerves: Swerves | None = None
        if truth.mixed:
            self._begin(for_drivers=True)
        self.signals.keep()

    def sense(self) -> None:
        if self._kerbs is None and self._sumo.api.person.getIDCount():
            self._begin(for_drivers=False)
        if self._kerbs:
            self._truth.walkers = self._kerbs.read(self._truth.time)

    def show(self) -> None:
        if self._state.claims:
            self.signals.show(self._state.claims.lights)
            if self._swerves:
                self._swerves.send(self._state.claims.asides)

    def _begin(self, for_drivers: bool) -> None:
        network, path = self._truth.network, Path(scenario_files(self._sumo)["net-file"])
        rules, footways = read_right_of_way(path, network)
        self._swerves = Swerves(self._sumo, self._truth, drives_on_left(path))
        self._state.claims = ClaimBook(network, rules, self.signals.take_over(footways, for_drivers))
        self._kerbs = Kerbs(self._sumo, network, rules, footways)
