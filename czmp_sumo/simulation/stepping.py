"""Step a simulation until it is over, has failed, or is asked to stop."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from czmp_sumo.simulation.controller import Controller

Watcher = Callable[[Controller], None]
"""Called after each step."""

STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


def step_until_done(controller: Controller, watchers: Sequence[Watcher]) -> tuple[str, str]:
    """Returns why the run stopped, and a message unless that was its regular end.

    The first Ctrl-C lets the step end, so that what was measured can be kept. A second one aborts.
    """
    sumo, world, interrupted = controller.sumo, controller.world, threading.Event()
    end = sumo.simulation.getEndTime()
    # They may insert vehicles onto an empty road. SUMO too waits for that only in a run with an end time.
    waits_for_calibrators = end >= 0 and sumo.api.calibrator.getIDCount() > 0

    def note(number: int, frame: object) -> None:
        if interrupted.is_set():
            abort(number, frame)
        interrupted.set()

    with on_stop_signals(note):
        if sumo.vehicle.getIDCount():
            controller.step()  # those of a loaded state
        while True:
            with world.timed("sumo"):
                sumo.api.simulationStep()
            controller.step()
            for watcher in watchers:
                watcher(controller)
            at_end = 0 <= end <= world.time + world.step_length + 1e-6
            if sumo.simulation.getMinExpectedNumber() == 0 and (at_end or not waits_for_calibrators):
                return "drained", ""
            if controller.locks.message:
                return "locked", f"Traffic locked at {world.time:g} s: {controller.locks.message}"
            if at_end:
                return "end", ""
            if interrupted.is_set():
                return "interrupted", f"Interrupted at {world.time:g} s."


def abort(_number: int, _frame: object) -> None:
    """Treat a signal as Ctrl-C, which closes SUMO on the way out. Dying at once would leave it running."""
    raise KeyboardInterrupt


@contextmanager
def on_stop_signals(handler: Callable[[int, object], None]) -> Iterator[None]:
    """Handle Ctrl-C, termination and a closed terminal for the length of a block, unless they are ignored."""
    previous = {}
    if threading.current_thread() is threading.main_thread():
        for number in STOP_SIGNALS:
            if signal.getsignal(number) not in (None, signal.SIG_IGN):
                previous[number] = signal.signal(number, handler)
    try:
        yield
    finally:
        for number, earlier in previous.items():
            signal.signal(number, earlier)
