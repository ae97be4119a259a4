"""Watch for gridlock, try ever stronger means to end it, and at last give up and say where."""

from collections import Counter

import numpy as np

from czmp_sumo.compiled.records import grown
from czmp_sumo.control.order.gridlock import let_first, turn_ring, waiting_circles
from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.command.lane_swaps import LaneSwaps
from czmp_sumo.simulation.command.standstill import Standstill
from czmp_sumo.simulation.observe.fleet import Fleet
from czmp_sumo.simulation.sumo.connection import Connection

CHECK_INTERVAL = 2.0
"""Seconds between two searches for circles."""
SWAP_AFTER = 20.0
"""Seconds for which two vehicles must have stood in each other's way before they trade lanes."""
DETOUR_AFTER = 40.0
"""Seconds for which all in a circle must have stood before one of them leaves its route."""
MOST_DETOURS = 10
"""A vehicle gets no more, or it could circle round a lock for ever and so hide it."""
CLOSE_UP_AFTER = 60.0
CLOSED_GAP = 0.5
"""Then they close up to this gap, in m, which frees a junction that an overfull lane has blocked."""
LOCKED_AFTER = 150.0
TRIED_FOR = 100.0
"""A circle is a lock only once it has been seen for so many of those seconds. Walkers can hide it."""
UNDER_WAY = 5.0
"""At this speed, in m/s, a vehicle that has closed up gets its own gap back."""
NAMED = 12
"""A message names at most so many vehicles."""


class LockWatch:
    """`message` is empty until traffic has locked for good."""

    def __init__(
        self, sumo: Connection, world: World, fleet: Fleet, standstill: Standstill, in_charge: bool
    ) -> None:
        self._sumo, self._world, self._fleet, self._in_charge = sumo, world, fleet, in_charge
        self.standstill, self._next_check = standstill, -np.inf
        self._diverted_at: dict[str, float] = {}
        self._detours_of = Counter[str]()
        self._seen_for = np.zeros(0)
        """By slot, the seconds of its present standstill in which a vehicle was seen in a circle."""
        self._own_gaps: dict[str, float] = {}
        self.swaps = LaneSwaps(sumo, world, fleet.slots)
        self.detours = self.closings = 0
        self.message = ""

    def check(self) -> None:
        world = self._world
        self.swaps.restore_modes()
        if world.time < self._next_check:
            return
        self._next_check, self.message = world.time + CHECK_INTERVAL, ""
        traffic = world.scene.traffic
        standing = traffic.vehicles["standing_time"]
        self._seen_for = np.minimum(grown(self._seen_for, len(standing))[: len(standing)], standing)
        self._restore_gaps()
        if world.claims:
            let_first(world.scene)
        for circle in waiting_circles(world.scene) if self._in_charge else ():
            stood = standing[circle].min()
            self._seen_for[circle] += CHECK_INTERVAL
            if stood >= SWAP_AFTER and self.swaps.swap(circle):
                continue
            if stood >= CLOSE_UP_AFTER:
                self._close_up(circle)
            if stood >= LOCKED_AFTER and self._seen_for[circle].max() >= TRIED_FOR:
                self.message = (
                    f"{len(circle)} vehicles wait for each other in a circle: {self._named(circle)}"
                )
            elif stood < DETOUR_AFTER or not any(self._divert(slot, circle) for slot in circle):
                turn_ring(world.scene, np.array(circle, np.int32))
        if self._in_charge:
            for slot in traffic.present[standing[traffic.present] >= DETOUR_AFTER].tolist():
                if self._has_missed_its_lane(slot):
                    self._divert(slot, [slot])
        if (quiet := self.standstill.quiet_for()) and not self.message:
            everybody = self._fleet.truth.traffic.present
            longest = everybody[np.argsort(-standing[everybody], kind="stable")].tolist()
            self.message = f"nobody has moved for {quiet:.0f} s."
            self.message += f" Longest to wait: {self._named(longest)}" if longest else ""

    def _has_missed_its_lane(self, slot: int) -> bool:
        """It gives up soon beside a driver who stands at the line: that one cannot be made to trade lanes."""
        scene = self._world.scene
        vehicles, place = scene.traffic.vehicles, scene.order.places[slot]
        if place["direction"] == 0 or not place["needed"]:
            return False
        first = scene.traffic.lane_use["first"][vehicles["lane"][slot] + place["direction"]]
        driver = (
            first >= 0 and vehicles["signalled"][first] and vehicles["standing_time"][first] > CLOSE_UP_AFTER
        )
        return bool(driver or vehicles["standing_time"][slot] >= LOCKED_AFTER)

    def _close_up(self, circle: list[int]) -> None:
        """All on the circle's lanes, so that none keeps room between it and the line."""
        traffic = self._world.scene.traffic
        lanes, gaps = traffic.vehicles["lane"], traffic.vehicles["min_gap"]
        for slot in traffic.present[np.isin(lanes[traffic.present], lanes[circle])].tolist():
            if gaps[slot] > CLOSED_GAP:
                self._own_gaps[self._world.slot_ids[slot]] = float(gaps[slot])
                self._set_gap(slot, CLOSED_GAP)
                self.closings += 1

    def _restore_gaps(self) -> None:
        vehicles = self._world.scene.traffic.vehicles
        for name, gap in list(self._own_gaps.items()):
            slot = self._fleet.slots.get(name)
            if slot is None:
                del self._own_gaps[name]
            elif (
                vehicles["speed"][slot] > UNDER_WAY
                and vehicles["gap"][slot] > gap + 2 * vehicles["speed"][slot]
            ):
                self._set_gap(slot, self._own_gaps.pop(name))

    def _set_gap(self, slot: int, gap: float) -> None:
        self._sumo.vehicle.setMinGap(self._world.slot_ids[slot], gap)
        self._world.scene.traffic.vehicles["min_gap"][slot] = gap

    def _named(self, slots: list[int]) -> str:
        network, vehicles = self._world.network, self._world.scene.traffic.vehicles
        places = network.road.lanes["junction"][vehicles["lane"][slots]].tolist()
        junctions = dict.fromkeys(network.junctions[place].id for place in places)
        return f"{_some(list(self._world.slot_ids[slots]))}, at the junctions {_some(list(junctions))}."

    def _divert(self, slot: int, circle: list[int]) -> bool:
        """Send the first vehicle of a lane out by a way that has room, to rejoin its route further on."""
        scene, ask, network = self._world.scene, self._sumo.vehicle, self._world.network
        vehicle, lanes, name = scene.traffic.vehicles[slot], scene.road.lanes, self._world.slot_ids[slot]
        lane, entry = lanes[vehicle["lane"]], scene.traffic.path[slot, vehicle["index"]]
        if (
            lane["edge"] < 0
            or vehicle["ahead"] >= 0
            or entry["movement"] < 0
            or self._detours_of[name] >= MOST_DETOURS
            or vehicle["stop_leg"] == entry["leg"]
        ):
            return False
        if self._diverted_at.get(name, -np.inf) > self._world.time - vehicle["standing_time"]:
            return False  # one detour for each standstill
        route = [
            network.edge_ids[edge] for edge in scene.traffic.route["edge"][slot, : vehicle["route_size"]]
        ]
        rejoin = vehicle["stop_leg"] if vehicle["stop_leg"] >= 0 else len(route) - 1
        ways, stuck = [], set(scene.traffic.vehicles["lane"][circle].tolist())
        for movement in scene.road.movements[lane["first_movement"] : lane["movement_end"]]:
            target, edge = movement["target"], network.edge_ids[lanes["edge"][movement["target"]]]
            needed = min(vehicle["length"] + vehicle["min_gap"] + 1, lanes["length"][target])
            if (
                edge == route[entry["leg"] + 1]
                or target in stuck
                or scene.order.queues["free"][target] < needed
            ):
                continue
            if movement["allowed"] & vehicle["class_bit"]:
                found = self._sumo.simulation.findRoute(edge, route[rejoin], self._fleet.type_of(name))
                ways += [(found.travelTime, list(found.edges))] if found.edges else []
        if not ways:
            return False
        try:
            ask.setRoute(name, [route[entry["leg"]], *min(ways)[1], *route[rejoin + 1 :]])
        except self._sumo.refusal:
            return False
        self._fleet.reroute(slot)
        self._world.see(self._fleet.truth)
        self._diverted_at[name] = self._world.time
        self._detours_of[name] += 1
        self.detours += 1
        return True


def _some(names: list[str]) -> str:
    more = f" and {len(names) - NAMED} more" if len(names) > NAMED else ""
    return ", ".join(names[:NAMED]) + more
