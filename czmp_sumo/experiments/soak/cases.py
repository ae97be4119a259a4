"""Run random scenarios one after another in this process, and note the figures of each as it ends."""

import json
import shutil
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

import czmp_sumo
from czmp_sumo.experiments.names import counted, slug
from czmp_sumo.experiments.soak.plain import COMPARED, compared_with_plain, trip_output
from sumo_nets.files import write_text
from sumo_nets.random_features import features_for
from sumo_nets.random_scenarios import write_random_scenario

FIGURES = (
    *("stop_reason", "loaded", "arrived", "collisions", "teleports", "detours", "hard_brakes", "attr"),
    *("adttc", "controlled_share", "overridden_share", "longest_standstill_s", "message"),
    *("dropped", "persons_hit", "lane_swaps"),
)

Row = dict[str, Any]


class Trial(NamedTuple):
    """What all cases of a soak share: the method, its parameters, and the features switched on and off."""

    method: str
    parameters: dict[str, Any]
    always: list[str]
    never: list[str]


def case_folder(out: Path, method: str, seed: int) -> Path:
    """Where a case's scenario is written, and kept if something goes wrong."""
    return out / f"{slug(method)}-{seed}"


def row_file(scratch: Path, seed: int) -> Path:
    """Where a case's figures are noted."""
    return scratch / f"{seed}.json"


def failure(message: str) -> Row:
    """The row of a run that left no figures."""
    return dict.fromkeys((*FIGURES, *COMPARED)) | {"stop_reason": "failed", "message": message}


def fault_of(row: Row) -> str:
    """What went wrong in a run, in a few words; empty if nothing did."""
    faults = [counted(row[f"{noun}s"], noun) for noun in ("collision", "teleport") if count(row, f"{noun}s")]
    faults += [f"{row[name]} {name}" for name in ("missing", "miscounted") if count(row, name)]
    if row["stop_reason"] != "drained":
        faults.append(row["stop_reason"])
    return ", ".join(faults)


def count(row: Row, name: str) -> int:
    """A failed run has no figures: they are None, or NaN once read from the table."""
    return row[name] if isinstance(row.get(name), int) else 0


def run_case(seed: int, trial: Trial, folder: Path) -> Row:
    """The figures of one random scenario."""
    shutil.rmtree(folder, ignore_errors=True)
    try:
        config = write_random_scenario(seed, folder, features_for(seed, trial.always, trial.never))
        options = trip_output(folder, "method")
        result = czmp_sumo.run(
            config, trial.method, end=-1, parameters=trial.parameters, sumo_options=options
        )
        compared = compared_with_plain(config, result, "method")
    except Exception as error:  # finding these is what a soak is for
        return failure(f"{type(error).__name__}: {error}")
    row = {name: result.summary.get(name) for name in FIGURES} | compared
    if fault_of(row):
        result.save(folder / "result")
    return row


def main(described: str, out: str, scratch: str, *seeds: str) -> None:
    """What the soak's runner starts in each process. `described` is a `Trial` in JSON."""
    trial = Trial(*json.loads(described))
    for seed in map(int, seeds):
        started = time.monotonic()
        row = run_case(seed, trial, case_folder(Path(out), trial.method, seed))
        row["wall_s"] = round(time.monotonic() - started, 2)
        write_text(row_file(Path(scratch), seed), json.dumps(row))


if __name__ == "__main__":
    main(*sys.argv[1:])
