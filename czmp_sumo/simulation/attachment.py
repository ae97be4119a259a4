"""Control and measure a simulation that another program has started, and steps itself."""

import math
import time
import uuid
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from traci.step import StepListener

from czmp_sumo.methods import find_method
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.network.jurisdiction import take_charge
from czmp_sumo.network.net_file import read_network
from czmp_sumo.parameters import Parameters, scenario_parameters
from czmp_sumo.radio.channel import Channel, is_mixed
from czmp_sumo.results.result import Result
from czmp_sumo.simulation.attach_checks import check_options, running_connection, scenario_files
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.summary import result_of
from czmp_sumo.simulation.sumo.notices import announced, notices_for, unknown_types
from czmp_sumo.simulation.sumo.survey import Survey
from sumo_nets.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

MARK = "czmp.attachment"
"""A parameter of the simulation. libsumo keeps its listeners when it closes, and TraCI when it reloads."""


def attach(
    api: Any,
    method: str | Method = "czmp",
    *,
    parameters: Parameters | Mapping[str, Any] | None = None,
    pedestrians: bool = False,
    channel: Channel | None = None,
) -> "Attachment":
    """From now on, drive and measure the vehicles after each `api.simulationStep()`.

    `api` is the module `traci` or `libsumo`, or a TraCI connection, with a simulation running. The
    method "sumo" only measures. `pedestrians` has no effect: walkers are heeded whenever they appear.
    """
    sumo, began = running_connection(api), time.perf_counter()
    chosen = find_method(method) if isinstance(method, str) else method
    if sumo.simulation.getParameter("", MARK):
        raise InputError("A controller is already attached to this simulation. Use that one.")
    check_options(sumo, chosen)
    files, config = scenario_files(sumo), sumo.simulation.getOption("configuration-file")
    if not isinstance(parameters, Parameters):
        parameters = (scenario_parameters(Path(config)) if config else Parameters()).updated(parameters or {})
    network, left = read_network(Path(files["net-file"])), []
    if chosen.in_charge:
        left = take_charge(network, files["net-file"])
    survey = Survey.of(files)
    options = {
        name: sumo.simulation.getOption(name) for name in ("step-length", "default.action-step-length")
    }
    notices = notices_for(survey, network, options, options, chosen.in_charge, is_mixed(parameters, channel))
    if unknown := unknown_types(survey, sumo.api.vehicletype.getIDList(), parameters.connected_types):
        notices.append(unknown)  # no error, since the program may yet add it
    description = {
        "method": method if isinstance(method, str) else type(method).__name__,
        "scenario": config or files["net-file"],
        "seed": int(sumo.simulation.getOption("seed")),
        "left_to_sumo": left,
        "sumo_options": [],
        "notices": announced(notices),
    }
    return Attachment(
        _Listener(
            Controller(sumo, network, chosen, parameters, meddling=True, survey=survey, channel=channel),
            description,
            began,
        )
    )


class Attachment:
    """What `attach` returns."""

    def __init__(self, listener: "_Listener") -> None:
        self._listener = listener

    def result(self) -> Result:
        """All that has been measured so far. With libsumo, call it before the simulation is closed."""
        return self._listener.last_result or self._listener.result()

    def conflict_graph(self) -> "nx.MultiDiGraph[str]":
        """The conflict zone graph after the last step: vehicles as nodes, zones as edges."""
        from czmp_sumo.inspection.graph_export import named_conflict_graph

        return named_conflict_graph(self._listener.controller.world)


class _Listener(StepListener):  # type: ignore[misc]
    def __init__(self, controller: Controller, description: dict[str, Any], began: float) -> None:
        self.controller, self._description, self._began = controller, description, began
        self.last_result: Result | None = None
        sumo, self._mark = controller.sumo, uuid.uuid4().hex
        self._time = sumo.simulation.getTime()
        sumo.simulation.setParameter("", MARK, self._mark)
        if sumo.vehicle.getIDCount():
            controller.step()  # the signals are off already, so these vehicles need their order now
        sumo.api.addStepListener(self)

    def step(self, _: float = 0) -> bool:
        if not self._is_running():
            return False
        now, step = self.controller.sumo.simulation.getTime(), self.controller.world.step_length
        if now == self._time:
            return True
        if not math.isclose(now - self._time, step, abs_tol=1e-6):
            raise InputError(
                f"The simulation went from {self._time:g} s to {now:g} s at once, but the controller must "
                "see every step. Call simulationStep() without a time, and attach after loadState."
            )
        self._time = now
        self.controller.step()
        return True

    def cleanUp(self) -> None:  # noqa: N802
        """TraCI calls it while it closes, when SUMO can still be asked who is waiting to enter."""
        if self._is_running():
            self.last_result = self.result()

    def result(self) -> Result:
        if not self._is_running():
            raise InputError("The simulation has been closed or reloaded. Call result() before that.")
        controller = self.controller
        reason, message = "end" if controller.sumo.simulation.getMinExpectedNumber() else "drained", ""
        if controller.locks.message:
            reason, message = "locked", f"Traffic locked: {controller.locks.message}"
        return result_of(controller, self._description, reason, message, self._began)

    def _is_running(self) -> bool:
        sumo = self.controller.sumo
        try:
            if sumo.in_process and not sumo.simulation.isLoaded():
                return False
            return bool(sumo.simulation.getParameter("", MARK) == self._mark)
        except sumo.errors:
            return False
