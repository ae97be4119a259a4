"""Run random scenarios one after another in this process, and note the figures of each as it ends."""

import json
import shutil
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

import czmp_sumo
from czmp_sumo.experiments.names import counted, slug
from czmp_sumo.experiments.soak.drawn import drawn_parameters
from czmp_sumo.experiments.soak.plain import COMPARED, compared_with_plain, trip_output
from sumo_nets.files import write_text
from sumo_nets.random_features import features_for
from sumo_nets.random_scenarios import write_random_scenario

FIGURES = (
    *("stop_reason", "loaded", "arrived", "collisions", "teleports", "detours", "hard_brakes", "attr"),
    *("adttc", "controlled_share", "overridden_share", "longest_standstill_s", "message"),
    *("dropped", "persons_hit", "lane_swaps"),
    *("connected_trips", "connected_collisions", "connected_teleports", "messages_lost", "out_of_contact_s"),
)

Row = dict[str, Any]


class Trial(NamedTuple):
    """What all cases of a soak share: the method, its parameters, the features on and off, what is drawn."""

    method: str
    parameters: dict[str, Any]
    always: list[str]
    never: list[str]
    drawn: list[str]

    def parameters_for(self, seed: int) -> dict[str, Any]:
        """Those that are given take the place of those that are drawn."""
        return drawn_parameters(seed, self.drawn) | self.parameters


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
    """What went wrong in a run, in a few words, or nothing. What befalls only humans is no fault."""
    mishaps = {noun: count(row, f"connected_{noun}s") for noun in ("collision", "teleport")}
    faults = [counted(number, noun) for noun, number in mishaps.items() if number]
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
            config, trial.method, end=-1, parameters=trial.parameters_for(seed), sumo_options=options
        )
        compared = compared_with_plain(config, result, "method")
        if result.summary["connected_trips"] < result.summary["loaded"]:  # the audit finds more than SUMO
            compared["plain_audited_collisions"] = czmp_sumo.run(config, "sumo", end=-1).summary["collisions"]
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
