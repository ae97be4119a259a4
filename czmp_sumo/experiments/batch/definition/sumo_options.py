"""Options that a batch hands on to SUMO, and the input files among them."""

import os
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from czmp_sumo.experiments.batch.definition.checks import located, relative
from czmp_sumo.experiments.names import shown
from sumo_nets.errors import InputError
from sumo_nets.tools import run_tool

WRITTEN = ("-output", "-dump", "log", ".out", ".ssm.file", "-l")
"""Endings of the options whose value SUMO writes to."""


@dataclass(frozen=True)
class SumoOptions:
    """`words` name `files` by relative paths, which also hold in a copy of them."""

    words: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()


def check_sumo_options(value: Any, base: Path) -> SumoOptions:
    """Have SUMO read the options without simulating, and find the files that they name from `base`."""
    if not isinstance(value, list) or any(type(word) not in (str, int, float) for word in value):
        raise InputError(f'{value!r} must be a list of words, such as ["--step-length", "0.5"].')
    words: list[str] = []
    files: list[Path] = []
    for word in map(shown, value):
        if "\0" in word:
            raise InputError(f"{word!r} holds a null character. Remove it.")
        if word.startswith("-"):
            option, equals, items = word.partition("=")
        else:
            option, equals, items = words[-1] if words else "", "", word
        if items and not option.endswith(WRITTEN):
            items = ",".join(_noted(item, base, files) for item in items.split(","))
        words.append(option + equals + items if word.startswith("-") else items)
    if words:
        with TemporaryDirectory() as scratch:
            run_tool("sumo", [*words, "--save-configuration", "checked.sumocfg"], cwd=Path(scratch))
    return SumoOptions(tuple(words), tuple(files))


def _noted(item: str, base: Path, files: list[Path]) -> str:
    if not os.path.isfile(base / item):  # noqa: PTH113  Path.is_file raises for a name that is too long.
        return item
    files.append(located(base / item))
    return relative(files[-1], base)
