"""Turn a scenario's signal programs into the records by which the order works them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from czmp_sumo.compiled.records import ints
from czmp_sumo.control.claims.phases import SECONDS
from czmp_sumo.control.claims.records import Approach, Light, Lights, Link, Signal
from czmp_sumo.network.right_of_way import FOE, RightOfWay
from czmp_sumo.network.road_graph import Road

LEAST_YELLOW = 3.0
YELLOW_DECEL = 4.7
"""Yellow lasts so many seconds, or as long as braking from the limit at this rate, in m/s², takes."""
LIGHT_OF = {"G": Light.PROTECTED, "O": Light.PROTECTED, "g": Light.PERMITTED, "o": Light.PERMITTED}


@dataclass(frozen=True)
class Program:
    """SUMO's states of a signal's green phases, the ways of each of its links, and its state now."""

    phases: Sequence[str]
    ways: Sequence[Sequence[int]]
    state: str


def lights_for(road: Road, rules: RightOfWay, programs: Sequence[Program]) -> Lights:
    """It also notes each way's link in `rules`."""
    signals, links = Signal.zeros(len(programs)), Link.zeros(sum(len(program.ways) for program in programs))
    approaches: list[tuple[int, int, int]] = []
    members, phases, foes, first = list[int](), list[int](), list[int](), 0
    for number, program in enumerate(programs):
        signal, size, lights = signals[number], len(program.ways), _lights_of(program)
        own = links[first : first + size]
        own["signal"], own["number"], own["foes"] = number, range(size), len(foes) + size * np.arange(size)
        signal["first_link"], signal["link_end"], signal["first_approach"] = (
            first,
            first + size,
            len(approaches),
        )
        own["light"] = [
            {"G": Light.PROTECTED, "g": Light.PERMITTED, "y": Light.YELLOW}.get(x, 0)
            for x in program.state[:size]
        ]
        signal["first_light"], signal["phase_count"] = len(phases), len(lights)
        phases += lights.ravel().tolist()
        foes += _foes(rules, program, lights).ravel().tolist()
        by_lane: dict[int, list[int]] = {}
        for link, ways in enumerate(program.ways, first):
            rules.ways["link"][list(ways)] = link
            by_lane.setdefault(_describe(road, rules, ways, links[link], link), []).append(link)
        for lane, group in by_lane.items():
            links["approach"][group] = len(approaches)
            approaches.append((max(lane, -1), len(members), len(members) + len(group)))
            members += group
        signal["approach_end"], first = len(approaches), first + size
    links["since"], links["asked_since"] = -math.inf, math.inf
    table = Approach.zeros(len(approaches))
    for field, column in zip(("lane", "first_link", "link_end"), zip(*approaches, strict=True), strict=False):
        table[field] = column
    arrivals = np.zeros((len(approaches) + 1, SECONDS))
    return Lights(signals, links, table, ints(members), ints(phases), ints(foes), arrivals)


def _describe(road: Road, rules: RightOfWay, ways: Sequence[int], link: Link, number: int) -> int:
    """Fill in what follows from a link's ways. Returns its lane, or a negative number of its own."""
    driven = [way for way in ways if not rules.ways["on_foot"][way]]  # a crossing may share their link
    if not driven:
        link["on_foot"] = bool(ways)
        return -1 - number
    sources = road.movements["source"][driven]
    link["yellow_time"] = max(LEAST_YELLOW, math.ceil(road.lanes["limit"][sources].max() / YELLOW_DECEL))
    return int(sources[0])


def _lights_of(program: Program) -> np.ndarray:
    """A row for each phase. A link that is never green gets a phase of its own, or nobody could pass it."""
    size = len(program.ways)
    rows = [[LIGHT_OF.get(state, Light.RED) for state in phase[:size]] for phase in program.phases]
    for link, ways in enumerate(program.ways):
        if ways and not any(row[link] for row in rows):
            rows.append([Light.PERMITTED if other == link else Light.RED for other in range(size)])
    return np.array(rows or [[Light.RED] * size], np.int32)


def _foes(rules: RightOfWay, program: Program, lights: np.ndarray) -> np.ndarray:
    """Links conflict by the junction's right of way or, without one, if they are never green together."""
    green = (lights > Light.RED).astype(np.int32)
    apart, foes = green.T @ green == 0, np.zeros((len(program.ways),) * 2, np.int32)
    ways = np.column_stack([rules.ways[field] for field in ("junction", "request", "relations")])
    listed = [(link, *ways[way]) for link, own in enumerate(program.ways) for way in own]
    for link, junction, request, row in listed:
        for other, other_junction, other_request, _ in listed:
            if other != link and junction == other_junction:
                known = request >= 0 and other_request >= 0
                foes[link, other] |= (
                    rules.relations[row + other_request] & FOE if known else apart[link, other]
                )
    return foes | foes.T
