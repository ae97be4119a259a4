"""Carry out a batch: build its scenarios, keep the runs that are still valid, and make the others."""

from collections import Counter
from concurrent.futures import Future
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import NamedTuple

from czmp_sumo.experiments.batch import building
from czmp_sumo.experiments.batch.definition.plan import Batch, Entry
from czmp_sumo.experiments.batch.packing import pack, run_inputs, scenario_inputs
from czmp_sumo.experiments.batch.run_table import RunTable
from czmp_sumo.experiments.batch.store import Store, open_store
from czmp_sumo.experiments.batch.workers.parcels import Outcome, execute
from czmp_sumo.experiments.batch.workers.pools import Pool, cluster_pool, local_pool, other_version
from czmp_sumo.experiments.fingerprints import digest_code, digest_files
from czmp_sumo.experiments.names import counted
from czmp_sumo.experiments.progress import Progress
from czmp_sumo.experiments.table import FAILED, TIMEOUT, Row, Table
from sumo_nets.errors import InputError, RunError

KEPT, NEW = "finished earlier", "new"


class Options(NamedTuple):
    """How a batch is carried out, as on the command line. None of it changes a run's figures."""

    jobs: int | None = None
    scheduler: str | None = None
    keep_old_code: bool = False
    overwrite: bool = False
    quiet: bool = False


class _Task(NamedTuple):
    entry: Entry
    config: Path
    inputs: list[Path]
    digest: str


def run_batch(batch: Batch, folder: Path, options: Options) -> Table:
    """Bring `folder` up to date with the batch. A run that fails is a row of the table, not an error."""
    progress = Progress(options.quiet)
    with ExitStack() as stack:
        here = stack.enter_context(local_pool(options.jobs))
        remote = options.scheduler is not None
        pool = stack.enter_context(cluster_pool(str(options.scheduler), progress.tell)) if remote else here
        store = stack.enter_context(open_store(folder, batch.source, options.overwrite))
        runner = _Runner(RunTable(batch, store), store, progress, options.keep_old_code)
        tasks = runner.prepare(batch.distinct(), here)
        runner.run_table.save()
        try:
            runner.run(tasks, pool)
        finally:
            table = runner.run_table.save()
    return table


class _Runner:
    def __init__(self, run_table: RunTable, store: Store, progress: Progress, keep_old_code: bool) -> None:
        self.run_table, self._store, self._progress = run_table, store, progress
        self._code = None if keep_old_code else digest_code()

    def prepare(self, entries: list[Entry], pool: Pool) -> list[_Task]:
        """Build what is missing, and return the runs that have to be made."""
        missing = building.unbuilt(entries, self._store, self._accepts)
        problems = building.build(missing, self._store, pool, self._progress)
        scenario_files = cache(scenario_inputs)
        tasks = []
        for entry in entries:
            if problem := problems.get(entry.run.scenario_name):
                self.run_table.enter(entry, "", Outcome(problem))
                continue
            config = building.config_of(entry.run, self._store)
            inputs = run_inputs(entry.run, scenario_files(config))
            tasks.append(_Task(entry, config, inputs, digest_files(inputs)))
        states = [self._restore(task) for task in tasks]
        counts = ", ".join(f"{number} {state}" for state, number in Counter(states).items())
        self._progress.tell(f"{counted(len(tasks), 'run')}: {counts or 'no scenario was built'}.")
        return [task for task, state in zip(tasks, states, strict=True) if state != KEPT]

    def run(self, tasks: list[_Task], pool: Pool) -> None:
        """Make the runs, and enter each as it ends."""
        code = digest_code()
        with self._progress.stage("Runs", len(tasks)) as advance:
            for task, future in pool.finish((task, _start(task, pool)) for task in tasks):
                outcome = _outcome(future)
                if pool.remote and outcome.code and outcome.code != code:  # It joined since the last check.
                    raise other_version("A worker", outcome.code, code)
                result = self.run_table.enter(task.entry, task.digest, outcome)
                advance(f"{task.entry.describe()}: {_describe(result)}")

    def _accepts(self, code: str) -> bool:
        return self._code in (None, code)

    def _restore(self, task: _Task) -> str:
        """Take over the earlier run if it is valid, or say why not."""
        record = self.run_table.record(task.entry)
        if record is None:
            return NEW
        if record["status"] in (FAILED, TIMEOUT):
            return "to repeat after a failure"
        if record["inputs"] != task.digest:
            return "to repeat because their inputs changed"
        if not self._accepts(record["code"]):
            return "to repeat because the program changed (--keep-old-code keeps them)"
        return (
            KEPT if self.run_table.restore(task.entry, record) else "to repeat because their summary is lost"
        )


def _start(task: _Task, pool: Pool) -> Future[Outcome]:
    try:
        if digest_files(task.inputs) != task.digest:
            raise InputError("Its inputs changed while the batch was running. Repeat the command.")
        return pool.submit(execute, pack(task.entry.run, task.config, task.inputs, pool.remote))
    except InputError as error:
        refused: Future[Outcome] = Future()
        refused.set_result(Outcome(str(error)))
        return refused


def _outcome(future: Future[Outcome]) -> Outcome:
    if future.cancelled():
        raise RunError("The scheduler stopped or dropped the work. Repeat the command to resume the batch.")
    error = future.exception()
    return future.result() if error is None else Outcome(f"{type(error).__name__}: {error}")


def _describe(result: Row) -> str:
    formats = {"attr": "ATTR {:.2f}", "adttc": "ADTTC {:,.0f}", "wall_s": "{:.1f} s"}
    figures = [form.format(result[key]) for key, form in formats.items() if result[key] is not None]
    line = ", ".join([result["status"], *figures])
    return f"{line}. {result['message']}" if result["message"] else line
