"""Short digests that show whether settings, input files or the program itself have changed."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from data_prep.common.streams import files_under, reading

PACKAGE_ROOT = Path(__file__).resolve().parents[2]
PACKAGES = ("czmp_sumo", "data_prep", "sumo_nets")
WITHOUT_EFFECT_ON_RESULTS = {"cli", "experiments"}
DIGEST_LENGTH = 12
"""Hexadecimal digits. They name the folders of stored batches, so this can never change."""


def digest(value: Any) -> str:
    """Of anything that JSON holds."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:DIGEST_LENGTH]


def digest_files(paths: Iterable[Path]) -> str:
    """Of the names and contents of files and folders, wherever they lie and whatever their dates."""
    return digest([(file.name, _content(file)) for path in paths for file in files_under(path)])


def digest_code() -> str:
    """Of SUMO's version and of the source that a run's figures depend on."""
    sources = {
        name.as_posix(): file.read_text(encoding="utf-8")
        for package in PACKAGES
        for file in (PACKAGE_ROOT / package).rglob("[!.]*.py")
        if WITHOUT_EFFECT_ON_RESULTS.isdisjoint((name := file.relative_to(PACKAGE_ROOT)).parts)
    }
    return digest([version("eclipse-sumo"), sources])


def _content(file: Path) -> str:
    with reading(file):
        stat = file.stat()
        return _content_at(file, (stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns))


@cache
def _content_at(file: Path, _stamp: tuple[int, ...]) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
