"""Lane changes: those that a route needs, and those that pass a slow vehicle or a longer queue.

SUMO changes lanes after it has moved the vehicles, so gaps are judged where the commands will have put them.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.driving.safety import current_limit, slow_gently
from czmp_sumo.control.model.kinematics import follow_speed, gentle_decel, safe_speed, travel
from czmp_sumo.control.model.order import Use
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.queues import STALLED, STANDING
from czmp_sumo.control.order.two_way import claim_stretch, oncoming_lane
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.traffic.lane_choice import LaneChoices, can_wait_on, may_change, weigh_lanes
from czmp_sumo.traffic.paths import goal_lane
from czmp_sumo.traffic.vehicles import PathLane, Vehicle, next_speed, size_of

URGENT_DISTANCE = 60.0
URGENT_SECONDS = 10.0
"""Others make way for a change that is due within this distance, in m, plus this time of driving."""
QUEUEING = 4.0
"""Traffic slower than this, in m/s, is a queue. Changes into one are made early, away from the line."""
OPENING = 0.4
"""Metres that a vehicle which makes way leaves beyond its gap."""
CLEARANCE = 0.01
"""SUMO refuses a change that is short of a gap by any amount, so it needs these metres more."""
DESPERATE = 5.0
"""After standing so many seconds, a vehicle changes even if the lane's room was promised to others."""
THINKING_PERIOD = 3.0
"""A vehicle looks for a better lane once in so many seconds."""
PROSPECT_SECONDS = 8.0
PROSPECT_GAIN = 25.0
"""It changes if it gets this many metres further there within `PROSPECT_SECONDS`."""
FLOWING = 0.7
PASSING_GAIN = 2.5
"""Behind a leader above this share of the speed limit, so many metres will do."""
DETOUR_COST = 1.8
"""It accepts one easy change back, on a later edge, in the units of `lane_paths`."""
PASSING_ROOM = 3.0
"""Metres beyond two vehicle lengths that an obstacle must leave before the line to be driven around."""
BUS = 12.0
"""The second of those lengths is the longest vehicle's, but no more than this, in m."""
MERGING_HEADWAY = 1.5
"""A gap is opened to this many times the follower's own headway."""
BRAKING_SHARE = 0.8
"""A follower makes way if it has this share of the distance that gentle braking would take."""


@kernel
def make_way(scene: Scene, choices: LaneChoices) -> None:
    """Find who wants to change lane, and open gaps for those who must do so soon."""
    vehicles, lanes = scene.traffic.vehicles, scene.road.lanes
    for slot in scene.traffic.present:
        place = scene.order.places[slot]
        place.cap, place.direction, place.waits_for, place.letting_in = math.inf, 0, -1, False
        scene.traffic.commands[slot].lane_change = 0
    for slot in scene.traffic.present:
        vehicle, place, lane = vehicles[slot], scene.order.places[slot], lanes[vehicles[slot].lane]
        if (
            lane.edge < 0
            or not is_controlled(lane)
            or scene.road.edges[lane.edge].lane_count == 1
            or vehicle.stopped
        ):
            continue
        entry = scene.traffic.path[slot, vehicle.index]
        goal = goal_lane(scene.road, vehicle, entry)
        place.needed = goal != vehicle.lane
        if place.needed:
            _look_beside(scene, slot, 1 if goal > vehicle.lane else -1)
            if _is_passing(scene, slot):
                place.direction = 0
            elif _is_urgent(scene, slot, entry):
                _open_gap(scene, slot)
        elif entry.ticket == 0 and entry.leg != vehicle.stop_leg and _thinks_now(scene, vehicle):
            _seek_better_lane(scene, slot, choices)


@inlined
def _is_urgent(scene: Scene, slot: int, entry: PathLane) -> bool:
    vehicle, beside = scene.traffic.vehicles[slot], scene.order.places[slot].side_leader
    if (
        beside >= 0
        and scene.traffic.vehicles[beside].speed < QUEUEING
        and _gap_ahead(scene, slot) < URGENT_DISTANCE
    ):
        return True
    end = min(entry.start + scene.road.lanes[entry.lane].length, vehicle.stop_along)
    return bool(end - vehicle.along < URGENT_DISTANCE + URGENT_SECONDS * vehicle.speed)


@inlined
def _thinks_now(scene: Scene, vehicle: Vehicle) -> bool:
    steps = max(round(THINKING_PERIOD / scene.settings.step), 1)
    return bool(
        vehicle.leader >= 0
        and (round(scene.settings.time / scene.settings.step) + vehicle.serial) % steps == 0
    )


@inlined
def _look_beside(scene: Scene, slot: int, direction: int) -> None:
    vehicles, place = scene.traffic.vehicles, scene.order.places[slot]
    lane, position = vehicles[slot].lane + direction, vehicles[slot].position
    queue = scene.order.queues[lane]
    leader = queue.cursor if queue.cursor >= 0 and vehicles[queue.cursor].position > position else -1
    follower = vehicles[leader].behind if leader >= 0 else scene.traffic.lane_use[lane].first
    while follower >= 0 and vehicles[follower].position > position:
        leader, follower = follower, vehicles[follower].behind
    queue.cursor = leader
    place.direction, place.side_follower = direction, follower
    place.side_leader = leader if leader >= 0 else scene.traffic.lane_use[lane].overhang


@inlined
def _gap_ahead(scene: Scene, slot: int) -> float:
    """From a vehicle's front to the rear of its leader on the lane beside it."""
    vehicle, place = scene.traffic.vehicles[slot], scene.order.places[slot]
    if place.side_leader < 0:
        return math.inf
    leader, lane = scene.traffic.vehicles[place.side_leader], vehicle.lane + place.direction
    rear = (
        leader.position - leader.length if leader.lane == lane else scene.traffic.lane_use[lane].overhang_rear
    )
    return float(rear - vehicle.position)


@inlined
def _is_obstacle(scene: Scene, other: int, vehicle: Vehicle) -> bool:
    """Whether `other` stands for reasons of its own, far enough from the junction to be driven around."""
    if other < 0:
        return False
    standing, lane = scene.traffic.vehicles[other], scene.road.lanes[scene.traffic.vehicles[other].lane]
    room = (
        lane.length - standing.position - size_of(vehicle) - min(scene.settings.longest, BUS) - PASSING_ROOM
    )
    on_edge = lane.edge == scene.road.lanes[vehicle.lane].edge
    return bool((standing.stopped or standing.stalled_time > STALLED) and on_edge and room > 0)


@inlined
def _is_passing(scene: Scene, slot: int) -> bool:
    vehicle = scene.traffic.vehicles[slot]
    if vehicle.stop_leg == scene.traffic.path[slot, vehicle.index].leg:
        return False
    return _is_obstacle(scene, scene.order.places[slot].side_leader, vehicle)


@inlined
def _gentle_follow_speed(scene: Scene, vehicle: Vehicle, gap: float, other: Vehicle) -> float:
    decel = gentle_decel(scene.settings, vehicle)
    distance = gap - vehicle.min_gap - OPENING + other.speed**2 / (2 * decel)
    return safe_speed(
        scene.settings,
        vehicle.speed,
        distance,
        decel,
        MERGING_HEADWAY * max(vehicle.tau, scene.settings.step),
    )


@inlined
def _must_stay_behind(scene: Scene, slot: int) -> bool:
    """Whether a vehicle is behind its neighbour, and would come to its stop before it has got past."""
    vehicle, leader = scene.traffic.vehicles[slot], scene.order.places[slot].side_leader
    gap, size = _gap_ahead(scene, slot), size_of(scene.traffic.vehicles[leader])
    return bool(gap >= 0 and vehicle.along + gap + size + vehicle.length > vehicle.stop_along)


@inlined
def _hold_inbound_changer(scene: Scene, slot: int) -> None:
    """If a vehicle stands where nobody can get past, hold back one that comes to trade lanes with it."""
    vehicle, direction = scene.traffic.vehicles[slot], scene.order.places[slot].direction
    queue, length = scene.order.queues[vehicle.lane + direction], scene.road.lanes[vehicle.lane].length
    other = queue.down_changer if direction > 0 else queue.up_changer
    if other < 0 or other != queue.inbound or vehicle.speed > STANDING:
        return
    follower = scene.traffic.vehicles[other]
    gap = vehicle.position - vehicle.length - (follower.along - queue.inbound_start)
    if (
        gap >= follower.min_gap - OPENING
        and vehicle.position + size_of(follower) > length
        and follower.stop_along < queue.inbound_start + length
    ):
        slow_gently(scene, other, _gentle_follow_speed(scene, follower, gap, vehicle), slot)


@inlined
def _open_gap(scene: Scene, slot: int) -> None:
    """The vehicle drops back behind its neighbour, and the first one behind it that can do so lets it in."""
    vehicles, place = scene.traffic.vehicles, scene.order.places[slot]
    vehicle, gap = vehicles[slot], _gap_ahead(scene, slot)
    if place.side_leader >= 0:
        leader = vehicles[place.side_leader]
        place.held_by = place.side_leader if gap < vehicle.min_gap + CLEARANCE else -1
        # It does not wait beside one that wants its own lane, nor with its rear in the junction.
        lines_up = (
            vehicle.position > size_of(vehicle) + OPENING and not scene.order.places[place.side_leader].needed
        )
        if leader.speed > STANDING or (lines_up and not leader.stopped) or _must_stay_behind(scene, slot):
            crawl = leader.speed / 2
            slow_gently(
                scene, slot, max(_gentle_follow_speed(scene, vehicle, gap, leader), crawl), place.side_leader
            )
    other = place.side_follower
    if other < 0:
        _hold_inbound_changer(scene, slot)
    while other >= 0:
        follower = vehicles[other]
        gap = vehicle.position - vehicle.length - follower.position
        closing = max(follower.speed**2 - vehicle.speed**2, 0.0) / (
            2 * gentle_decel(scene.settings, follower)
        )
        if (
            gap >= follower.min_gap + CLEARANCE + BRAKING_SHARE * closing
            and scene.traffic.path[other, follower.index].ticket == 0
        ):
            slow_gently(scene, other, _gentle_follow_speed(scene, follower, gap, vehicle), slot)
            scene.order.places[other].letting_in = vehicle.speed < QUEUEING
            return
        if gap < follower.min_gap + CLEARANCE and place.held_by < 0:
            place.held_by = other
        other = follower.behind


@inlined
def _prospect(scene: Scene, vehicle: Vehicle, gap: float, leader: int) -> float:
    """How far a vehicle gets within `PROSPECT_SECONDS` behind a leader."""
    free = current_limit(scene, vehicle) * PROSPECT_SECONDS
    return float(
        free if leader < 0 else min(free, gap + scene.traffic.vehicles[leader].speed * PROSPECT_SECONDS)
    )


@inlined
def _seek_better_lane(scene: Scene, slot: int, choices: LaneChoices) -> None:
    vehicle, place = scene.traffic.vehicles[slot], scene.order.places[slot]
    lane, leg = scene.road.lanes[vehicle.lane], scene.traffic.path[slot, vehicle.index].leg
    room = lane.length - vehicle.position
    here = _prospect(scene, vehicle, vehicle.gap, vehicle.leader)
    blocked = _is_obstacle(scene, vehicle.ahead, vehicle) and vehicle.gap < URGENT_DISTANCE
    flowing = vehicle.ahead >= 0 and scene.traffic.vehicles[vehicle.ahead].speed > FLOWING * lane.limit
    least_gain = PASSING_GAIN if flowing else PROSPECT_GAIN
    if vehicle.ahead >= 0 and here + least_gain < _prospect(scene, vehicle, 0.0, -1):
        for direction in (1, -1):
            if not may_change(scene.road, vehicle, vehicle.lane, direction):
                continue
            if scene.road.lanes[vehicle.lane + direction].opposite >= 0 and not blocked:
                continue
            _look_beside(scene, slot, direction)
            gain = _prospect(scene, vehicle, _gap_ahead(scene, slot), place.side_leader) - here
            if gain < least_gain:
                continue
            weigh_lanes(scene.road, scene.traffic, slot, leg, room, choices)
            cost = choices.cost[leg, lane.index + direction] - choices.cost[leg, lane.index]
            way = choices.movement[leg, lane.index + direction]
            stays = way < 0 or scene.road.movements[way].source == vehicle.lane + direction
            if (stays and cost <= DETOUR_COST) or (
                blocked and may_change(scene.road, vehicle, vehicle.lane + direction, -direction)
            ):
                return
    place.direction = 0


@kernel
def choose_lane_changes(scene: Scene) -> None:
    """Set `lane_change` for those whose gap is good, one a lane in each step."""
    for slot in scene.traffic.present:
        vehicle, direction = scene.traffic.vehicles[slot], scene.order.places[slot].direction
        if direction != 0 and not scene.order.queues[vehicle.lane + direction].entered and _fits(scene, slot):
            scene.traffic.commands[slot].lane_change = direction
            scene.order.queues[vehicle.lane + direction].entered = True
            claim_stretch(scene, slot, vehicle.index, vehicle.lane + direction, Use.TAKEN.value)


@inlined
def _fits(scene: Scene, slot: int) -> bool:
    vehicles, place = scene.traffic.vehicles, scene.order.places[slot]
    vehicle = vehicles[slot]
    lane, entry = scene.road.lanes[vehicle.lane], scene.traffic.path[slot, vehicle.index]
    queue = scene.order.queues[vehicle.lane + place.direction]
    position = vehicle.position + travel(scene.settings, vehicle.speed, scene.traffic.commands[slot].speed)
    cramped = not can_wait_on(lane, vehicle) or vehicle.stop_along < entry.start + size_of(vehicle)
    if position > lane.length or (position < vehicle.length and vehicle.index > 0 and not cramped):
        return False
    if oncoming_lane(scene, slot, vehicle.index, vehicle.lane + place.direction) >= 0:
        return False
    urgent = place.needed and _is_urgent(scene, slot, entry)
    if (
        queue.inbound >= 0
        and queue.free < size_of(vehicle)
        and not (urgent and vehicle.standing_time > DESPERATE)
    ):
        return False
    if place.side_leader >= 0 and not _can_follow(
        scene, slot, place.side_leader, _gap_ahead(scene, slot), urgent
    ):
        return False
    other = place.side_follower if place.side_follower >= 0 else queue.inbound
    if other < 0:
        return True
    follower = vehicles[other]
    behind = follower.position if place.side_follower >= 0 else follower.along - queue.inbound_start
    if not urgent and place.side_follower >= 0 and scene.traffic.path[other, follower.index].ticket > 0:
        return False
    if cramped and place.side_follower < 0 and follower.speed < STANDING and behind < 0:
        return True  # it stands off the lane, and waits for this vehicle to leave the junction
    return _can_follow(scene, other, slot, vehicle.position - vehicle.length - behind, urgent)


@inlined
def _can_follow(scene: Scene, slot: int, other: int, gap: float, urgent: bool) -> bool:
    """Whether a vehicle, `gap` metres behind another now, can follow it with ease after the coming step."""
    settings, vehicle, leader = scene.settings, scene.traffic.vehicles[slot], scene.traffic.vehicles[other]
    speed, leader_speed = next_speed(scene.traffic, slot), next_speed(scene.traffic, other)
    gap += travel(settings, leader.speed, leader_speed) - travel(settings, vehicle.speed, speed)
    if gap < vehicle.min_gap + CLEARANCE:
        return False
    cap = follow_speed(settings, vehicle, speed, gap, leader, leader_speed)
    if urgent:
        return bool(cap >= speed - gentle_decel(settings, vehicle) * settings.step)
    return bool(cap >= speed and gap >= (speed - leader_speed) * settings.ttc_threshold)
