"""Read many persons at once, in the way that is quickest for each back end."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from czmp_sumo.simulation.sumo.connection import Connection


class PersonReader:
    """`variables` are the getters that it is to serve, with TraCI's number for each."""

    def __init__(self, sumo: Connection, variables: Mapping[str, int]) -> None:
        self._ask, self._in_process, self._variables = sumo.api.person, sumo.in_process, variables
        self._sumo = sumo
        # libsumo's Python wrappers would add a third to the cost.
        bare = sys.modules.get("libsumo._libsumo") if sumo.in_process else None
        self._getters = {
            name: getattr(bare, f"person_{name}", getattr(self._ask, name)) for name in variables
        }
        self._subscribed: set[str] = set()

    def ids(self) -> Sequence[str]:
        """All persons in the simulation. Call it first in each step."""
        everybody = self._sumo.person_ids() if self._in_process else self._ask.getIDList()
        if not self._in_process:
            for name in set(everybody) - self._subscribed:
                self._ask.subscribe(name, list(self._variables.values()))
            self._subscribed = set(everybody)
        return everybody

    def each(self, getter: str, names: Sequence[str]) -> Iterator[Any]:
        """One variable for each of these persons."""
        ask, variable = self._getters[getter], self._variables[getter]
        if self._in_process:
            return map(ask, names)
        results = self._ask.getAllSubscriptionResults()
        return (results[name][variable] if variable in results.get(name, ()) else ask(name) for name in names)
