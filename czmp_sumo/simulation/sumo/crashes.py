"""With libsumo, a crash of SUMO ends this process too. Say so first, and save what can be saved."""

import ctypes
import os
import signal
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress

FATAL_SIGNALS = [
    getattr(signal, name)
    for name in ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGFPE", "SIGILL")
    if hasattr(signal, name)
]
SAVING_TIME = 120
"""Seconds after which the process is ended anyway. A crash may have left a lock of the C library held."""
SHOW_CURSOR = "\x1b[?25h"

_Handler = ctypes.CFUNCTYPE(None, ctypes.c_int)
_set_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
    ("PyOS_setsig", ctypes.pythonapi)
)


def has_threads(options: Mapping[str, str]) -> bool:
    """Whether SUMO works in threads of its own. A handler there would wait for ever for the interpreter."""
    return int(options.get("threads", 1)) > 1 or int(options.get("device.rerouting.threads", 0)) > 0


@contextmanager
def rescued_on_crash(moment: Callable[[], str], rescue: Callable[[str], str]) -> Iterator[None]:
    """If the process crashes within the block, print a message, call `rescue` with it, and exit with 1.

    `moment` says when it was, and what `rescue` returns is printed too. Python's own signal handlers run
    only after C code has returned, which crashed code never does, so this one is set at the level of C.
    """

    def handle(number: int) -> None:
        try:
            for fatal in FATAL_SIGNALS:
                _set_handler(fatal, None)  # a second crash is the end
            if hasattr(signal, "SIGALRM"):
                _set_handler(signal.SIGALRM, None)
                signal.alarm(SAVING_TIME)
            message = (
                f"SUMO crashed {moment()} ({signal.strsignal(number)}). With libsumo that ends this program "
                "too; with the backend traci it does not."
            )
            _say(f"{SHOW_CURSOR if os.isatty(2) else ''}Error: {message}")
            _say(rescue(message))
        except BaseException as error:
            _say(f"What was measured could not be saved: {error}")
        finally:
            os._exit(1)

    handler = _Handler(handle)
    earlier = {
        number: _set_handler(number, ctypes.cast(handler, ctypes.c_void_p)) for number in FATAL_SIGNALS
    }
    try:
        yield
    finally:
        for number, address in earlier.items():
            _set_handler(number, address)


def _say(line: str) -> None:
    """Past Python's own stream, whose lock the crashed code may hold."""
    with suppress(OSError):
        os.write(2, f"{line}\n".encode(getattr(sys.__stderr__, "encoding", "utf-8"), "replace"))
