"""Delay and throughput against demand at the crossroads, for each method.

    python runs/capacity.py --out runs/results/capacity [--lanes 1,2,3] [--methods slots,czmp]

Each run has 1,200 s of Poisson arrivals. Throughput counts the trips that end from 300 s on. Drivers whom
SUMO drives do not dawdle, since commanded vehicles do not either.
"""

import argparse
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

import czmp_sumo
from sumo_nets.crossroads import ARMS, write_crossroads

DEMANDS = (200, 400, 500, 600, 700, 800, 1500)
"""Vehicles an hour on each lane. The last is beyond any method, and so gives its capacity."""
DURATION = 1200.0
WARM_UP = 300.0
METHODS = "slots,czmp,fpg-1,max-pressure,sumo"
"""`sumo` runs the crossroads' own actuated signals."""
FIGURES = ("mean_delay_s", "longest_standstill_s", "pet_p5_s", "collisions", "teleports")


def measure(config: Path, method: str, seed: int | None) -> dict[str, Any]:
    result = czmp_sumo.run(config, method, end=DURATION, seed=seed, parameters={"steady_drivers": True})
    served = result.trips[result.trips["arrival"] >= WARM_UP]
    return {
        "seed": result.summary["seed"],
        "throughput": round(len(served) * 3600 / (DURATION - WARM_UP)),
        "left_turn_share": served["id"].str.contains("left").mean(),
        **{name: result.summary[name] for name in FIGURES},
    }


def chart(table: pd.DataFrame) -> Figure:
    widths = table["lanes"].unique()
    figure = Figure(figsize=(4 * len(widths), 6.5), layout="constrained")
    for lanes, (delay, carried) in zip(widths, figure.subplots(2, len(widths), squeeze=False).T, strict=True):
        for method, rows in table[table["lanes"] == lanes].groupby("method", sort=False):
            usual = rows[rows["demand"] < rows["demand"].max()]
            delay.plot(usual["demand"], usual["mean_delay_s"], marker="o", label=method)
            carried.plot(rows["demand"], rows["throughput"], marker="o")
        delay.set(title=f"Lanes an arm: {lanes}", yscale="log", ylim=(1, 600), ylabel="Mean delay (s)")
        carried.set(ylabel="Throughput (vehicles an hour)", ylim=(0, None))
        for axes in (delay, carried):
            axes.set_xlabel("Demand (vehicles an hour)")
            axes.locator_params(axis="x", nbins=5)
            axes.grid(alpha=0.3)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=6)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--out", type=Path, required=True, help="folder for results.csv and capacity.png")
    parser.add_argument("--lanes", default="1,2,3", help="lanes of an arm, comma-separated")
    parser.add_argument("--methods", default=METHODS)
    parser.add_argument("--seed", type=int, help="default: SUMO's")
    options, rows = parser.parse_args(), []
    options.out.mkdir(parents=True, exist_ok=True)
    for lanes, demand in product(map(int, options.lanes.split(",")), DEMANDS):
        with TemporaryDirectory() as folder:
            config = write_crossroads(Path(folder), lanes, demand, DURATION)
            for method in options.methods.split(","):
                case = {"lanes": lanes, "demand": demand * lanes * len(ARMS), "method": method}
                rows.append(case | measure(config, method, options.seed))
                print(*rows[-1].values(), flush=True)
    table = pd.DataFrame(rows).round(3)
    table.to_csv(options.out / "results.csv", index=False)
    chart(table).savefig(options.out / "capacity.png", dpi=110)


if __name__ == "__main__":
    main()
