"""Find and call the SUMO programs that pip installed."""

import os
import re
import shutil
import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path

from sumo_nets.errors import InputError

SYSTEM_PACKAGES = "libx11-6 libxext6 libxrender1 libgl1 libatomic1"


def tool_path(name: str) -> str:
    """Path of a program of the `eclipse-sumo` package, such as `sumo` or `netconvert`."""
    import sumo

    # A SUMO_HOME left by another installation would pair this version's programs with foreign schemas.
    os.environ["SUMO_HOME"] = sumo.SUMO_HOME
    path = shutil.which(name, path=Path(sumo.SUMO_HOME) / "bin")
    if path is None:
        raise InputError(
            f"SUMO's {name} is missing. Reinstall it: pip install --force-reinstall eclipse-sumo"
        )
    return path


def sumo_message(output: str) -> str:
    """The errors in a SUMO program's output as one paragraph, with the remedy for a missing library."""
    library = re.search(r"(\S+\.so[.\d]*): cannot open shared object file", output)
    if library:
        return (
            f"the system library {library[1]} is missing. "
            f"On Debian and Ubuntu, install SUMO's libraries with: apt-get install {SYSTEM_PACKAGES}"
        )
    start = output.find("Error:")
    lines = output[start:].splitlines()[:6] if start >= 0 else output.splitlines()[-3:]
    parts = [line.removeprefix("Error:").strip() for line in lines if not line.startswith("Quitting")]
    return " ".join(part if part[-1] in ".:!?" else f"{part}." for part in parts if part)


def how_it_ended(status: int) -> str:
    """What can be said of a program that failed without a word."""
    if status >= 0:
        return f"it ended with status {status}."
    return f"it was ended by signal {-status} ({signal.strsignal(-status)})."


def run_tool(name: str, arguments: Sequence[str | Path], cwd: Path | None = None) -> str:
    """Run a SUMO program to its end and return what it printed; its failure raises `InputError`."""
    done = subprocess.run(
        [tool_path(name), *map(str, arguments)],
        cwd=cwd,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode != 0:
        raise InputError(f"{name} failed: {sumo_message(done.stdout) or how_it_ended(done.returncode)}")
    return done.stdout
