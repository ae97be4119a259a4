"""What is known of each run of a batch: kept in its folder, and gathered into the table."""

import time
from collections.abc import Mapping
from typing import Any

from czmp_sumo.experiments.batch.definition.plan import Batch, Entry
from czmp_sumo.experiments.batch.store import Store
from czmp_sumo.experiments.batch.workers.parcels import Outcome
from czmp_sumo.experiments.table import FAILED, PENDING, RUNS, TIMEOUT, Row, Table, figures_of, status_of
from czmp_sumo.results.result import SUMMARY
from czmp_sumo.results.storage import read_json, write_json

SAVING_SHARE = 0.05
"""A large batch saves its table less often than after each run, so as to spend at most this on it."""


class RunTable:
    """The table of a batch while it is under way. A run is pending until it is restored or entered."""

    def __init__(self, batch: Batch, store: Store) -> None:
        self._batch, self._store = batch, store
        self._experiments = batch.experiments()
        columns = batch.columns()
        self._heads = [_head(entry, columns) for entry in batch.entries]
        self._results: dict[str, Row] = {}
        self._next_save = 0.0

    def record(self, entry: Entry) -> dict[str, Any] | None:
        """How the run in the folder was made: its `inputs`, `code`, `status` and `message`."""
        return self._store.read(_place(entry))

    def restore(self, entry: Entry, record: Mapping[str, Any]) -> bool:
        """Take over an earlier run, unless its summary has gone."""
        summary = self._store.read(_place(entry), SUMMARY)
        if summary is not None:
            self._results[entry.run.name] = _result(entry, record, summary)
        return summary is not None

    def enter(self, entry: Entry, inputs: str, outcome: Outcome) -> Row:
        """Keep a run that has just ended, and return its part of the table."""
        made = self._store.scratch() / "made"
        made.mkdir()
        for name, content in outcome.files.items():
            (made / name).parent.mkdir(parents=True, exist_ok=True)
            (made / name).write_bytes(content)
        summary, status = {}, TIMEOUT if outcome.timed_out else FAILED
        if SUMMARY in outcome.files:
            # The run saw only the paths of a scratch copy.
            summary = read_json(made / SUMMARY) | {"scenario": entry.label, "method": entry.run.method.name}
            write_json(made / SUMMARY, summary)
            status = status_of(summary)
        message = summary.get("message") or outcome.problem or None
        record = {
            "run": entry.describe(),
            "inputs": inputs,
            "code": outcome.code,
            "status": status,
            "message": message,
        }
        self._store.put(_place(entry), made, record)
        self._results[entry.run.name] = _result(entry, record, summary)
        if time.monotonic() >= self._next_save:
            self.save()
        return self._results[entry.run.name]

    def save(self) -> Table:
        """Write the table as it stands."""
        start = time.monotonic()
        rows = [
            head | (self._results.get(entry.run.name) or _result(entry, {}, {}))
            for head, entry in zip(self._heads, self._batch.entries, strict=True)
        ]
        table = Table(self._batch.title, self._batch.source, self._experiments, rows)
        table.save(self._store.folder)
        self._next_save = start + (time.monotonic() - start) / SAVING_SHARE
        return table


def _place(entry: Entry) -> str:
    return f"{RUNS}/{entry.run.name}"


def _head(entry: Entry, columns: list[str]) -> Row:
    names = {"experiment": entry.experiment, "scenario": entry.label, "method": entry.run.method.name}
    settings = entry.settings
    return {**names, "seed": entry.run.seed, **{key: settings.get(key) for key in columns}}


def _result(entry: Entry, record: Mapping[str, Any], summary: Mapping[str, Any]) -> Row:
    about = {"message": record.get("message"), "code": record.get("code"), "run": entry.run.name}
    return {"status": record.get("status", PENDING), **about, **figures_of(summary)}
