"""Run a command of this program in a process of its own, so that its crash or hang harms nothing else."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from threading import Event
from typing import NamedTuple

from czmp_sumo.experiments.fingerprints import PACKAGE_ROOT
from czmp_sumo.experiments.names import shown

GUARD = Path(__file__).with_name("_guard.py")
POLL_INTERVAL = 0.2
"""Seconds between two looks at a process, which bound how long an interruption takes."""

LONGEST_MESSAGE = 600
"""Characters of an error that fit into a row of the table. The run's log has the rest."""

SIGNAL_STATUS = 128
"""A process that signal N ended has the status 128 + N, in the guard as in a shell."""


class Call(NamedTuple):
    """`scratch` is deleted if the call is cut short. `imports` are folders to find modules in."""

    arguments: Sequence[str]
    cwd: Path
    scratch: Path
    timeout: float
    imports: Sequence[Path] = ()
    module: str = "czmp_sumo"


class Exit(NamedTuple):
    """`status` is None if the process had to be ended. `problem` is empty after a success."""

    status: int | None
    output: str
    problem: str


def call(what: Call, stop: Event) -> Exit:
    """Run `python -m MODULE` until it exits, its time is up or `stop` is set."""
    command = [sys.executable, "-P", "-m", what.module, *what.arguments]
    with TemporaryFile() as log:
        with subprocess.Popen(
            [sys.executable, "-I", "-S", str(GUARD), str(what.scratch), *command],
            cwd=what.cwd,
            env=_environment(what),
            stdin=subprocess.PIPE,
            stdout=log,
            stderr=log,
            start_new_session=True,
        ) as guard:
            status = _wait(guard, time.monotonic() + what.timeout, stop)
        log.seek(0)
        output = log.read().decode(errors="replace")
    return Exit(status, output, _problem(status, output, what.timeout))


def _wait(guard: "subprocess.Popen[bytes]", deadline: float, stop: Event) -> int | None:
    while time.monotonic() < deadline and not stop.is_set():
        with suppress(subprocess.TimeoutExpired):
            return guard.wait(POLL_INTERVAL)
    return None


def _environment(what: Call) -> dict[str, str]:
    inherited = [
        Path(entry).resolve() for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep) if entry
    ]
    search = os.pathsep.join(map(str, [PACKAGE_ROOT, *what.imports, *inherited]))
    python = {"PYTHONPATH": search, "PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"}
    return {**os.environ, **python, "TMPDIR": str(what.scratch)}


def _problem(status: int | None, output: str, timeout: float) -> str:
    if status == 0:
        return ""
    if status is None:
        return f"It was stopped after {shown(timeout)} s. If it needs longer, raise the timeout."
    number = -status if status < 0 else status - SIGNAL_STATUS
    if number in list(signal.Signals):
        return f"It was ended by the signal {signal.Signals(number).name}."
    _, found, error = f"\n{output}".rpartition("\nError: ")
    last = error if found else output.strip().rpartition("\n")[2]
    return " ".join(last.split())[:LONGEST_MESSAGE] or f"It exited with status {status}."
