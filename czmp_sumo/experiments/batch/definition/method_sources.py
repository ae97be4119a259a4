"""A method's name, and the source files behind it if it is the user's own."""

import ast
import importlib.util
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from czmp_sumo.experiments.batch.definition import checks
from czmp_sumo.experiments.fingerprints import PACKAGES
from czmp_sumo.methods import BUILT_IN, find_method
from data_prep.common.streams import files_under

INSTALLED = {"site-packages", "dist-packages"}


@dataclass(frozen=True)
class MethodSource:
    """`files` count as inputs. They are imported from `folder`, which is None for installed code."""

    name: str
    files: tuple[Path, ...] = ()
    folder: Path | None = None
    script: Path | None = None


def find_source(value: Any, base: Path) -> MethodSource:
    """Check a built-in name, `module:Name` or `file.py:Name`, whose path starts at `base`."""
    name = checks.text(value).strip()
    where, _, attribute = name.rpartition(":")
    if where.endswith(".py"):
        path = checks.path_from(base)(where)
        script = checks.located(base / path)
        find_method(f"{script}:{attribute}")
        return MethodSource(
            f"{path}:{attribute}", _with_imports([script], script.parent), script.parent, script
        )
    find_method(name)
    return MethodSource(name) if name in BUILT_IN or not where else _module_source(name, where)


def _module_source(name: str, module: str) -> MethodSource:
    spec = importlib.util.find_spec(module)
    if spec is None or spec.origin is None or not spec.has_location:
        return MethodSource(name)
    file, top = checks.located(Path(spec.origin)), module.partition(".")[0]
    if top in PACKAGES or INSTALLED.intersection(file.parts):
        return MethodSource(name, (file,))
    folder = file.parents[module.count(".") + (file.stem == "__init__")]
    return MethodSource(name, _with_imports([file, *_local_files(top, folder)], folder), folder)


def _with_imports(files: list[Path], folder: Path) -> tuple[Path, ...]:
    """The files, and all in `folder` that they import, directly or not."""
    found: set[Path] = set()
    while files:
        file = files.pop()
        if file not in found:
            found.add(file)
            files += [path for module in _imported(file) for path in _local_files(module, folder)]
    return tuple(sorted(found))


def _imported(file: Path) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(file.read_bytes()))) if file.suffix == ".py" else []
    except SyntaxError:
        return set()  # The method was imported, so it does not use this file.
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.module]
    return {name.partition(".")[0] for name in names}


def _local_files(module: str, folder: Path) -> list[Path]:
    if module in PACKAGES:
        return []
    if (folder / module / "__init__.py").is_file():
        return [file for file in files_under(folder / module) if "__pycache__" not in file.parts]
    return [file for file in [folder / f"{module}.py"] if file.is_file()]
