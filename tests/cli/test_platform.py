"""Consoles that lack characters, and a crash within the process."""

import os
import subprocess
import sys

from bench import flows

import czmp_sumo

CRASHING = """
import ctypes, czmp_sumo

class Crashing(czmp_sumo.Method):
    def move(self, world):
        if world.time >= 30:
            ctypes.string_at(0)
        super().move(world)
"""


def program(folder, *arguments, **environment):
    command = [sys.executable, "-m", "czmp_sumo", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, check=False)


def test_crash_is_reported_and_what_was_measured_is_kept_on_a_windows_1252_pipe(at_crossroads, tmp_path):
    (tmp_path / "crashing.py").write_text(CRASHING)
    config = at_crossroads(flows("WC CE"))
    method = ["--method", "crashing.py:Crashing"]
    done = program(tmp_path, "run", config, *method, "--out", "Köln-口", PYTHONIOENCODING="cp1252")
    said = done.stderr.decode("cp1252")
    assert (done.returncode, "SUMO crashed at 30 s" in said, "is in Köln-" in said) == (1, True, True)
    summary = czmp_sumo.load_result(tmp_path / "Köln-口").summary
    assert (summary["stop_reason"], summary["loaded"], summary["arrived"] > 0) == ("failed", 6, True)


def test_results_are_printed_to_a_windows_1252_pipe(at_crossroads, tmp_path):
    done = program(tmp_path, "run", at_crossroads(flows("WC CE")), "--out", "口", PYTHONIOENCODING="cp1252")
    said = done.stdout.decode("cp1252")
    assert (done.returncode, "Trips within alpha" in said, "\\u53e3" in said) == (0, True, True)
