"""Periodic rerouting, moved to moments at which the vehicle can still go another way."""

from czmp_sumo.network.jurisdiction import controlled_junctions
from czmp_sumo.simulation.sumo.config import seconds
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth

PERIOD = "device.rerouting.period"
DISPATCHING = ("taxi", "stationfinder")
"""These devices change a vehicle's route and stops at any time, and the route may keep its id."""
SMOOTHED_TIMES = 1
"""The routing mode in which a vehicle uses the same travel times as its rerouting device."""


class Rerouting:
    """SUMO's device may turn a vehicle in the very step in which it crosses the line, past every ticket.

    So the device's clock is stopped, and a due rerouting is done once the vehicle holds no ticket ahead.
    """

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._ask, self._truth = sumo.vehicle, truth
        self._in_charge = bool(controlled_junctions(truth.network.road))
        self._due: dict[int, tuple[float, float]] = {}
        self._orders: dict[int, object] = {}
        """By slot, the route and next stop that a dispatched vehicle was last seen with."""

    def take_over(self, name: str, slot: int) -> bool:
        """Look at a new vehicle's devices. True if SUMO may still change its route unasked."""
        return self._look_at(name, slot, self._in_charge)

    def leave_alone(self, name: str, slot: int) -> bool:
        """The same for a human driver, whose devices keep their own clock."""
        return self._look_at(name, slot, in_charge=False)

    def _look_at(self, name: str, slot: int, in_charge: bool) -> bool:
        ask = self._ask
        self._due.pop(slot, None)
        self._orders.pop(slot, None)
        if any(ask.getParameter(name, f"has.{device}.device") == "true" for device in DISPATCHING):
            self._orders[slot] = None
        if ask.getParameter(name, "has.rerouting.device") != "true":
            return False
        period = seconds(ask.getParameter(name, PERIOD))
        if period > 0 and in_charge:
            ask.setParameter(name, PERIOD, "0")
            ask.setRoutingMode(name, ask.getRoutingMode(name) | SMOOTHED_TIMES)
            self._due[slot] = self._truth.time + period, period
        return period > 0 and not in_charge

    def newly_dispatched(self) -> list[int]:
        """The slots of the vehicles on the road that have been given another route or next stop."""
        lanes, changed = self._truth.traffic.vehicles["lane"], []
        for slot, known in self._orders.items():
            if lanes[slot] >= 0:
                name = self._truth.slot_ids[slot]
                stops = [(stop.lane, stop.endPos) for stop in self._ask.getStops(name, 1)]
                if (orders := (self._ask.getRoute(name), stops)) != known:
                    self._orders[slot] = orders
                    changed.append(slot)
        return changed

    def reroute_due(self) -> list[int]:
        """Have SUMO reroute those whose time has come, and return their slots."""
        now, traffic, done = self._truth.time, self._truth.traffic, []
        for slot in [slot for slot, (time, _) in self._due.items() if time <= now]:
            vehicle, period = traffic.vehicles[slot], self._due[slot][1]
            entry = traffic.path[slot, vehicle["index"]]
            if vehicle["lane"] >= 0 and entry["movement"] >= 0 and entry["ticket"] == 0:
                self._ask.rerouteTraveltime(self._truth.slot_ids[slot], False)
                self._due[slot] = now + period, period
                done.append(slot)
        return done
