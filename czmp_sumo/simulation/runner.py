"""Run a scenario from start to end."""

import math
import shutil
import signal
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from czmp_sumo.experiments.results import SUMMARY, Result
from czmp_sumo.methods import find_method
from czmp_sumo.methods.base import Method
from czmp_sumo.network.net_file import read_network
from czmp_sumo.parameters import Parameters, scenario_parameters
from czmp_sumo.simulation.backend import last_words, started
from czmp_sumo.simulation.config import check_microscopic, has_pedestrians, is_on, read_options
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.handover import LEVEL_CROSSING, take_charge
from sumo_nets.errors import InputError
from sumo_nets.files import claim_folder

LOG = "sumo.log"
QUIET = {"no-step-log": "true", "no-warnings": "true", "verbose": "false", "duration-log.disable": "true"}
COUNT_CONTACT_ONLY = {"collision.mingap-factor": "0"}
"""SUMO would also call a short gap a collision."""
IN_CHARGE = {"collision.action": "warn", "lateral-resolution": "-1", "lanechange.duration": "0"}
"""A crash must not hide behind a teleport, and every vehicle is on one lane."""

Watcher = Callable[[Controller], None]
"""Called after each step."""


def run(
    config: str | PathLike[str],
    method: str | Method = "czmp",
    *,
    out: str | PathLike[str] | None = None,
    end: float | None = None,
    seed: int | None = None,
    parameters: Parameters | Mapping[str, Any] | None = None,
    backend: str = "libsumo",
    sumo_options: Sequence[str] = (),
    overwrite: bool = False,
) -> Result:
    """Run a `.sumocfg` under a method and measure it.

    `end` is in s: -1 runs until all have arrived, and None keeps the config's. `parameters` changes those of
    the scenario. With `out`, the result is also written there. Bad input raises `InputError`; a run that locks,
    fails or is interrupted returns what it measured, with `summary["complete"]` false.
    """
    job = Job(Path(config), method, end, seed, parameters, sumo_options)
    return job.run(backend, None if out is None else Path(out), overwrite)


class Job:
    """A run whose input has been checked. `options` are SUMO's, and `changes` what is set on top of them."""

    def __init__(
        self,
        config: Path,
        method: str | Method,
        end: float | None = None,
        seed: int | None = None,
        parameters: Parameters | Mapping[str, Any] | None = None,
        sumo_options: Sequence[str] = (),
    ) -> None:
        self._began = time.perf_counter()
        if end is not None and not (end == -1 or 0 <= end < math.inf):
            raise InputError(
                f"end is {end:g}, but must be a time in seconds, or -1 for when all have arrived."
            )
        self.config, self._sumo_options = config, [str(option) for option in sumo_options]
        self.method = find_method(method) if isinstance(method, str) else method
        self._name = method if isinstance(method, str) else type(method).__name__
        self.parameters = (
            parameters
            if isinstance(parameters, Parameters)
            else scenario_parameters(config).updated(parameters or {})
        )
        self.options = read_options(config, self._sumo_options)
        check_microscopic(self.options, config)
        self.changes = QUIET | COUNT_CONTACT_ONLY | (IN_CHARGE if self.method.in_charge else {})
        if "default.action-step-length" in self.options and "step-method.ballistic" not in self.options:
            self.changes["step-method.ballistic"] = (
                "true"  # as SUMO decides, without saying so in its options
            )
        self.changes |= {} if end is None else {"end": f"{end:.3f}"}
        self.changes |= {} if seed is None else {"seed": str(seed), "random": "false"}

    def run(
        self,
        backend: str,
        out: Path | None,
        overwrite: bool = False,
        watchers: Sequence[Watcher] = (),
        gui: bool = False,
    ) -> Result:
        """Simulate, and write the result into `out` if that is given."""
        if out is not None:
            claim_folder(out, SUMMARY, overwrite)
        with TemporaryDirectory() as folder:
            scratch = Path(folder)
            result = self._simulate(backend, gui, scratch, watchers)
            if out is not None:
                if (scratch / LOG).exists():
                    shutil.copyfile(scratch / LOG, out / LOG)
                result.save(out)
        return result

    def _simulate(self, backend: str, gui: bool, scratch: Path, watchers: Sequence[Watcher]) -> Result:
        network, left = read_network(Path(self.options["net-file"])), []
        changes = {"error-log": str(scratch / LOG)} if "error-log" not in self.options else {}
        changes |= self.changes | self.method._sumo_options(self.options, scratch)
        if "net-file" in changes:
            network = read_network(Path(changes["net-file"]))
        if self.method.in_charge:
            if is_on(self.options.get("no-internal-links")):
                raise InputError(
                    f"{self.config} sets no-internal-links, so crossings cannot be found. Remove that option."
                )
            left = take_charge(network, has_pedestrians(self.options), self.options["net-file"])
            if all(junction["reason"] in (LEVEL_CROSSING, "railway") for junction in left):
                changes["time-to-teleport"] = "-1"
        printed = scratch / "printed.txt"
        with (
            started(self._arguments(changes), backend, gui, printed) as link,
            _interruptible() as interrupted,
        ):
            controller = Controller(link, network, self.method, self.parameters)
            description = {
                "method": self._name,
                "scenario": str(self.config),
                "seed": int(link.simulation.getOption("seed")),
                "left_to_sumo": left,
                "sumo_options": self._sumo_options,
            }
            try:
                reason, message = _step_until_done(controller, watchers, interrupted)
            except link.errors as error:
                reason, message = (
                    "failed",
                    f"SUMO stopped at {controller.world.time:g} s: {last_words(printed, error)}",
                )
                if gui and "Error:" not in message:
                    reason, message = "interrupted", f"The window was closed at {controller.world.time:g} s."
            return controller.result(description, reason, message, self._began)

    def _arguments(self, changes: Mapping[str, str]) -> list[str]:
        """SUMO refuses an option that is given twice, and the user's own come first."""
        given = {option.partition("=")[0] for option in self._sumo_options}
        given |= {
            long
            for short, long in (("-e", "--end"), ("-v", "--verbose"), ("-W", "--no-warnings"))
            if short in given
        }
        own = [
            part
            for name, value in changes.items()
            if f"--{name}" not in given
            for part in (f"--{name}", value)
        ]
        return ["-c", str(self.config.resolve()), *own, *self._sumo_options]


def _step_until_done(
    controller: Controller, watchers: Sequence[Watcher], interrupted: threading.Event
) -> tuple[str, str]:
    link, world = controller.link, controller.world
    end = link.simulation.getEndTime()
    while True:
        with world.timed("sumo"):
            link.api.simulationStep()
        controller.step()
        for watcher in watchers:
            watcher(controller)
        if link.simulation.getMinExpectedNumber() == 0:
            return "drained", ""
        if controller.locks.message:
            return "locked", f"Traffic locked at {world.time:g} s: {controller.locks.message}"
        if 0 <= end <= world.time + world.step_length + 1e-6:
            return "end", ""
        if interrupted.is_set():
            return "interrupted", f"Interrupted at {world.time:g} s."


@contextmanager
def _interruptible() -> Iterator[threading.Event]:
    """Turn the first Ctrl-C or termination signal into a flag, so that the step can end."""
    flag, previous = threading.Event(), {}

    def note(number: int, _: object) -> None:
        flag.set()
        signal.signal(number, previous[number])

    if threading.current_thread() is threading.main_thread():
        for number in (signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) not in (None, signal.SIG_IGN):
                previous[int(number)] = signal.signal(number, note)
    try:
        yield flag
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
