"""Run a method on many seeded random scenarios, and keep those in which something went wrong."""

import json
import math
import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from czmp_sumo.experiments.batch.definition.method_sources import MethodSource, find_source
from czmp_sumo.experiments.batch.workers.pools import local_pool
from czmp_sumo.experiments.batch.workers.processes import Call, call
from czmp_sumo.experiments.fingerprints import digest, digest_code, digest_files
from czmp_sumo.experiments.names import counted
from czmp_sumo.experiments.progress import Progress
from czmp_sumo.experiments.soak import cases
from czmp_sumo.experiments.soak.cases import Row, Trial, case_folder, count, failure, fault_of, row_file
from czmp_sumo.parameters import Parameters
from czmp_sumo.results.storage import read_json, read_table, write_json, write_table
from sumo_nets.files import claim_folder
from sumo_nets.random_features import features_for
from sumo_nets.random_scenarios import recipe_for

TABLE = "soak.csv"
MANIFEST = "soak.json"
TIMEOUT = 900.0
"""A run that takes more seconds than this, compilation included, has hung."""

CASES_PER_PROCESS = 10
"""Starting a process takes longer than most cases. An interruption loses at most this many a process."""


def soak(seeds: Sequence[int], trial: Trial, out: Path, jobs: int | None, progress: Progress) -> list[Row]:
    """One row for each seed. Those already run into `out` with this code and trial are not run again."""
    method, parameters = trial.method, {seed: trial.parameters_for(seed) for seed in seeds}
    recipes = {
        seed: recipe_for(seed)._asdict()
        | {"features": " ".join(features_for(seed, trial.always, trial.never))}
        | {"parameters": json.dumps(parameters[seed]) if parameters[seed] else ""}
        for seed in seeds
    }
    Parameters().updated(trial.parameters)  # a senseless value is refused now, and not once for each case
    source = find_source(method, Path())
    code = digest([digest_code(), digest_files(source.files), json.dumps(trial)])
    claim_folder(out, TABLE, overwrite=(out / MANIFEST).exists())
    rows = {(row["method"], row["seed"]): row for row in _load(out)}
    due = [seed for seed in seeds if rows.get((method, seed), {}).get("code") != code]
    run_group = partial(_run_group, trial, source, out)
    with local_pool(jobs) as pool, progress.stage("Soak", len(due)) as advance:
        groups = _groups(due, pool.places())
        for _, future in pool.finish((group, pool.submit(run_group, group)) for group in groups):
            for seed, figures in future.result().items():
                row = {"method": method, "seed": seed, **recipes[seed], **figures, "code": code}
                rows[method, seed] = row
                _save(out, [rows[key] for key in sorted(rows)])
                folder = case_folder(out, method, seed)
                if fault := fault_of(row):
                    advance(f"seed {seed}: {fault}. Kept in {folder}")
                else:
                    shutil.rmtree(folder)
                    advance(f"seed {seed}: {counted(row['arrived'], 'trip')}, clean")
    return [rows[method, seed] for seed in seeds]


def summarize(rows: list[Row]) -> str:
    """The totals of a soak in a few sentences."""
    reasons = [row["stop_reason"] for row in rows]
    totals = {
        "trip": sum(count(row, "arrived") for row in rows),
        "collision": sum(count(row, "connected_collisions") for row in rows),
        "teleport": sum(count(row, "connected_teleports") for row in rows),
        "lock": reasons.count("locked"),
        "failed run": len(rows) - reasons.count("locked") - reasons.count("drained"),
    }
    listed = ", ".join(counted(number, noun) for noun, number in totals.items())
    missing = sum(count(row, "missing") for row in rows)
    text = (
        f"{counted(len(rows), 'scenario')}: {listed}. Of those who arrive in plain SUMO, {missing:,} did not."
    )
    mixed = [row for row in rows if count(row, "connected_trips") < count(row, "loaded")]
    return f"{text}\n{_among_humans(mixed)}" if mixed else text


def _among_humans(rows: list[Row]) -> str:
    def total(name: str) -> int:
        return sum(count(row, name) for row in rows)

    collisions = counted(total("collisions") - total("connected_collisions"), "collision")
    teleports = counted(total("teleports") - total("connected_teleports"), "teleport")
    return (
        f"Not counted above are {collisions} and {teleports} among human drivers. Where SUMO drives all "
        f"vehicles of those scenarios, there are {total('plain_audited_collisions'):,} "
        f"and {total('plain_teleports'):,}."
    )


def _load(out: Path) -> list[Row]:
    if not (out / MANIFEST).exists() or not (out / TABLE).exists():
        return []
    columns = read_table(out / TABLE, read_json(out / MANIFEST)["columns"])
    return [dict(zip(columns, line, strict=True)) for line in zip(*columns.values(), strict=True)]


def _save(out: Path, rows: list[Row]) -> None:
    names = dict.fromkeys(name for row in rows for name in row)
    kinds = write_table(out / TABLE, {name: [row.get(name) for row in rows] for name in names})
    write_json(out / MANIFEST, {"columns": kinds})


def _groups(seeds: list[int], places: int) -> list[list[int]]:
    """The seeds of each process, in groups small enough to keep all places busy."""
    size = max(1, min(CASES_PER_PROCESS, math.ceil(len(seeds) / places)))
    return [seeds[first : first + size] for first in range(0, len(seeds), size)]


def _run_group(
    trial: Trial, source: MethodSource, out: Path, seeds: list[int], stop: Event
) -> dict[int, Row]:
    """The figures of each seed. A case whose process dies or hangs has failed, and a new one goes on."""
    rows: dict[int, Row] = {}
    imports = [source.folder] if source.folder else []
    while (left := [seed for seed in seeds if seed not in rows]) and not stop.is_set():
        with TemporaryDirectory(prefix="czmp-soak-", ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            arguments = [json.dumps(trial), str(out), name, *map(str, left)]
            temporary = scratch / "temporary"  # This one is deleted when a call is cut short.
            temporary.mkdir()
            done = call(Call(arguments, Path.cwd(), temporary, TIMEOUT, imports, cases.__name__), stop)
            ended = [seed for seed in left if row_file(scratch, seed).exists()]
            rows |= {seed: json.loads(row_file(scratch, seed).read_bytes()) for seed in ended}
        # A case that shared its time limit with others gets the whole limit in the next process.
        if len(ended) < len(left) and (done.status is not None or not ended):
            rows[left[len(ended)]] = failure(done.problem or "It ended its process.") | {"wall_s": None}
    return rows
