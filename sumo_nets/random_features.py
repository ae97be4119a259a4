"""The features of SUMO that a random scenario can have beside plain trips, each drawn by one function."""

import random
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from sumo_nets.errors import InputError
from sumo_nets.random_streets import BAY

CHANCE = 0.2
"""Of each feature, unless it is asked for or ruled out."""
SHORTEST_WITH_STOP = 45.0
"""In m. A bus can then brake for a stop, and stand clear of the junction behind."""
TRIES = 30
CALIBRATED = "calibrated"
"""The type of the vehicles that calibrators add and remove. Their number depends on the traffic."""


@dataclass
class Draft:
    """A scenario to which features are added. Its demand lasts from `begin` for `duration` seconds."""

    net: Any
    begin: float
    duration: float
    step_length: float
    types: list[str] = field(default_factory=list)
    departures: list[tuple[float, str]] = field(default_factory=list)
    additional: list[str] = field(default_factory=list)
    options: dict[str, object] = field(default_factory=dict)
    closed: set[str] = field(default_factory=set)
    """Edges with a closure. No trip starts there: whether SUMO drops it would hang on when it enters."""

    def edges(self, vehicle_class: str = "passenger") -> list[Any]:
        return [edge for edge in self.net.getEdges() if edge.allows(vehicle_class)]

    def routes(
        self, draw: random.Random, vehicle_class: str = "passenger", via: Any = None
    ) -> Iterator[list[Any]]:
        """Some shortest ways between two edges. Those by way of `via` have an edge before and beyond it."""
        edges = self.edges(vehicle_class)
        for _ in range(TRIES * (len(edges) > 1)):
            start, end = draw.sample(edges, 2)
            legs = [(start, via), (via, end)] if via else [(start, end)]
            ways = [self.net.getShortestPath(*leg, vClass=vehicle_class)[0] for leg in legs]
            if all(ways) and via not in (start, end):
                yield [*ways[0], *(ways[1][1:] if via else ())]

    def depart(self, draw: random.Random, name: str, kind: str, route: list[Any], inside: str = "") -> None:
        """Add a vehicle at a random time."""
        time = self.time(draw)
        edges = " ".join(edge.getID() for edge in route)
        start = f'<vehicle id="{name}" type="{kind}" depart="{time:.2f}" departLane="best">'
        self.departures.append((time, f'{start}<route edges="{edges}"/>{inside}</vehicle>'))

    def time(self, draw: random.Random) -> float:
        return round(self.begin + draw.uniform(0, self.duration), 2)

    def span(self, draw: random.Random) -> str:
        """A stretch of time within the demand, or a little beyond it, as attributes."""
        begin = round(self.time(draw))
        return f'begin="{begin}" end="{begin + draw.choice((20, 60, 150))}"'

    def stopping(self, draw: random.Random, count: int) -> Iterator[tuple[int, list[Any], Any]]:
        """Up to `count` numbered routes, each with a lane on which to stop."""
        found = ((route, [edge for edge in route[1:] if _has_room(edge)]) for route in self.routes(draw))
        for number, (route, edges) in zip(range(count), (pair for pair in found if pair[1]), strict=False):
            yield number, route, draw.choice(_lanes(draw.choice(edges)))


def _has_room(edge: Any) -> bool:
    return bool(edge.getLength() > SHORTEST_WITH_STOP and edge.getBidi() is None)


def _lanes(edge: Any) -> list[Any]:
    return [lane for lane in edge.getLanes() if lane.allows("passenger")]


def _stretch(draw: random.Random, lane: Any) -> str:
    """Some 15 m of a lane, a third of the time at its very end."""
    end = lane.getLength() if draw.random() < 1 / 3 else draw.uniform(30, lane.getLength())
    return f'lane="{lane.getID()}" startPos="{end - 15:.2f}" endPos="{end - 0.005:.2f}"'


def _stops(draft: Draft, draw: random.Random) -> None:
    for number, route, lane in draft.stopping(draw, 3):
        place, duration = f'id="stop{number}" {_stretch(draw, lane)}', f'duration="{draw.randint(3, 25)}"'
        element, more = draw.choice(
            (
                ("busStop", ""),
                ("busStop", 'onDemand="true"'),
                ("busStop", 'parking="true"'),
                ("parkingArea", ""),
            )
        )
        place += ' roadsideCapacity="1"' if element == "parkingArea" else ""
        draft.additional.append(f"<{element} {place}/>")
        for bus in range(draw.randint(1, 3)):
            stop = f'<stop {element}="stop{number}" {duration} {more}/>'
            draft.depart(
                draw, f"stopping{number}.{bus}", "bus" if element == "busStop" else "car", route, stop
            )


def _bays(draft: Draft, draw: random.Random) -> None:
    for edge in draft.edges():
        if edge.getID().endswith(BAY):
            lane = next(lane for lane in edge.getLanes() if lane.allows("bus"))
            end = lane.getLength() - draw.choice((0.1, 1.5))
            place = f'lane="{lane.getID()}" startPos="{max(end - 14, 0):.2f}" endPos="{end:.2f}"'
            draft.additional.append(f'<busStop id="{edge.getID()}" {place}/>')
            for number, route in zip(range(4), draft.routes(draw, via=edge), strict=False):
                stop = f'<stop busStop="{edge.getID()}" duration="20" parking="{draw.choice((0, 1))}"/>'
                draft.depart(draw, f"{edge.getID()}.{number}", "bus", route, stop)


def _waypoints(draft: Draft, draw: random.Random) -> None:
    for number, route, lane in draft.stopping(draw, 5):
        waypoint = f'<stop {_stretch(draw, lane)} speed="{draw.choice((3, 8, 30))}"/>'
        draft.depart(draw, f"waypoint{number}", "car", route, waypoint)


def _jumps(draft: Draft, draw: random.Random) -> None:
    for (number, route, lane), rest in zip(draft.stopping(draw, 3), draft.routes(draw), strict=False):
        stop = f'<stop {_stretch(draw, lane)} duration="2" jump="{draw.choice((0, 5, 30))}"/>'
        stop += (
            '<param key="has.rerouting.device" value="false"/>'  # SUMO's router can lose the jump, and quit
        )
        draft.depart(draw, f"jumper{number}", "car", [*route[: route.index(lane.getEdge()) + 1], *rest], stop)


def _taxis(draft: Draft, draw: random.Random) -> None:
    """They keep to edges that can all be reached from each other, so that every ride can be served."""
    links = nx.DiGraph((edge, after) for edge in draft.edges() for after in edge.getAllowedOutgoing("taxi"))
    linked = max(
        nx.strongly_connected_components(links), key=lambda part: (len(part), max(e.getID() for e in part))
    )
    edges = [edge for edge in draft.edges("pedestrian") if edge in linked and _has_room(edge)]
    edges = [edge for edge in edges if edge.getID() not in draft.closed]  # SUMO quits if a ride ends on one
    if len(edges) < 2:
        return
    draft.types.append('<vType id="taxi" vClass="taxi"><param key="has.taxi.device" value="true"/></vType>')
    draft.options["device.taxi.dispatch-period"] = 10
    draft.options["device.taxi.dispatch-algorithm"] = draw.choice(
        ("greedy", "greedyClosest", "routeExtension")
    )
    for number in range(2):
        draft.depart(draw, f"taxi{number}", "taxi", [draw.choice(edges)])
    for number in range(4):
        (start, end), time = draw.sample(edges, 2), draft.time(draw)
        ride = f'<ride from="{start.getID()}" to="{end.getID()}" arrivalPos="35" lines="taxi"/>'
        draft.departures.append(
            (time, f'<person id="rider{number}" depart="{time}" departPos="30">{ride}</person>')
        )


def _closures(draft: Draft, draw: random.Random) -> None:
    draft.options["ignore-route-errors"] = "true"
    for number, route, lane in draft.stopping(draw, 2):
        closing = draw.choice(
            (
                f'<closingLaneReroute id="{lane.getID()}"/>',
                f'<closingReroute id="{lane.getEdge().getID()}" disallow="all"/>',
                f'<closingReroute id="{lane.getEdge().getID()}"/>',
            )
        )
        draft.closed.add(lane.getEdge().getID())
        interval = f"<interval {draft.span(draw)}>{closing}</interval>"
        draft.additional.append(
            f'<rerouter id="works{number}" edges="{route[0].getID()}">{interval}</rerouter>'
        )


def _calibrators(draft: Draft, draw: random.Random) -> None:
    draft.types += [
        f'<vType id="{CALIBRATED}"/>',
        '<vType id="cautious" accel="1.5" tau="1.6" length="4.5"/>',
    ]
    for number, route, lane in draft.stopping(draw, 2):
        edges = " ".join(edge.getID() for edge in route[route.index(lane.getEdge()) :])
        draft.additional.append(f'<route id="calibrated{number}" edges="{edges}"/>')
        flow = f'route="calibrated{number}" type="{CALIBRATED}" vehsPerHour="400" speed="8"'
        flow, types = (flow, CALIBRATED) if number == 0 else ('type="cautious"', "car")
        place = f'id="counter{number}" edge="{lane.getEdge().getID()}" pos="0" vTypes="{types}"'
        draft.additional.append(f"<calibrator {place}><flow {draft.span(draw)} {flow}/></calibrator>")


def _speed_signs(draft: Draft, draw: random.Random) -> None:
    for number, _, lane in draft.stopping(draw, 2):
        time = round(draft.time(draw))
        steps = (
            f'<step time="{time}" speed="{lane.getSpeed() * 0.7:.2f}"/><step time="{time + 60}" speed="-1"/>'
        )
        draft.additional.append(
            f'<variableSpeedSign id="sign{number}" lanes="{lane.getID()}">{steps}</variableSpeedSign>'
        )


def _blue_lights(draft: Draft, draw: random.Random) -> None:
    device = '<param key="has.bluelight.device" value="true"/>'
    draft.types.append(f'<vType id="ambulance" vClass="emergency" speedFactor="1.3">{device}</vType>')
    for number, route in zip(range(3), draft.routes(draw), strict=False):
        draft.depart(draw, f"ambulance{number}", "ambulance", route)


def _rerouting(draft: Draft, draw: random.Random) -> None:
    draft.options |= {"device.rerouting.probability": 0.3, "device.rerouting.period": draw.choice((10, 30))}
    draft.options["human-readable-time"] = draw.choice(("true", "false"))


def _action_steps(draft: Draft, draw: random.Random) -> None:
    draft.types.append(f'<vType id="drowsy" tau="2" actionStepLength="{2 * draft.step_length}"/>')
    draft.options["step-method.ballistic"] = None  # SUMO then switches it on by itself
    for number, route in zip(range(5), draft.routes(draw), strict=False):
        draft.depart(draw, f"drowsy{number}", "drowsy", route)


def _overtaking(draft: Draft, draw: random.Random) -> None:
    for number, route, lane in draft.stopping(draw, 2):
        draft.depart(draw, f"obstacle{number}", "van", route, f'<stop {_stretch(draw, lane)} duration="40"/>')


def _walkers(draft: Draft, draw: random.Random) -> None:
    edges = draft.edges("pedestrian")
    for number in range(draw.choice((10, 40, 120))):
        start, time = draw.choice(edges), draft.time(draw)
        junction = start.getToNode()
        end = draw.choice(
            [edge for edge in (*junction.getOutgoing(), *junction.getIncoming()) if edge in edges]
        )
        arrival = min(10, end.getLength()) if end.getFromNode() == junction else max(end.getLength() - 10, 0)
        walk = f'<walk from="{start.getID()}" to="{end.getID()}" arrivalPos="{arrival:.2f}"/>'
        person = f'id="walker{number}" depart="{time}" departPos="{max(start.getLength() - 20, 0):.2f}"'
        draft.departures.append((time, f"<person {person}>{walk}</person>"))


def _trams(draft: Draft, draw: random.Random) -> None:
    draft.types.append(f'<vType id="tram" vClass="tram" length="{draw.choice((22, 30, 40))}"/>')
    for number, route in enumerate(sorted(draft.routes(draw, "tram"), key=len)[-5:]):
        draft.depart(draw, f"tram{number}", "tram", route)


def _two_way(draft: Draft, draw: random.Random) -> None:
    for edge in draft.edges():
        for number, route in zip(range(3 * bool(edge.getBidi())), draft.routes(draw, via=edge), strict=False):
            draft.depart(draw, f"narrow-{edge.getID()}.{number}", "car", route)


FEATURES: dict[str, Callable[[Draft, random.Random], None]] = {
    "stops": _stops,
    "bays": _bays,
    "waypoints": _waypoints,
    "jumps": _jumps,
    "closures": _closures,
    "taxis": _taxis,
    "calibrators": _calibrators,
    "speed-signs": _speed_signs,
    "blue-lights": _blue_lights,
    "rerouting": _rerouting,
    "action-steps": _action_steps,
    "overtaking": _overtaking,
    "walkers": _walkers,
    "trams": _trams,
    "two-way": _two_way,
}


def features_for(seed: int, always: Collection[str] = (), never: Collection[str] = ()) -> list[str]:
    """The features that a seed draws, with some switched on or off. `all` yields to a name."""
    for name in (*always, *never):
        if name not in (*FEATURES, "all"):
            raise InputError(f"There is no feature {name!r}. Choose from: {', '.join(FEATURES)}, all.")
    drawn = {name for name in FEATURES if random.Random(f"has {name} {seed}").random() < CHANCE}
    drawn = set(FEATURES) if "all" in always else set() if "all" in never else drawn
    return [name for name in FEATURES if name in always or (name in drawn and name not in never)]
