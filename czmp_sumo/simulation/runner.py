"""Run a scenario from start to end."""

import shutil
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from czmp_sumo.methods import find_method
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.network.jurisdiction import LEVEL_CROSSING, take_charge
from czmp_sumo.network.net_file import read_network
from czmp_sumo.network.road_graph import Network
from czmp_sumo.parameters import Parameters, scenario_parameters
from czmp_sumo.radio.channel import Channel, is_mixed
from czmp_sumo.results.result import REPLAY, SUMMARY, Result
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.stepping import Watcher as Watcher
from czmp_sumo.simulation.stepping import abort, on_stop_signals, step_until_done
from czmp_sumo.simulation.summary import result_of
from czmp_sumo.simulation.sumo.config import (
    check_demand,
    check_microscopic,
    is_ballistic,
    is_on,
    read_options,
    sumo_arguments,
    without_given,
)
from czmp_sumo.simulation.sumo.connection import Connection, check_backend, complaint, last_words, started
from czmp_sumo.simulation.sumo.crashes import has_threads, rescued_on_crash
from czmp_sumo.simulation.sumo.log_file import log_option, logged
from czmp_sumo.simulation.sumo.notices import announced, notices_for, unknown_types
from czmp_sumo.simulation.sumo.survey import Survey
from sumo_nets.errors import InputError, RunError
from sumo_nets.files import claim_folder

LOG = "sumo.log"
LOGS = "logs"
PRINTED = "printed.txt"
LATEST_END = 1e12
QUIET = {"no-step-log": "true", "no-warnings": "true", "verbose": "false", "duration-log.disable": "true"}
COUNT_CONTACT_ONLY = {"collision.mingap-factor": "0"}
"""SUMO would also call a short gap a collision."""
IN_CHARGE = {"collision.action": "warn", "lateral-resolution": "-1", "lanechange.duration": "0"}
"""A crash must not hide behind a teleport, and every vehicle is on one lane."""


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
    channel: Channel | None = None,
) -> Result:
    """Run a `.sumocfg` under a method and measure it.

    `end` is in s: -1 runs until all have arrived, and None keeps the config's. `parameters` changes those of
    the scenario, and `channel` delays or loses radio messages. With `out`, the result is also written there.
    Bad input raises `InputError`; a run that locks, fails or is interrupted returns what it measured, with
    `summary["complete"]` false.
    """
    job = PreparedRun(Path(config), method, end, seed, parameters, sumo_options, channel)
    return job.run(backend, None if out is None else Path(out), overwrite)


class PreparedRun:
    """A run whose input has been checked. `options` are SUMO's, and `changes` what is set on top of them."""

    def __init__(
        self,
        config: Path,
        method: str | Method,
        end: float | None = None,
        seed: int | None = None,
        parameters: Parameters | Mapping[str, Any] | None = None,
        sumo_options: Sequence[str] = (),
        channel: Channel | None = None,
    ) -> None:
        self._began, self._channel = time.perf_counter(), channel
        if end is not None and not (end == -1 or 0 <= end <= LATEST_END):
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
        if "num-clients" in self.options:
            self.changes["num-clients"] = "1"
        self.survey = Survey()
        self.notices: list[str] = []
        self._under_way: tuple[Controller, dict[str, Any]] | None = None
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
        check_backend(backend)
        with (
            on_stop_signals(abort),
            nullcontext() if out is None else _claimed(out, overwrite),
            TemporaryDirectory() as folder,
        ):
            scratch = Path(folder)
            network, left, changes = self._prepare(scratch)
            if backend == "libsumo" and "remote-port" in self.options:
                changes["remote-port"] = "0"  # or it would wait for a client
            arguments = sumo_arguments(self.config, self._sumo_options, changes)
            guarded, self._under_way = backend == "libsumo" and not has_threads(self.options), None
            with (
                rescued_on_crash(self._moment, partial(self._rescue, scratch, out))
                if guarded
                else nullcontext(),
                started(arguments, backend, gui, scratch / PRINTED) as sumo,
            ):
                result = self._simulate(sumo, network, left, watchers, scratch / PRINTED, gui)
            if out is not None:
                _save(result, scratch / LOGS, out)
        return result

    def _moment(self) -> str:
        return f"at {self._under_way[0].world.time:g} s" if self._under_way else "before its first step"

    def _rescue(self, scratch: Path, out: Path | None, message: str) -> str:
        """The last thing that a crashed process does."""
        try:
            if out is None or self._under_way is None:
                return "Nothing was written."
            controller, description = self._under_way
            controller.sumo.give_up()
            _save(result_of(controller, description, "failed", message, self._began), scratch / LOGS, out)
            return f"What was measured until then is in {out}."
        finally:
            shutil.rmtree(scratch, ignore_errors=True)

    def _prepare(self, scratch: Path) -> tuple[Network, list[dict[str, str]], dict[str, str]]:
        """The network, the junctions that stay with SUMO, and all changes to SUMO's options."""
        network, left = read_network(Path(self.options["net-file"])), []
        self.survey = Survey()
        check_demand(self.options | self.changes, network.edge_index, self.survey.note)
        changes = log_option(self.options, scratch / LOGS)
        if is_ballistic(self.options, self.survey.action_steps):
            changes["step-method.ballistic"] = "true"
        changes |= self.changes | self.method._sumo_options(self.options, scratch)
        if "net-file" in changes:
            network = read_network(Path(changes["net-file"]))
        if self.method.in_charge:
            if is_on(self.options.get("no-internal-links")):
                raise InputError(
                    f"{self.config} sets no-internal-links, so crossings cannot be found. Remove that option."
                )
            left = take_charge(network, self.options["net-file"])
            all_mine = all(junction["reason"] in (LEVEL_CROSSING, "railway") for junction in left)
            if all_mine and not is_mixed(self.parameters, self._channel):
                changes["time-to-teleport"] = "-1"
        actual = self.options | without_given(changes, self._sumo_options)
        mixed = is_mixed(self.parameters, self._channel)
        self.notices = announced(
            notices_for(self.survey, network, self.options, actual, self.method.in_charge, mixed)
        )
        return network, left, changes

    def _simulate(
        self,
        sumo: Connection,
        network: Network,
        left: list[dict[str, str]],
        watchers: Sequence[Watcher],
        printed: Path,
        gui: bool,
    ) -> Result:
        try:
            loaded = sumo.api.vehicletype.getIDList()
            if unknown := unknown_types(self.survey, loaded, self.parameters.connected_types):
                raise InputError(unknown)
            description = {
                "method": self._name,
                "scenario": str(self.config),
                "seed": int(sumo.simulation.getOption("seed")),
                "left_to_sumo": left,
                "sumo_options": self._sumo_options,
                "notices": self.notices,
            }
            controller = Controller(
                sumo, network, self.method, self.parameters, survey=self.survey, channel=self._channel
            )
            self._under_way = controller, description
        except sumo.errors as error:
            raise RunError(f"SUMO stopped before its first step: {last_words(printed, error)}") from None
        try:
            reason, message = step_until_done(controller, watchers)
        except sumo.errors as error:
            now = controller.world.time
            reason, message = "failed", f"SUMO stopped at {now:g} s: {last_words(printed, error)}"
            if gui and not complaint(printed):
                reason, message = "interrupted", f"The window was closed at {now:g} s."
        return result_of(controller, description, reason, message, self._began)


@contextmanager
def _claimed(out: Path, overwrite: bool) -> Iterator[None]:
    """Hold a folder with an empty log, so that a second run does not take it too."""
    for name in (SUMMARY, "trips.csv", REPLAY, LOG):
        claim_folder(out, name, overwrite)
    fresh = not (out / LOG).exists()
    with _writing_to(out, InputError):
        (out / LOG).touch()
    try:
        yield
    except BaseException:
        if fresh:
            with suppress(OSError):
                (out / LOG).unlink()
        raise


def _save(result: Result, logs: Path, out: Path) -> None:
    with _writing_to(out, RunError):
        result.save(out)
        (out / LOG).write_bytes(logged(logs))


@contextmanager
def _writing_to(out: Path, failure: type[Exception]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise failure(f"Cannot write into {out}: {error.strerror}. Choose another --out.") from None
