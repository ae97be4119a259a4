"""Tell connected vehicles from those with a human driver."""

from czmp_sumo.compiled.records import Ints
from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.observe.blue_lights import has_blue_light
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.connected import has_humans, is_connected
from czmp_sumo.traffic.truth import Truth


class Drivers:
    """The choice follows from the seed and the id, so it can be made before a vehicle departs."""

    def __init__(self, sumo: Connection, truth: Truth, parameters: Parameters) -> None:
        self._ask, self._truth, self._parameters = sumo.vehicle, truth, parameters
        self._sumo = sumo
        self._seed, self._mixed = int(sumo.simulation.getOption("seed")), has_humans(parameters)
        self._in_charge = bool(controlled_junctions(truth.network.road))
        self._blue_lights: set[str] = set()

    def counts_as_human(self, name: str, kind: str) -> bool:
        """It does not ask SUMO, so it also works before a vehicle is loaded and after it has arrived."""
        if not self._mixed or name in self._blue_lights:
            return False
        return not is_connected(self._parameters, self._seed, name, kind)

    def is_human(self, name: str) -> bool:
        """A blue light is always connected: SUMO would drive it through red into commanded traffic."""
        if not self._mixed:
            return False
        if has_blue_light(self._sumo, name):
            self._blue_lights.add(name)
        return self.counts_as_human(name, self._ask.getTypeID(name).removesuffix(f"@{name}"))

    def sort(self, names: list[str], slots: Ints) -> None:
        """Mark the human drivers among vehicles that have departed."""
        vehicles, step = self._truth.traffic.vehicles, self._truth.step_length
        for name, slot in zip(names, slots.tolist(), strict=True) if self._mixed else ():
            if self.is_human(name):
                vehicles["human"][slot] = vehicles["signalled"][slot] = True
            elif self._in_charge and self._ask.getActionStepLength(name) > step:
                self._ask.setActionStepLength(name, step)  # or it would obey only now and then
