"""Build each generated scenario of a batch once. It is done here, so that raw records never travel."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from threading import Event

from czmp_sumo.experiments.batch.definition.plan import Entry, Run
from czmp_sumo.experiments.batch.definition.scenarios import PATHS
from czmp_sumo.experiments.batch.store import SCENARIOS, Store
from czmp_sumo.experiments.batch.workers.pools import Pool
from czmp_sumo.experiments.batch.workers.processes import Call, Exit, call
from czmp_sumo.experiments.fingerprints import digest_code, digest_files
from czmp_sumo.experiments.progress import Progress
from sumo_nets.errors import WARNING, InputError
from sumo_nets.files import write_text
from sumo_nets.scenario import CONFIG, NETWORK, ROUTES

LOG = "build.log"
BAD_INPUT = 2
"""The exit status of a command that refuses its input."""

SHORTEST_TIMEOUT = 3600.0
"""Seconds. A limit that suits the runs may be too short for reading a month of taxi records."""


def config_of(run: Run, store: Store) -> Path:
    """Where the config of a run's scenario is, or will be."""
    return store.folder / _place(run) / CONFIG if run.scenario.generated else run.scenario.paths("config")[0]


def unbuilt(entries: Iterable[Entry], store: Store, accepts: Callable[[str], bool]) -> list[Entry]:
    """One entry for each scenario that is missing, or was made from other inputs or by code not accepted."""
    needed = {entry.run.scenario_name: entry for entry in entries if entry.run.scenario.generated}
    return [entry for entry in needed.values() if not _is_current(entry.run, store, accepts)]


def build(entries: list[Entry], store: Store, pool: Pool, progress: Progress) -> dict[str, str]:
    """Returns the problem of each scenario that failed. Input that a builder refuses raises `InputError`."""

    def build_one(run: Run, stop: Event) -> Exit:
        record = {"inputs": _inputs(run), "code": digest_code()}
        scratch = store.scratch()
        arguments = run.scenario.build_arguments(run.seed, scratch / "made")
        done = call(Call(arguments, scratch, scratch, max(run.timeout, SHORTEST_TIMEOUT)), stop)
        if done.status == 0:
            write_text(scratch / "made" / LOG, done.output.replace(str(scratch / "made"), _place(run)))
            store.put(_place(run), scratch / "made", record)
        return done

    problems = {}
    with progress.stage("Scenarios", len(entries)) as advance:
        for entry, future in pool.finish((entry, pool.submit(build_one, entry.run)) for entry in entries):
            done, name = future.result(), f"{entry.label}, seed {entry.run.seed}"
            if done.status == BAD_INPUT:
                raise InputError(f"Cannot build the scenario {name}: {done.problem}")
            if done.problem:
                problems[entry.run.scenario_name] = f"Its scenario could not be built: {done.problem}"
            advance(f"Could not build {name}: {done.problem}" if done.problem else f"Built {name}")
            for line in done.output.splitlines():
                if line.startswith(WARNING):
                    print(f"{WARNING}{name}: {line.removeprefix(WARNING)}", file=sys.stderr)
    return problems


def _place(run: Run) -> str:
    return f"{SCENARIOS}/{run.scenario_name}"


def _inputs(run: Run) -> str:
    return digest_files(run.scenario.paths(*PATHS))


def _is_current(run: Run, store: Store, accepts: Callable[[str], bool]) -> bool:
    record = store.read(_place(run))
    whole = all((store.folder / _place(run) / name).is_file() for name in (CONFIG, NETWORK, ROUTES))
    return record is not None and whole and record["inputs"] == _inputs(run) and accepts(record["code"])
