"""Signal-free, network-level motion planning for connected vehicles in Eclipse SUMO.

The names below are the library's interface (docs/library.md). They load on first use,
so that --help is instant.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph
    from czmp_sumo.methods.interface.czmp import Czmp
    from czmp_sumo.methods.interface.method import Method
    from czmp_sumo.methods.interface.world import World
    from czmp_sumo.parameters import Parameters
    from czmp_sumo.radio.channel import Channel, Messages
    from czmp_sumo.results.result import Result, load_result
    from czmp_sumo.simulation.attachment import Attachment, attach
    from czmp_sumo.simulation.runner import run
    from sumo_nets.errors import CzmpError, InputError

__all__ = [
    "Attachment",
    "Channel",
    "ConflictGraph",
    "Czmp",
    "CzmpError",
    "InputError",
    "Messages",
    "Method",
    "Parameters",
    "Result",
    "World",
    "attach",
    "load_result",
    "run",
]

_MODULES = {
    "Attachment": "czmp_sumo.simulation.attachment",
    "Channel": "czmp_sumo.radio.channel",
    "ConflictGraph": "czmp_sumo.methods.czmp.algorithm1_conflict_graph",
    "Czmp": "czmp_sumo.methods.interface.czmp",
    "CzmpError": "sumo_nets.errors",
    "InputError": "sumo_nets.errors",
    "Messages": "czmp_sumo.radio.channel",
    "Method": "czmp_sumo.methods.interface.method",
    "Parameters": "czmp_sumo.parameters",
    "Result": "czmp_sumo.results.result",
    "World": "czmp_sumo.methods.interface.world",
    "attach": "czmp_sumo.simulation.attachment",
    "load_result": "czmp_sumo.results.result",
    "run": "czmp_sumo.simulation.runner",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(_MODULES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
