"""Book the time and speed at which each vehicle crosses the junctions in its look-ahead.

The vehicles go through the same queues as in the passing order. Those that were booked before keep their
order, and a new one comes in when it can go soonest. The search then improves on that order.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel, large_kernel
from czmp_sumo.control.model.kinematics import gentle_decel
from czmp_sumo.control.model.order import enlarged
from czmp_sumo.control.model.prefetching import prefetch_grants, prefetch_heads, prefetch_places
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.heap import pop, push
from czmp_sumo.control.order.junction_order import enter_junction
from czmp_sumo.control.order.queues import lane_headed, line_up, passage_end
from czmp_sumo.control.order.room import lane_without_room, room_needed
from czmp_sumo.control.order.sweep import is_free_to_go, may_leave, move_on
from czmp_sumo.methods.slots.cruising import crossing_speed, quickest
from czmp_sumo.methods.slots.platoons import Kind, form_platoons
from czmp_sumo.methods.slots.separation import CATCHING_UP, SLOWEST_CROSSING, crosser, separation
from czmp_sumo.methods.slots.sequencing import MOST_KINDS, NEXT, NO_CONFLICT, empty_problem
from czmp_sumo.methods.slots.timetable import Timetable, empty_timetable
from czmp_sumo.traffic.paths import fastest_time, speed_limit
from czmp_sumo.traffic.vehicles import Vehicle, size_of

HORIZON = 20.0
SHORTEST_REACH = 200.0
"""Junctions are booked this many seconds or metres ahead, within the look-ahead. More gains nothing."""
FOLLOW_RANGE = 4.0
"""From so many seconds behind its leader, a vehicle may be faster by its distance over the TTC threshold."""
CLEARING_RANGE = 20.0
"""The mean speed of a vehicle inside a junction is taken over at most so many metres."""
CHANGING_ROOM = 40.0
"""A vehicle on the wrong lane is booked, with those behind it, while it has so many metres to change."""
WAVE_SHARE = 0.7
"""Room travels back through a standing queue in this share of a reaction time for each vehicle."""
SHORT_WAIT = 0.3
ATTEMPTS = 3
"""A passage with a longer wait between its junctions, in s, is timed anew, so many times at most."""


def book_crossings(scene: Scene, seed: int) -> Scene:
    """Set `wish` and `wish_speed` of the visits ahead. The order's arrays may be new ones."""
    scene, timetable, count = _book_in_order(scene)
    _book_tickets(scene)
    if form_platoons(scene, timetable, count, empty_problem(), Kind.zeros(MOST_KINDS), seed):
        scene = _book_in_order(scene)[0]
    return scene


def _book_in_order(scene: Scene) -> tuple[Scene, Timetable, int]:
    while True:
        line_up(scene, False)
        if not scene.order.counts["overflow"][0]:
            _book_tickets(scene)
            timetable = empty_timetable(scene)
            if (count := _book(scene, timetable)) >= 0:
                return scene, timetable, count
        scene = scene._replace(order=enlarged(scene.order))


@kernel
def _book(scene: Scene, timetable: Timetable) -> int:
    """Returns the number of bookings, or -1 if the work space was too small."""
    order, counts, count = scene.order, scene.order.counts[0], 0
    for book in timetable.lanes:
        book.room_at, book.leaver, book.waiting = -math.inf, -1, -1
    for number, slot in enumerate(scene.traffic.present):
        prefetch_heads(scene, number)
        timetable.latest[slot], scene.plans[slot].delay, scene.plans[slot].predecessor = -1, 0.0, -1
        lane = lane_headed(order, slot)
        if lane >= 0:
            _offer(scene, lane)
    while counts.candidates > 0:
        key, lane = pop(scene)
        slot = order.queues[lane].head
        visit = order.places[slot].visit
        berth = passage_end(scene, slot, visit)
        if _key(scene, slot, visit) > key + 1e-6:
            _offer(scene, lane)  # another booking has taken its time
            continue
        full = _find_room(scene, timetable, slot, visit, berth)
        if full >= 0:
            timetable.lanes[lane].next_waiting, timetable.lanes[full].waiting = (
                timetable.lanes[full].waiting,
                lane,
            )
        else:
            if counts.overflow or count == len(timetable.bookings):
                return -1
            _add_booking(scene, timetable, count, lane, berth)
            count += 1
            _offer(scene, lane)
            reached = scene.traffic.path[slot, berth].lane
            if reached != lane and order.queues[reached].head == slot:
                _offer(scene, reached)
            book = timetable.lanes[lane]
            while book.waiting >= 0:
                _offer(scene, book.waiting)
                book.waiting = timetable.lanes[book.waiting].next_waiting
    _forget_the_rest(scene)
    return -1 if counts.overflow else count


@inlined
def _find_room(scene: Scene, timetable: Timetable, slot: int, visit: int, berth: int) -> int:
    """As `lane_without_room`, but it also counts on the room that a standing queue is booked to leave."""
    lane = scene.traffic.path[slot, berth].lane
    queue, book = scene.order.queues[lane], timetable.lanes[lane]
    needed = room_needed(scene.road.lanes[lane], scene.traffic.vehicles[slot])
    while queue.free - queue.planned < needed and book.leaver >= 0:
        leaver = timetable.bookings[book.leaver]
        other = scene.traffic.vehicles[leaver.slot]
        queue.planned -= size_of(other)
        wave = scene.road.lanes[lane].length / size_of(other) * other.tau * WAVE_SHARE
        book.room_at, book.leaver = leaver.release + leaver.held_up + wave, leaver.next_leaver
    return lane_without_room(scene, slot, visit, berth)


@inlined
def _add_booking(scene: Scene, timetable: Timetable, number: int, lane: int, berth: int) -> None:
    slot = scene.order.queues[lane].head
    vehicle, path, place = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.order.places[slot]
    booking, visit = timetable.bookings[number], place.visit
    booking.slot, booking.visit, booking.berth, booking.lane = slot, visit, berth, lane
    booking.run_up = path[visit + 1].start - (path[visit].start if visit > vehicle.index else vehicle.along)
    booking.release = _time_passage(scene, slot, visit, berth, timetable.lanes[path[berth].lane].room_at)
    booking.held_up, booking.slack, booking.next_leaver = path[visit].wish - booking.release, 0.0, -1
    if timetable.latest[slot] >= 0:
        timetable.bookings[timetable.latest[slot]].slack = booking.held_up
    else:
        free = path[visit + 1].fastest_time - fastest_time(
            scene.road, vehicle, path, vehicle.index, vehicle.along
        )
        scene.plans[slot].delay = max(path[visit].wish - scene.settings.time - free, 0.0)
    timetable.latest[slot] = number
    _confirm(scene, slot, visit, berth)
    planned, book = scene.order.queues[lane].planned, timetable.lanes[lane]
    move_on(scene, slot, berth)
    if scene.order.queues[lane].planned >= planned:  # it stands, so its room comes free only when it leaves
        if book.leaver < 0:
            book.leaver = number
        else:
            timetable.bookings[book.last_leaver].next_leaver = number
        book.last_leaver = number


@inlined
def _forget_the_rest(scene: Scene) -> None:
    """Take the wishes of the last plan from the visits that this one has not booked."""
    for number, slot in enumerate(scene.traffic.present):
        prefetch_places(scene, number)
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        for index in range(max(vehicle.index, scene.order.places[slot].booked_visit + 1), vehicle.path_size):
            if path[index].start > vehicle.along + scene.settings.look_ahead:
                break
            path[index].wish = math.nan


@kernel
def _book_tickets(scene: Scene) -> None:
    """Empty the junctions' orders, and time the visits whose place in them is fixed."""
    order = scene.order
    order.counts[0].entries = order.counts[0].blocks = 0
    for junction in range(len(order.latest_entry)):
        order.latest_entry[junction] = -1
    for slot in scene.traffic.present:
        order.places[slot].booked_visit = -1
    for number in range(order.counts[0].grants):
        prefetch_grants(scene, number, order.counts[0].grants)
        slot, visit = order.grants[number].slot, order.grants[number].visit
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        if visit < vehicle.index:
            # Its wish becomes the time at which it would have entered at its mean speed from here on.
            ahead = min(path[visit].clear - vehicle.along, CLEARING_RANGE)
            limit = max(speed_limit(scene.road.lanes[vehicle.lane], vehicle), vehicle.speed)
            speed = ahead / quickest(vehicle.speed, ahead, limit, limit, vehicle.accel, 1.0)[0]
            path[visit].wish = scene.settings.time - (vehicle.along - path[visit + 1].start) / speed
            path[visit].wish_speed = speed
            enter_junction(scene, slot, visit, -1, False)
        elif visit > order.places[slot].booked_visit:
            berth = path[visit].exit
            while path[berth].movement >= 0 and path[berth].ticket == path[visit].ticket:
                berth = path[berth].exit
            _time_passage(scene, slot, visit, berth, -math.inf)
            _confirm(scene, slot, visit, berth)
        path[visit].wish_lag = 0.0


@inlined
def _reach(scene: Scene, vehicle: Vehicle) -> float:
    metres = max(HORIZON * speed_limit(scene.road.lanes[vehicle.lane], vehicle), SHORTEST_REACH)
    return float(vehicle.along + min(scene.settings.look_ahead, metres))


@large_kernel
def _offer(scene: Scene, lane: int) -> None:
    slot = scene.order.queues[lane].head
    if slot < 0:
        return
    vehicle, visit = scene.traffic.vehicles[slot], scene.order.places[slot].visit
    away = scene.traffic.path[slot, visit + 1].start - vehicle.along
    goes = may_leave(scene, slot, visit) or (away > CHANGING_ROOM and is_free_to_go(scene, slot, visit))
    if goes and vehicle.along + away <= _reach(scene, vehicle):
        push(scene, _key(scene, slot, visit), lane)


@inlined
def _key(scene: Scene, slot: int, visit: int) -> float:
    """A passage's rank in the last plan or, if it is new, the time at which it could go next."""
    entry = scene.traffic.path[slot, visit]
    if not math.isnan(entry.wish):
        return float(entry.wish + entry.wish_lag)
    _time_passage(scene, slot, visit, passage_end(scene, slot, visit), -math.inf)
    key, entry.wish = entry.wish + entry.wish_lag, math.nan
    return float(key)


@inlined
def _start(scene: Scene, slot: int, earlier: int) -> tuple[float, float, float]:
    """Time, along and speed from which a vehicle sets out for a junction: now, or at its booking before."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    if earlier < 0:
        return scene.settings.time, vehicle.along, vehicle.speed
    return path[earlier].wish, path[earlier + 1].start, path[earlier].wish_speed


@large_kernel
def _time_passage(scene: Scene, slot: int, first: int, berth: int, not_before: float) -> float:
    """Fill in the first times at which a vehicle can make a passage. Returns when it could enter if alone."""
    vehicle, path, lanes = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.road.lanes
    release, rank = 0.0, -math.inf
    for attempt in range(ATTEMPTS):
        earlier, visit, inside = scene.order.places[slot].booked_visit, first, 0.0
        while visit < berth:
            entry = path[visit]
            time, along, speed = _start(scene, slot, earlier)
            distance, limit = max(path[visit + 1].start - along, 0.0), speed_limit(lanes[entry.lane], vehicle)
            turn_limit = min(limit, speed_limit(lanes[path[visit + 1].lane], vehicle))
            decel = gentle_decel(scene.settings, vehicle)
            seconds, top = quickest(speed, distance, limit, turn_limit, vehicle.accel, decel)
            soonest = max(time + seconds, not_before)
            entry.wish, entry.wish_speed = soonest, top
            for _ in range(2):
                wish, cap, after, gate = _after_others(scene, slot, visit)
                rank = max(rank, after)
                if wish <= time + seconds and cap >= top and soonest == time + seconds:
                    break
                entry.wish = max(wish, soonest)
                entry.wish_speed = min(crossing_speed(vehicle, distance, entry.wish - time, top), cap)
            entry.leeway = entry.wish - max(gate, not_before)
            if visit > first:
                inside += entry.wish - soonest
            elif attempt == 0:
                release = soonest
            earlier, visit = visit, entry.exit
        if inside < SHORT_WAIT:
            break
        not_before = path[first].wish + inside  # it waits before the passage, not between its junctions
    rank, visit = max(rank + NEXT, path[first].wish), first
    while visit < berth:
        path[visit].wish_lag, visit = rank - path[visit].wish, path[visit].exit
    return release


@inlined
def _after_others(scene: Scene, slot: int, visit: int) -> tuple[float, float, float, float]:
    """What keeps a visit clear of all that are booked at its junction.

    That is its earliest time, highest speed and lowest rank, and its earliest time by other lanes alone.
    """
    order, own = scene.order, scene.traffic.path[slot, visit]
    movement = scene.road.movements[own.movement]
    earliest = rank = gate = -math.inf
    cap, number = math.inf, order.latest_entry[movement.junction]
    while number >= 0:
        booked = order.entries[number]
        number = booked.earlier
        if booked.slot == slot or booked.wish < own.wish - HORIZON:
            continue
        apart = separation(
            scene, crosser(booked.slot, booked.visit, booked.wish_speed), crosser(slot, visit, own.wish_speed)
        )
        if apart == NO_CONFLICT:
            continue
        if booked.source == movement.source or booked.target == movement.target:
            gap = max(own.wish - booked.wish - FOLLOW_RANGE / 2, 0.0) * max(own.wish_speed, SLOWEST_CROSSING)
            cap = min(cap, booked.wish_speed + CATCHING_UP + 2 * gap / scene.settings.ttc_threshold)
        earliest = max(earliest, booked.wish + apart)
        if booked.source != movement.source:
            gate = max(gate, booked.wish + apart)
        if scene.traffic.path[booked.slot, booked.visit].ticket == 0:
            rank = max(rank, booked.wish + scene.traffic.path[booked.slot, booked.visit].wish_lag)
    return earliest, cap, rank, gate


@inlined
def _confirm(scene: Scene, slot: int, visit: int, berth: int) -> None:
    while visit < berth:
        enter_junction(scene, slot, visit, -1, False)
        scene.order.places[slot].booked_visit, visit = visit, scene.traffic.path[slot, visit].exit
