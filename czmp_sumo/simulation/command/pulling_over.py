"""SUMO can insert a vehicle against the traffic on a two-way lane. Have it wait at the roadside."""

from collections import Counter

from czmp_sumo.control.model.order import Use
from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.command.standstill import IGNORED, Standstill
from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.simulation.sumo.connection import Connection

PARKING = 1
"""SUMO's flag for a stop off the road."""
LONGEST = 300.0
"""A vehicle is back on the road after so many seconds, whatever comes."""
MOST_TRIES = 5
"""One that has pulled over so often is taken off."""
REACH = 0.1
"""Its stop reaches so many metres to either side of where it stands."""


class PullingOver:
    """Of two queues that meet, the shorter one leaves the lane until the other has passed."""

    def __init__(self, sumo: Connection, world: World, observer: Observer, standstill: Standstill) -> None:
        self._sumo, self._world, self._observer, self._standstill = sumo, world, observer, standstill
        self._awaited: dict[str, int] = {}
        """For each vehicle at the roadside, the lane that has to clear."""
        self._tries = Counter[str]()

    def update(self) -> None:
        scene = self._world.scene
        self._let_back()
        present, vehicles = scene.traffic.present, scene.traffic.vehicles
        for slot in present[vehicles["stalled_time"][present] >= IGNORED].tolist():
            if self._has_to_give_way(slot):
                self._pull_over(slot)

    def _let_back(self) -> None:
        scene, slots = self._world.scene, self._observer.fleet.slots
        for name, lane in list(self._awaited.items()):
            if name not in slots or not self._sumo.vehicle.isStoppedParking(name):
                del self._awaited[name]
                self._observer.at_the_roadside.discard(name)
            elif scene.order.queues["use"][lane] != Use.TAKEN:
                self._sumo.vehicle.setStopParameter(name, 0, "duration", "0")

    def _has_to_give_way(self, slot: int) -> bool:
        road, traffic = self._world.scene.road, self._world.scene.traffic
        vehicles, lanes = traffic.vehicles, traffic.vehicles["lane"][traffic.present]
        lane = int(vehicles["lane"][slot])
        opposite, length = road.lanes["opposite"][lane], road.lanes["length"][lane]
        if opposite < 0 or vehicles["ahead"][slot] >= 0 or (other := traffic.lane_use["first"][opposite]) < 0:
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
        self._awaited[name] = int(lane["opposite"])
        self._observer.at_the_roadside.add(name)
