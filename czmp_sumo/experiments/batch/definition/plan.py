"""What a batch consists of, once it has been checked."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from czmp_sumo.experiments.batch.definition.method_sources import MethodSource
from czmp_sumo.experiments.batch.definition.scenarios import Scenario
from czmp_sumo.experiments.batch.definition.sumo_options import SumoOptions
from czmp_sumo.experiments.fingerprints import digest
from czmp_sumo.experiments.names import shown, slug


@dataclass(frozen=True)
class Run:
    """One simulation. `changes` are the parameters that differ from the scenario's own."""

    scenario: Scenario
    method: MethodSource
    seed: int | None
    changes: Mapping[str, Any]
    end: float | None
    sumo_options: SumoOptions
    files: tuple[Path, ...]
    timeout: float

    @cached_property
    def name(self) -> str:
        """Its folder. Runs with the same settings share it, and are made once."""
        settings = [self.scenario.options, self.seed, self.changes, self.end, self.sumo_options.words]
        return f"{slug(self.method.name.rpartition(':')[2])}-{digest([self.method.name, *settings])}"

    @cached_property
    def scenario_name(self) -> str:
        """The folder of its scenario, if that is generated."""
        return self.scenario.folder_name(self.seed)

    def options(self) -> list[str]:
        """Its options for the command `run`, but for the method."""
        given = {"seed": self.seed, "end": self.end, **self.changes}
        return [_option(key.replace("_", "-"), value) for key, value in given.items() if value is not None]


def _option(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    return f"--{name}={shown(value)}"


@dataclass(frozen=True)
class Entry:
    """A run in the place where the definition asks for it: one row of the table."""

    experiment: str
    label: str
    run: Run
    parameters: Mapping[str, Any]

    @property
    def settings(self) -> dict[str, Any]:
        """Every value that may be a column of the table."""
        values = {"scenario": self.label, **self.run.scenario.settings, **self.parameters}
        options = {"end": self.run.end, "sumo_options": " ".join(self.run.sumo_options.words) or None}
        return {
            key: shown(item) if isinstance(item, list | tuple) else item for key, item in values.items()
        } | options

    def describe(self) -> str:
        """For a line of progress."""
        changes = [f"{key} {shown(value)}" for key, value in self.run.changes.items()]
        seed = [] if self.run.seed is None else [f"seed {self.run.seed}"]
        return f"{self.run.method.name} on {', '.join([self.label, *changes, *seed])}"


@dataclass(frozen=True)
class Batch:
    """`source` tells one batch from another. `parameters` are those that the definition names."""

    title: str
    source: str
    entries: Sequence[Entry]
    parameters: Sequence[str]

    def distinct(self) -> list[Entry]:
        """The first entry of each run."""
        first: dict[str, Entry] = {}
        for entry in self.entries:
            first.setdefault(entry.run.name, entry)
        return list(first.values())

    def columns(self) -> list[str]:
        """The settings that the table shows."""
        options = dict.fromkeys(key for entry in self.entries for key in entry.run.scenario.settings)
        used = [
            key for key in ("end", "sumo_options") if any(e.settings[key] is not None for e in self.entries)
        ]
        return [*options, *self.parameters, *used]

    def experiments(self) -> dict[str, list[str]]:
        """For each experiment the columns that tell its cases apart, the one with most values first."""
        groups: dict[str, list[Entry]] = {}
        for entry in self.entries:
            groups.setdefault(entry.experiment, []).append(entry)
        return {name: _factors(entries, self.columns()) for name, entries in groups.items()}


def _factors(entries: Sequence[Entry], columns: Sequence[str]) -> list[str]:
    rows = [entry.settings for entry in entries]

    def count(*keys: str) -> int:
        return len({tuple(row.get(key) for key in keys) for row in rows})

    options = [key for key in columns if any(key in entry.run.scenario.settings for entry in entries)]
    options = [key for key in options if count(key) > 1]
    others = [key for key in columns if key not in options and count(key) > 1]
    full_sweep = count("scenario") == count(*options) == math.prod(map(count, options))
    factors = options if full_sweep else ["scenario"]
    # A parameter that only follows the scenario, as a city's look-ahead does, is no axis of its own.
    factors += [key for key in others if count(key, "scenario") > count("scenario")]
    return sorted((key for key in factors if count(key) > 1), key=count, reverse=True)
