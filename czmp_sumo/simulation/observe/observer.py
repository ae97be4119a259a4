"""Bring the truth up to date after each of SUMO's steps, and tell the meter what has happened."""

import math
from contextlib import suppress

import numpy as np

from czmp_sumo.compiled.records import Ints, ints
from czmp_sumo.metrics.meter import Meter
from czmp_sumo.parameters import Parameters
from czmp_sumo.simulation.observe.closures import Closures
from czmp_sumo.simulation.observe.fleet import Fleet
from czmp_sumo.simulation.observe.sideways import Sideways
from czmp_sumo.simulation.observe.time_loss import TimeLosses
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.survey import Survey
from czmp_sumo.traffic.tracking import OVERRIDDEN, advance, end_trip
from czmp_sumo.traffic.truth import Truth

NO_SPEEDS = np.zeros(0)
OFF_ROAD = -1e6
"""An odometer below this is SUMO's mark for a vehicle that is not on the road."""
JUMP = 1.0
"""A vehicle that is so many metres from where it could have driven has been moved."""
WITH_PERSONS = ("crossing", "walkingarea", "sharedLane", "junctionPedestrian")
"""The types of SUMO's collisions whose victim is a person."""


class Observer:
    """Reads one number a vehicle in most steps: its odometer. The path says where that puts it.

    With `meddling`, another program also commands vehicles, so all lanes and routes are read in each step.
    """

    def __init__(
        self,
        sumo: Connection,
        truth: Truth,
        meter: Meter,
        parameters: Parameters,
        survey: Survey,
        meddling: bool,
    ) -> None:
        self._sumo, self._truth, self._meter, self._meddling = sumo, truth, meter, meddling
        self.fleet = Fleet(sumo, truth, parameters)
        self.on_road: Ints = np.zeros(0, np.int32)
        """The slots of the vehicles on the road, oldest first. SUMO finds them fastest in this order."""
        self._losses = TimeLosses(sumo, truth, meddling)
        self._survey, self._sideways = survey, Sideways(sumo, truth)
        self._closures = Closures(sumo, truth, survey.closures, meddling)
        self._off_road: set[str] = set()
        self._overtaking: set[str] = set()
        self.jumping: set[str] = set()
        """These two are off the road as well: on the opposite lane, and between a stop and the next edge."""
        self.at_the_roadside: set[str] = set()
        """Those parked to let oncoming traffic pass. That is lost time, though SUMO takes it for a stop."""
        self._to_take_off: list[str] = []
        self._to_teleport: list[tuple[str, str, float]] = []
        self._adopted = False
        counts = [
            int(sumo.simulation.getParameter("", f"stats.vehicles.{kind}"))
            for kind in ("inserted", "running")
        ]
        self._gone_before = counts[0] - counts[1]
        """Trips that had ended before the first observation."""
        self._calibrated = tuple(f"{name}." for name in sumo.api.calibrator.getIDList())
        self._failed_tries = 0
        """A calibrator makes a vehicle anew for each try to insert it, and SUMO counts each as loaded."""

    def observe(self) -> None:
        simulation, truth = self._sumo.simulation, self._truth
        truth.time = round(simulation.getTime() - truth.step_length, 3)
        self._note_mishaps()
        arrived = simulation.getArrivedIDList()
        for name in arrived:
            self._leave(name)
        while self._to_take_off:
            if (name := self._to_take_off.pop()) in self.fleet.slots:
                self._sumo.remove(name)
                self._leave(name, removed=True)
        while self._to_teleport:
            name, lane, position = self._to_teleport.pop()
            if name in self.fleet.slots and name not in self._off_road:
                self._sumo.vehicle.moveTo(name, lane, position)
                self._meter.teleported(self.fleet.slots[name])
                self._take_off_road(name)
        if self._meddling:  # SUMO lists a vehicle that another program has removed nowhere
            alive = {*self._sumo.vehicle.getIDList(), *self._sumo.vehicle.getTeleportingIDList()}
            for name in sorted(self.fleet.slots.keys() - alive):
                self._leave(name, removed=True)
        for name in self._sideways.overtaking(self._on_a_lane(self.on_road)):
            self._overtaking.add(name)
            self._take_off_road(name)
        by_lane, by_age = self._on_a_lane(truth.traffic.present), self._on_a_lane(self.on_road)
        self._follow(by_age)
        self._note_stops()
        self.fleet.reroute_periodically()
        truth.newcomers = self._return_to_road(by_age)
        departed = simulation.getDepartedIDList() if self._adopted else self._sumo.vehicle.getIDList()
        self._adopted = True
        if self._calibrated:
            tried = [name for name in simulation.getLoadedIDList() if name.startswith(self._calibrated)]
            self._failed_tries += len(tried) - len(set(tried) & set(departed))
        truth.newcomers += self._enter([name for name in departed if name not in arrived])
        newcomers = np.array(truth.newcomers, np.int32)
        by_lane, self.on_road = np.concatenate([by_lane, newcomers]), np.concatenate([by_age, newcomers])
        by_lane, self.on_road = self._on_a_lane(by_lane), self._on_a_lane(self.on_road)
        truth.sort_into_lanes(by_lane)
        self._closures.update()
        self.fleet.stops.update()
        if self._sideways.off_centre or truth.off_centre:
            slots = truth.traffic.present if self._sideways.off_centre else ints(truth.off_centre)
            slots = self._on_a_lane(slots)
            self._meter.note_places(truth.traffic, slots, self._sideways.places(slots))
        with self._sumo.io():
            self._losses.update(self.on_road)

    def take_off(self, slot: int) -> None:
        """Have SUMO remove a vehicle after the coming step."""
        self._to_take_off.append(self._truth.slot_ids[slot])

    def teleport(self, slot: int, lane: int, position: float) -> None:
        """Have SUMO put a vehicle further on its path after the coming step."""
        self._to_teleport.append((self._truth.slot_ids[slot], self._truth.network.lane_ids[lane], position))

    def note_time_losses(self) -> None:
        """Tell the meter what the trips that are under way have lost so far."""
        slots = list(self.fleet.slots.values())
        with suppress(*self._sumo.errors):  # if SUMO has stopped, the last readings stand
            self._losses.read(np.array(slots, np.int32))
        for slot in slots:
            self._meter.note_time_loss(slot, self._losses.so_far(slot))

    def outside(self) -> tuple[list[tuple[str, str, float]], int]:
        """The vehicles that are due but not on the road, and the number that SUMO has dropped."""
        ask, simulation, fleet = self._sumo.vehicle, self._sumo.simulation, self.fleet
        try:
            now, pending = simulation.getTime(), simulation.getPendingVehicles()
            waiting = [(name, fleet.type_of(name), now - ask.getDepartDelay(name)) for name in pending]
            known = len(set(ask.getLoadedIDList()) - fleet.slots.keys())
            loaded = int(simulation.getParameter("", "stats.vehicles.loaded"))
        except self._sumo.errors:
            return [], 0
        return waiting, max(loaded - known - fleet.departed - self._gone_before - self._failed_tries, 0)

    def _on_a_lane(self, slots: Ints) -> Ints:
        return slots[self._truth.traffic.vehicles["lane"][slots] >= 0]

    def _enter(self, names: list[str]) -> list[int]:
        if not names:
            return []
        kinds, traffic = self.fleet.add(names), self._truth.traffic
        slots, lanes = [self.fleet.slots[name] for name in names], traffic.vehicles["lane"]
        for name, kind, slot in zip(names, kinds, slots, strict=True):
            self._meter.enter(traffic, slot, name, kind, self._truth.time)
            if lanes[slot] < 0:
                self._off_road.add(name)
        return slots

    def _leave(self, name: str, removed: bool = False) -> None:
        slot, traffic = self.fleet.slots.get(name), self._truth.traffic
        if slot is not None:
            command = traffic.commands["speed"][slot]
            arrived = end_trip(traffic.vehicles, traffic.path, slot, command, self._truth.step_length)
            arrived = arrived or name in self._overtaking or self._may_end_early(name, slot)
            self._meter.note_time_loss(slot, self._losses.close(slot))
            self._meter.leave(traffic, slot, self._truth.time, arrived and not removed)
            self.fleet.remove(name)
            for absent in (self._off_road, self._overtaking, self.jumping):
                absent.discard(name)

    def _may_end_early(self, name: str, slot: int) -> bool:
        """Whether a trip can have ended before the last edge of the route that was known for it."""
        if self._survey.ends_early(name):
            return True
        vehicle, crashes = self._truth.traffic.vehicles[slot], self._sumo.simulation.getCollisions()
        if self._calibrated or "vaporizer" in self._survey.attributes or crashes:
            return False
        # A rerouter can end a route in the step in which the vehicle comes onto its edge.
        return bool(self.fleet.may_reroute and vehicle["lane"] >= 0 and vehicle["standing_time"] == 0)

    def _note_mishaps(self) -> None:
        simulation, slots = self._sumo.simulation, self.fleet.slots
        for crash in simulation.getCollisions():
            if crash.collider in slots and (crash.type in WITH_PERSONS or crash.victim in slots):
                other = crash.victim if crash.type in WITH_PERSONS else slots[crash.victim]
                self._meter.reported_collision(self._truth.time, slots[crash.collider], other, crash.lane)
        for name in simulation.getStartingTeleportIDList():
            if name in slots:
                if self._has_jumped(name):
                    self.jumping.add(name)
                else:
                    self._meter.teleported(slots[name])
                self._take_off_road(name)

    def _has_jumped(self, name: str) -> bool:
        """SUMO lists the jump after a stop among its teleports."""
        simulation = self._sumo.simulation
        if name in simulation.getStopEndingVehiclesIDList():
            return name in simulation.getArrivedIDList() or self.fleet.stops.has_jumped(name)
        return False

    def _take_off_road(self, name: str) -> None:
        traffic, slot = self._truth.traffic, self.fleet.slots[name]
        traffic.path["ticket"][slot, traffic.vehicles["index"][slot] :] = 0
        traffic.vehicles["lane"][slot], traffic.vehicles["standing_time"][slot] = -1, 0
        traffic.vehicles["stalled_time"][slot] = 0
        self._off_road.add(name)

    def _follow(self, slots: Ints) -> None:
        sumo, truth = self._sumo, self._truth
        names = truth.slot_ids[slots].tolist()
        with sumo.io():
            odometers = np.fromiter(sumo.read("getDistance", names), np.float64, len(names))
        if len(names) and odometers.min() < OFF_ROAD:
            for number in np.flatnonzero(odometers < OFF_ROAD):
                self._take_off_road(names[number])
            return self._follow(slots[odometers >= OFF_ROAD])
        speeds = NO_SPEEDS
        if truth.ballistic or self._meddling:
            with sumo.io():
                speeds = np.fromiter(sumo.read("getSpeed", names), np.float64, len(names))
        doubtful = np.empty_like(slots)
        world = truth.network.road, truth.traffic, truth.choices
        count = advance(world, slots, (odometers, speeds), truth.step_length, doubtful)
        if self.fleet.may_reroute or self._meddling:
            for slot, route in zip(slots.tolist(), sumo.read("getRouteID", names), strict=True):
                if route != self.fleet.route_ids[slot]:
                    self.fleet.reroute(slot)
        return self._check_lanes(self._without_jumps(slots) if self._meddling else doubtful[:count])

    def _without_jumps(self, slots: Ints) -> Ints:
        """A vehicle that another program has put elsewhere counts as teleported, and loses its tickets."""
        truth, vehicles = self._truth, self._truth.traffic.vehicles
        moved = vehicles["along"][slots] - vehicles["previous_along"][slots]
        reach = np.maximum(vehicles["speed"][slots], vehicles["previous_speed"][slots]) * truth.step_length
        jumped = (moved < -JUMP) | (moved > reach + JUMP)
        for slot in slots[jumped].tolist():
            self._meter.teleported(slot)
            self._take_off_road(truth.slot_ids[slot])
            truth.traffic.path["ticket"][slot] = 0
        return np.compress(~jumped, slots)

    def _check_lanes(self, slots: Ints) -> None:
        truth, index = self._truth, self._truth.network.lane_index
        slots = self._on_a_lane(slots)
        names, vehicles = truth.slot_ids[slots].tolist(), truth.traffic.vehicles
        lanes = np.array([index.get(lane, -1) for lane in self._sumo.read("getLaneID", names)], np.int32)
        for slot in slots[(lanes != vehicles["lane"][slots]) | (lanes < 0)].tolist():
            if not self.fleet.locate(slot):
                self._take_off_road(truth.slot_ids[slot])
        slots = self._on_a_lane(slots)
        self.fleet.builds.check(slots)
        if self.fleet.forks.exist:
            moved = vehicles["along"][slots] - vehicles["previous_along"][slots]
            self.fleet.forks.read(slots[(vehicles["position"][slots] <= moved) & (moved > 0)])
        held_back = vehicles["speed"][slots] < truth.traffic.commands["speed"][slots] - OVERRIDDEN
        for slot in slots[held_back | (vehicles["local_limit"][slots] < math.inf)].tolist():
            self._find_cause(slot)

    def _find_cause(self, slot: int) -> None:
        """SUMO has slowed a vehicle: look for a speed limit or a stop that is not known yet."""
        name, vehicle = self._truth.slot_ids[slot], self._truth.traffic.vehicles[slot]
        allowed = self._sumo.vehicle.getAllowedSpeed(name)
        known = min(
            self._truth.network.road.lanes["limit"][vehicle["lane"]] * vehicle["speed_factor"],
            vehicle["top_speed"],
        )
        vehicle["local_limit"] = allowed if allowed < known - 1e-6 else math.inf
        if vehicle["stop_leg"] < 0:
            self.fleet.stops.read(slot)

    def _note_stops(self) -> None:
        simulation, slots, vehicles = (
            self._sumo.simulation,
            self.fleet.slots,
            self._truth.traffic.vehicles,
        )
        ended = [name for name in simulation.getStopEndingVehiclesIDList() if name in slots]
        for name in simulation.getStopStartingVehiclesIDList():
            if name in slots:
                vehicles["stopped"][slots[name]] = self.fleet.stops.is_halted(name)
                if not vehicles["stopped"][slots[name]] and vehicles["lane"][slots[name]] >= 0:
                    self.fleet.stops.read(slots[name])  # it has reached a waypoint
        for name in ended:
            vehicles["stopped"][slots[name]] = self.fleet.stops.is_halted(name)
            if vehicles["lane"][slots[name]] >= 0:
                self.fleet.stops.read(slots[name])
                self.fleet.forks.read(np.array([slots[name]], np.int32))
        for name in simulation.getParkingStartingVehiclesIDList():
            if name in slots:
                self._take_off_road(name)

    def _return_to_road(self, followed: Ints) -> list[int]:
        """The vehicles that are back on a lane of their route, and not among those `followed`."""
        ask, truth, back = self._sumo.vehicle, self._truth, []
        self._off_road.update(truth.slot_ids[followed[truth.traffic.vehicles["lane"][followed] < 0]])
        for name in sorted(self._off_road):
            slot, vehicles, lane = self.fleet.slots[name], truth.traffic.vehicles, ask.getLaneID(name)
            if lane in truth.network.lane_index and not self._sideways.is_opposite(name, lane):
                self._put_back(name, slot)
                back += [] if slot in followed else [slot]
            elif name in self.at_the_roadside:
                self._losses.add(slot, truth.step_length)
            elif vehicles["stopped"][slot] or name in self.jumping:
                vehicles["stop_time"][slot] += truth.step_length
        return back

    def _put_back(self, name: str, slot: int) -> None:
        ask, fleet, truth = self._sumo.vehicle, self.fleet, self._truth
        if name not in self.jumping and not fleet.has_same_route(slot):
            fleet.reroute(slot)
        if name in self.jumping or not fleet.locate(slot):
            self._meter.path_ends(truth.traffic, slot, truth.time)
            fleet.start_anew(slot)
        vehicle = truth.traffic.vehicles[slot]
        vehicle["odometer"], vehicle["previous_along"] = ask.getDistance(name), vehicle["along"]
        vehicle["speed"] = vehicle["previous_speed"] = ask.getSpeed(name)
        vehicle["previous_lane"], vehicle["stopped"] = -1, fleet.stops.is_halted(name)
        truth.traffic.commands["speed"][slot] = -1
        fleet.stops.read(slot)
        for absent in (self._off_road, self._overtaking, self.jumping):
            absent.discard(name)
