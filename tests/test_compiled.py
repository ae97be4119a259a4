"""Compiled code is cached, and compiling it is not timed as control."""

import os
import subprocess
import sys
from typing import NamedTuple

import numpy as np
import pytest
from numba.core.event import trigger_event

from czmp_sumo.compiled import disk_cache
from czmp_sumo.compiled import watch as compile_watch
from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.sources import source_stamp
from czmp_sumo.simulation import precompiling

PROGRAM = """
from czmp_sumo.compiled.disk_cache import DiskCache
from czmp_sumo.compiled.watch import announce_compilation
from czmp_sumo.compiled.kernels import kernel

@kernel
def double(number):
    return 2 * number

def save_when_told(*arguments, save=DiskCache.save_overload):
    input("compiled\\n")
    save(*arguments)

DiskCache.save_overload = save_when_told
announce_compilation()
print(double(21))
"""


def double(number):
    return 2 * number


def compiles(function):
    """Whether a new kernel of this function has to be compiled."""
    fresh = kernel(function)
    assert fresh(21) == 42
    return bool(fresh.stats.cache_misses)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """An empty cache, in place of the user's."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    disk_cache._say_uncached.cache_clear()
    return tmp_path / "cache" / "czmp-sumo"


def test_two_first_runs_at_once_both_compile_and_a_third_does_not(tmp_path, cache):
    (tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, tmp_path / "program.py"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    runs = [subprocess.Popen(command, text=True, **pipes) for _ in range(2)]
    assert all(run.stdout.readline() == "compiled\n" for run in runs)
    for run in runs:
        run.stdin.write("\n")
        run.stdin.flush()
    for printed, said in [run.communicate() for run in runs]:
        assert (printed, said.startswith("Compiling")) == ("42\n", True)
    third = subprocess.run(command, input="", capture_output=True, text=True, check=True)
    assert (third.stdout, third.stderr) == ("42\n", "")
    assert len(list(cache.iterdir())) == 1


def test_second_core_helps_only_a_block_that_has_to_compile(tmp_path, cache, monkeypatch):
    log = tmp_path / "helped.txt"
    monkeypatch.setattr(precompiling, "PROGRAM", f"print('helped', file=open({str(log)!r}, 'a'), flush=True)")
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    for has_to in (True, False):
        with precompiling.second_core_compiling():
            assert compiles(double) == has_to
        assert log.read_text() == "helped\n"


def test_helper_calls_the_kernels_of_the_measures(tmp_path):
    report = "from czmp_sumo.metrics.steps.measure import measure_step; print(len(measure_step.overloads))"
    command = [sys.executable, "-P", "-c", precompiling.PROGRAM + report]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "1\n"


def test_kernel_runs_where_no_cache_can_be_written_and_says_so_once(cache, capsys):
    cache.parent.write_text("A file, so that not even root can make the folder.")
    assert compiles(double) and compiles(double)
    assert capsys.readouterr().err.count(f"cannot be kept in {cache}") == 1


def test_user_without_a_cache_folder_keeps_kernels_beside_the_package(tmp_path, monkeypatch):
    (tmp_path / "home").write_text("")
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(disk_cache, "user_cache_path", lambda name: tmp_path / "home" / name)
    monkeypatch.setattr(disk_cache, "PACKAGE", tmp_path)
    assert [compiles(double), compiles(double)] == [True, False]


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda whole: whole[:-99], lambda whole: whole[:999] + bytes(9) + whole[1008:]]
)
def test_damaged_file_is_replaced(cache, damage):
    assert compiles(double)
    (file,) = cache.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [compiles(double), compiles(double)] == [True, False]


def test_only_files_that_were_long_unused_are_removed(cache):
    cache.mkdir(parents=True)
    old, recent, foreign = files = [cache / name for name in ("old.kernel", "recent.kernel", "notes.txt")]
    for file in files:
        file.touch()
    for file in (old, foreign):
        os.utime(file, (0, 0))
    assert compiles(double)
    assert (old.exists(), recent.exists(), foreign.exists()) == (False, True, True)


@pytest.mark.parametrize(
    ("statement", "seen"),
    [
        ("from city.roads.limits import TOP", True),
        ("from city.roads.limits import *", True),
        ("from city.roads import limits", True),
        ("from city.roads import (\n    signs,  # (see below)\n    limits as known,\n)", True),
        ("from city.roads import signs, \\\n    limits", True),
        ("import city.roads.limits", True),
        ("import math, city.roads.limits as known", True),
        ("import math; import city.roads.limits", True),
        ("from . import limits", True),
        ("from .limits import TOP", True),
        ("from ..roads.limits import TOP", True),
        ("from city import TOP", True),
        ("from .. import TOP", True),
        ("def late():\n    from city.roads import limits", True),
        ("if True: from city.roads import limits", True),
        ("from city.roads import signs", False),
        ("from elsewhere import limits", False),
    ],
)
def test_stamp_changes_with_a_module_that_is_imported_in_any_form(tmp_path, statement, seen):
    def stamp(top):
        package = tmp_path / str(top) / "city"
        (package / "roads").mkdir(parents=True)
        (package / "__init__.py").write_text("from city.roads.limits import TOP")
        texts = {"__init__": "", "signs": "", "limits": f"TOP = {top}", "driving": statement}
        for name, text in texts.items():
            (package / "roads" / f"{name}.py").write_text(text + "\n")
        return source_stamp(package / "roads" / "driving.py", package)

    assert (stamp(30) != stamp(50)) == seen


class Lanes(NamedTuple):
    open: bool
    lengths: np.ndarray
    loads: np.ndarray


class Street(NamedTuple):
    factor: np.float32
    lanes: Lanes
    ends: tuple[int, int]


@inlined
def lanes_of(street):
    return street.lanes


def test_kernel_reads_and_writes_nested_tuples_of_arrays(cache):
    @kernel
    def load(street):
        is_open, lengths, _ = lanes_of(street)
        street.lanes.loads[1, 0] = street[0] * lengths[1] + street.ends[1]
        return is_open

    for is_open, lengths in ((True, np.array([1.0, 8.0])), (False, np.array([1, 0, 8, 0], np.int32)[::2])):
        loads = np.zeros((2, 3))
        assert load(Street(np.float32(0.5), Lanes(is_open, lengths, loads), (3, 7))) == is_open
        assert loads.tolist() == [[0, 0, 0], [11, 0, 0]]


def test_long_compiling_reports_its_progress(monkeypatch, capsys):
    now, notice = [0.0], compile_watch._CompileNotice()
    monkeypatch.setattr(compile_watch.time, "perf_counter", lambda: now[0])
    monkeypatch.setattr(compile_watch._pauses, "seconds", 0.0)
    notice.wanted = True
    with trigger_event("numba:compiler_lock"):
        for _ in range(7):
            notice.on_start(None)
            now[0] += 2
            notice.on_end(None)
    assert capsys.readouterr().err.splitlines()[1:] == [
        "Compiling: 3 functions done in 6 s.",
        "Compiling: 6 functions done in 12 s.",
    ]


def test_clock_stands_still_while_a_kernel_compiles(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(compile_watch._pauses, "seconds", 0.0)
    monkeypatch.setattr(compile_watch.time, "perf_counter", lambda: now[0])
    start = compile_watch.working_clock()
    now[0] += 1
    with trigger_event("numba:compiler_lock"):
        with trigger_event("numba:compiler_lock"):
            now[0] += 20
        now[0] += 30
    assert round(compile_watch.working_clock() - start, 6) == 1
