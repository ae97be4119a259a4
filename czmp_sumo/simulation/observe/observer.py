"""Bring the world up to date after each of SUMO's steps, and tell the meter what has happened."""

import math

import numpy as np

from czmp_sumo.compiled.kernels import Ints
from czmp_sumo.methods.interface.world import World
from czmp_sumo.metrics.meter import Meter
from czmp_sumo.simulation.observe.fleet import Fleet
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.occupancy import index_lanes
from czmp_sumo.traffic.tracking import OVERRIDDEN, advance, end_trip

NO_SPEEDS = np.zeros(0)
JUMP = 1.0
"""A vehicle that is so many metres from where it could have driven has been moved."""


class Observer:
    """Reads one number a vehicle in most steps: its odometer. The path says where that puts it.

    With `meddling`, another program also commands vehicles, so all lanes and routes are read in each step.
    """

    def __init__(self, link: Connection, world: World, meter: Meter, meddling: bool) -> None:
        self._link, self._world, self._meter, self._meddling = link, world, meter, meddling
        self.fleet = Fleet(link, world)
        self.newcomers: list[int] = []
        """The slots of the vehicles that came onto the road in the last step."""
        self.on_road: Ints = np.zeros(0, np.int32)
        """The slots of the vehicles on the road, oldest first. SUMO finds them fastest in this order."""
        self._off_road: set[str] = set()
        self._adopted = False
        counts = [
            int(link.simulation.getParameter("", f"stats.vehicles.{kind}"))
            for kind in ("inserted", "running")
        ]
        self._gone_before = counts[0] - counts[1]
        """Trips that had ended before the first observation."""

    def observe(self) -> None:
        simulation, world = self._link.simulation, self._world
        world.change_settings(time=round(simulation.getTime() - world.step_length, 3))
        self._note_mishaps()
        arrived = simulation.getArrivedIDList()
        for name in arrived:
            self._leave(name)
        if self._meddling:  # SUMO lists a vehicle that another program has removed nowhere
            alive = {*self._link.vehicle.getIDList(), *self._link.vehicle.getTeleportingIDList()}
            for name in sorted(self.fleet.slots.keys() - alive):
                self._leave(name, removed=True)
        by_lane, by_age = self._on_a_lane(world.scene.traffic.present), self._on_a_lane(self.on_road)
        self._follow(by_age)
        self._note_stops()
        self.fleet.reroute_periodically()
        self.newcomers = self._return_to_road(by_age)
        departed = simulation.getDepartedIDList() if self._adopted else self._link.vehicle.getIDList()
        self._adopted = True
        self.newcomers += self._enter([name for name in departed if name not in arrived])
        newcomers = np.array(self.newcomers, np.int32)
        by_lane, self.on_road = np.concatenate([by_lane, newcomers]), np.concatenate([by_age, newcomers])
        by_lane, self.on_road = self._on_a_lane(by_lane), self._on_a_lane(self.on_road)
        traffic = world.scene.traffic._replace(present=np.empty_like(by_lane))
        world.scene = world.scene._replace(traffic=traffic)
        index_lanes(world.scene.road, traffic, by_lane)

    def outside(self) -> tuple[list[tuple[str, str, float]], int]:
        """The vehicles that are due but not on the road, and the number that SUMO has dropped."""
        ask, simulation, fleet = self._link.vehicle, self._link.simulation, self.fleet
        try:
            now, pending = simulation.getTime(), simulation.getPendingVehicles()
            waiting = [(name, fleet.type_of(name), now - ask.getDepartDelay(name)) for name in pending]
            known = len(set(ask.getLoadedIDList()) - fleet.slots.keys())
            loaded = int(simulation.getParameter("", "stats.vehicles.loaded"))
        except self._link.errors:
            return [], 0
        return waiting, max(loaded - known - fleet.departed - self._gone_before, 0)

    def _on_a_lane(self, slots: Ints) -> Ints:
        return slots[self._world.scene.traffic.vehicles["lane"][slots] >= 0]

    def _enter(self, names: list[str]) -> list[int]:
        if not names:
            return []
        kinds, traffic = self.fleet.add(names), self._world.scene.traffic
        slots, lanes = [self.fleet.slots[name] for name in names], traffic.vehicles["lane"]
        for name, kind, slot in zip(names, kinds, slots, strict=True):
            self._meter.enter(traffic, slot, name, kind, self._world.time)
            if lanes[slot] < 0:
                self._off_road.add(name)
        return slots

    def _leave(self, name: str, removed: bool = False) -> None:
        slot, traffic = self.fleet.slots.get(name), self._world.scene.traffic
        if slot is not None:
            arrived = end_trip(traffic.vehicles, traffic.path, slot, self._world.step_length)
            self._meter.leave(traffic, slot, self._world.time, arrived and not removed)
            self.fleet.remove(name)
            self._off_road.discard(name)

    def _note_mishaps(self) -> None:
        simulation, slots = self._link.simulation, self.fleet.slots
        for crash in simulation.getCollisions():
            parties = sorted(
                (slots.get(crash.collider, -1), slots.get(crash.victim, -1)), key=lambda slot: slot < 0
            )
            if parties[0] >= 0:
                self._meter.reported_collision(self._world.time, parties[0], parties[1], crash.lane)
        for name in simulation.getStartingTeleportIDList():
            if name in slots:
                self._meter.teleported(slots[name])
                self._take_off_road(name)

    def _take_off_road(self, name: str) -> None:
        traffic, slot = self._world.scene.traffic, self.fleet.slots[name]
        traffic.path["ticket"][slot, traffic.vehicles["index"][slot] :] = 0
        traffic.vehicles["lane"][slot], traffic.vehicles["standing_time"][slot] = -1, 0
        self._off_road.add(name)

    def _follow(self, slots: Ints) -> None:
        link, world = self._link, self._world
        names = world.slot_ids[slots].tolist()
        odometers = np.fromiter(link.read("getDistance", names), np.float64, len(names))
        if len(names) and odometers.min() < -1e6:  # SUMO's mark for a vehicle that is not on the road
            for number in np.flatnonzero(odometers < -1e6):
                self._take_off_road(names[number])
            return self._follow(slots[odometers >= -1e6])
        speeds = NO_SPEEDS
        if world.scene.settings.ballistic or self._meddling:
            speeds = np.fromiter(link.read("getSpeed", names), np.float64, len(names))
        doubtful = np.empty_like(slots)
        count = advance(
            world.scene.road, world.scene.traffic, slots, (odometers, speeds), world.step_length, doubtful
        )
        if self.fleet.may_reroute or self._meddling:
            for slot, route in zip(slots.tolist(), link.read("getRouteID", names), strict=True):
                if route != self.fleet.route_ids[slot]:
                    self.fleet.reroute(slot)
        return self._check_lanes(self._without_jumps(slots) if self._meddling else doubtful[:count])

    def _without_jumps(self, slots: Ints) -> Ints:
        """A vehicle that another program has put elsewhere counts as teleported, and loses its tickets."""
        world, vehicles = self._world, self._world.scene.traffic.vehicles
        moved = vehicles["along"][slots] - vehicles["previous_along"][slots]
        reach = np.maximum(vehicles["speed"][slots], vehicles["previous_speed"][slots]) * world.step_length
        jumped = (moved < -JUMP) | (moved > reach + JUMP)
        for slot in slots[jumped].tolist():
            self._meter.teleported(slot)
            self._take_off_road(world.slot_ids[slot])
            world.scene.traffic.path["ticket"][slot] = 0
        return np.compress(~jumped, slots)

    def _check_lanes(self, slots: Ints) -> None:
        world, index = self._world, self._world.network.lane_index
        names, vehicles = world.slot_ids[slots].tolist(), world.scene.traffic.vehicles
        lanes = np.array([index.get(lane, -1) for lane in self._link.read("getLaneID", names)], np.int32)
        for slot in slots[(lanes != vehicles["lane"][slots]) | (lanes < 0)].tolist():
            if not self.fleet.locate(slot):
                self._take_off_road(world.slot_ids[slot])
        slots = slots[lanes >= 0]
        if self.fleet.forks.exist:
            moved = vehicles["along"][slots] - vehicles["previous_along"][slots]
            self.fleet.forks.read(slots[(vehicles["position"][slots] <= moved) & (moved > 0)])
        held_back = vehicles["speed"][slots] < vehicles["command"][slots] - OVERRIDDEN
        for slot in slots[held_back | (vehicles["local_limit"][slots] < math.inf)].tolist():
            self._find_cause(slot)

    def _find_cause(self, slot: int) -> None:
        """SUMO has slowed a vehicle: look for a speed limit or a stop that is not known yet."""
        name, vehicle = self._world.slot_ids[slot], self._world.scene.traffic.vehicles[slot]
        allowed = self._link.vehicle.getAllowedSpeed(name)
        known = min(
            self._world.scene.road.lanes["limit"][vehicle["lane"]] * vehicle["speed_factor"],
            vehicle["top_speed"],
        )
        vehicle["local_limit"] = allowed if allowed < known - 1e-6 else math.inf
        if vehicle["stop_leg"] < 0:
            self.fleet.read_stops(slot)

    def _note_stops(self) -> None:
        simulation, slots, vehicles = (
            self._link.simulation,
            self.fleet.slots,
            self._world.scene.traffic.vehicles,
        )
        ended = [name for name in simulation.getStopEndingVehiclesIDList() if name in slots]
        for name in simulation.getStopStartingVehiclesIDList():
            if name in slots:
                vehicles["stopped"][slots[name]] = self._link.vehicle.isStopped(name)
        for name in ended:
            vehicles["stopped"][slots[name]] = self._link.vehicle.isStopped(name)
            if vehicles["lane"][slots[name]] >= 0:
                self.fleet.read_stops(slots[name])
                self.fleet.forks.read(np.array([slots[name]], np.int32))
        for name in simulation.getParkingStartingVehiclesIDList():
            if name in slots:
                self._take_off_road(name)

    def _return_to_road(self, followed: Ints) -> list[int]:
        """The parked and teleporting vehicles that are back on a lane, and not among those `followed`."""
        ask, fleet, back = self._link.vehicle, self.fleet, []
        for name in sorted(self._off_road):
            slot, vehicles = fleet.slots[name], self._world.scene.traffic.vehicles
            if not ask.getLaneID(name):
                vehicles["stop_time"][slot] += self._world.step_length * vehicles["stopped"][slot]
                continue
            if ask.getRouteID(name) != fleet.route_ids[slot]:
                fleet.reroute(slot)
            if fleet.locate(slot):
                vehicle = self._world.scene.traffic.vehicles[slot]
                vehicle["odometer"], vehicle["previous_along"] = ask.getDistance(name), vehicle["along"]
                vehicle["speed"] = vehicle["previous_speed"] = ask.getSpeed(name)
                vehicle["command"], vehicle["previous_lane"], vehicle["stopped"] = -1, -1, ask.isStopped(name)
                fleet.read_stops(slot)
                self._off_road.remove(name)
                if slot not in followed:
                    back.append(slot)
        return back
