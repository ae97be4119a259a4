"""The methods in which SUMO drives: the scenario as it is, and the same with actuated signals."""

from pathlib import Path

from czmp_sumo.methods.interface.method import Method
from sumo_nets.actuated import actuated_signals


class Untouched(Method):
    """SUMO's own signals, right of way and drivers."""

    in_charge = False


class Atsc(Untouched):
    """Actuated traffic signal control."""

    def _sumo_options(self, options: dict[str, str], scratch: Path) -> dict[str, str]:
        return actuated_signals(options, scratch)
