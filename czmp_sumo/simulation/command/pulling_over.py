"""Have vehicles wait at the roadside where SUMO has inserted one against them on a two-way lane."""

from collections import Counter

from czmp_sumo.control.model.order import Use
from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.command.standstill import IGNORED, Standstill
from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.simulation.sumo.connection import Connection

PARKING = 1
"""SUMO's flag for a stop off the road."""
LONGEST = 300.0
"""After so many seconds, a vehicle no longer waits for those who have only claimed the lane."""
MOST_TRIES = 5
"""One that has pulled over so often is taken off."""
SETTLED = 2.0
"""Only one that has stood for so many seconds pulls over."""
REACH = 0.1
"""Its stop reaches so many metres to either side of where it stands."""


class PullingOver:
    """Of two queues that meet, the shorter one pulls over. So do those behind one that turns round."""

    def __init__(self, sumo: Connection, world: World, observer: Observer, standstill: Standstill) -> None:
        self._sumo, self._world, self._observer, self._standstill = sumo, world, observer, standstill
        self._awaited: dict[str, tuple[int, float]] = {}
        """For each vehicle at the roadside, the lane that has to clear, and when it stops minding claims."""
        self._tries = Counter[str]()

    def update(self) -> None:
        scene = self._world.scene
        self._let_back()
        present, vehicles = scene.traffic.present, scene.traffic.vehicles
        on_two_way = scene.road.lanes["opposite"][vehicles["lane"][present]] >= 0
        for slot in present[on_two_way & (vehicles["standing_time"][present] >= SETTLED)].tolist():
            if vehicles["stopped"][slot] or self._world.slot_ids[slot] in self._awaited:
                continue
            if self._has_to_give_way(slot) or self._keeps_one_from_turning(slot) or self._keeps_one_out(slot):
                self._pull_over(slot)

    def _let_back(self) -> None:
        """One at a time for each lane, since that one may take the lane against the next."""
        scene, slots, released = self._world.scene, self._observer.fleet.slots, set[int]()
        for name, (lane, latest) in list(self._awaited.items()):
            if name not in slots or not self._sumo.vehicle.isStoppedParking(name):
                del self._awaited[name]
                self._observer.at_the_roadside.discard(name)
                continue
            minded = Use.CLAIMED if self._world.time < latest else Use.TAKEN
            if scene.order.queues["use"][lane] < minded and lane not in released:
                released.add(lane)
                self._sumo.vehicle.setStopParameter(name, 0, "duration", "0")
            else:  # the lane may have been taken again before SUMO found it a gap
                self._sumo.vehicle.setStopParameter(name, 0, "duration", str(LONGEST))

    def _keeps_one_from_turning(self, slot: int) -> bool:
        scene = self._world.scene
        vehicle, first = scene.traffic.vehicles[slot], scene.traffic.lane_use["first"]
        head = first[vehicle["lane"]]
        return bool(vehicle["ahead"] >= 0 and scene.order.places["blocked_by"][head] == vehicle["lane"])

    def _keeps_one_out(self, slot: int) -> bool:
        """Whether an oncoming vehicle stands in the junction ahead of it, or before that with a ticket."""
        road, traffic = self._world.scene.road, self._world.scene.traffic
        vehicles, present = traffic.vehicles, traffic.present
        if vehicles["ahead"][slot] >= 0:
            return False
        held = present[vehicles["stalled_time"][present] >= IGNORED]
        inside = road.lanes["movement"][vehicles["lane"][held]]
        opposite = road.lanes["opposite"][vehicles["lane"][slot]]
        coming = self._world.scene.order.queues["inbound"][opposite]
        waits = coming not in (-1, slot) and vehicles["standing_time"][coming] >= SETTLED
        inside_waits = opposite in road.movements["target"][inside[inside >= 0]]
        return bool(waits or inside_waits)

    def _has_to_give_way(self, slot: int) -> bool:
        road, traffic = self._world.scene.road, self._world.scene.traffic
        vehicles, lanes = traffic.vehicles, traffic.vehicles["lane"][traffic.present]
        lane = int(vehicles["lane"][slot])
        opposite, length = road.lanes["opposite"][lane], road.lanes["length"][lane]
        other = traffic.lane_use["first"][opposite]
        if vehicles["standing_time"][slot] < IGNORED or vehicles["ahead"][slot] >= 0 or other < 0:
            return False
        facing = vehicles["position"][slot] + vehicles["position"][other] < length
        shorter = ((lanes == lane).sum(), lane) < ((lanes == opposite).sum(), opposite)
        met = facing and vehicles["standing_time"][other] >= IGNORED
        return bool(met and (shorter or vehicles["signalled"][other]))

    def _pull_over(self, slot: int) -> None:
        world, ask = self._world, self._sumo.vehicle
        name, vehicle = world.slot_ids[slot], world.scene.traffic.vehicles[slot]
        lane, position = world.scene.road.lanes[vehicle["lane"]], float(vehicle["position"])
        self._tries[name] += 1
        if self._tries[name] > MOST_TRIES:
            where = world.network.lane_ids[vehicle["lane"]]
            self._standstill.take_off(slot, f"it keeps meeting oncoming traffic on the two-way lane {where}")
            return
        start, end = max(position - 2 * REACH, 0.0), min(position + REACH, float(lane["length"]))
        try:
            place = ask.getRoadID(name), end, ask.getLaneIndex(name)
            ask.insertStop(name, 0, *place, LONGEST, PARKING, start)
        except self._sumo.refusal:
            return
        self._awaited[name] = int(lane["opposite"]), world.time + LONGEST
        self._observer.at_the_roadside.add(name)
