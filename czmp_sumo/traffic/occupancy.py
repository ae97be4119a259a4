"""Who is on which lane, and who follows whom."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import joined
from czmp_sumo.traffic.vehicles import Traffic, prefetch_present

LEADER_RANGE = 250.0
"""Leaders are looked for this many metres ahead, or `LEADER_SECONDS` of driving if that is more."""
LEADER_SECONDS = 12.0


@kernel
def index_lanes(road: Road, traffic: Traffic, slots: Ints) -> None:
    """Sort the vehicles in `slots` into their lanes and into `traffic.present`, and find their leaders.

    It takes linear time when `slots` is roughly the previous `present`.
    """
    vehicles = traffic.vehicles
    for use in traffic.lane_use:
        use.first = use.last = use.overhang = -1
    for number, slot in enumerate(slots):
        prefetch_present(road, traffic, slots, number)
        _insert(traffic, slot)
        _mark_overhang(road, traffic, slot)
    count = 0
    for number, slot in enumerate(slots):
        prefetch_present(road, traffic, slots, number)
        member = slot if vehicles[slot].ahead < 0 else -1
        while member >= 0:
            traffic.present[count] = member
            count += 1
            _find_leader(road, traffic, member)
            member = vehicles[member].behind


@inlined
def _insert(traffic: Traffic, slot: int) -> None:
    vehicles = traffic.vehicles
    vehicle = vehicles[slot]
    use = traffic.lane_use[vehicle.lane]
    behind, ahead = -1, use.last
    while ahead >= 0 and vehicles[ahead].position < vehicle.position:
        behind, ahead = ahead, vehicles[ahead].ahead
    vehicle.ahead, vehicle.behind = ahead, behind
    if ahead >= 0:
        vehicles[ahead].behind = slot
    else:
        use.first = slot
    if behind >= 0:
        vehicles[behind].ahead = slot
    else:
        use.last = slot


@inlined
def _mark_overhang(road: Road, traffic: Traffic, slot: int) -> None:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    rear, index = vehicle.along - vehicle.length, vehicle.index
    while index > 0 and rear < path[index].start and joined(road, path, index - 1):
        index -= 1
        use = traffic.lane_use[path[index].lane]
        if use.overhang < 0 or rear - path[index].start < use.overhang_rear:
            use.overhang, use.overhang_rear = slot, rear - path[index].start


@kernel
def rearmost(traffic: Traffic, lane: int) -> tuple[int, float]:
    """The rearmost body on a lane and the lane position of its rear bumper, or -1 and infinity."""
    use = traffic.lane_use[lane]
    if use.last >= 0:
        return use.last, traffic.vehicles[use.last].position - traffic.vehicles[use.last].length
    return use.overhang, use.overhang_rear if use.overhang >= 0 else math.inf


@inlined
def _find_leader(road: Road, traffic: Traffic, slot: int) -> None:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    use = traffic.lane_use[vehicle.lane]
    if vehicle.ahead >= 0:
        leader = traffic.vehicles[vehicle.ahead]
        vehicle.leader, vehicle.gap = vehicle.ahead, leader.position - leader.length - vehicle.position
        return
    if use.overhang >= 0 and use.overhang != slot:
        vehicle.leader, vehicle.gap = use.overhang, use.overhang_rear - vehicle.position
        return
    vehicle.leader, vehicle.gap = -1, math.inf
    reach = vehicle.along + max(LEADER_RANGE, LEADER_SECONDS * vehicle.speed)
    for index in range(vehicle.index + 1, vehicle.path_size):
        if path[index].start > reach or not joined(road, path, index - 1):
            return
        other, rear = rearmost(traffic, path[index].lane)
        if other >= 0 and other != slot:
            # A rear still on another approach is not on this path, unless it was put there at departure.
            if traffic.vehicles[other].index > 0:
                rear = max(rear, 0.0)
            vehicle.leader, vehicle.gap = other, path[index].start + rear - vehicle.along
            return
