"""Vehicles' and walkers' delay at a two-lane crossroads, under its actuated signals and under slots.

    python runs/crossroads_walkers.py > runs/results/crossroads_walkers.csv

Each lane has 400 vehicles an hour and each arm 200 walkers, for 1,200 s. SUMO's drivers do not dawdle, and
SUMO's own check for collisions runs beside the audit.
"""

import csv
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import czmp_sumo
from sumo_nets.crossroads import write_crossroads

DURATION = 1200.0
SEEDS = range(1, 6)
CHECKS = ["--collision.check-junctions", "true", "--collision.action", "warn"]
FIGURES = (
    *("mean_delay_s", "mean_walker_delay_s", "max_walker_delay_s"),
    *("controlled_share", "collisions", "persons_hit", "teleports"),
)


def main() -> None:
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["method", "seed", *FIGURES])
    with TemporaryDirectory() as folder:
        config = write_crossroads(Path(folder), lanes=2, demand=400, duration=DURATION, walkers=200)
        for method, seed in product(("sumo", "slots"), SEEDS):
            steady = {"steady_drivers": True}
            result = czmp_sumo.run(
                config, method, end=DURATION, seed=seed, parameters=steady, sumo_options=CHECKS
            )
            table.writerow([method, seed, *(round(result.summary[name], 2) for name in FIGURES)])


if __name__ == "__main__":
    main()
