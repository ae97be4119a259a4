"""Choose which claims a signal grants next: those of the phase that serves most road users a second.

The phases are the scenario's own, so ways are green together only where its engineers allowed that.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.control.claims.lights import is_resting, time_to_open
from czmp_sumo.control.claims.records import Approach, Claims, Light, Lights, Link, Signal
from czmp_sumo.control.claims.timing import STANDS, expected
from czmp_sumo.control.model.order import Place
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import fastest_time, next_visit, speed_limit
from czmp_sumo.traffic.vehicles import Traffic

SECONDS = 32
"""Phases are compared over up to so many seconds."""
LONGEST_RED = 60.0
"""A link before which somebody has stood at red for so many seconds is served next."""
CLEARING = 2.0
"""Seconds that one who gets green takes to reach anybody's way."""
STUCK = 4.0
"""A lane whose first vehicle stands after so many seconds of green is blocked by something else."""
STUCK_WEIGHT = 0.1
"""Those on such a lane count so much."""
HYSTERESIS = 1.7
"""Another phase has to serve so many times as much as the present one."""
COMMANDED_HORIZON = 16.0
FREE_WEIGHT = 0.3
"""A commanded vehicle counts from so many seconds before the line, and so much while it drives freely."""
PARTLY_GREEN = 0.25
PERMITTED_GREEN = 0.6
"""The share of a lane's flow that is served if only some of its links are green, and if they yield."""
AGEING = 30.0
"""A lane counts once more for every so many seconds that somebody on it has stood."""
SATURATION_FLOW = 0.55
"""Vehicles a second that leave a lane at green."""
SHORTEST_SPAN = 3.0
"""Seconds added to each span, so that one vehicle at the line does not outweigh a platoon."""
ASKING = 1e-6


@kernel
def choose_phases(
    road: Road, traffic: Traffic, claims: Claims, lights: Lights, places: Table[Place], time: float
) -> None:
    """Set the light that each link is to show, and when it can."""
    _count_claims(claims, lights, time)
    _count_commanded(road, traffic, claims, lights, places)
    for signal in lights.signals:
        best, highest = signal.phase, 0.0
        overdue = _overdue_link(lights, signal, time)
        for phase in range(signal.phase_count):
            rate = _rate(traffic, lights, signal, phase, time) * (HYSTERESIS if phase == signal.phase else 1)
            if overdue >= 0:
                rate = rate + ASKING if _light(lights, signal, phase, overdue) > Light.RED else 0.0
            if rate > highest:
                best, highest = phase, rate
        signal.phase = best
        _want(lights, signal, time)


@inlined
def _light(lights: Lights, signal: Signal, phase: int, link: int) -> int:
    size = signal.link_end - signal.first_link
    return lights.phases[signal.first_light + phase * size + link - signal.first_link]


@inlined
def _count(lights: Lights, approach: int, seconds: float, weight: float, waited: float) -> None:
    if seconds < SECONDS:
        lights.arrivals[approach, int(seconds)] += weight
        lights.approaches[approach].busy = True
        lights.approaches[approach].waited = max(lights.approaches[approach].waited, waited)


@inlined
def _count_claims(claims: Claims, lights: Lights, time: float) -> None:
    for number, approach in enumerate(lights.approaches):
        for second in range(SECONDS if approach.busy else 0):
            lights.arrivals[number, second] = 0.0
        approach.used, approach.busy, approach.waited = approach.busy, False, 0.0
    for link in lights.links:
        link.asked = link.blocked = False
        link.clears_in = 0.0
    for claim in claims.claims[: claims.size[0]]:
        way = claims.rules.ways[claim.way]
        if way.link < 0:
            continue
        link = lights.links[way.link]
        if claim.committed and (claim.along > 0 or link.light > Light.RED):
            if claim.speed > STANDS and claim.along < way.length:
                link.clears_in = max(link.clears_in, expected(claim, way.length) - CLEARING)
        elif not is_resting(lights, link, time):
            link.asked = True
            if claim.share > 0:
                _count(lights, link.approach, claim.arrives, claim.share, claim.waited)
                if claim.waited > 0 and claim.first and link.light == Light.RED:
                    link.asked_since = min(link.asked_since, time)
    for link in lights.links:
        if link.light > Light.RED or not link.asked:
            link.asked_since = math.inf


@inlined
def _count_commanded(
    road: Road, traffic: Traffic, claims: Claims, lights: Lights, places: Table[Place]
) -> None:
    """They need no green, but a phase of their own holds back those who would be in their way."""
    for slot in traffic.present:
        vehicle, path = traffic.vehicles[slot], traffic.path[slot]
        visit = next_visit(path, vehicle.index)
        now = fastest_time(road, vehicle, path, vehicle.index, vehicle.along)
        while path[visit].movement >= 0 and path[visit + 1].fastest_time - now < COMMANDED_HORIZON:
            link = claims.rules.ways[path[visit].movement].link
            if link >= 0:
                slow = vehicle.speed < speed_limit(road.lanes[vehicle.lane], vehicle) / 2
                weight = 1.0 if slow else FREE_WEIGHT
                seconds = path[visit + 1].fastest_time - now
                _count(lights, lights.links[link].approach, seconds, weight, vehicle.standing_time)
                break
            visit = path[visit].exit


@inlined
def _overdue_link(lights: Lights, signal: Signal, time: float) -> int:
    overdue, since = -1, time - LONGEST_RED
    for number in range(signal.first_link, signal.link_end):
        if lights.links[number].asked_since < since:
            overdue, since = number, lights.links[number].asked_since
    return overdue


@inlined
def _service(lights: Lights, signal: Signal, phase: int, approach: Approach) -> float:
    """How much of an approach's traffic a phase serves. Nobody knows which way its first driver will take."""
    green, protected, count = 0, 0, approach.link_end - approach.first_link
    for link in lights.members[approach.first_link : approach.link_end]:
        green += _light(lights, signal, phase, link) > Light.RED
        protected += _light(lights, signal, phase, link) == Light.PROTECTED
    if green < count:
        return float(PARTLY_GREEN * green / count)
    return float(PERMITTED_GREEN + (1 - PERMITTED_GREEN) * protected / count)


@inlined
def _is_stuck(
    traffic: Traffic, lights: Lights, signal: Signal, phase: int, approach: Approach, time: float
) -> bool:
    """Whether the first vehicle stands although it has long had what this phase would give it."""
    first = traffic.lane_use[approach.lane].first if approach.lane >= 0 else -1
    if first < 0 or traffic.vehicles[first].standing_time < STUCK / 2:
        return False
    for number in lights.members[approach.first_link : approach.link_end]:
        link, light = lights.links[number], _light(lights, signal, phase, number)
        if light > Light.RED and (light > link.light or time - link.since < STUCK):
            return False
    return True


@inlined
def _rate(traffic: Traffic, lights: Lights, signal: Signal, phase: int, time: float) -> float:
    """The most road users a second that a phase can serve, over any span from now."""
    served = lights.arrivals[len(lights.approaches)]
    for second in range(SECONDS):
        served[second] = 0.0
    first_light = signal.first_light + phase * (signal.link_end - signal.first_link)
    for number in range(signal.first_approach, signal.approach_end):
        approach = lights.approaches[number]
        weight = _service(lights, signal, phase, approach) if approach.busy else 0.0
        if weight == 0:
            continue
        weight *= 1 + approach.waited / AGEING
        weight *= STUCK_WEIGHT if _is_stuck(traffic, lights, signal, phase, approach, time) else 1.0
        opens = 0.0
        for link in lights.members[approach.first_link : approach.link_end]:
            opens = max(opens, time_to_open(lights, signal, first_light, link, time))
        queue = gone = 0.0
        for second in range(SECONDS):
            queue += lights.arrivals[number, second]
            if second >= opens:
                leaving = queue if approach.lane < 0 else min(queue, SATURATION_FLOW)
                queue, gone = queue - leaving, gone + leaving
            served[second] += weight * gone
    rate = 0.0
    for second in range(SECONDS):
        rate = max(rate, served[second] / (second + SHORTEST_SPAN))
    return rate


@inlined
def _want(lights: Lights, signal: Signal, time: float) -> None:
    """Green for the links of the phase that are asked for, and for any other that is in nobody's way."""
    first, first_light = (
        signal.first_link,
        signal.first_light + signal.phase * (signal.link_end - signal.first_link),
    )
    for number in range(first, signal.link_end):
        link = lights.links[number]
        needed = link.asked or _is_yielded_to(lights, signal, link)
        link.wanted = _light(lights, signal, signal.phase, number) if needed else Light.RED.value
        link.opens_in = time_to_open(lights, signal, first_light, number, time) if link.asked else 0.0
    for number in range(first, signal.link_end):
        link = lights.links[number]
        if link.asked and link.wanted == Light.RED:
            free = True
            for other in range(first, signal.link_end):
                foe = lights.links[other]
                served = _light(lights, signal, signal.phase, other) > Light.RED
                if lights.foes[link.foes + other - first] and (
                    foe.wanted > Light.RED or (served and lights.approaches[foe.approach].busy)
                ):
                    free = False
            link.wanted = Light.PROTECTED.value if free else link.wanted


@inlined
def _is_yielded_to(lights: Lights, signal: Signal, link: Link) -> bool:
    """Whether commanded vehicles come to a link, and need its green for drivers to yield to them."""
    if link.on_foot or not lights.approaches[link.approach].busy:
        return False
    for other in range(signal.first_link, signal.link_end):
        asks = lights.foes[link.foes + other - signal.first_link] and lights.links[other].asked
        if asks and _light(lights, signal, signal.phase, other) == Light.PERMITTED:
            return True
    return False
