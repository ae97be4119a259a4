"""Run a method on many seeded random scenarios, and keep those in which something went wrong."""

import multiprocessing
import shutil
import signal
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Event
from typing import Any, NamedTuple

import czmp_sumo
from czmp_sumo.experiments.batch.fingerprints import digest, digest_code, digest_files
from czmp_sumo.experiments.batch.method_sources import find_source
from czmp_sumo.experiments.batch.pools import local_pool
from czmp_sumo.experiments.batch.progress import Progress
from czmp_sumo.experiments.names import counted, slug
from czmp_sumo.results.storage import read_json, read_table, write_json, write_table
from sumo_nets.files import claim_folder
from sumo_nets.random_scenarios import recipe_for, write_random_scenario

TABLE = "soak.csv"
MANIFEST = "soak.json"
TIMEOUT = 900.0
"""A run that takes more seconds than this, compilation included, has hung."""
POLL_INTERVAL = 0.2
FIGURES = (
    *("stop_reason", "loaded", "arrived", "collisions", "teleports", "detours", "hard_brakes", "attr"),
    *("adttc", "controlled_share", "overridden_share", "longest_standstill_s", "message"),
)

Row = dict[str, Any]


class _Case(NamedTuple):
    seed: int
    method: str
    folder: Path


def soak(seeds: Sequence[int], method: str, out: Path, jobs: int | None, progress: Progress) -> list[Row]:
    """One row for each seed. Those that this same code has already run into `out` are not run again."""
    recipes = {seed: recipe_for(seed)._asdict() for seed in seeds}
    code = digest([digest_code(), digest_files(find_source(method, Path()).files)])
    claim_folder(out, TABLE, overwrite=(out / MANIFEST).exists())
    rows = {(row["method"], row["seed"]): row for row in _load(out)}
    due = [seed for seed in seeds if rows.get((method, seed), {}).get("code") != code]
    cases = [_Case(seed, method, out / f"{slug(method)}-{seed}") for seed in due]
    with _Workers() as workers, local_pool(jobs) as pool, progress.stage("Soak", len(cases)) as advance:
        for case, future in pool.finish((case, pool.submit(workers.run, case)) for case in cases):
            row = {"method": method, "seed": case.seed, **recipes[case.seed], **future.result(), "code": code}
            rows[method, case.seed] = row
            _save(out, [rows[key] for key in sorted(rows)])
            if fault := fault_of(row):
                advance(f"seed {case.seed}: {fault}. Kept in {case.folder}")
            else:
                shutil.rmtree(case.folder)
                advance(f"seed {case.seed}: {counted(row['arrived'], 'trip')}, clean")
    return [rows[method, seed] for seed in seeds]


def fault_of(row: Row) -> str:
    """What went wrong in a run, in a few words; empty if nothing did."""
    faults = [counted(row[f"{noun}s"], noun) for noun in ("collision", "teleport") if _count(row, f"{noun}s")]
    if row["stop_reason"] != "drained":
        faults.append(row["stop_reason"])
    return ", ".join(faults)


def summarize(rows: list[Row]) -> str:
    """The totals of a soak in one sentence."""
    reasons = [row["stop_reason"] for row in rows]
    totals = {
        "trip": sum(_count(row, "arrived") for row in rows),
        "collision": sum(_count(row, "collisions") for row in rows),
        "teleport": sum(_count(row, "teleports") for row in rows),
        "lock": reasons.count("locked"),
        "failed run": len(rows) - reasons.count("locked") - reasons.count("drained"),
    }
    listed = ", ".join(counted(number, noun) for noun, number in totals.items())
    return f"{counted(len(rows), 'scenario')}: {listed}."


def _count(row: Row, name: str) -> int:
    """A failed run has no figures: they are None, or NaN once read from the table."""
    return row[name] if isinstance(row[name], int) else 0


def _load(out: Path) -> list[Row]:
    if not (out / MANIFEST).exists() or not (out / TABLE).exists():
        return []
    columns = read_table(out / TABLE, read_json(out / MANIFEST)["columns"])
    return [dict(zip(columns, line, strict=True)) for line in zip(*columns.values(), strict=True)]


def _save(out: Path, rows: list[Row]) -> None:
    names = dict.fromkeys(name for row in rows for name in row)
    kinds = write_table(out / TABLE, {name: [row.get(name) for row in rows] for name in names})
    write_json(out / MANIFEST, {"columns": kinds})


def _failure(message: str) -> Row:
    return dict.fromkeys(FIGURES) | {"stop_reason": "failed", "message": message}


def _run_case(case: _Case) -> Row:
    shutil.rmtree(case.folder, ignore_errors=True)
    try:
        result = czmp_sumo.run(write_random_scenario(case.seed, case.folder), case.method, end=-1)
    except Exception as error:  # finding these is what a soak is for
        return _failure(f"{type(error).__name__}: {error}")
    row = {name: result.summary.get(name) for name in FIGURES}
    if fault_of(row):
        result.save(case.folder / "result")
    return row


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(_run_case(pipe.recv()))


class _Workers:
    """Processes that run one case after another, as starting one takes longer than most cases."""

    def __init__(self) -> None:
        self._idle: SimpleQueue[tuple[Any, Any]] = SimpleQueue()

    def __enter__(self) -> "_Workers":
        return self

    def __exit__(self, *_: object) -> None:
        while not self._idle.empty():
            self._end(*self._idle.get())

    def run(self, case: _Case, stop: Event) -> Row:
        """A case's figures. A process that dies or hangs is replaced, and the case has failed."""
        process, pipe = self._take()
        started = time.monotonic()
        problem = f"It was stopped after {TIMEOUT:g} s."
        try:
            pipe.send(case)
            while time.monotonic() < started + TIMEOUT and not stop.is_set():
                if pipe.poll(POLL_INTERVAL):
                    row: Row = pipe.recv()
                    self._idle.put((process, pipe))
                    return row | {"wall_s": round(time.monotonic() - started, 2)}
        except (EOFError, ConnectionError):
            process.join(1.0)
            problem = f"Its process died with status {process.exitcode}."
        self._end(process, pipe)
        return _failure(problem) | {"wall_s": round(time.monotonic() - started, 2)}

    def _take(self) -> tuple[Any, Any]:
        with suppress(Empty):
            return self._idle.get_nowait()
        context = multiprocessing.get_context("spawn")
        pipe, their_end = context.Pipe()
        process = context.Process(target=_serve, args=(their_end,), daemon=True)
        process.start()
        their_end.close()
        return process, pipe

    @staticmethod
    def _end(process: Any, pipe: Any) -> None:
        process.kill()
        process.join()
        pipe.close()
