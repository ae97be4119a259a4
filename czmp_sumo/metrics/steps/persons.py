"""Find the persons whom a moving vehicle touches, between steps too."""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Ints, Record, Table
from czmp_sumo.metrics.steps.bodies import Body, body_between, moved_aside, overlap_depth
from czmp_sumo.metrics.steps.motion import along_at
from czmp_sumo.metrics.steps.readings import Readings
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.vehicles import PathLane, Traffic, Vehicle

PERSON_DEPTH = 0.01
"""A person is hit when a vehicle's body overlaps theirs by more than this, in m."""
FINEST_STRIDE = 0.05
"""How far a vehicle and a person who all but touch move together between two looks, in m."""


class Person(Record):
    """Someone on foot where vehicles drive. Places are those of the front, as SUMO gives them."""

    x: float
    y: float
    previous_x: float  # a step ago; the same as now for one who has just come
    previous_y: float
    heading: float  # in degrees, clockwise from north
    length: float
    width: float
    zone: int  # the junction of a crossing or walking area, or the number of junctions plus the edge
    next: int  # in the same zone
    hit_by: int  # slot, in this step
    share: float  # of the step that had then passed


class Crowd(NamedTuple):
    persons: Table[Person]
    last_in_zone: Ints
    """By zone, the start of its list in `persons` during the audit, and else -1."""


@kernel
def audit_persons(road: Road, traffic: Traffic, readings: Readings, crowd: Crowd) -> int:
    """Fill in who has hit each person in the step just measured, and return how many were hit."""
    for number, person in enumerate(crowd.persons):
        person.next, person.hit_by, crowd.last_in_zone[person.zone] = (
            crowd.last_in_zone[person.zone],
            -1,
            number,
        )
    for slot in traffic.present:
        if traffic.vehicles[slot].along > readings.watch[slot].start_along:
            _audit_vehicle(road, traffic, readings, crowd, slot)
    hits = 0
    for person in crowd.persons:
        crowd.last_in_zone[person.zone] = -1
        hits += person.hit_by >= 0
    return hits


@inlined
def _audit_vehicle(road: Road, traffic: Traffic, readings: Readings, crowd: Crowd, slot: int) -> None:
    """Look on each edge that the body has been on, and in the junctions at its ends."""
    vehicle, path, junctions = traffic.vehicles[slot], traffic.path[slot], len(readings.last_nearby)
    for index in range(vehicle.index, -1, -1):
        lane = road.lanes[path[index].lane]
        _audit_zone(road, traffic, readings, crowd, slot, lane.junction)
        if lane.edge >= 0:
            _audit_zone(road, traffic, readings, crowd, slot, road.edges[lane.edge].junction)
            _audit_zone(road, traffic, readings, crowd, slot, junctions + lane.edge)
        if path[index].start <= readings.watch[slot].start_along - vehicle.length:
            return


@inlined
def _audit_zone(road: Road, traffic: Traffic, readings: Readings, crowd: Crowd, slot: int, zone: int) -> None:
    number = crowd.last_in_zone[zone]
    while number >= 0:
        _audit_pair(road, traffic, readings, slot, crowd.persons[number])
        number = crowd.persons[number].next


@large_kernel
def _audit_pair(road: Road, traffic: Traffic, readings: Readings, slot: int, person: Person) -> None:
    vehicle, watch, path = traffic.vehicles[slot], readings.watch[slot], traffic.path[slot]
    walked = math.hypot(person.x - person.previous_x, person.y - person.previous_y)
    # Twice the distance driven: corners swing out in a turn, and speeds change within a ballistic step.
    closing, share = 2 * (vehicle.along - watch.start_along) + walked, 0.0
    while person.hit_by < 0:
        along = along_at(vehicle, watch, share, readings.step_length, readings.ballistic)
        # SUMO changes lanes after it has moved the vehicles.
        lane = vehicle.previous_lane if vehicle.previous_lane >= 0 and share < 1.0 else vehicle.lane
        front = _point(road, vehicle, path, lane, along)
        body = body_between(_point(road, vehicle, path, lane, along - vehicle.length), front, vehicle.width)
        room = PERSON_DEPTH - overlap_depth(moved_aside(body, watch, share), _body_of(person, share))
        if room < 0:
            person.hit_by, person.share = slot, share
        if share >= 1.0:
            return
        share = min(share + max(room, FINEST_STRIDE) / closing, 1.0)


@inlined
def _point(
    road: Road, vehicle: Vehicle, path: Table[PathLane], lane: int, along: float
) -> tuple[float, float]:
    """A place on the path up to the vehicle's front, which is taken to be on `lane`."""
    index = vehicle.index
    while index > 0 and along < path[index].start:
        index -= 1
    return lane_point(road, lane if index == vehicle.index else path[index].lane, along - path[index].start)


@inlined
def _body_of(person: Person, share: float) -> Body:
    east, north = math.sin(math.radians(person.heading)), math.cos(math.radians(person.heading))
    x = person.previous_x + share * (person.x - person.previous_x) - east * person.length / 2
    y = person.previous_y + share * (person.y - person.previous_y) - north * person.length / 2
    return Body(x, y, east, north, person.length / 2, person.width / 2)
