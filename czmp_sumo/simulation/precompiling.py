"""While a first run compiles the control step, have a second core compile what observes and measures."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from czmp_sumo.compiled.sources import PACKAGE
from czmp_sumo.compiled.watch import on_first_compilation

PROGRAM = f"""
import sys
sys.path.insert(0, {str(PACKAGE.parent)!r})
import czmp_sumo, sumo_nets.demo
czmp_sumo.run(sumo_nets.demo.DEMO_CONFIG, "sumo", end=60)
"""
"""A run that controls nothing. It leaves its kernels in the cache."""
LONGEST_WAIT = 60.0
"""In seconds. Whatever the helper has not compiled by then, the run compiles itself."""


@contextmanager
def second_core_compiling() -> Iterator[None]:
    """Start the helper if the block has to compile, and wait for it at the block's end."""
    helpers: list[subprocess.Popen[bytes]] = []

    def start() -> None:
        if (os.cpu_count() or 1) > 1:
            with suppress(OSError):
                null = subprocess.DEVNULL
                command = [sys.executable, "-P", "-c", PROGRAM]
                helpers.append(subprocess.Popen(command, stdin=null, stdout=null, stderr=null))

    try:
        with on_first_compilation(start):
            yield
        for helper in helpers:
            with suppress(subprocess.TimeoutExpired):
                helper.wait(LONGEST_WAIT)
    finally:
        for helper in helpers:
            helper.kill()
            helper.wait()
