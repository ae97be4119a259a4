"""Tell the user when code is being compiled, and keep that time out of all timings."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from numba.core import event

REPORT_EVERY = 5.0
"""Seconds of compiling from one line of progress to the next."""


def announce_compilation() -> None:
    """Say on standard error that code is being compiled, if it comes to that, and how it goes."""
    _notice.wanted = True


def working_clock() -> float:
    """A clock, in s, that stands still while kernels are compiled or loaded."""
    return time.perf_counter() - _pauses.seconds


@contextmanager
def on_first_compilation(action: Callable[[], None]) -> Iterator[None]:
    """Call `action` when a block starts to compile. Loading a kernel from the cache does not count."""
    with event.install_listener("numba:compile", _Once(action)):
        yield


class _Once(event.Listener):  # type: ignore[misc]
    def __init__(self, action: Callable[[], None]) -> None:
        self._actions = [action]

    def on_start(self, _: object) -> None:
        if self._actions:
            self._actions.pop()()

    def on_end(self, _: object) -> None:
        pass


class _CompileNotice(event.Listener):  # type: ignore[misc]
    wanted, functions, _due = False, 0, 0.0

    def on_start(self, _: object) -> None:
        if self.wanted and not self._due:
            self._due = _pauses.so_far() + REPORT_EVERY
            print("Compiling. This takes about half a minute, and is kept for later runs.", file=sys.stderr)

    def on_end(self, _: object) -> None:
        self.functions += 1
        if self._due and (seconds := _pauses.so_far()) >= self._due:
            self._due = seconds + REPORT_EVERY
            print(f"Compiling: {self.functions} functions done in {seconds:.0f} s.", file=sys.stderr)


class _Pauses(event.Listener):  # type: ignore[misc]
    seconds, _depth, _start = 0.0, 0, 0.0

    def so_far(self) -> float:
        """The seconds of all pauses, with the one that lasts now."""
        return self.seconds + (time.perf_counter() - self._start if self._depth else 0.0)

    def on_start(self, _: object) -> None:
        self._depth += 1
        if self._depth == 1:
            self._start = time.perf_counter()

    def on_end(self, _: object) -> None:
        self._depth -= 1
        if self._depth == 0:
            self.seconds += time.perf_counter() - self._start


_notice, _pauses = _CompileNotice(), _Pauses()
event.register("numba:compile", _notice)
event.register("numba:compiler_lock", _pauses)
