"""Work the scenario's signals for the method max-pressure."""

import numpy as np

from czmp_sumo.compiled.records import Floats
from czmp_sumo.methods.baselines.max_pressure import PressureControl, Program, green_phases
from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth

WITH_PHASES = (0, 3, 5)
"""TraCI's static, actuated and delay-based programs. Rail signals and NEMA rings keep their own control."""


class AdaptiveSignals:
    """The signals count what is really there, as roadside detectors do. They need no radio."""

    def __init__(self, sumo: Connection, truth: Truth, world: World) -> None:
        self._sumo, self._api, self._network, self._world = sumo, sumo.api, truth.network, world
        self._names, self._links = list[str](), 0
        self._kerbs: dict[str, dict[str, int]] = {}
        """For each walking area, the link of each crossing that begins there."""
        self._crossings: list[tuple[str, int]] = []
        programs = [program for name in sumo.api.trafficlight.getIDList() if (program := self._read(name))]
        self._control = PressureControl(truth, programs)

    def update(self) -> None:
        with self._world.timed("io"):
            waiting, crossing = self._walkers()
        with self._world.timed("plan"):
            states = self._control.states(waiting, crossing)
        with self._world.timed("io"), self._sumo.io():
            # Unchanged ones too, since a timetable of programs may have taken a signal back.
            for name, state in zip(self._names, states, strict=True):
                self._api.trafficlight.setRedYellowGreenState(name, state)

    def _read(self, name: str) -> Program | None:
        lights = self._api.trafficlight
        logics = {logic.programID: logic for logic in lights.getAllProgramLogics(name)}
        logic = logics.get(lights.getProgram(name))
        states = [phase.state for phase in logic.phases] if logic and logic.type in WITH_PHASES else []
        if not green_phases(states):
            return None
        movements: list[list[int]] = [[] for _ in states[0]]
        for link, connections in enumerate(lights.getControlledLinks(name)):
            for source, target, _ in connections:
                if source in self._network.lane_index:
                    movements[link] += self._movements(source, target)
                else:
                    self._note_crossing(source, target, self._links + link)
        self._names.append(name)
        self._links += len(movements)
        return Program(states, lights.getRedYellowGreenState(name), movements)

    def _movements(self, source: str, target: str) -> list[int]:
        road, index = self._network.road, self._network.lane_index
        lane = road.lanes[index[source]]
        if lane["movement"] >= 0:  # a second stop line, inside the junction
            return [int(lane["movement"])]
        leaving = range(lane["first_movement"], lane["movement_end"])
        return [number for number in leaving if road.movements["target"][number] == index.get(target, -1)]

    def _note_crossing(self, source: str, target: str, link: int) -> None:
        """A crossing's link holds for both directions, unless SUMO lists one for each."""
        ask = self._api.lane
        self._crossings.append((ask.getEdgeID(target), link))
        for kerb in (source, *(following[0] for following in ask.getLinks(target))):
            crossings = self._kerbs.setdefault(ask.getEdgeID(kerb), {})
            if kerb == source or ask.getEdgeID(target) not in crossings:
                crossings[ask.getEdgeID(target)] = link

    def _walkers(self) -> tuple[Floats, Floats]:
        """For each link, the persons who wait for it and those who are on it."""
        waiting, crossing, on = (
            np.zeros(self._links),
            np.zeros(self._links),
            self._api.edge.getLastStepPersonIDs,
        )
        if self._kerbs and self._api.person.getIDCount():
            for kerb, links in self._kerbs.items():
                for edge in map(self._api.person.getNextEdge, on(kerb)):
                    if edge in links:
                        waiting[links[edge]] += 1
            for edge, link in self._crossings:
                crossing[link] += len(on(edge))
        return waiting, crossing
