"""The --out folder of a batch. A scenario or run appears in it whole, by renaming, or not at all."""

import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from czmp_sumo.experiments.table import MANIFEST, TABLE
from czmp_sumo.results.result import SUMMARY
from czmp_sumo.results.storage import read_json, write_json
from sumo_nets.errors import InputError
from sumo_nets.files import claim_folder

SCENARIOS = "scenarios"
SUPERSEDED = "superseded"
RECORD = "made.json"
SCRATCH = ".czmp-scratch"
LOCK = ".czmp-lock"


@dataclass(frozen=True)
class Store:
    """A `place` is the path of a scenario or run inside `folder`."""

    folder: Path

    def read(self, place: str, name: str = RECORD) -> dict[str, Any] | None:
        """A JSON file of a place, by default the record of how it was made. None if absent or cut short."""
        try:
            return read_json(self.folder / place / name)
        except InputError:
            return None

    def scratch(self) -> Path:
        """A new folder on the same file system."""
        return Path(mkdtemp(dir=self.folder / SCRATCH))

    def put(self, place: str, made: Path, record: Mapping[str, Any]) -> None:
        """Move a finished folder to its place. What was there goes to `superseded`."""
        write_json(made / RECORD, record)
        target = self.folder / place
        if target.exists():
            (self.folder / SUPERSEDED).mkdir(exist_ok=True)
            names = (self.folder / SUPERSEDED / f"{target.name}.{number}" for number in count(1))
            target.rename(next(name for name in names if not name.exists()))
        target.parent.mkdir(exist_ok=True)
        made.rename(target)


@contextmanager
def open_store(folder: Path, source: str, overwrite: bool) -> Iterator[Store]:
    """Take the folder for the batch named `source`, unless it holds other work or is in use."""
    if (folder / SUMMARY).exists():
        raise InputError(f"{folder} holds the result of a single run. Choose another --out.")
    earlier = read_json(folder / MANIFEST).get("source") if (folder / MANIFEST).is_file() else None
    if earlier not in (None, source) and not overwrite:
        raise InputError(
            f"{folder} holds the results of {earlier}. Choose another --out, or add --overwrite."
        )
    claim_folder(folder, TABLE, overwrite or earlier is not None)
    with _locked(folder):
        shutil.rmtree(folder / SCRATCH, ignore_errors=True)
        (folder / SCRATCH).mkdir(exist_ok=True)
        try:
            yield Store(folder.resolve())
        finally:
            shutil.rmtree(folder / SCRATCH, ignore_errors=True)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """The system lifts this lock however the process ends."""
    with (folder / LOCK).open("w") as file:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"Another batch is writing to {folder}. Wait for it, or stop it.") from None
            except OSError:
                pass  # Some cluster file systems have no locks.
        yield
