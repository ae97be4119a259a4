"""Hand the bookings of each junction at which somebody is held up to the search, and take its order back."""

import math

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.compiled.records import Long, Record, Table
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.methods.slots.cruising import LAUNCH_SPEED, launch_speed
from czmp_sumo.methods.slots.foresight import budget_used
from czmp_sumo.methods.slots.separation import CATCHING_UP, crosser, separation
from czmp_sumo.methods.slots.sequencing import (
    MOST_JOBS,
    MOST_KINDS,
    MOST_QUEUES,
    NO_CONFLICT,
    START,
    Job,
    Problem,
    Size,
    improve,
)
from czmp_sumo.methods.slots.timetable import Booking, Timetable

WORTH_A_SEARCH = 0.5
"""A junction is searched if its vehicles are held up for more than so many seconds together."""
BUDGET_WEIGHT = 0.5
"""The time of a vehicle that has used up the delay which α allows its trip counts this much more."""
LENGTH_CLASS = 3.0
"""Vehicles are of one kind if their lengths lie in the same band of so many metres."""


class Kind(Record):
    """Passages by the same movements, of vehicles of about one length. The first stands for all."""

    key: Long
    booking: int


@kernel
def form_platoons(
    scene: Scene, timetable: Timetable, count: int, problem: Problem, kinds: Table[Kind], seed: int
) -> bool:
    """Change the wishes of the first `count` bookings to a better order. False if none was found.

    The junctions' orders must hold the tickets only.
    """
    _group(scene, timetable, count)
    improved = False
    for number, group in enumerate(timetable.groups):
        if group.held_up > WORTH_A_SEARCH:
            size = _pose(scene, timetable, group.first, problem, kinds)
            if size.queues > 1 and improve(problem, size, number + seed):
                improved = True
                for job in problem.jobs[: size.jobs]:
                    booking = timetable.bookings[job.booking]
                    entry = scene.traffic.path[booking.slot, booking.visit]
                    entry.wish, entry.wish_lag = job.time, job.rank - job.time
    return improved


@inlined
def _root(scene: Scene, timetable: Timetable, slot: int, visit: int) -> int:
    junction = scene.road.movements[scene.traffic.path[slot, visit].movement].junction
    while timetable.groups[junction].parent != junction:
        junction = timetable.groups[junction].parent
    return int(junction)


@inlined
def _group(scene: Scene, timetable: Timetable, count: int) -> None:
    for number, group in enumerate(timetable.groups):
        group.parent, group.first, group.held_up = number, -1, 0.0
    for booking in timetable.bookings[:count]:
        root, visit = _root(scene, timetable, booking.slot, booking.visit), booking.visit
        while visit < booking.berth:
            timetable.groups[_root(scene, timetable, booking.slot, visit)].parent = root
            visit = scene.traffic.path[booking.slot, visit].exit
    for number, booking in enumerate(timetable.bookings[:count]):
        group = timetable.groups[_root(scene, timetable, booking.slot, booking.visit)]
        if group.first < 0:
            group.first = number
        else:
            timetable.bookings[group.last].next_in_group = number
        group.last, booking.next_in_group = number, -1
        group.held_up += booking.held_up
        timetable.lanes[booking.lane].queue = -1


@large_kernel
def _pose(scene: Scene, timetable: Timetable, number: int, problem: Problem, kinds: Table[Kind]) -> Size:
    """Fill in the problem of the group that begins with a booking."""
    jobs = kind_count = queues = 0
    while number >= 0 and jobs < MOST_JOBS and kind_count < MOST_KINDS and queues < MOST_QUEUES:
        booking, job = timetable.bookings[number], problem.jobs[jobs]
        lane, key, kind = timetable.lanes[booking.lane], _kind_key(scene, booking), 0
        while kind < kind_count and kinds[kind].key != key:
            kind += 1
        if kind == kind_count:
            kinds[kind].key, kinds[kind].booking, kind_count = key, number, kind_count + 1
        if lane.queue < 0:
            lane.queue, queues = queues, queues + 1
            progress = problem.progress[START, lane.queue]
            progress.head = jobs
            progress.served = scene.settings.time - scene.order.places[booking.slot].crawling_time
        else:
            problem.jobs[lane.last_job].behind = jobs
        job.queue, job.kind, job.behind, job.booking, lane.last_job = lane.queue, kind, -1, number, jobs
        _describe(scene, booking, job)
        jobs, number = jobs + 1, booking.next_in_group
    for first in range(kind_count):
        one = timetable.bookings[kinds[first].booking]
        problem.ready[START, first] = _after_tickets(scene, one)
        for second in range(kind_count):
            problem.separations[first, second] = _between(
                scene, one, timetable.bookings[kinds[second].booking]
            )
    return Size(jobs, kind_count, queues)


@inlined
def _kind_key(scene: Scene, booking: Booking) -> int:
    path, visit = scene.traffic.path[booking.slot], booking.visit
    key = int(scene.traffic.vehicles[booking.slot].length / LENGTH_CLASS)
    while visit < booking.berth:
        key, visit = key * 1_000_003 + 2 * path[visit].movement + (path[visit].shape < 0), path[visit].exit
    return key


@inlined
def _describe(scene: Scene, booking: Booking, job: Job) -> None:
    vehicle, path = scene.traffic.vehicles[booking.slot], scene.traffic.path[booking.slot]
    speed = _usual_speed(scene, booking.slot, booking.visit)
    short = max(speed - launch_speed(vehicle, booking.run_up), 0.0)
    used = budget_used(scene, booking.slot, booking.visit, path[booking.visit + 1].start, booking.release)
    job.release, job.slack, job.lost = (
        booking.release,
        booking.slack,
        scene.order.places[booking.slot].lost_time,
    )
    job.restart = short * short / (2 * vehicle.accel * speed)
    job.weight = 1 + BUDGET_WEIGHT * min(max(used, 0.0), 1.0) ** 2


@inlined
def _usual_speed(scene: Scene, slot: int, visit: int) -> float:
    """At the stop line, whoever the driver is."""
    lanes, path = scene.road.lanes, scene.traffic.path[slot]
    limit = min(lanes[path[visit].lane].limit, lanes[path[visit + 1].lane].limit)
    return float(min(limit, scene.traffic.vehicles[slot].top_speed, LAUNCH_SPEED))


@inlined
def _offset(scene: Scene, booking: Booking, visit: int) -> float:
    """The usual time from a passage's first stop line to that of one of its visits."""
    path, seconds, earlier = scene.traffic.path[booking.slot], 0.0, booking.visit
    while earlier < visit:
        later = path[earlier].exit
        seconds += (path[later + 1].start - path[earlier + 1].start) / _usual_speed(
            scene, booking.slot, earlier
        )
        earlier = later
    return seconds


@inlined
def _between(scene: Scene, one: Booking, other: Booking) -> float:
    """The separation of two passages at their first stop lines."""
    paths, movements, seconds, first = scene.traffic.path, scene.road.movements, NO_CONFLICT, one.visit
    while first < one.berth:
        second = other.visit
        while second < other.berth:
            ways = movements[paths[one.slot, first].movement], movements[paths[other.slot, second].movement]
            if ways[0].junction == ways[1].junction:
                earlier = crosser(one.slot, first, _usual_speed(scene, one.slot, first))
                speed = _usual_speed(scene, other.slot, second)
                if ways[0].source == ways[1].source or ways[0].target == ways[1].target:
                    speed = min(speed, earlier[2] + CATCHING_UP)
                apart = separation(scene, earlier, crosser(other.slot, second, speed))
                if apart > NO_CONFLICT:
                    seconds = max(seconds, apart + _offset(scene, one, first) - _offset(scene, other, second))
            second = paths[other.slot, second].exit
        first = paths[one.slot, first].exit
    return seconds


@inlined
def _after_tickets(scene: Scene, booking: Booking) -> float:
    """The earliest time at which a passage keeps clear of all that hold a ticket."""
    path, earliest, visit = scene.traffic.path[booking.slot], -math.inf, booking.visit
    while visit < booking.berth:
        number = scene.order.latest_entry[scene.road.movements[path[visit].movement].junction]
        own = crosser(booking.slot, visit, _usual_speed(scene, booking.slot, visit))
        while number >= 0:
            booked = scene.order.entries[number]
            apart = separation(scene, crosser(booked.slot, booked.visit, booked.wish_speed), own)
            earliest, number = (
                max(earliest, booked.wish + apart - _offset(scene, booking, visit)),
                booked.earlier,
            )
        visit = path[visit].exit
    return earliest
