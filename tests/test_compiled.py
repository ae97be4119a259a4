"""Compiled code is cached, and compiling it is not timed as control."""

import subprocess
import sys

from numba.core.event import trigger_event

from czmp_sumo.compiled import watch as compile_watch

PROGRAM = """
from czmp_sumo.compiled.watch import announce_compilation
from czmp_sumo.compiled.kernels import kernel

@kernel
def double(number):
    return 2 * number

announce_compilation()
print(double(21))
"""


def test_first_run_says_that_it_compiles_and_the_second_does_not(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    first, second = (
        subprocess.run([sys.executable, tmp_path / "program.py"], capture_output=True, text=True, check=True)
        for _ in range(2)
    )
    assert first.stdout == second.stdout == "42\n"
    assert (first.stderr.startswith("Compiling"), second.stderr) == (True, "")


def test_clock_stands_still_while_a_kernel_compiles(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(compile_watch.time, "perf_counter", lambda: now[0])
    start = compile_watch.working_clock()
    now[0] += 1
    with trigger_event("numba:compiler_lock"):
        with trigger_event("numba:compiler_lock"):
            now[0] += 20
        now[0] += 30
    assert round(compile_watch.working_clock() - start, 6) == 1
