"""Find collisions from observed positions and bodies, between steps too, without the crossing table."""

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.metrics.steps.bodies import body_at, moved_aside, overlap_depth, side_by_side
from czmp_sumo.metrics.steps.motion import along_at
from czmp_sumo.metrics.steps.readings import NearbyVisit, Readings
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import joined
from czmp_sumo.traffic.vehicles import PathLane, Traffic, Vehicle

LANE_DEPTH = 0.01
"""Bumpers on one lane collide when they overlap by more than this, in m."""
JUNCTION_DEPTH = 0.1
"""Bodies in a junction collide when they overlap by more than this, in m."""
LANE_LOOKS = 8
"""How often in a step a gap is looked at that may have closed."""
FINEST_STRIDE = 0.1
"""How far two bodies that all but collide move together between two looks, in m."""


@kernel
def _report(readings: Readings, slot: int, other: int, lane: int, junction: int, share: float) -> None:
    totals = readings.totals[0]
    if totals.contacts < len(readings.contacts):
        contact = readings.contacts[totals.contacts]
        contact.slot, contact.other, contact.share = slot, other, share
        contact.lane, contact.junction = lane, junction
        totals.contacts += 1


@kernel
def _lane_at(path: Table[PathLane], index: int, along: float) -> int:
    while index > 0 and path[index].start > along:
        index -= 1
    return int(path[index].lane)


@kernel
def _audit_last_leader(traffic: Traffic, readings: Readings, slot: int) -> None:
    """Follow the gap of a step ago through the step: a fast vehicle can pass right through its leader."""
    vehicle, watch = traffic.vehicles[slot], readings.watch[slot]
    leader, ahead = traffic.vehicles[watch.leader], readings.watch[watch.leader]
    if ahead.trip != watch.leader_trip or ahead.seen != watch.seen or not ahead.followed:
        return
    if vehicle.previous_lane >= 0 or leader.previous_lane >= 0 or side_by_side(vehicle, leader, watch, ahead):
        return
    for look in range(1, LANE_LOOKS + 1):
        share = look / LANE_LOOKS
        leader_front = along_at(leader, ahead, share, readings.step_length, readings.ballistic)
        rear = watch.start_along + watch.gap + leader_front - ahead.start_along
        if along_at(vehicle, watch, share, readings.step_length, readings.ballistic) > rear + LANE_DEPTH:
            lane = _lane_at(traffic.path[watch.leader], leader.index, leader_front - leader.length)
            if lane == _lane_at(traffic.path[slot], vehicle.index, rear):
                _report(readings, slot, watch.leader, lane, -1, share)
            return


@kernel
def audit_lanes(traffic: Traffic, readings: Readings) -> None:
    """Report the vehicles that ran into the one ahead, or that overlap it now."""
    for slot in traffic.present:
        vehicle, watch = traffic.vehicles[slot], readings.watch[slot]
        if watch.followed and watch.leader >= 0 and vehicle.along - watch.start_along > watch.gap:
            _audit_last_leader(traffic, readings, slot)
        watch.leader, watch.gap = vehicle.leader, vehicle.gap
        if vehicle.leader >= 0:
            leader, ahead = traffic.vehicles[vehicle.leader], readings.watch[vehicle.leader]
            watch.leader_trip = ahead.trip
            if vehicle.gap < -LANE_DEPTH and not side_by_side(vehicle, leader, watch, ahead):
                _report(readings, slot, vehicle.leader, vehicle.lane, -1, 1.0)


@kernel
def _changed_lane_beyond(road: Road, traffic: Traffic, nearby: NearbyVisit) -> bool:
    """Whether it left the visit's lanes before this step, so that the place of its rear is not known."""
    path = traffic.path[nearby.slot]
    on_course = joined(road, path, path[nearby.visit].exit - 1)
    return bool(not on_course and traffic.vehicles[nearby.slot].previous_lane < 0)


@kernel
def _changed_lane_inside(road: Road, vehicle: Vehicle) -> bool:
    """Whether it has changed lane within a junction, so that its path holds for the step's end alone."""
    return bool(vehicle.previous_lane >= 0 and road.lanes[vehicle.previous_lane].edge < 0)


@kernel
def audit_junction(
    road: Road, traffic: Traffic, readings: Readings, first: NearbyVisit, second: NearbyVisit
) -> None:
    """Report two nearby visits whose bodies overlapped while both touched the junction."""
    if _changed_lane_beyond(road, traffic, first) or _changed_lane_beyond(road, traffic, second):
        return
    one, other = traffic.vehicles[first.slot], traffic.vehicles[second.slot]
    watch, other_watch = readings.watch[first.slot], readings.watch[second.slot]
    moved = one.along - watch.start_along + other.along - other_watch.start_along
    # Twice the distance driven: corners swing out in a turn, and speeds change within a ballistic step.
    closing, share = max(2 * moved, 1e-9), 0.0
    if _changed_lane_inside(road, one) or _changed_lane_inside(road, other):
        share = 1.0
    while True:
        along = along_at(one, watch, share, readings.step_length, readings.ballistic)
        other_along = along_at(other, other_watch, share, readings.step_length, readings.ballistic)
        past, other_past = along - first.line, other_along - second.line
        if past >= first.through or other_past >= second.through:
            return
        room = -min(past, other_past)
        if room < 0:
            body = body_at(road, one, traffic.path[first.slot], first, along)
            other_body = body_at(road, other, traffic.path[second.slot], second, other_along)
            room = JUNCTION_DEPTH - overlap_depth(
                moved_aside(body, watch, share), moved_aside(other_body, other_watch, share)
            )
            if room < 0:
                _report(readings, first.slot, second.slot, -1, first.junction, share)
                return
        if share >= 1.0:
            return
        share = min(share + max(room, 2 * FINEST_STRIDE) / closing, 1.0)
