"""Three checks of cost that need no data: a long queue, a long run, and the start.

    python runs/scaling.py > scaling.csv

Run it on an idle machine, after the code has been compiled. It needs a Unix system, for the peak memory.
"""

import csv
import os
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmark import PRODUCT, time_method, timed

from czmp_sumo import Czmp, World
from sumo_nets.scenario import NETWORK, ROUTES, VEHICLE_TYPE, VEHICLE_TYPE_ID, write_config, write_route_file
from sumo_nets.tools import run_tool

METHODS = ("czmp", "slots")
ARM = 6000
"""Length of each arm of the crossroads, in m."""
SPACING = 7.1
Row = tuple[str, str, str, float]


def crossroads(folder: Path, arm: int, demand: list[str]) -> str:
    """Write a scenario on a single junction, A0, whose arms are left0, right0, top0 and bottom0."""
    layout = ["--grid", "--grid.number", "1", "--grid.attach-length", str(arm), "--default.speed", "20"]
    run_tool("netgenerate", [*layout, "--no-turnarounds", "-o", NETWORK], cwd=folder)
    write_route_file(folder / ROUTES, [VEHICLE_TYPE, *demand])
    return str(write_config(folder))


def flow(start: str, end: str, seconds: int) -> str:
    """Five vehicles a minute, straight through the junction."""
    return (
        f'<flow id="{start}" type="{VEHICLE_TYPE_ID}" from="{start}A0" to="A0{end}" '
        f'end="{seconds}" period="12" departSpeed="max"/>'
    )


def queues(folder: Path) -> Iterator[Row]:
    """A queue stands bumper to bumper before the junction, and has to cross a stream. The first 200 s."""
    for length in (50, 200, 800):
        standing = [
            f'<trip id="{place}" type="{VEHICLE_TYPE_ID}" from="left0A0" to="A0right0" depart="0" '
            f'departPos="{ARM - 20 - SPACING * place:.1f}"/>'
            for place in range(length)
        ]
        stream = flow("top0", "bottom0", 200).replace("<flow", f'<flow departPos="{ARM - 300}"')
        config = crossroads(folder, ARM, [*standing, stream])
        for method in METHODS:
            cost = time_method(config, method, ["--end", "200"])["control_us_per_vehicle_step"]
            yield f"queue of {length}", method, "control_us_per_vehicle_step", cost


def long_runs(folder: Path) -> Iterator[Row]:
    """Two streams cross, with 600 trips an hour."""
    for hours in (1, 12):
        streams = [flow(*ends, 3600 * hours) for ends in (("left0", "right0"), ("top0", "bottom0"))]
        config = crossroads(folder, 500, streams)
        for method in METHODS:
            yield (
                f"{600 * hours} trips in {hours} h",
                method,
                "peak_mb",
                time_method(config, method, [])["peak_mb"],
            )


class QuitAfterFirstStep(Czmp):
    """Ends the process there and then, so that its time is that of the start."""

    def move(self, world: World) -> None:
        super().move(world)
        if len(world.vehicles):
            os._exit(0)


def starts(folder: Path) -> Iterator[Row]:
    """Whole processes, each the median of five."""
    demo = ["demo", "--out", str(folder / "demo"), "--overwrite"]
    cases = {
        "--help": ["--help"],
        "demo to its first step": [*demo, "--method", f"{__file__}:QuitAfterFirstStep"],
    }
    for name, words in cases.items():
        times = [timed([*PRODUCT, *words])["process_s"] for _ in range(5)]
        yield name, "", "process_s", statistics.median(times)


def main() -> None:
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["case", "method", "figure", "value"])
    with TemporaryDirectory() as folder:
        os.environ["TMPDIR"] = folder  # for what a process that quits leaves behind
        for check in (starts, queues, long_runs):
            for *names, value in check(Path(folder)):
                table.writerow([*names, round(value, 2)])
                sys.stdout.flush()


if __name__ == "__main__":
    main()
