"""Check one value of a definition. Each check returns the value in its normal form."""

import difflib
import os
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from czmp_sumo.experiments.names import shown
from sumo_nets.errors import InputError

Check = Callable[[Any], Any]


@contextmanager
def within(place: str | Path) -> Iterator[None]:
    """Say where an `InputError` arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def checked(given: Mapping[str, Any], checks: Mapping[str, Check]) -> dict[str, Any]:
    """A table of values, each passed through the check of its key."""
    values = {}
    for key, value in given.items():
        if key not in checks:
            close = difflib.get_close_matches(key.lower(), list(checks), n=1)
            advice = f"Did you mean {close[0]!r}?" if close else f"Choose from: {', '.join(checks)}."
            raise InputError(f"There is no key {key!r} here. {advice}")
        with within(key):
            values[key] = checks[key](value)
    return values


def text(value: Any) -> str:
    """One line that is not blank."""
    if not isinstance(value, str) or not value.strip() or min(value) < " ":
        raise InputError(f"{value!r} must be one line of text in quotes.")
    return value


def table(value: Any) -> dict[str, Any]:
    """Keys with values."""
    if not isinstance(value, dict):
        raise InputError(f"{value!r} must be a table, such as {{ key = value }}.")
    return value


def number(low: float, high: float, whole: bool = False) -> Check:
    """A number in a range. 900.0 becomes 900, so that both name the same run."""

    def check(value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise InputError(f"{value!r} must be a number, without quotes.")
        if not low <= value <= high or (whole and value % 1):
            kind = "a whole number " if whole else ""
            raise InputError(f"{shown(value)} must be {kind}from {low:,} to {high:,}.")
        return value if value % 1 else int(value)

    return check


def choice(choices: Collection[str]) -> Check:
    """One of a few words."""

    def check(value: Any) -> str:
        if not isinstance(value, str) or value not in choices:
            raise InputError(f"There is no {value!r}. Choose from: {', '.join(choices)}.")
        return value

    return check


def several(check: Check) -> Check:
    """A list of different values, or one value without brackets."""

    def check_all(given: Any) -> list[Any]:
        values = [check(value) for value in (given if isinstance(given, list) else [given])]
        if not values:
            raise InputError("The list is empty. Give at least one value.")
        for index, value in enumerate(values):
            if value in values[:index]:
                raise InputError(f"{given[index]!r} is listed twice. Remove one.")
        return values

    return check_all


def path_from(base: Path, folders: bool = False) -> Check:
    """An existing file, as a path from `base`, so that the two can be moved together."""

    def check(value: Any) -> str:
        path = base / os.path.expanduser(text(value))  # noqa: PTH111  Path.expanduser raises for no such user.
        if not os.path.exists(path):  # noqa: PTH110  Path.exists raises for a name that is too long.
            path = base / value.replace("\\", "/")
        if not os.path.exists(path):  # noqa: PTH110
            raise InputError(f"{path} does not exist. A relative path starts at {base}.")
        if path.is_dir() and not folders:
            raise InputError(f"{path} is a folder. Name a file.")
        return relative(located(path), base)

    return check


def located(path: Path) -> Path:
    """The absolute path. A link keeps its own name and folder, since SUMO looks for files beside it."""
    return path.resolve() if path.is_dir() else path.parent.resolve() / path.name


def relative(path: Path, start: Path) -> str:
    """The way from `start` to `path`, or `path` itself if it is on another drive."""
    return (Path(os.path.relpath(path, start)) if path.anchor == start.anchor else path).as_posix()
