"""Start and stop SUMO, and read many vehicles at once in the way that is quickest for each back end."""

import io
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from typing import IO, Any

from sumo_nets.errors import InputError
from sumo_nets.tools import how_it_ended, sumo_message, tool_path

BACKENDS = ("libsumo", "traci")
VARIABLES = {
    "getDistance": 0x84,
    "getSpeed": 0x40,
    "getLaneID": 0x51,
    "getRouteID": 0x53,
    "getTimeLoss": 0x8C,
}
"""What is read of many vehicles, with TraCI's number for each."""
CLOSING_TIME = 30.0
"""Seconds that SUMO gets to finish its output files."""


class _Gone:
    def __getattr__(self, _: str) -> "_Gone":
        return self

    def __call__(self, *_: object) -> None:
        raise ConnectionError("SUMO has crashed")


class Connection:
    """A running SUMO. `api` is the module `libsumo` or `traci`, or a TraCI connection."""

    def __init__(self, api: Any) -> None:
        import traci

        self.api, self.vehicle, self.simulation = api, api.vehicle, api.simulation
        self.in_process = bool(getattr(api, "isLibsumo", bool)())
        owner = api if self.in_process else traci
        self.refusal: type[Exception] = owner.TraCIException
        """Raised for a command that SUMO rejects."""
        self.errors: tuple[type[Exception], ...] = (
            owner.TraCIException,
            owner.FatalTraCIError,
            ConnectionError,
        )
        self.set_speed = self.direct("setSpeed")
        self.io_seconds = 0.0
        self._variables = dict(VARIABLES)
        self._persons: tuple[float | None, Sequence[str]] = None, ()

    @contextmanager
    def io(self) -> Iterator[None]:
        """Mark a block of the controller's as nothing but calls of SUMO, which UIU leaves out."""
        start = time.perf_counter()
        yield
        self.io_seconds += time.perf_counter() - start

    def direct(self, name: str) -> Callable[..., Any]:
        """A vehicle function, without libsumo's Python wrapper, which doubles its cost."""
        module = sys.modules.get("libsumo._libsumo") if self.in_process else None
        function: Callable[..., Any] = getattr(module, f"vehicle_{name}", None) or getattr(self.vehicle, name)
        return function

    def person_ids(self) -> Sequence[str]:
        """All persons in this step. Several parts ask, and a crowd's list is slow to fetch."""
        if (now := self.simulation.getTime()) != self._persons[0]:
            self._persons = now, self.api.person.getIDList()
        return self._persons[1]

    def also_follow(self, variables: Mapping[str, int]) -> None:
        """Add to the `VARIABLES` of this simulation."""
        self._variables.update(variables)

    def follow(self, vehicle_id: str) -> None:
        """Prepare to `read` a vehicle in each step."""
        if not self.in_process:
            self.vehicle.subscribe(vehicle_id, list(self._variables.values()))

    def remove(self, vehicle_id: str) -> None:
        """Take a vehicle that is followed out of the simulation."""
        if not self.in_process:
            self.vehicle.unsubscribe(vehicle_id)
        self.vehicle.remove(vehicle_id)

    def give_up(self) -> None:
        """SUMO has crashed within this process. From now on, asking it raises one of `errors`."""
        self.api = self.vehicle = self.simulation = _Gone()
        self.in_process = False

    def read(self, getter: str, ids: Sequence[str]) -> Iterator[Any]:
        """One of `VARIABLES` for each of these vehicles."""
        if self.in_process:
            return map(self.direct(getter), ids)
        results, variable, ask = (
            self.vehicle.getAllSubscriptionResults(),
            self._variables[getter],
            self.direct(getter),
        )
        return (results[name][variable] if variable in results.get(name, ()) else ask(name) for name in ids)


@contextmanager
def started(arguments: Sequence[str], backend: str, gui: bool, log: Path) -> Iterator[Connection]:
    """Run SUMO for the length of a block, with what it prints in `log`. None is left running."""
    check_backend(backend)
    command = [tool_path("sumo-gui" if gui else "sumo"), *arguments]
    with log.open("ab") as output, (_libsumo if backend == "libsumo" else _traci)(command, output) as api:
        yield Connection(api)


def check_backend(backend: str) -> None:
    if backend not in BACKENDS:
        raise InputError(f"There is no backend {backend!r}. Choose from: {', '.join(BACKENDS)}.")


def complaint(log: Path) -> str:
    """The errors that SUMO, or the system's loader, has printed; empty if there are none."""
    text = log.read_text(encoding="utf-8", errors="replace")
    return sumo_message(text) if "Error:" in text or "shared object" in text else ""


def last_words(log: Path, error: Exception) -> str:
    """SUMO's own message for a failure, or else the back end's."""
    return complaint(log) or sumo_message(f"Error: {error}")


def _cannot_start(output: IO[bytes], error: Exception) -> InputError:
    return InputError(f"SUMO cannot load the scenario: {last_words(Path(output.name), error)}")


@contextmanager
def _printing_to(output: IO[bytes]) -> Iterator[None]:
    """Send what this process's C++ code prints to a file."""
    sys.stdout.flush()
    sys.stderr.flush()
    saved = {number: os.dup(number) for number in (1, 2)}
    try:
        for number in saved:
            os.dup2(output.fileno(), number)
        yield
    finally:
        sys.stdout.flush()
        for number, copy in saved.items():
            os.dup2(copy, number)
            os.close(copy)


@contextmanager
def _libsumo(command: list[str], output: IO[bytes]) -> Iterator[Any]:
    try:
        with redirect_stdout(io.StringIO()):  # it warns of any pyarrow but the one that it was built with
            import libsumo
    except ImportError as error:
        raise InputError(f"Cannot load libsumo: {sumo_message(str(error))}") from None
    if libsumo.simulation.isLoaded():
        raise InputError(
            "libsumo already runs a simulation in this process. Close it, or use the backend traci."
        )
    try:
        try:
            with _printing_to(output):
                libsumo.start(command)
        except (libsumo.TraCIException, libsumo.FatalTraCIError) as error:
            raise _cannot_start(output, error) from None
        yield libsumo
    finally:
        with _printing_to(output), suppress(libsumo.TraCIException, libsumo.FatalTraCIError):
            libsumo.close()


@contextmanager
def _traci(command: list[str], output: IO[bytes]) -> Iterator[Any]:
    import traci

    port = traci.getFreeSocketPort()
    # In a session of its own, SUMO does not get the terminal's Ctrl-C, and can be asked for the last results.
    process = subprocess.Popen(
        [*command, "--remote-port", str(port)],
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        start_new_session=True,
    )
    connection, loaded = None, False
    try:
        try:
            while connection is None:
                with suppress(ConnectionRefusedError):
                    connection = traci.connection.Connection("127.0.0.1", port, None, None, True)
                if connection is None and process.poll() is not None:
                    raise traci.FatalTraCIError(how_it_ended(process.returncode))
                time.sleep(0.02)
            connection.getVersion()
        except (traci.FatalTraCIError, traci.TraCIException, ConnectionError) as error:
            with suppress(subprocess.TimeoutExpired):
                process.wait(2)
            raise _cannot_start(output, error) from None
        loaded = True
        yield connection
    finally:
        try:
            with suppress(Exception):
                if connection is not None and loaded:  # a SUMO that is still loading would not answer
                    connection.close(wait=False)
                    process.wait(CLOSING_TIME)
        finally:
            process.kill()
            process.wait()
