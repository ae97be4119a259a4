"""Small seeded scenarios of every kind, to try a controller on networks and demand that nobody chose."""

import math
import random
from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import sumolib

from sumo_nets.errors import InputError
from sumo_nets.files import write_text
from sumo_nets.grids import copy_network
from sumo_nets.random_features import FEATURES, Draft
from sumo_nets.random_streets import BAY, PLAIN, rebuild
from sumo_nets.scenario import CONFIG, NETWORK, ROUTES, write_route_file
from sumo_nets.tools import run_tool

ADDITIONAL = "scenario.add.xml"
MAX_SEED = 2**31 - 1
LOADS = (0.1, 0.25, 0.5, 1.0, 2.0)
"""Demand, as a share of what would saturate the busiest junction."""
JUNCTION_CAPACITY = 0.5
"""Vehicles a second that saturate a junction, for each lane that its roads have in one direction."""
DEMAND_SECONDS = 120.0
MAX_TRIPS = 250
SAMPLE_ROUTES = 200

VEHICLE_TYPES = {
    "car": 'vClass="passenger" length="4.5" width="1.8" accel="2.6" decel="4.5"',
    "van": 'vClass="delivery" length="6.5" width="2.1" accel="2" decel="4.5"',
    "truck": 'vClass="truck" length="10" width="2.4" accel="1.1" decel="4" maxSpeed="22"',
    "bus": 'vClass="bus" length="12" width="2.5" accel="1.2" decel="4" maxSpeed="20"',
    "bicycle": 'vClass="bicycle" length="1.6" width="0.65" accel="1.2" decel="3" maxSpeed="6"',
}
FLEETS = ((1, 0, 0, 0, 0), (70, 15, 8, 7, 0), (65, 10, 5, 5, 15), (30, 20, 25, 25, 0))
"""Weights of the `VEHICLE_TYPES`."""


class Recipe(NamedTuple):
    """The main choices that a seed stands for."""

    layout: str
    lanes: int
    load: float
    step_length: float
    ballistic: bool
    left_hand: bool
    u_turns: bool


def recipe_for(seed: int) -> Recipe:
    """What kind of scenario a seed gives. Any nine seeds in a row have each layout with 1, 2 and 3 lanes."""
    if not 0 <= seed <= MAX_SEED:
        raise InputError(f"The seed is {seed}, but must be between 0 and {MAX_SEED}.")
    draw = random.Random(f"recipe {seed}")
    return Recipe(
        layout=("grid", "spider", "random")[seed % 3],
        lanes=1 + seed // 3 % 3,
        load=draw.choice(LOADS),
        step_length=draw.choice((0.1, 0.2, 0.5, 0.5, 1.0, 1.0, 1.0)),
        ballistic=draw.random() < 0.5,
        left_hand=draw.random() < 0.25,
        u_turns=draw.random() < 0.5,
    )


def write_random_scenario(seed: int, folder: Path, features: Collection[str] = ()) -> Path:
    """Write the scenario of a seed, which plain SUMO also runs, and return the path of its config.

    `features` are names from `random_features.FEATURES`.
    """
    recipe, draw = recipe_for(seed), random.Random(seed)
    with TemporaryDirectory() as scratch:
        layout, roads = _layout_options(recipe, draw), _road_options(recipe, draw)
        options = [*layout, *roads, "--seed", seed, "--plain-output-prefix", PLAIN]
        run_tool("netgenerate", [*map(str, options), "-o", NETWORK], cwd=Path(scratch))
        rebuild(
            Path(scratch), features, [str(option) for option in roads if "turnarounds" in str(option)], seed
        )
        net_file = copy_network(Path(scratch, NETWORK), folder)
    begin = draw.choice((0, 0, 0, 3600))
    draft = Draft(sumolib.net.readNet(str(net_file)), begin, DEMAND_SECONDS, recipe.step_length)
    _add_trips(draft, recipe, draw)
    for name in FEATURES:
        if name in features:
            FEATURES[name](draft, random.Random(f"{name} {seed}"))
    return _write(draft, recipe, seed, folder)


def _layout_options(recipe: Recipe, draw: random.Random) -> list[object]:
    shortest = 30 + 20 * recipe.lanes
    settings = {
        "grid": {
            "grid.x-number": draw.randint(2, 4),
            "grid.y-number": draw.randint(2, 4),
            "grid.x-length": draw.randint(shortest, 220),
            "grid.y-length": draw.randint(shortest, 220),
            "grid.attach-length": draw.choice((0, 100)),
        },
        "spider": {
            "spider.arm-number": draw.randint(3, 7),
            "spider.circle-number": draw.randint(1, 3),
            "spider.space-radius": draw.randint(shortest + 20, 160),
        },
        "random": {
            "rand.iterations": draw.randint(10, 25),
            "rand.min-distance": shortest,
            "rand.max-distance": draw.randint(shortest + 50, 250),
            "rand.min-angle": draw.choice((30, 45, 60)),
        },
    }[recipe.layout]
    flag = "--rand" if recipe.layout == "random" else f"--{recipe.layout}"
    return [flag, *(f"--{name}={value}" for name, value in settings.items())]


def _road_options(recipe: Recipe, draw: random.Random) -> list[object]:
    settings = {
        "default.lanenumber": recipe.lanes,
        "random-lanenumber": draw.random() < 0.3,
        "default.speed": draw.choice((8.33, 13.89, 13.89, 20.0)),
        "default.junctions.type": draw.choice(("priority", "priority", "traffic_light", "right_before_left")),
        "lefthand": recipe.left_hand,
        "no-turnarounds": not recipe.u_turns,
    }
    return [f"--{name}={str(value).lower()}" for name, value in settings.items()]


def _route(net: Any, edges: list[Any], draw: random.Random) -> list[Any]:
    """A shortest way between two edges that crosses a junction."""
    while True:
        route, _ = net.getShortestPath(*draw.sample(edges, 2), vClass="passenger")
        if route:
            return list(route)


def _saturating_rate(routes: list[list[Any]]) -> float:
    """The trips a second, drawn like `routes`, at which the first junction reaches its capacity."""
    load: dict[Any, float] = {}
    for route in routes:
        for edge in route[:-1]:
            load[edge.getToNode()] = load.get(edge.getToNode(), 0.0) + 1 / edge.getLaneNumber()
    return JUNCTION_CAPACITY * len(routes) / max(load.values())


def _add_trips(draft: Draft, recipe: Recipe, draw: random.Random) -> None:
    net, edges = draft.net, [edge for edge in draft.edges() if not edge.getID().endswith(BAY)]
    rate = recipe.load * _saturating_rate([_route(net, edges, draw) for _ in range(SAMPLE_ROUTES)])
    fleet, time = draw.choice(FLEETS), draft.begin
    draft.types += [f'<vType id="{name}" {attributes}/>' for name, attributes in VEHICLE_TYPES.items()]
    for number in range(min(math.ceil(rate * DEMAND_SECONDS), MAX_TRIPS)):
        time += draw.expovariate(rate)
        kind = draw.choices(list(VEHICLE_TYPES), fleet)[0]
        route = " ".join(edge.getID() for edge in _route(net, edges, draw))
        start = f'<vehicle id="{kind}{number}" type="{kind}" depart="{time:.2f}" {_trip_ends(draw)}>'
        draft.departures.append((round(time, 2), f'{start}<route edges="{route}"/></vehicle>'))


def _trip_ends(draw: random.Random) -> str:
    choices = {
        "departLane": ("best", "best", "random", "free", "first"),
        "departPos": ("base", "base", "random_free"),
        "departSpeed": ("0", "max", "random"),
        "arrivalPos": ("max", "max", "random"),
    }
    return " ".join(f'{name}="{draw.choice(values)}"' for name, values in choices.items())


def _write(draft: Draft, recipe: Recipe, seed: int, folder: Path) -> Path:
    options = {
        "net-file": NETWORK,
        "route-files": ROUTES,
        "begin": draft.begin,
        "step-length": recipe.step_length,
        "step-method.ballistic": str(recipe.ballistic).lower(),
        "seed": seed,
        "no-step-log": "true",
    } | draft.options
    lines = [line for _, line in sorted(draft.departures, key=lambda departure: departure[0])]
    starts = [f'<route edges="{edge}{end}' for edge in draft.closed for end in ' "']
    lines = [line for line in lines if not any(start in line for start in starts)]
    if draft.additional:  # it is read first, and a calibrator needs its type
        options["additional-files"] = ADDITIONAL
        write_text(folder / ADDITIONAL, _document("additional", [*draft.types, *draft.additional]))
    write_route_file(folder / ROUTES, lines if draft.additional else [*draft.types, *lines])
    settings = [f'<{name} value="{value}"/>' for name, value in options.items() if value is not None]
    write_text(folder / CONFIG, _document("configuration", settings))
    return folder / CONFIG


def _document(root: str, lines: list[str]) -> str:
    body = "".join(f"    {line}\n" for line in lines)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<{root}>\n{body}</{root}>\n'
