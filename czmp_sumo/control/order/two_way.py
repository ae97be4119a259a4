"""A stretch of two-way lanes is one resource, which the vehicles of one direction hold at a time."""

import math

from czmp_sumo.compiled.kernels import inlined, large_kernel
from czmp_sumo.control.model.kinematics import braking_distance, firm_decel
from czmp_sumo.control.model.order import Use
from czmp_sumo.control.model.scene import Scene

LONGEST_WAIT = 45.0
"""After standing so many seconds, a vehicle lets nobody more in at the other end."""


@large_kernel
def claim_stretch(scene: Scene, slot: int, index: int, lane: int, use: int) -> None:
    """Mark a lane on the edge of path lane `index` with `use`, and claim the two-way lanes that follow it."""
    path = scene.traffic.path[slot]
    while scene.road.lanes[lane].opposite >= 0:
        queue = scene.order.queues[lane]
        queue.use, queue.claimant, use = max(queue.use, use), slot, Use.CLAIMED.value
        if path[index].movement < 0:
            return
        index = path[index].exit
        lane = path[index].lane


@large_kernel
def oncoming_lane(scene: Scene, slot: int, index: int, lane: int) -> int:
    """A lane of the stretch that begins with `lane` which the other direction holds, or -1."""
    path = scene.traffic.path[slot]
    while scene.road.lanes[lane].opposite >= 0:
        opposite = scene.road.lanes[lane].opposite
        if scene.order.queues[opposite].use != Use.FREE:
            return int(opposite)
        if path[index].movement < 0:
            break
        index = path[index].exit
        lane = path[index].lane
    return -1


@large_kernel
def way_to_oncoming(scene: Scene, slot: int, index: int) -> float:
    """Metres to the front of one that comes against a vehicle on a two-way lane of its path, or infinity.

    There is none unless SUMO has inserted one of the two against the traffic.
    """
    vehicles, entry = scene.traffic.vehicles, scene.traffic.path[slot, index]
    lane = scene.road.lanes[entry.lane]
    to_end, other = (
        entry.start + lane.length - vehicles[slot].along,
        scene.traffic.lane_use[lane.opposite].first,
    )
    while other >= 0:
        if other != slot and vehicles[other].position < to_end:
            return float(to_end - vehicles[other].position)
        other = vehicles[other].behind
    queue = scene.order.queues[lane.opposite]
    if index > vehicles[slot].index or queue.inbound in (-1, slot):
        return math.inf
    return float(to_end + queue.inbound_start - vehicles[queue.inbound].along)


@inlined
def lane_held_against(scene: Scene, slot: int, visit: int, berth: int) -> int:
    """The lane whose oncoming traffic keeps a vehicle from the passage from `visit` to `berth`, or -1."""
    vehicle, path, lanes = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.road.lanes
    while visit < berth:
        back, is_here = lanes[path[visit].lane].opposite, visit == vehicle.index
        visit = path[visit].exit
        lane = path[visit].lane
        if lanes[lane].opposite < 0:
            continue
        if lane == back:  # it turns round, into the way of anybody who follows it
            source = lanes[lane].opposite
            if not is_here or vehicle.behind >= 0 or scene.order.queues[source].inbound >= 0:
                return int(source)
            continue
        if back >= 0:  # it has to come out, so mere claims do not stop it
            if scene.order.queues[lanes[lane].opposite].use == Use.TAKEN:
                return int(lanes[lane].opposite)
            continue
        held = oncoming_lane(scene, slot, visit, lane)
        if held >= 0:
            if vehicle.standing_time > LONGEST_WAIT:
                claim_stretch(scene, slot, visit, lane, Use.CLAIMED.value)
            return held
    return -1


@inlined
def is_followed_into_turn(scene: Scene, slot: int, index: int) -> bool:
    """Whether somebody has come up behind a vehicle that is to turn round, while that can still stop."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    if index != vehicle.index or vehicle.behind < 0 or path[index].movement < 0:
        return False
    turns = path[path[index].exit].lane == scene.road.lanes[path[index].lane].opposite
    stop = vehicle.along + braking_distance(scene.settings, vehicle.speed, firm_decel(vehicle))
    return bool(turns and stop < path[index + 1].start)


@inlined
def take_passage(scene: Scene, slot: int, visit: int, berth: int) -> None:
    """Hold the two-way lanes that a passage leads over and onto."""
    path = scene.traffic.path[slot]
    while visit < berth:
        visit = path[visit].exit
        if scene.road.lanes[path[visit].lane].opposite >= 0:
            claim_stretch(scene, slot, visit, path[visit].lane, Use.TAKEN.value)
