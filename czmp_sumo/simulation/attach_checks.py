"""Whether a SUMO that someone else has started can be controlled. Its options can no longer be changed."""

from pathlib import Path
from typing import Any

from sumolib.miscutils import parseTime

from czmp_sumo.methods.interface.method import Method
from czmp_sumo.simulation.sumo.config import is_ballistic, is_on, listed_file, read_options
from czmp_sumo.simulation.sumo.connection import Connection
from sumo_nets.errors import InputError


def running_connection(api: Any) -> Connection:
    """A connection to the simulation that `api` runs now, which stays with it after `traci.switch`."""
    import traci

    if not all(hasattr(api, name) for name in ("addStepListener", "simulation", "vehicle")):
        raise InputError(f"attach needs the module traci or libsumo, or a TraCI connection, not {api!r}.")
    if hasattr(api, "isLoaded") and not api.isLoaded():
        raise InputError("No simulation is running. Call start() first, and then attach.")
    sumo = Connection(api)
    if not sumo.in_process and hasattr(api, "getConnection"):
        sumo = Connection(api.getConnection(api.getLabel()))
    try:
        sumo.simulation.getTime()
    except traci.FatalTraCIError:
        raise InputError("This TraCI connection is closed. Attach to one that is open.") from None
    return sumo


def check_options(sumo: Connection, method: Method) -> None:
    """Raise `InputError` for an option with which a method cannot work."""
    option = sumo.simulation.getOption
    has_all_it_needs = method._works_signals and sumo.api.trafficlight.getIDCount() > 0
    if type(method)._sumo_options is not Method._sumo_options and not has_all_it_needs:
        raise InputError("This method rebuilds the scenario before SUMO starts. Use czmp_sumo.run for it.")
    if is_on(option("mesosim")):
        raise _refusal("the mesoscopic model has no speeds to set or measure", "--mesosim false")
    if parseTime(option("default.action-step-length")) > 0 and not is_on(option("step-method.ballistic")):
        raise _refusal(
            "default.action-step-length changes how SUMO moves vehicles without saying so",
            "--step-method.ballistic true",
        )
    if not method.in_charge:
        return
    if is_on(option("no-internal-links")):
        raise _refusal("without internal lanes, crossings cannot be found", "--no-internal-links false")
    if float(option("lateral-resolution")) > 0:
        raise _refusal("in the sublane model, vehicles are not on one lane each", "--lateral-resolution -1")
    if parseTime(option("lanechange.duration")) > sumo.simulation.getDeltaT():
        raise _refusal("during a slow lane change, a vehicle is on two lanes", "--lanechange.duration 0")


def turned_ballistic(sumo: Connection) -> bool:
    """Whether a type's own action step has made SUMO move vehicles by their mean speed, unsaid."""
    types, step = sumo.api.vehicletype, sumo.simulation.getDeltaT()
    action_steps = [types.getActionStepLength(name) for name in types.getIDList()]
    if not is_ballistic({"step-length": str(step)}, action_steps):
        return False
    config = Path(sumo.simulation.getOption("configuration-file"))
    return not config.is_file() or is_on(read_options(config).get("step-method.ballistic", "true"))


def _refusal(cause: str, remedy: str) -> InputError:
    return InputError(f"Cannot attach: {cause}. Start SUMO with {remedy}")


def scenario_files(sumo: Connection) -> dict[str, str]:
    """The options that name the network and the demand, with paths that this process can open."""
    return {
        name: ",".join(_found(part.strip()) for part in sumo.simulation.getOption(name).split(",") if part)
        for name in ("net-file", "route-files", "additional-files")
    }


def _found(name: str) -> str:
    if path := listed_file(name):
        return str(path)
    raise InputError(
        f"Cannot attach: SUMO has loaded {name}, but there is no such file here. "
        "Start SUMO with full paths, on a machine that shares them."
    )
