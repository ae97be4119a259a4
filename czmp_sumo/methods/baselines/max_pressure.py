"""Max-pressure signal control (Varaiya, 2013) on the scenario's own phases. SUMO's drivers drive."""

import math
from collections import deque
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Record, Table, ints
from czmp_sumo.control.step import CLOCK_ROUNDING
from czmp_sumo.methods.baselines.signals import Untouched
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.tracking import HALTED
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Traffic
from sumo_nets.actuated import signals_if_none

SHORTEST_GREEN = 10.0
YELLOW = 3.0
"""Both in s, as in the RESCO benchmark."""
YELLOW_BRAKING = 4.0
"""On a fast road, yellow lasts until whoever cannot stop at this many m/s² has passed."""
CLEARANCE = 5.0
"""A crossing that is in use turns red so many seconds before the yellow, as in netconvert's programs."""
LONGEST_RED = 120.0
"""A link that has been wanted for so many seconds gets the next green, whatever its pressure."""
DETECTION = 100.0
"""Vehicles are counted over so many metres before a stop line, and beyond the junction."""
BLOCKED_AFTER = 5.0
"""A green link whose first vehicle has stood for so many seconds is blocked, and has no pressure."""
TIE_BREAK = 1e-3
"""Among phases of equal pressure, each vehicle that comes counts this much."""
RANK = {"s": 1, "g": 1, "G": 2}
"""SUMO's green colours: yielding to others, and with priority."""


class MaxPressure(Untouched):
    """Each signal shows the phase that relieves the most pressure."""

    _works_signals = True

    def _sumo_options(self, options: dict[str, str], scratch: Path) -> dict[str, str]:
        return signals_if_none(options, scratch)


class Program(NamedTuple):
    """A signal as the scenario has it. A state has one of SUMO's colours for each link."""

    phases: Sequence[str]
    state: str
    movements: Sequence[Sequence[int]]
    """Those of each link. A pedestrian crossing has none."""


class Count(Record):
    """What the detectors of a movement see."""

    coming: float
    nearest: float  # the distance of the first of them from the line
    standing: float  # for how long that one has stood


class PressureControl:
    """Chooses the states of all signals. Their links are numbered through, signal by signal."""

    def __init__(self, truth: Truth, programs: Sequence[Program]) -> None:
        self._truth, road = truth, truth.network.road
        links = [movements for program in programs for movements in program.movements]
        pairs = [(link, movement) for link, movements in enumerate(links) for movement in movements]
        self._link, self._movement = np.array(pairs, np.intp).reshape(-1, 2).T
        self._counts, self._halted = Count.zeros(len(road.movements)), np.zeros(len(road.lanes))
        self._signals, first = [], 0
        for program in programs:
            sources = road.movements["source"][[one for link in program.movements for one in link]]
            braking = road.lanes["limit"][sources].max(initial=0) / (2 * YELLOW_BRAKING)
            self._signals.append(_Signal(program, first, max(YELLOW, braking)))
            first += len(program.movements)

    def states(self, walkers: Floats, crossing: Floats) -> list[str]:
        """What each signal is to show in the coming step. By link, `walkers` wait and some are `crossing`."""
        truth, counts, size = self._truth, self._counts, len(walkers)
        _count(truth.network.road, truth.traffic, counts, self._halted)
        seen, beyond = (
            counts[self._movement],
            self._halted[truth.network.road.movements["target"][self._movement]],
        )
        weights = np.maximum(seen["coming"] - beyond, 0) + TIE_BREAK * seen["coming"]
        pressure = walkers + np.bincount(self._link, weights, size)
        stuck = np.bincount(self._link, weights * (seen["standing"] >= BLOCKED_AFTER), size).astype(float)
        return [signal.show(truth.time, pressure, stuck, crossing) for signal in self._signals]


class _Signal:
    """Green for at least `SHORTEST_GREEN`, then yellow on the links that the next phase stops."""

    def __init__(self, program: Program, first_link: int, yellow: float) -> None:
        self._links, self._yellow = slice(first_link, first_link + len(program.movements)), yellow
        self._phases, self._start = green_phases(program.phases), program.state
        self._for_walkers = np.array([not movements for movements in program.movements])
        self._ranks = np.array([_ranks(phase) for phase in self._phases])
        self._best = self._ranks == self._ranks.max(axis=0)
        self._phase, self._green_from = -1, -math.inf
        self._stages: deque[tuple[float, str]] = deque()
        """The states on the way to the phase, each with its end."""
        self._content_at = np.zeros(len(program.movements))
        """When each link last had its best colour, or nobody who wanted it."""

    def show(self, now: float, pressure: Floats, stuck: Floats, crossing: Floats) -> str:
        pressure, stuck, crossing = pressure[self._links], stuck[self._links], crossing[self._links]
        if self._phase < 0:
            self._content_at[:] = now
            self._change(now, self._start, int((self._ranks @ _ranks(self._start)).argmax()), crossing)
        self._content_at[(pressure <= 0) | self._best[self._phase]] = now
        if now >= self._green_from + SHORTEST_GREEN - CLOCK_ROUNDING:
            phase = self._choose(now, pressure, stuck)
            if phase != self._phase:
                self._change(now, self._phases[self._phase], phase, crossing)
        while self._stages and now >= self._stages[0][0] - CLOCK_ROUNDING:
            self._stages.popleft()
        return self._stages[0][1] if self._stages else self._phases[self._phase]

    def _choose(self, now: float, pressure: Floats, stuck: Floats) -> int:
        """A link whose first vehicle is stuck is relieved only by a better colour than it has."""
        ranks, longest = self._ranks, int(self._content_at.argmin())
        relief = (ranks > 0) @ (pressure - stuck) + (ranks > ranks[self._phase]) @ stuck
        if now + self._yellow - self._content_at[longest] >= LONGEST_RED:
            relief[~self._best[:, longest]] = -math.inf
        best = int(relief.argmax())
        return best if relief[best] > relief[self._phase] + TIE_BREAK / 2 else self._phase

    def _change(self, now: float, old: str, phase: int, crossing: Floats) -> None:
        """Links that only lose their priority yield from the start of the yellow."""
        before, after, colors = _ranks(old), self._ranks[phase], np.array(list(old))
        closing = self._for_walkers & (after < before)
        colors[closing] = "r"
        if crossing[closing].any():
            now += CLEARANCE
            self._stages.append((now, "".join(colors)))
        colors[(after < before) & ~closing] = "y"
        colors[(after < before) & (after > 0)] = "g"
        if (after < before).any() or "y" in old.lower():
            now += self._yellow
            self._stages.append((now, "".join(colors)))
        self._phase, self._green_from = phase, now


def _ranks(state: str) -> Ints:
    return ints([RANK.get(color, 0) for color in state])


def green_phases(states: Sequence[str]) -> list[str]:
    """The phases that change nothing, and any other in which alone some link gets green."""
    phases = [
        state for state in dict.fromkeys(states) if set(state) & set("Gg") and not set(state) & set("yYu")
    ]
    for state in states:
        if any(
            color in "Gg" and all(phase[link] not in "Gg" for phase in phases)
            for link, color in enumerate(state)
        ):
            phases.append(state.translate(str.maketrans("yYu", "rrr")))
    return phases


@kernel
def _count(road: Road, traffic: Traffic, counts: Table[Count], halted: Floats) -> None:
    """Who comes to each movement, and how many stand at the start of each lane."""
    for count in counts:
        count.coming, count.nearest, count.standing = 0.0, math.inf, 0.0
    for lane in range(len(halted)):
        halted[lane] = 0.0
    for slot in traffic.present:
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        if vehicle.speed < HALTED and vehicle.position < DETECTION:
            halted[vehicle.lane] += 1
        for index in range(vehicle.index, vehicle.path_size - 1):
            distance = path[index + 1].start - vehicle.along
            if distance > DETECTION or path[index + 1].start > vehicle.stop_along + 1:
                break
            if path[index].movement >= 0:
                count = counts[path[index].movement]
                count.coming += 1
                if distance < count.nearest:
                    count.nearest, count.standing = distance, vehicle.standing_time
