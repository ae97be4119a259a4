"""Time plain `sumo` and the methods on the same scenarios, one process at a time.

    python runs/benchmark.py CFG [CFG ...] [--methods A,B] [--end S] [--repeat N] > benchmark.csv

Further options, such as `--connected 0.5` or `--message-loss 0.3`, go to each run of a method.
Among the methods, `replay` is SUMO on the recorded commands of `czmp`: see replay.py.
Run it on an idle machine, after the code has been compiled. It needs a Unix system, for the peak memory.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sumo_nets.tools import tool_path

PLAIN = "plain sumo"
PRODUCT = (sys.executable, "-m", "czmp_sumo")
PARTS = ("sumo_s", "io_s", "graph_s", "delays_s", "order_s", "motion_s", "control_s", "metrics_s")
COLUMNS = (
    *("scenario", "method", "process_s", "times_plain_sumo", "peak_mb", *PARTS),
    *("control_over_sumo", "vehicle_steps", "control_us_per_vehicle_step", "uiu_max"),
)


def timed(command: list[str]) -> dict[str, Any]:
    """Clock time and peak memory of a whole process."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed.")
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return {"process_s": time.perf_counter() - start, "peak_mb": usage.ru_maxrss // megabyte}


def time_method(config: str, method: str, options: list[str]) -> dict[str, Any]:
    if method == "replay":
        replay = [sys.executable, str(Path(__file__).with_name("replay.py")), config, *options]
        return {"process_s": float(subprocess.check_output(replay))}
    with TemporaryDirectory() as out:
        run = [*PRODUCT, "run", config, "--method", method, "--out", out, "--quiet"]
        row = timed([*run, *options])
        summary = json.loads(Path(out, "summary.json").read_text(encoding="utf-8"))
    row |= {part: summary["timing"][part] for part in PARTS}
    return row | {
        "control_over_sumo": row["control_s"] / row["sumo_s"],
        "vehicle_steps": summary["vehicle_steps"],
        "control_us_per_vehicle_step": 1e6 * row["control_s"] / max(summary["vehicle_steps"], 1),
        "uiu_max": summary["uiu_max"],
    }


def time_scenario(
    config: str, methods: list[str], end: list[str], options: list[str], repeat: int
) -> dict[str, dict[str, Any]]:
    """The fastest run of plain SUMO and of each method. They take turns, as a machine's speed drifts."""
    plain = [tool_path("sumo"), "-c", config, "--no-warnings", "--no-step-log", *end]
    rounds = [
        {PLAIN: timed(plain)} | {method: time_method(config, method, end + options) for method in methods}
        for _ in range(repeat)
    ]
    return {
        name: min((rows[name] for rows in rounds), key=lambda row: row["process_s"]) for name in rounds[0]
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("configs", nargs="+", metavar="CFG")
    parser.add_argument("--methods", default="czmp,slots,spg,replay")
    parser.add_argument("--end", help="last second to simulate")
    parser.add_argument("--repeat", type=int, default=1, help="keep the fastest of so many runs")
    arguments, options = parser.parse_known_args()
    end = ["--end", arguments.end] if arguments.end else []
    table = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n")
    table.writeheader()
    for config in arguments.configs:
        name = " ".join([Path(config).resolve().parent.name, *options])
        name += f" to {arguments.end} s" if end else ""
        rows = time_scenario(config, arguments.methods.split(","), end, options, arguments.repeat)
        for method, row in rows.items():
            row["times_plain_sumo"] = row["process_s"] / rows[PLAIN]["process_s"]
            rounded = {column: round(value, 3) for column, value in row.items()}
            table.writerow({"scenario": name, "method": method, **rounded})
            sys.stdout.flush()


if __name__ == "__main__":
    main()
