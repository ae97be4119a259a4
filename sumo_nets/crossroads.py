"""One four-way junction with actuated signals, on which the capacity of a method is measured."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from sumo_nets.errors import InputError
from sumo_nets.grids import copy_network
from sumo_nets.scenario import NETWORK, ROUTES, write_config, write_route_file
from sumo_nets.tools import run_tool

ARM = 400.0
"""From the centre to the end of an arm, in m."""
SPEED_LIMIT = 13.89
"""50 km/h, in m/s."""
ARMS = {"north": (0, 1), "east": (1, 0), "south": (0, -1), "west": (-1, 0)}
"""Clockwise, with the direction in which each lies."""
TURNS = {"left": (1, 0.15), "straight": (2, 0.70), "right": (3, 0.15)}
"""For each turn, how many arms further clockwise it leaves, and its share of the traffic."""
LANES = range(1, 7)
WALK = 30.0
"""Walkers start and end so many metres from the junction."""


def write_crossroads(
    folder: Path, lanes: int, demand: float = 1500.0, duration: float = 1200.0, walkers: float = 0.0
) -> Path:
    """Write the scenario into `folder` and return its config. Arrivals are Poisson, drawn from SUMO's seed.

    `demand` is in vehicles an hour on each of the `lanes` of each arm, and lasts for `duration` seconds.
    `walkers` an hour cross from each arm to the opposite one; with any, there are sidewalks and crossings.
    """
    if lanes not in LANES:
        raise InputError(f"lanes is {lanes}, but an arm of the crossroads has {LANES[0]} to {LANES[-1]}.")
    if not (demand > 0 and duration > 0 and walkers >= 0):
        raise InputError("The crossroads needs a demand and a duration above 0, and 0 or more walkers.")
    _write_network(folder, lanes, walkers > 0)
    flows = [*_vehicles(lanes * demand, duration), *(_walkers(walkers, duration) if walkers else ())]
    write_route_file(folder / ROUTES, flows)
    return write_config(folder)


def _write_network(folder: Path, lanes: int, walkable: bool) -> None:
    nodes = ['<node id="centre" x="0" y="0" type="traffic_light"/>']
    nodes += [f'<node id="{arm}" x="{ARM * x}" y="{ARM * y}"/>' for arm, (x, y) in ARMS.items()]
    edges = [
        f'<edge id="{name}" from="{start}" to="{end}" numLanes="{lanes}" speed="{SPEED_LIMIT}"/>'
        for arm in ARMS
        for name, start, end in ((f"from_{arm}", arm, "centre"), (f"to_{arm}", "centre", arm))
    ]
    rules = ["--no-turnarounds", "--tls.default-type", "actuated"]
    rules += ["--sidewalks.guess", "--crossings.guess"] if walkable else []
    with TemporaryDirectory() as scratch:
        for tag, elements in (("nodes", nodes), ("edges", edges)):
            Path(scratch, f"{tag}.xml").write_text(f"<{tag}>{''.join(elements)}</{tag}>", encoding="utf-8")
        run_tool("netconvert", ["-n", "nodes.xml", "-e", "edges.xml", "-o", NETWORK, *rules], Path(scratch))
        copy_network(Path(scratch, NETWORK), folder)


def _arm_after(arm: str, steps: int) -> str:
    names = list(ARMS)
    return names[(names.index(arm) + steps) % len(names)]


def _poisson(hourly: float, duration: float) -> str:
    return f'begin="0" end="{duration:g}" period="exp({hourly / 3600:.8f})"'


def _vehicles(hourly: float, duration: float) -> Iterator[str]:
    for arm in ARMS:
        for turn, (steps, share) in TURNS.items():
            yield (
                f'<flow id="{arm}_{turn}" from="from_{arm}" to="to_{_arm_after(arm, steps)}" '
                f'{_poisson(share * hourly, duration)} departLane="best" departSpeed="max"/>'
            )


def _walkers(hourly: float, duration: float) -> Iterator[str]:
    for arm in ARMS:
        yield (
            f'<personFlow id="{arm}_walker" {_poisson(hourly, duration)} departPos="{-WALK}">'
            f'<walk from="from_{arm}" to="to_{_arm_after(arm, 2)}" arrivalPos="{WALK}"/></personFlow>'
        )
