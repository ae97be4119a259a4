"""The traffic signals of the controller's junctions."""

from czmp_sumo.control.claims.programs import Program
from czmp_sumo.control.claims.records import Lights
from czmp_sumo.methods.baselines.max_pressure import green_phases
from czmp_sumo.network.jurisdiction import signals_to_switch_off
from czmp_sumo.network.right_of_way import Footways
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.connection import Connection

STATES = "rygG"
"""SUMO's letter for each `Light`."""
NO_SIGNAL = "O"
INNER_LINE = "g"
"""A second stop line inside a junction holds nobody: that is done at the first."""


class Signals:
    """They are off while the order needs none, and otherwise show what it grants to signalled road users."""

    def __init__(self, sumo: Connection, network: Network) -> None:
        self._lights, self._network = sumo.api.trafficlight, network
        names = sorted(set(signals_to_switch_off(network)) & set(self._lights.getIDList()))
        self._off = {name: self._lights.getProgram(name) for name in names}
        """The signals that are off, each with the program that it had."""
        self._worked: list[tuple[str, list[int | str]]] = []
        """For each of the others, what each of its links shows: the light of a link, or a fixed letter."""
        self._stale = False

    def keep(self) -> None:
        """Call it again and again, since a timetable of programs may take a signal back."""
        for name in self._off:
            if self._lights.getProgram(name) != "off":
                self._lights.setProgram(name, "off")
        self._stale = True

    def take_over(self, footways: Footways, for_drivers: bool) -> list[Program]:
        """The programs of the signals that walkers need or, if `for_drivers`, of all."""
        programs = []
        for name in list(self._off):
            ways, shown = self._links_of(name, footways)
            on_foot = [any(way >= len(self._network.road.movements) for way in own) for own in ways]
            logics = {logic.programID: logic for logic in self._lights.getAllProgramLogics(name)}
            own = logics.get(self._off[name])
            phases = green_phases([phase.state for phase in own.phases]) if own else []
            if self._off[name] == "off" or not phases or not (for_drivers or any(on_foot)):
                continue
            if not for_drivers:
                shown = [link if isinstance(link, int) and on_foot[link] else NO_SIGNAL for link in shown]
            programs.append(Program(phases, ways, self._lights.getRedYellowGreenState(name)))
            self._worked.append((name, shown))
            del self._off[name]
        self._stale = True
        return programs

    def _links_of(self, name: str, footways: Footways) -> tuple[list[list[int]], list[int | str]]:
        """The ways of each link, and what it shows. A crossing's second link shows the same as its first."""
        lanes, index = self._network.road.lanes, self._network.lane_index
        ways, shown, first = list[list[int]](), list[int | str](), dict[int, int]()
        for link, connections in enumerate(self._lights.getControlledLinks(name)):
            ways.append([])
            shown.append(INNER_LINE)
            for source, target, via in connections:
                crossing = footways.crossings.get(target, footways.crossings.get(source, -1))
                if crossing >= 0:
                    shown[link] = first.setdefault(crossing, link)
                    ways[link] += [crossing, crossing + 1] if shown[link] == link else []
                elif via in index and lanes["edge"][index[source]] >= 0:
                    shown[link] = link
                    ways[link].append(int(lanes["movement"][index[via]]))
        return ways, shown

    def show(self, lights: Lights) -> None:
        """Send the lights that have changed."""
        stale, self._stale = self._stale, False
        for (name, shown), signal in zip(self._worked, lights.signals, strict=True):
            if stale or signal["changed"]:
                own = lights.links["light"][signal["first_link"] : signal["link_end"]].tolist()
                state = "".join(link if isinstance(link, str) else STATES[own[link]] for link in shown)
                self._lights.setRedYellowGreenState(name, state)
