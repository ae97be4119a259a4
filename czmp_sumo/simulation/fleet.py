"""Ask SUMO who a vehicle is and where it is going: its type, route, links and stops."""

import math
from typing import Any

from czmp_sumo.network.road_graph import CLASS_BIT, ROAD_CLASSES
from czmp_sumo.network.tracking import admit, faces_fork, relocate, replan, stop_place
from czmp_sumo.planning.world import World
from czmp_sumo.simulation.backend import Link
from czmp_sumo.simulation.rerouting import Rerouting
from sumo_nets.errors import InputError

MAX_PATH_ENTRIES = 20_000_000
"""Vehicles at once times edges of the longest route. That many take 5 GB."""
LONGEST_ROAD_VEHICLE = 30.0
TYPE_FIELDS = {
    "length": "getLength",
    "width": "getWidth",
    "min_gap": "getMinGap",
    "accel": "getAccel",
    "decel": "getDecel",
    "emergency_decel": "getEmergencyDecel",
    "tau": "getTau",
    "top_speed": "getMaxSpeed",
}


class Fleet:
    """The vehicles that have departed and not yet arrived, each in a slot of the world's arrays."""

    def __init__(self, link: Link, world: World) -> None:
        self._link, self._world, self._network = link, world, world.network
        self.slots: dict[str, int] = {}
        self.route_ids: dict[int, str] = {}
        self.departed = 0
        self.may_reroute = link.api.rerouter.getIDCount() > 0
        self.has_forks = bool(self._network.road.movements["forked"].any())
        lanes = self._network.road.lanes
        self._all_roads_managed = lanes["managed"][
            (lanes["allowed"] & CLASS_BIT["passenger"] != 0) & (lanes["edge"] >= 0)
        ].all()
        self._rerouting = Rerouting(link, world)
        self._free: list[int] = []
        self._types: dict[str, Any] = {}
        self._route_offsets: dict[int, int] = {}
        self._via = {
            self._network.lane_ids[via]: number
            for number, via in enumerate(self._network.road.movements["via"].tolist())
            if via >= 0
        }

    def add(self, name: str) -> tuple[int, str]:
        """Take in a vehicle that is on the road. Returns its slot and its type."""
        ask, world = self._link.vehicle, self._world
        slot = self.slots[name] = self._free.pop() if self._free else len(self.slots)
        self._link.follow(name)
        kind = ask.getTypeID(name)
        self._read_route(name, slot, 0)
        record, traffic = self._type(kind), world.scene.traffic
        record["route_size"] = traffic.vehicles["route_size"][slot]
        self.departed += 1
        record["serial"], record["speed"] = self.departed, ask.getSpeed(name)
        record["speed_factor"], record["odometer"] = ask.getSpeedFactor(name), ask.getDistance(name)
        record["wanted_depart"] = ask.getDeparture(name) - ask.getDepartDelay(name)
        if ask.getDeparture(name) < world.time - 1e-6:  # already under way: only the rest is measured
            record["wanted_depart"] = world.time
        traffic.vehicles[slot], world.slot_ids[slot] = record, name
        world.scene.order.turns[slot] = 0
        lane = self._network.lane_index.get(ask.getLaneID(name), -1)
        start = (
            lane if lane >= 0 else int(self._network.road.edges["first_lane"][traffic.route["edge"][slot, 0]])
        )
        admit(self._network.road, traffic, world.choices, slot, start, ask.getLanePosition(name), world.time)
        self.read_stops(slot)
        self.read_links(slot)
        if lane < 0:
            traffic.vehicles["lane"][slot] = -1
        self.may_reroute = self._rerouting.take_over(name, slot) or self.may_reroute
        if kind.endswith(f"@{name}"):
            del self._types[kind]
        return slot, kind.removesuffix(f"@{name}")

    def type_of(self, name: str) -> str:
        """The type that the scenario gives a vehicle, not the copy that SUMO makes when it is changed.

        SUMO frees such a copy, and later crashes, if a route is searched for it.
        """
        return str(self._link.vehicle.getTypeID(name)).removesuffix(f"@{name}")

    def remove(self, name: str) -> None:
        slot = self.slots.pop(name)
        self._world.scene.traffic.vehicles["lane"][slot] = -1
        self._free.append(slot)

    def reroute_periodically(self) -> None:
        for slot in self._rerouting.reroute_due():
            if self._link.vehicle.getRouteID(self._world.slot_ids[slot]) != self.route_ids[slot]:
                self.reroute(slot)

    def _type(self, kind: str) -> Any:
        """A record with the fields that all vehicles of a type start with."""
        if kind not in self._types:
            ask, world, parameters = self._link.api.vehicletype, self._world, self._world.parameters
            bit = CLASS_BIT.get(ask.getVehicleClass(kind), CLASS_BIT["ignoring"])
            changes = {
                ask.setMaxSpeed: parameters.max_speed,
                ask.setAccel: parameters.max_accel,
                ask.setMinGap: parameters.min_gap,
            }
            for change, value in changes.items():
                if value is not None:
                    change(kind, value)
            if (
                self._network.road.lanes["managed"].any()
                and ask.getActionStepLength(kind) > world.step_length
            ):
                ask.setActionStepLength(kind, world.step_length)  # or it would obey only now and then
            if self._all_roads_managed:
                # The order sees to room beyond a junction. SUMO's rule would keep a full ring from turning.
                ask.setParameter(kind, "junctionModel.jmIgnoreKeepClearTime", "0")
            record = self._types[kind] = world.scene.traffic.vehicles[:1].copy()[0]
            for field, getter in TYPE_FIELDS.items():
                record[field] = getattr(ask, getter)(kind)
            record["emergency_decel"] = max(record["emergency_decel"], record["decel"])
            record["accel"] = max(record["accel"], 0.01)
            record["class_bit"], record["headway"] = bit, parameters.ttc_min
            record["stop_leg"], record["stop_along"] = -1, math.inf
            if bit & (ROAD_CLASSES | CLASS_BIT["ignoring"]):
                size = min(float(record["length"] + record["min_gap"]), LONGEST_ROAD_VEHICLE)
                world.change_settings(longest=max(world.scene.settings.longest, size))
        return self._types[kind]

    def _read_route(self, name: str, slot: int, leg: int) -> None:
        """Put what SUMO has left of a vehicle's route into its own, from `leg` on."""
        ask, world = self._link.vehicle, self._world
        reached = max(ask.getRouteIndex(name), 0)
        edges = [self._network.edge_index[edge] for edge in ask.getRoute(name)[reached:] if edge[0] != ":"]
        size = leg + len(edges)
        if len(self.slots) * size > MAX_PATH_ENTRIES:
            raise InputError(
                f"{len(self.slots):,} vehicles at once with a route of {size:,} edges ({name}) are beyond "
                f"the limit of {MAX_PATH_ENTRIES:,} for their product. Shorten the longest routes."
            )
        world.make_room(slot + 1, size + 1)
        route = world.scene.traffic.route[slot, leg:size]
        route["edge"], route["link"], world.scene.traffic.vehicles["route_size"][slot] = edges, -1, size
        self._route_offsets[slot], self.route_ids[slot] = reached - leg, ask.getRouteID(name)

    def _leg(self, slot: int) -> int:
        traffic = self._world.scene.traffic
        return int(traffic.path["leg"][slot, traffic.vehicles["index"][slot]])

    def _replan(self, slot: int) -> None:
        replan(self._network.road, self._world.scene.traffic, self._world.choices, slot)

    def reroute(self, slot: int) -> None:
        """Follow a change of route. It may have come just before the step in which the vehicle turned."""
        traffic = self._world.scene.traffic
        name, index = self._world.slot_ids[slot], traffic.vehicles["index"][slot]
        while index > 0 and traffic.path["start"][slot, index] >= traffic.vehicles["previous_along"][slot]:
            index -= 1
        leg, ask = int(traffic.path["leg"][slot, index]), self._link.vehicle
        edge, route = self._network.edge_ids[traffic.route["edge"][slot, leg]], ask.getRoute(name)
        passed = route[ask.getRouteIndex(name) :: -1]
        behind = passed.index(edge) if edge in passed else 0
        self._read_route(name, slot, leg + behind)
        traffic = self._world.scene.traffic
        traffic.route["edge"][slot, leg : leg + behind] = [
            self._network.edge_index[part] for part in passed[behind:0:-1]
        ]
        traffic.route["link"][slot, leg : leg + behind], traffic.vehicles["index"][slot] = -1, index
        traffic.vehicles["stop_leg"][slot] = -1
        self._replan(slot)
        self.locate(slot)
        self.read_stops(slot)

    def locate(self, slot: int) -> bool:
        """Put a vehicle where SUMO has it. False if that is not on a lane."""
        ask, world, name = self._link.vehicle, self._world, self._world.slot_ids[slot]
        lane = self._network.lane_index.get(ask.getLaneID(name), -1)
        if lane < 0:
            world.scene.traffic.vehicles["lane"][slot] = -1
            return False
        place = (ask.getRouteIndex(name) - self._route_offsets[slot], lane, ask.getLanePosition(name))
        relocate(self._network.road, world.scene.traffic, world.choices, slot, place)
        self.read_links(slot)
        return True

    def read_links(self, slot: int) -> None:
        """Learn which of several ways onto the next edges SUMO has chosen."""
        traffic, road = self._world.scene.traffic, self._network.road
        if not (self.has_forks and faces_fork(road, traffic, slot)):
            return
        leg, route, changed = self._leg(slot), traffic.route[slot], False
        edges, links, size = route["edge"], route["link"], traffic.vehicles["route_size"][slot]
        for link in self._link.vehicle.getNextLinks(self._world.slot_ids[slot]):
            movement = self._via.get(link[4], -1)
            if movement < 0:
                continue
            edge = road.lanes["edge"][road.movements["source"][movement]]
            while leg < size and edges[leg] != edge:
                leg += 1
            if leg < size and links[leg] != movement and road.movements["forked"][movement]:
                links[leg], changed = movement, True
            leg += 1
        if changed:
            self._replan(slot)

    def read_stops(self, slot: int) -> None:
        """Learn a vehicle's next stop."""
        ask, traffic, name = self._link.vehicle, self._world.scene.traffic, self._world.slot_ids[slot]
        stops, vehicle = ask.getStops(name, 1), traffic.vehicles[slot]
        if not stops and vehicle["stop_leg"] < 0:
            return
        vehicle["stop_leg"], vehicle["stop_along"] = -1, math.inf
        lane = self._network.lane_index.get(stops[0].lane, -1) if stops else -1
        if lane >= 0 and float(ask.getStopParameter(name, 0, "speed") or 0) <= 0:
            lanes, leg = self._network.road.lanes, self._leg(slot)
            past = lanes["edge"][vehicle["lane"]] < 0 or vehicle["position"] > stops[0].endPos + 0.5
            route = traffic.route["edge"][slot, : vehicle["route_size"]].tolist()
            if lanes["edge"][lane] in route[leg + past :]:
                vehicle["stop_leg"], vehicle["stop_lane"] = route.index(lanes["edge"][lane], leg + past), lane
        self._replan(slot)
        if vehicle["stop_leg"] >= 0:
            vehicle["stop_along"] = stop_place(self._network.road, traffic, slot, stops[0].endPos)
