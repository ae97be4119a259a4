"""Tell the user when code is being compiled, and keep that time out of all timings."""

import sys
import time

from numba.core import event


def announce_compilation() -> None:
    """Say once, on standard error, that code is being compiled, if it comes to that."""
    _notice.wanted = True


def working_clock() -> float:
    """A clock, in s, that stands still while kernels are compiled or loaded."""
    return time.perf_counter() - _pauses.seconds


class _CompileNotice(event.Listener):
    wanted = said = False

    def on_start(self, _: object) -> None:
        if self.wanted and not self.said:
            self.said = True
            print("Compiling. This takes up to a minute, and is kept for later runs.", file=sys.stderr)

    def on_end(self, _: object) -> None:
        pass


class _Pauses(event.Listener):
    seconds, _depth, _start = 0.0, 0, 0.0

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
