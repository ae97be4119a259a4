"""Write routes as SUMO vehicles that enter the road safely."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import quoteattr

from data_prep.demand.routing import Route
from data_prep.demand.streets import Place
from data_prep.demand.trips import BACKGROUND, TAXI
from sumo_nets.scenario import TOP_SPEED, VEHICLE_TYPE, VEHICLE_TYPE_ID, write_route_file

COLOURS = {TAXI: "255,200,0", BACKGROUND: "90,140,220"}
CLEAR_OF_JUNCTION = 10.0
"""Metres from the start of an edge to a front bumper, so that the whole car is well on its lane."""

GENTLE_BRAKING = 2.0
"""m/s²."""


def write_routes(routes: Sequence[Route], path: Path) -> None:
    """Write the vehicles, numbered for each kind in the order given."""
    lines = [VEHICLE_TYPE]
    numbers: Counter[str] = Counter()
    for route in routes:
        kind = route.trip.kind
        edges = quoteattr(" ".join(edge.getID() for edge in route.edges))
        lines.append(
            f'<vehicle id="{kind}.{numbers[kind]}" type="{VEHICLE_TYPE_ID}" '
            f'depart="{int(route.trip.depart)}" departLane="best" {_departure(route.origin)} '
            f'{_arrival(route.destination)} color="{COLOURS[kind]}"><route edges={edges}/></vehicle>'
        )
        numbers[kind] += 1
    write_route_file(path, lines)


def _departure(place: Place) -> str:
    """Join the traffic at its speed, far enough back to stop gently at the junction, or else from rest."""
    speed = min(place.edge.getSpeed(), TOP_SPEED)
    latest = place.edge.getLength() - speed - speed**2 / (2 * GENTLE_BRAKING)
    if latest < CLEAR_OF_JUNCTION:
        return 'departPos="base" departSpeed="0"'
    position = min(max(place.position or 0, CLEAR_OF_JUNCTION), latest)
    return f'departPos="{position:.1f}" departSpeed="max"'


def _arrival(place: Place) -> str:
    if place.position is None:
        return 'arrivalPos="max"'
    return f'arrivalPos="{min(max(place.position, CLEAR_OF_JUNCTION), place.edge.getLength() - 1):.1f}"'
