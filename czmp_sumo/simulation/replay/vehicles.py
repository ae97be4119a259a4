"""Write down the vehicles of one step, and keep each road user's worst moments."""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, Table, Tables
from czmp_sumo.control.model.order import Place, Yield
from czmp_sumo.inspection.replay.tables import (
    LARGEST_SHORT,
    NONE,
    PER_METRE,
    PER_METRE_PER_SECOND,
    PER_SECOND,
    PER_SECOND_OF_TTC,
    PER_TURN,
    Kind,
    Sample,
    Yielding,
)
from czmp_sumo.metrics.steps.bodies import body_between
from czmp_sumo.metrics.steps.readings import Watch
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import fastest_time, joined, next_visit
from czmp_sumo.traffic.tracking import HALTED
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

FURTHEST_BOOKING = 1e8
"""Seconds from the start of a replay. A later time would not fit its column."""


class Shot(NamedTuple):
    """The step that is written down, and the area outside which vehicles are left out."""

    step: int
    time: float
    begin: float
    in_charge: bool
    west: float
    south: float
    east: float
    north: float


@inlined
def kind_of(vehicle: Vehicle, in_charge: bool) -> int:
    """What kind of road user a vehicle is at this moment."""
    if vehicle.human or not in_charge:
        return Kind.HUMAN.value
    return Kind.OUT_OF_CONTACT.value if vehicle.signalled else Kind.CONNECTED.value


@kernel
def note_vehicles(
    road: Road,
    seen: tuple[Table[Vehicle], Tables[PathLane], Ints, Table[Watch]],
    decided: tuple[Tables[PathLane], Table[Place], Table[Yield]],
    shot: Shot,
    out: tuple[Table[Sample], Table[Yielding]],
) -> tuple[int, int]:
    """Fill the first rows of `out`, and return how many of each.

    `seen` has the truth's vehicles, paths and present slots, and the meter's records of them.
    `decided` is the controller's.
    """
    (vehicles, paths, present, watches), (believed, places, yields), (samples, yieldings) = seen, decided, out
    count = yield_count = 0
    for slot in present:
        vehicle, sample = vehicles[slot], samples[count]
        pose = _pose(road, vehicle, paths[slot], watches[slot].aside)
        if not note_body(shot, pose, (vehicle.length, vehicle.width), vehicle.speed, sample):
            continue
        count += 1
        sample.user, sample.kind = vehicle.serial, kind_of(vehicle, shot.in_charge)
        sample.leader = vehicles[vehicle.leader].serial if vehicle.leader >= 0 else NONE
        sample.ttc = int(watches[slot].ttc * PER_SECOND_OF_TTC)
        _note_progress(road, vehicle, paths[slot], shot.time, sample)
        if sample.kind == Kind.CONNECTED.value:
            _note_booking(road, believed[slot], vehicle, shot.begin, sample)
            if places[slot].barred_lane > 0 and sample.ticket == 0:
                sample.ticket = NONE
            given, holder = places[slot].first_yield, places[slot].waits_for
            if holder >= 0 and holder != vehicle.leader and vehicles[holder].signalled:
                row, yield_count = yieldings[yield_count], yield_count + 1
                row.user, row.other, row.step = vehicle.serial, vehicles[holder].serial, shot.step
            while given >= 0:
                row, other = yieldings[yield_count], vehicles[yields[given].other]
                row.user, row.other, row.step = vehicle.serial, other.serial, shot.step
                given, yield_count = yields[given].following, yield_count + 1
    return count, yield_count


@inlined
def note_body(
    shot: Shot, pose: tuple[float, float, float], size: tuple[float, float], speed: float, sample: Sample
) -> bool:
    """Begin a sample with a body's middle, heading, length and width. False if it lies outside the area."""
    (x, y, heading), (length, width) = pose, size
    if not (shot.west <= x <= shot.east and shot.south <= y <= shot.north):
        return False
    sample.step, sample.x, sample.y = shot.step, round(x * PER_METRE), round(y * PER_METRE)
    sample.heading = round(heading / math.tau * PER_TURN) % PER_TURN
    sample.speed = as_short(speed * PER_METRE_PER_SECOND) if speed >= HALTED else 0
    sample.length, sample.width = as_short(length * PER_METRE), as_short(width * PER_METRE)
    sample.leader, sample.junction, sample.booked, sample.ticket = NONE, NONE, NONE, 0
    return True


@inlined
def _pose(road: Road, vehicle: Vehicle, path: Table[PathLane], aside: float) -> tuple[float, float, float]:
    """The middle and the heading of the chord from the rear bumper's place on the path to the front's."""
    index, rear = vehicle.index, vehicle.along - vehicle.length
    while index > 0 and rear < path[index].start and joined(road, path, index - 1):
        index -= 1
    front = lane_point(road, vehicle.lane, vehicle.position)
    body = body_between(lane_point(road, path[index].lane, rear - path[index].start), front, vehicle.width)
    return body.x - aside * body.north, body.y + aside * body.east, math.atan2(body.north, body.east)


@inlined
def _note_progress(road: Road, vehicle: Vehicle, path: Table[PathLane], time: float, sample: Sample) -> None:
    needed = fastest_time(road, vehicle, path, vehicle.index, vehicle.along) - vehicle.depart_time
    sample.delay = as_short(time - vehicle.wanted_depart - vehicle.stop_time - needed)
    sample.standing = as_short(vehicle.standing_time)


@inlined
def _note_booking(road: Road, path: Table[PathLane], vehicle: Vehicle, begin: float, sample: Sample) -> None:
    entry = path[max(next_visit(path, vehicle.index), vehicle.index)]
    if entry.movement >= 0 and is_controlled(road.lanes[entry.lane]):
        sample.junction, sample.ticket = road.movements[entry.movement].junction, entry.ticket > 0
        if 0 <= entry.wish - begin < FURTHEST_BOOKING:
            sample.booked = round((entry.wish - begin) * PER_SECOND)


@inlined
def as_short(value: float) -> int:
    """The nearest value that a column of two bytes holds, and that is not negative."""
    return round(min(max(value, 0.0), LARGEST_SHORT))


@kernel
def keep_worst(samples: Table[Sample], closest: Table[Sample], longest: Table[Sample]) -> None:
    """Keep each user's sample with the least TTC, and that with the longest standstill.

    Vehicles have the even rows and walkers the odd ones. A row's user is 0 until it has been seen.
    """
    for sample in samples:
        row = 2 * abs(sample.user) + (sample.user < 0)
        new = closest[row].user == 0
        if new or sample.ttc < closest[row].ttc:
            closest[row] = sample
        if new or sample.standing > longest[row].standing:
            longest[row] = sample
