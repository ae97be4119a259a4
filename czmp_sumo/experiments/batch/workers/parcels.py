"""Make one run in a scratch copy of its inputs, on this machine or a worker.

The copy lets a worker do without the client's folders, and keeps apart the files that SUMO writes
beside a config. Each input lies in it under its absolute path, so relative paths between inputs hold.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from czmp_sumo.experiments.batch.workers.processes import Call, call
from czmp_sumo.experiments.fingerprints import digest_code

LOG = "run.log"
SUMO_OUTPUTS = "sumo"


@dataclass(frozen=True)
class Parcel:
    """All that a worker needs for one run: its input files and its command line.

    Relative paths start at the root of the copy; an absolute one is used where it is.
    """

    files: Mapping[str, bytes] = field(repr=False)
    folders: Sequence[str]
    cwd: str
    config: str
    method: str
    script: str | None
    imports: Sequence[str]
    options: Sequence[str]
    timeout: float


@dataclass(frozen=True)
class Outcome:
    """The files that a run wrote, what went wrong if anything, and the digest of the code that ran."""

    problem: str
    timed_out: bool = False
    code: str | None = None
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)


def execute(parcel: Parcel, stop: Event | None = None) -> Outcome:
    """Make a parcel's run, to its end or until `stop` is set."""
    code = digest_code()
    with TemporaryDirectory(prefix="czmp-run-", ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        copy, out = scratch / "inputs", scratch / "out"
        _unpack(parcel, copy)
        method = (
            f"{copy / parcel.script}:{parcel.method.rpartition(':')[2]}" if parcel.script else parcel.method
        )
        arguments = ["run", str(copy / parcel.config), f"--method={method}", f"--out={out}", "--quiet"]
        imports = [copy / folder for folder in parcel.imports]
        done = call(
            Call([*arguments, *parcel.options], copy / parcel.cwd, scratch, parcel.timeout, imports),
            stop or Event(),
        )
        output, problem = (
            text.replace(str(copy), "").replace(str(out), "the run's folder")
            for text in (done.output, done.problem)
        )
        files = {**_sumo_outputs(parcel, copy), **_read_all(out), LOG: output.encode()}
    return Outcome(problem, done.status is None, code, files)


def _unpack(parcel: Parcel, copy: Path) -> None:
    for folder in (parcel.cwd, *parcel.folders):
        (copy / folder).mkdir(parents=True, exist_ok=True)
    for name, content in parcel.files.items():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        (copy / name).write_bytes(content)


def _read_all(folder: Path) -> dict[str, bytes]:
    files = (file for file in folder.rglob("*") if file.is_file() and "__pycache__" not in file.parts)
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def _sumo_outputs(parcel: Parcel, copy: Path) -> dict[str, bytes]:
    """What is new in the copy, by its name alone if that is unique."""
    new = {name: content for name, content in _read_all(copy).items() if parcel.files.get(name) != content}
    unique = len({Path(name).name for name in new}) == len(new)
    return {f"{SUMO_OUTPUTS}/{Path(name).name if unique else name}": new[name] for name in new}
