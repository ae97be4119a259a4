"""The three kinds of scenario in a batch: a grid, a city, and a config that exists already."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from itertools import product
from pathlib import Path
from typing import Any

from czmp_sumo.experiments.batch.definition import checks
from czmp_sumo.experiments.batch.definition.checks import Check, choice, located, number, several
from czmp_sumo.experiments.fingerprints import digest
from czmp_sumo.experiments.names import shown, slug
from czmp_sumo.parameters import Parameters, scenario_parameters
from czmp_sumo.simulation.sumo.config import input_files
from sumo_nets.errors import InputError

KINDS = ("grid", "city", "config")
DURATION = number(1, 86_400)
"""Seconds, up to a day."""

USUAL_DURATION = 3600
"""Seconds, as in the paper and in the commands `grid` and `city`."""

MOST_VOLUME = 100_000
MOST_TAXIS = 10_000_000
"""Both lie far beyond what can be simulated, and only catch slips of the finger."""

REQUIRED = {"grid": ("volume",), "city": ("trips", "hour"), "config": ()}
DEFAULTS: dict[str, dict[str, Any]] = {
    "grid": {"distribution": "uniform", "duration": USUAL_DURATION, "tie_break": "random"},
    "city": {"background": 0, "duration": USUAL_DURATION},
    "config": {},
}
IN_LABEL = ("volume", "distribution", "background")
PATHS = ("config", "osm", "trips", "zones", "road_types")
NOT_SWEPT = ("trips", "columns")
NOT_IN_TABLE = (*PATHS, "columns", "date_order", "overpass")


@dataclass(frozen=True)
class Scenario:
    """`options` are those of the command `kind`, with its argument under the key `kind`.

    Paths among them start at `base`.
    """

    kind: str
    options: Mapping[str, Any]
    base: Path

    @property
    def generated(self) -> bool:
        """Whether it has to be built."""
        return self.kind != "config"

    @property
    def settings(self) -> dict[str, Any]:
        """The options that become columns of the table."""
        return {key: value for key, value in self.options.items() if key not in NOT_IN_TABLE}

    def paths(self, *keys: str) -> list[Path]:
        """The files and folders that the given options name."""
        values = [self.options[key] for key in keys if key in self.options]
        names = [name for value in values for name in (value if isinstance(value, list) else [value])]
        return [located(self.base / name) for name in names]

    def parameters(self) -> Parameters:
        """What a run uses unless it is told otherwise."""
        if self.kind == "city":
            from data_prep.city import LOOK_AHEAD

            return Parameters(look_ahead=LOOK_AHEAD)
        return Parameters() if self.generated else scenario_parameters(*self.paths("config"))

    def folder_name(self, seed: int | None) -> str:
        """The same for the same options, whatever the scenario is called."""
        return f"{slug(label(self))}-{digest([self.options, seed])}"

    def build_arguments(self, seed: int | None, out: Path) -> list[str]:
        """The command line that builds it."""
        options = [f"--out={out}", *([] if seed is None else [f"--seed={seed}"])]
        for key, value in self.options.items():
            if key in PATHS:
                values: list[Any] = self.paths(key)
            else:
                values = (
                    [f"{role}={header}" for role, header in value.items()] if key == "columns" else [value]
                )
            options += [f"--{key.replace('_', '-')}={shown(item)}" for item in values if key != self.kind]
        quiet = ["--quiet"] if self.kind == "grid" else []
        return [self.kind, *options, *quiet, "--", self.options[self.kind]]


def label(scenario: Scenario, name: str | None = None, swept: tuple[str, ...] = ()) -> str:
    """The user's `name` or a description, followed by the values of the options that are `swept`."""
    parts = [name] if name else []
    for key, value in scenario.options.items():
        if key in swept or (not name and key in (scenario.kind, *IN_LABEL)):
            parts.append(shown(value) if key in (scenario.kind, *IN_LABEL) else f"{key} {shown(value)}")
    return ", ".join(parts)


def kind_of(block: Mapping[str, Any]) -> str:
    """Which of `KINDS` a block of a definition describes."""
    found = [kind for kind in KINDS if kind in block]
    if len(found) != 1:
        has = " and ".join(found) or f"only: {', '.join(block) or 'nothing'}"
        raise InputError(f"It needs exactly one of the keys {', '.join(KINDS)}, but has {has}.")
    return found[0]


def option_checks(kind: str, base: Path) -> dict[str, Check]:
    """For each option of a kind, a check that returns the list of values to sweep."""
    single = {"grid": _grid_checks, "city": _city_checks, "config": _config_checks}[kind](base)
    swept = {key: _alone(check) if key in NOT_SWEPT else several(check) for key, check in single.items()}
    if kind == "city":
        swept["city"] = lambda value: several(_area)([value] if _is_box(value) else value)
    return swept


def sweep(kind: str, values: Mapping[str, list[Any]], base: Path) -> Iterator[Scenario]:
    """Every combination of the options' values."""
    for key in REQUIRED[kind]:
        if key not in values:
            raise InputError(f"A {kind} needs the key {key!r}.")
    given = {key: [default] for key, default in DEFAULTS[kind].items()} | dict(values)
    keys = [key for key in option_checks(kind, base) if key in given]
    for combination in product(*(given[key] for key in keys)):
        yield Scenario(kind, dict(zip(keys, combination, strict=True)), base)


def _alone(check: Check) -> Check:
    return lambda value: [check(value)]


def _config_checks(base: Path) -> dict[str, Check]:
    def config(value: Any) -> str:
        name: str = checks.path_from(base)(value)
        input_files(located(base / name))
        return name

    return {"config": config}


def _grid_checks(_: Path) -> dict[str, Check]:
    from sumo_nets.demand import DISTRIBUTIONS, TIE_BREAKS
    from sumo_nets.grids import GRIDS, SIZES

    return {
        "grid": choice(GRIDS),
        "volume": number(1, MOST_VOLUME, whole=True),
        "distribution": choice(DISTRIBUTIONS),
        "duration": DURATION,
        "size": number(SIZES[0], SIZES[-1], whole=True),
        "tie_break": choice(TIE_BREAKS),
    }


def _city_checks(base: Path) -> dict[str, Check]:
    from data_prep.city import MOST_BACKGROUND
    from data_prep.common.place import SIDES
    from data_prep.taxis.datums import DATUMS
    from data_prep.taxis.spellings import DATE_ORDERS

    return {
        "city": _area,
        "background": number(0, MOST_BACKGROUND),
        "hour": _hour,
        "duration": DURATION,
        "max_taxis": number(1, MOST_TAXIS, whole=True),
        "trips": several(checks.path_from(base, folders=True)),
        "osm": checks.path_from(base),
        "zones": checks.path_from(base, folders=True),
        "road_types": checks.path_from(base),
        "columns": _columns,
        "date_order": choice(DATE_ORDERS),
        "overpass": checks.text,
        "zone_field": checks.text,
        "datum": choice(DATUMS),
        "driving_side": choice(SIDES),
    }


def _area(value: Any) -> str:
    from data_prep.common.area import parse_area

    text = ",".join(map(str, value)) if _is_box(value) else checks.text(value)
    parse_area(text)
    return text


def _is_box(value: Any) -> bool:
    """A list of numbers is one area, as on the command line, and no sweep."""
    return isinstance(value, list) and bool(value) and all(type(side) in (int, float) for side in value)


def _hour(value: Any) -> str:
    try:
        start = datetime.fromisoformat(value.isoformat() if isinstance(value, date) else value.strip())
    except (ValueError, AttributeError):
        raise InputError(f'Cannot read {str(value)!r}. Write it as "2015-01-10T00:00".') from None
    return start.isoformat()


def _columns(value: Any) -> dict[str, str]:
    from data_prep.taxis.layouts import check_roles

    columns = {
        role: checks.text(str(column) if type(column) is int else column)
        for role, column in checks.table(value).items()
    }
    check_roles(columns)
    return columns
