"""`python -m sumo_nets.demo` writes the bundled scenario again."""

from pathlib import Path

from sumo_nets.demand import TripSampler, write_routes
from sumo_nets.demo import DEMO_CONFIG
from sumo_nets.grids import write_grid
from sumo_nets.scenario import write_config

TRIPS = 300


def write_demo(folder: Path) -> Path:
    """Write the scenario, in which one vehicle sets out each second, and return its config."""
    sampler = TripSampler(write_grid(folder, size=4, spacing=300.0, lanes=1), "uniform", seed=1)
    write_routes(folder, [(float(second), sampler.draw()) for second in range(TRIPS)])
    return write_config(folder)


if __name__ == "__main__":
    write_demo(DEMO_CONFIG.parent)
