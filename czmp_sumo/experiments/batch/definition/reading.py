"""Check a batch file, or the options of a comparison, and expand it into runs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields
from functools import partial
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from czmp_sumo.experiments.batch.definition import checks, scenarios
from czmp_sumo.experiments.batch.definition.checks import Check, checked, number, several, within
from czmp_sumo.experiments.batch.definition.method_sources import find_source
from czmp_sumo.experiments.batch.definition.plan import Batch, Entry, Run
from czmp_sumo.experiments.batch.definition.scenarios import Scenario
from czmp_sumo.experiments.batch.definition.sumo_options import SumoOptions, check_sumo_options
from czmp_sumo.experiments.fingerprints import digest
from czmp_sumo.parameter_kinds import kind_of
from czmp_sumo.parameters import Parameters, stored_values
from czmp_sumo.results.storage import FORMAT, check_format
from sumo_nets.errors import InputError
from sumo_nets.toml_files import read_toml

MOST_RUNS = 100_000
"""More runs than this from one scenario are taken for a slip in its lists."""

USUAL_TIMEOUT = 4 * 3600
"""Seconds for a run, far more than the largest of the paper's needs."""

TIMEOUTS = (0.1, 365 * 86_400)
"""The shortest and longest timeout, in seconds."""

LARGEST_SEED = 2**31 - 1
"""SUMO keeps its seed in 32 bits."""

LATEST_END = 10**9
"""Seconds on SUMO's clock, some 30 years."""

ADDED_METHODS = ("max-pressure",)
"""Left out of a comparison's name, so that a stored comparison of all methods can take them in."""

DEFAULTS: dict[str, Any] = {
    "seeds": [1],
    "end": None,
    "timeout": USUAL_TIMEOUT,
    "parameters": {},
    "sumo_options": SumoOptions(),
    "files": [],
}


def read_batch(path: Path) -> Batch:
    """The batch in a TOML file. Anything wrong with it, or with a file that it names, raises `InputError`."""
    return _read(path, including=())


def _read(path: Path, including: tuple[str, ...]) -> Batch:
    content, base = read_toml(path), path.parent.resolve()
    if type(content.get("format")) is not int:
        raise InputError(f"{path} must begin with the line: format = {FORMAT} (a number, without quotes)")
    check_format(path, content.pop("format"))
    with within(path):
        if "include" in content:
            batch = _joined(path, content, (*including, path.name))
        else:
            own = {"title": checks.text, "duration": several(scenarios.DURATION), "scenario": _blocks}
            batch = _defined(path, checked(content, {**own, **_run_checks(base)}), base)
        _check_unambiguous(batch.entries)
    return batch


def _defined(path: Path, given: Mapping[str, Any], base: Path) -> Batch:
    shared = {"title": path.stem, **DEFAULTS, **given}
    entries: list[Entry] = []
    named = dict(shared["parameters"])
    for index, block in enumerate(_blocks(shared.get("scenario")), start=1):
        with within(f"scenario {index}"):
            entries += _expand(block, shared, base)
            named |= block.get("parameters", {})
    return Batch(shared["title"], path.name, entries, list(named))


def _joined(path: Path, content: Mapping[str, Any], including: tuple[str, ...]) -> Batch:
    """Other files as one batch. They share a folder, since a run is known by its relative paths."""
    given = checked(content, {"title": checks.text, "include": several(checks.text)})
    for name in given["include"]:
        if Path(name).name != name or name in including:
            raise InputError(f"It cannot include {name}, only other files of its own folder, in no circle.")
    parts = [_read(path.parent / name, including) for name in given["include"]]
    entries = [entry for part in parts for entry in part.entries]
    named = dict.fromkeys(name for part in parts for name in part.parameters)
    return Batch(given.get("title", path.stem), path.name, entries, list(named))


def comparison(config: Path, options: Mapping[str, Any]) -> Batch:
    """The batch of one config. `options` are keys of a batch file; those that are None are left out."""
    base = Path.cwd().resolve()
    given = {key: value for key, value in options.items() if value is not None}
    name = "/".join(checks.located(config).parts[-2:])
    shared = {**DEFAULTS, "title": f"Methods on {name}", "seeds": [None], **checked(given, _run_checks(base))}
    entries = list(_expand({"config": str(config), "name": name}, shared, base))
    # Only the very same comparison may resume in a folder without --overwrite.
    runs = [entry.run.name for entry in entries if entry.run.method.name not in ADDED_METHODS]
    source = f"a comparison on {name} ({digest(sorted(runs or (entry.run.name for entry in entries)))})"
    return Batch(shared["title"], source, entries, list(shared["parameters"]))


def _run_checks(base: Path) -> dict[str, Check]:
    """The keys that stand at the top for all scenarios, or in one scenario for it alone."""
    return {
        "methods": several(partial(find_source, base=base)),
        "seeds": several(number(0, LARGEST_SEED, whole=True)),
        "parameters": _parameter_sweeps,
        "end": _end,
        "timeout": number(*TIMEOUTS),
        "sumo_options": partial(check_sumo_options, base=base),
        "files": several(checks.path_from(base, folders=True)),
    }


def _blocks(value: Any) -> list[dict[str, Any]]:
    blocks = [value] if isinstance(value, dict) else value
    if not blocks or not isinstance(blocks, list) or not all(isinstance(block, dict) for block in blocks):
        raise InputError("A batch needs one or more tables, each under a line [[scenario]].")
    return blocks


def _end(value: Any) -> Any:
    return -1 if value == -1 else number(0, LATEST_END)(value)


def _parameter_sweeps(value: Any) -> dict[str, list[Any]]:
    """For each parameter the values to try. One that is a list itself is swept by a list of lists."""
    sweeps, kinds = {}, {spec.name: kind_of(spec) for spec in fields(Parameters)}
    for name, given in checks.table(value).items():
        one_value = name in kinds and isinstance(given, list) and kinds[name].is_one_value(given)
        with within(name):
            sweeps[name] = several(lambda item: item)([given] if one_value else given)
    return sweeps


def _expand(block: Mapping[str, Any], shared: Mapping[str, Any], base: Path) -> Iterator[Entry]:
    kind = scenarios.kind_of(block)
    option_checks = scenarios.option_checks(kind, base)
    own = checked(
        block, {"name": checks.text, "experiment": checks.text, **option_checks, **_run_checks(base)}
    )
    given = {**shared, **own, "parameters": shared["parameters"] | own.get("parameters", {})}
    if "methods" not in given:
        raise InputError('It has no methods. Add a line such as methods = ["czmp", "fpg-1"].')
    options = {key: given[key] for key in option_checks if key in given}
    count = prod(
        map(len, [*options.values(), *given["parameters"].values(), given["seeds"], given["methods"]])
    )
    if count > MOST_RUNS:
        raise InputError(f"Its lists multiply to {count:,} runs, more than {MOST_RUNS:,}. Shorten them.")
    swept = tuple(key for key, values in options.items() if len(values) > 1)
    for scenario in scenarios.sweep(kind, options, base):
        yield from _entries(scenario, scenarios.label(scenario, given.get("name"), swept), given)


def _entries(scenario: Scenario, label: str, given: Mapping[str, Any]) -> Iterator[Entry]:
    usual, sweeps = scenario.parameters(), given["parameters"]
    files = tuple(checks.located(scenario.base / name) for name in given["files"])
    unchanged = stored_values(usual)
    for values in product(*sweeps.values()):
        parameters = stored_values(usual.updated(dict(zip(sweeps, values, strict=True))))
        changes = {name: value for name, value in parameters.items() if value != unchanged[name]}
        for seed, method in product(given["seeds"], given["methods"]):
            run = Run(
                scenario, method, seed, changes, given["end"], given["sumo_options"], files, given["timeout"]
            )
            yield Entry(given.get("experiment", given["title"]), label, run, parameters)


def _check_unambiguous(entries: Sequence[Entry]) -> None:
    """Refuse what a chart would count twice, or take for two seeds of one case."""
    known: dict[tuple[str, str], Scenario] = {}
    seen = set()
    for entry in entries:
        place = (entry.experiment, entry.label)
        if known.setdefault(place, entry.run.scenario) != entry.run.scenario:
            raise InputError(f"Two different scenarios are called {entry.label!r}. Give each its own `name`.")
        if (place, entry.run.name) in seen:
            raise InputError(f"{entry.describe()} is asked for twice in one experiment. Remove one.")
        seen.add((place, entry.run.name))
