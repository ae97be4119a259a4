"""Run random scenarios one after another in this process, and note the figures of each as it ends."""

import json
import shutil
import sys
import time
from pathlib import Path
from typing import Any

import czmp_sumo
from czmp_sumo.experiments.names import counted, slug
from sumo_nets.files import write_text
from sumo_nets.random_scenarios import write_random_scenario

FIGURES = (
    *("stop_reason", "loaded", "arrived", "collisions", "teleports", "detours", "hard_brakes", "attr"),
    *("adttc", "controlled_share", "overridden_share", "longest_standstill_s", "message"),
)

Row = dict[str, Any]


def case_folder(out: Path, method: str, seed: int) -> Path:
    """Where a case's scenario is written, and kept if something goes wrong."""
    return out / f"{slug(method)}-{seed}"


def row_file(scratch: Path, seed: int) -> Path:
    """Where a case's figures are noted."""
    return scratch / f"{seed}.json"


def failure(message: str) -> Row:
    """The row of a run that left no figures."""
    return dict.fromkeys(FIGURES) | {"stop_reason": "failed", "message": message}


def fault_of(row: Row) -> str:
    """What went wrong in a run, in a few words; empty if nothing did."""
    faults = [counted(row[f"{noun}s"], noun) for noun in ("collision", "teleport") if count(row, f"{noun}s")]
    if row["stop_reason"] != "drained":
        faults.append(row["stop_reason"])
    return ", ".join(faults)


def count(row: Row, name: str) -> int:
    """A failed run has no figures: they are None, or NaN once read from the table."""
    return row[name] if isinstance(row[name], int) else 0


def run_case(seed: int, method: str, folder: Path) -> Row:
    """The figures of one random scenario."""
    shutil.rmtree(folder, ignore_errors=True)
    try:
        result = czmp_sumo.run(write_random_scenario(seed, folder), method, end=-1)
    except Exception as error:  # finding these is what a soak is for
        return failure(f"{type(error).__name__}: {error}")
    row = {name: result.summary.get(name) for name in FIGURES}
    if fault_of(row):
        result.save(folder / "result")
    return row


def main(method: str, out: str, scratch: str, *seeds: str) -> None:
    """What the soak's runner starts in each process."""
    for seed in map(int, seeds):
        started = time.monotonic()
        row = run_case(seed, method, case_folder(Path(out), method, seed))
        row["wall_s"] = round(time.monotonic() - started, 2)
        write_text(row_file(Path(scratch), seed), json.dumps(row))


if __name__ == "__main__":
    main(*sys.argv[1:])
