"""Record a grid's routes as the paper does: under FPG-1, with a new trip for each one that ends."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from czmp_sumo.methods.interface.method import Method
from czmp_sumo.network.jurisdiction import take_charge
from czmp_sumo.network.net_file import read_network
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.runner import COUNT_CONTACT_ONLY, IN_CHARGE, QUIET
from czmp_sumo.simulation.stepping import Watcher
from czmp_sumo.simulation.sumo.connection import started
from sumo_nets.demand import Trip, TripSampler, write_routes
from sumo_nets.errors import InputError, RunError
from sumo_nets.files import atomic_path, claim_folder
from sumo_nets.grids import write_grid_network
from sumo_nets.scenario import CONFIG, NETWORK, VEHICLE_TYPE_ID, write_config

DENSEST = 14.0
"""Metres of lane for each vehicle. With less, half the road is standing traffic from the start."""


class GridDemand(NamedTuple):
    """Vehicles at once, for how many seconds, and how their trips are drawn."""

    volume: int
    duration: float
    distribution: str
    seed: int
    tie_break: str


def record_grid(
    name: str,
    size: int | None,
    demand: GridDemand,
    out: Path,
    overwrite: bool,
    watchers: Sequence[Watcher] = (),
) -> tuple[Path, int]:
    """Write a grid scenario into `out`. Returns its config and its number of trips."""
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        net_file = write_grid_network(name, scratch, size)
        sampler = TripSampler(net_file, demand.distribution, demand.seed, demand.tie_break)
        claim_folder(out, CONFIG, overwrite)
        departures = _record(scratch, sampler, demand, watchers)
        with atomic_path(out / NETWORK) as copy:
            shutil.copyfile(net_file, copy)
    write_routes(out, departures)
    return write_config(out), len(departures)


def _record(
    scratch: Path, sampler: TripSampler, demand: GridDemand, watchers: Sequence[Watcher]
) -> list[tuple[float, Trip]]:
    network = read_network(scratch / NETWORK)
    lanes = network.road.lanes
    most = int(lanes["length"][lanes["edge"] >= 0].sum() / DENSEST)
    if demand.volume > most:
        raise InputError(
            f"volume is {demand.volume:,}, but this grid holds {most:,}. Lower it, or raise --size."
        )
    take_charge(network, NETWORK)
    write_routes(scratch, [])
    options = QUIET | COUNT_CONTACT_ONLY | IN_CHARGE | {"time-to-teleport": "-1"}
    arguments = ["-c", str(write_config(scratch)), *(f"--{name}={value}" for name, value in options.items())]
    departures: list[tuple[float, Trip]] = []
    with started(arguments, "libsumo", False, scratch / "printed.txt") as sumo:
        controller = Controller(sumo, network, Method(), Parameters())
        while (now := sumo.simulation.getTime()) < demand.duration:
            for _ in range(demand.volume + controller.finished_trips - len(departures)):
                trip, name = sampler.draw(), str(len(departures))
                sumo.api.route.add(name, trip.edges)
                sumo.vehicle.add(
                    name, name, VEHICLE_TYPE_ID, departLane=str(trip.lane), departPos=f"{trip.position:.2f}"
                )
                departures.append((now, trip))
            sumo.api.simulationStep()
            controller.step()
            for watcher in watchers:
                watcher(controller)
            if controller.locks.message:
                raise RunError(
                    f"The recording run locked at {now:g} s: {controller.locks.message} Lower --volume."
                )
    return departures
