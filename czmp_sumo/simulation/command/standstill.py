"""Tell a wait with an outside cause from a lock, and take off the vehicles that can never go on."""

import math

from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.simulation.sumo.config import seconds
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.survey import Survey

STRANDED_AFTER = 300.0
"""A vehicle with no way on is taken off after standing for so many seconds, when SUMO would teleport it."""
STANDSTILL_AFTER = 400.0
"""Traffic has locked when nothing has moved for so many seconds, and nothing is scheduled to change that."""
LONGEST_CYCLE = 3600.0
"""A signal gets so many seconds more at most to show all its phases."""
NEAR = 100.0
"""A vehicle can be kept from a junction by a closure so many metres ahead, behind short edges."""
IGNORED = 10.0
"""SUMO holds a vehicle that has been told to drive for so many seconds and has not."""
TRIGGERED = 4 | 8
"""The bits of a stop's state that say that it lasts until a person or a container comes."""
RIDING = 3
"""SUMO's number for the stage of a person who rides, or waits for a ride."""


class Standstill:
    """With `may_remove` false, another program runs the simulation, and may yet clear any way."""

    def __init__(self, sumo: Connection, observer: Observer, survey: Survey, may_remove: bool) -> None:
        self._sumo, self._observer, self._truth, self._survey = sumo, observer, observer.fleet.truth, survey
        teleport = seconds(sumo.simulation.getOption("time-to-teleport"))
        self._may_remove, self._may_drop = may_remove and teleport <= 0, may_remove
        self._patience = STANDSTILL_AFTER + max(teleport - STRANDED_AFTER, 0)
        changes = [*survey.speed_changes, *(closure.end for closure in survey.closures)]
        self._last_change = max(filter(math.isfinite, changes), default=-math.inf)
        self._last_opening = max(filter(math.isfinite, (c.end for c in survey.closures)), default=-math.inf)
        self._quiet_since, self._departed = sumo.simulation.getTime(), 0
        self.stranded: dict[str, str] = {}
        """The vehicles that were taken off, each with the reason."""

    def quiet_for(self) -> float:
        """Call it every few seconds. Returns for how long traffic has stood for good, or else 0."""
        truth, fleet = self._truth, self._observer.fleet
        vehicles, present = truth.traffic.vehicles, truth.traffic.present
        standing = vehicles["standing_time"][present]
        if self._may_remove:
            for slot in present[standing >= STRANDED_AFTER].tolist():
                self.take_off(slot, self._dead_end(slot))
        driving = standing[~vehicles["stopped"][present]]
        self._quiet_since = max(self._quiet_since, truth.time - driving.min(initial=math.inf))
        if fleet.departed > self._departed:
            self._quiet_since, self._departed = truth.time, fleet.departed
        quiet = float(truth.time - self._quiet_since)
        if quiet < self._patience or quiet < self._longest_cycle() + STANDSTILL_AFTER:
            return 0.0
        if self._awaits_something(bool(len(driving))) or self._take_off_obstacles():
            self._quiet_since = truth.time
            return 0.0
        return quiet

    def take_off(self, slot: int, reason: str) -> bool:
        """Remove a vehicle and name it, if there is a reason."""
        if reason:
            self.stranded[self._truth.slot_ids[slot]] = reason
            self._observer.take_off(slot)
        return bool(reason)

    def _dead_end(self, slot: int) -> str:
        """Why the first vehicle of a lane has no way on; empty if it has one, or may get one."""
        traffic, network = self._truth.traffic, self._truth.network
        vehicle, route = traffic.vehicles[slot], traffic.route["edge"][slot]
        if vehicle["ahead"] >= 0 or vehicle["gap"] < vehicle["min_gap"] + vehicle["length"]:
            return ""
        for entry in traffic.path[slot, vehicle["index"] : vehicle["path_size"]]:
            leg, movement = entry["leg"], entry["movement"]
            if entry["start"] > vehicle["along"] + NEAR or leg in (
                vehicle["stop_leg"],
                vehicle["route_size"] - 1,
            ):
                break
            here, beyond = network.edge_ids[route[leg]], network.edge_ids[route[leg + 1]]
            if movement < 0 and network.road.lanes["edge"][entry["lane"]] >= 0:
                return f"its route has no connection from {here} to {beyond}"
            closed = movement >= 0 and not network.road.movements["allowed"][movement] & vehicle["class_bit"]
            if closed and self._truth.time > self._last_opening + IGNORED:
                return f"the way from {here} to {beyond} is closed to it for good"
        return ""

    def _longest_cycle(self) -> float:
        lights = self._sumo.api.trafficlight
        cycles = [
            sum(max(phase.duration, phase.maxDur) for phase in program.phases)
            for name in lights.getIDList()
            for program in lights.getAllProgramLogics(name)
            if program.programID == lights.getProgram(name) != "off"
        ]
        return min(max(cycles, default=0.0), LONGEST_CYCLE)

    def _awaits_something(self, anybody_waits: bool) -> bool:
        """Whether a closure, a speed sign, a stop or a jump has yet to end, or a rider has yet to come."""
        ask, persons, now = self._sumo.vehicle, self._sumo.api.person, self._truth.time
        anybody_waits = anybody_waits or bool(self._sumo.simulation.getPendingVehicles())
        if now - STANDSTILL_AFTER < self._last_change or self._observer.jumping:
            return True
        needs_rider = False
        for name in self._observer.fleet.slots:
            if ask.isStopped(name):
                stop = ask.getStops(name, 1)[0]
                if stop.duration > 0 or stop.until > now:
                    return True
                needs_rider = True
        if anybody_waits and not needs_rider:
            return False
        stages = {persons.getStage(name).type for name in persons.getIDList()}
        return now <= self._survey.last_departure or (stages != {RIDING} and bool(stages or not needs_rider))

    def _take_off_obstacles(self) -> bool:
        """Take off those whom SUMO holds for good, and who hold up others or the end of the run."""
        traffic, ask, taken = self._truth.traffic, self._sumo.vehicle, False
        for slot in traffic.present.tolist() if self._may_remove else ():
            vehicle, name, reason = traffic.vehicles[slot], self._truth.slot_ids[slot], ""
            if vehicle["lane"] < 0:
                continue
            lane = self._truth.network.lane_ids[vehicle["lane"]]
            if vehicle["stopped"] and ask.getStopState(name) & TRIGGERED:
                reason = f"it waits on {lane} for a rider or a load that never comes"
            elif vehicle["stalled_time"] >= IGNORED and vehicle["stop_leg"] >= 0:
                reason = f"it waits on {lane} for a place at its stop that never comes free"
            elif vehicle["local_limit"] <= 0:
                reason = f"the speed limit on {lane} stays at 0"
            taken = self.take_off(slot, reason) or taken
        if self._may_drop and not len(traffic.present):
            for name in self._sumo.simulation.getPendingVehicles():
                self.stranded[name], taken = f"it can never enter {ask.getRoute(name)[0]}", True
                ask.remove(name)
        return taken
