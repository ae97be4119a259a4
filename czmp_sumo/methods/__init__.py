"""The methods by name. Each is a subclass of `Method`."""

import importlib
import importlib.util
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from types import ModuleType

from czmp_sumo.methods.baselines.fpg import DoubleHeadway, LaneHeadway
from czmp_sumo.methods.baselines.icr import Icr
from czmp_sumo.methods.baselines.max_pressure import MaxPressure
from czmp_sumo.methods.baselines.signals import Atsc, Untouched
from czmp_sumo.methods.baselines.spg import Spg
from czmp_sumo.methods.interface.czmp import Czmp, czmp_uniform
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.slots.method import Slots
from sumo_nets.errors import InputError

BUILT_IN: Mapping[str, Callable[[], Method]] = {
    "czmp": Czmp,
    "czmp-u": czmp_uniform,
    "fpg-1": Method,
    "fpg-2": DoubleHeadway,
    "fpg-l": LaneHeadway,
    "icr": Icr,
    "spg": Spg,
    "atsc": Atsc,
    "max-pressure": MaxPressure,
    "slots": Slots,
    "sumo": Untouched,
}


def find_method(name: str) -> Method:
    """A built-in method, or a user's `module:Name` or `file.py:Name`: a `Method`, or what makes one."""
    if name in BUILT_IN:
        return BUILT_IN[name]()
    source, _, attribute = name.rpartition(":")
    if not source:
        raise InputError(
            f"There is no method {name!r}. Choose from {', '.join(BUILT_IN)}, "
            "or name your own as module:Name or file.py:Name."
        )
    try:
        found = getattr(_load(source), attribute)
        method = found() if callable(found) else found
    except Exception as error:
        raise InputError(f"Cannot load the method {name}: {type(error).__name__}: {error}") from error
    if not isinstance(method, Method):
        raise InputError(
            f"{name} is no method. Derive it from czmp_sumo.Method, or make it with czmp_sumo.Czmp."
        )
    return method


def _load(source: str) -> ModuleType:
    folder = Path(source).resolve().parent if source.endswith(".py") else Path.cwd()
    if str(folder) not in sys.path:
        sys.path.append(str(folder))
    if not source.endswith(".py"):
        return importlib.import_module(source)
    spec = importlib.util.spec_from_file_location(f"czmp_user_{Path(source).stem}", source)
    if spec is None or spec.loader is None:
        raise ImportError(source)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
