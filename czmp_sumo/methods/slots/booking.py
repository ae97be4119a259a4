"""Book the time and speed at which each vehicle crosses the junctions in its look-ahead.

The vehicles go through the same queues as in the passing order. Of those at the head of a queue, the one that
can be out of its junction soonest is booked next. That favours a platoon in motion over a standing queue,
until the queue's waiting time tips the scale.
"""

import math

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.model.kinematics import firm_decel, gentle_decel
from czmp_sumo.control.model.order import enlarged
from czmp_sumo.control.model.prefetching import (
    prefetch_grants,
    prefetch_heads,
    prefetch_junction,
    prefetch_places,
)
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.heap import pop, push
from czmp_sumo.control.order.junction_order import enter_junction
from czmp_sumo.control.order.queues import lane_headed, line_up, passage_end
from czmp_sumo.control.order.room import lane_without_room
from czmp_sumo.control.order.sweep import may_leave, move_on
from czmp_sumo.methods.slots.cruising import crossing_speed, quickest
from czmp_sumo.methods.slots.foresight import budget_used
from czmp_sumo.traffic.crossing_table import listed_crossing
from czmp_sumo.traffic.paths import fastest_time, speed_limit
from czmp_sumo.traffic.vehicles import Vehicle

HORIZON = 20.0
SHORTEST_REACH = 200.0
"""Junctions are booked this many seconds or metres ahead, within the look-ahead. More gains nothing."""
SLACK = 0.15
"""Seconds added to each separation, so that a small error does not bring the safety rules into play."""
AGEING = 0.12
"""Seconds of priority for each second that a vehicle has stood, or would be held up."""
BUDGET_PRIORITY = 1.0
"""Seconds of priority for a vehicle that is about to use up all the delay that α allows its trip."""
CATCHING_UP = 2.0
"""A vehicle crosses at most this much faster, in m/s, than the one that it follows."""
FOLLOW_RANGE = 4.0
"""Beyond that, it may be faster by its distance over the TTC threshold, from so many seconds behind."""
CLEARING_RANGE = 20.0
"""The mean speed of a vehicle inside a junction is taken over at most so many metres."""
USUAL_WIDTH = 10.0
"""Vehicles compete by when they would be through a junction this wide, in m, so that no turn is favoured."""
LONGEST_CREDIT = 30.0
"""Being held up for more seconds than this gives no more priority."""
ROLLING = 8.0
"""A vehicle that crosses the line slower than this, in m/s, is speeding up."""
SLOWEST_CROSSING = 3.0
"""Separations are worked out for at least this speed, in m/s, since they grow without bound near rest."""


def book_crossings(scene: Scene) -> Scene:
    """Set `wish` and `wish_speed` of the visits ahead. The order's arrays may be new ones."""
    while True:
        line_up(scene, False)
        if _book(scene):
            return scene
        scene = scene._replace(order=enlarged(scene.order))


@kernel
def _book(scene: Scene) -> bool:
    order, counts = scene.order, scene.order.counts[0]
    if counts.overflow:
        return False
    _book_tickets(scene)
    for number, slot in enumerate(scene.traffic.present):
        prefetch_heads(scene, number)
        lane = lane_headed(order, slot)
        if lane >= 0:
            _offer(scene, lane)
    while counts.candidates > 0 and not counts.overflow:
        key, lane = pop(scene)
        slot = order.queues[lane].head
        visit = order.places[slot].visit
        berth = passage_end(scene, slot, visit)
        changed = _state_of_junctions(scene, slot, visit, berth) != order.queues[lane].offered_at
        if changed and _key(scene, slot, visit, berth) > key + 1e-6:
            _offer(scene, lane)  # another booking has taken its time
        elif lane_without_room(scene, slot, visit, berth) < 0:
            prefetch_junction(scene, scene.road.lanes[scene.traffic.path[slot, berth].lane].junction)
            _confirm(scene, slot, visit, berth)
            move_on(scene, slot, berth)
            _offer(scene, lane)
            reached = scene.traffic.path[slot, berth].lane
            if reached != lane and order.queues[reached].head == slot:
                _offer(scene, reached)
        else:
            scene.traffic.path[slot, visit].wish = math.nan
    return not counts.overflow


@inlined
def _book_tickets(scene: Scene) -> None:
    """Forget all bookings, and time the visits whose place in the order is fixed."""
    order = scene.order
    order.counts[0].entries = order.counts[0].blocks = 0
    for junction in range(len(order.latest_entry)):
        order.latest_entry[junction] = -1
    for number, slot in enumerate(scene.traffic.present):
        prefetch_places(scene, number)
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        order.places[slot].booked_visit, scene.plans[slot].delay, scene.plans[slot].predecessor = -1, 0.0, -1
        for index in range(vehicle.index, vehicle.path_size):
            if path[index].start > vehicle.along + scene.settings.look_ahead:
                break
            path[index].wish = math.nan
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
        else:
            _time_passage(scene, slot, visit, path[visit].exit)
            _confirm(scene, slot, visit, path[visit].exit)


@inlined
def _reach(scene: Scene, vehicle: Vehicle) -> float:
    metres = max(HORIZON * speed_limit(scene.road.lanes[vehicle.lane], vehicle), SHORTEST_REACH)
    return float(vehicle.along + min(scene.settings.look_ahead, metres))


@inlined
def _offer(scene: Scene, lane: int) -> None:
    slot = scene.order.queues[lane].head
    if slot >= 0 and may_leave(scene, slot, scene.order.places[slot].visit):
        vehicle, visit = scene.traffic.vehicles[slot], scene.order.places[slot].visit
        if scene.traffic.path[slot, visit + 1].start <= _reach(scene, vehicle):
            berth = passage_end(scene, slot, visit)
            scene.order.queues[lane].offered_at = _state_of_junctions(scene, slot, visit, berth)
            push(scene, _key(scene, slot, visit, berth), lane)


@inlined
def _state_of_junctions(scene: Scene, slot: int, visit: int, berth: int) -> int:
    """A number that grows with each booking at a passage's junctions, and each new crossing."""
    path, state = scene.traffic.path[slot], int(scene.crossings.worked_out[0])
    while visit < berth:
        state += scene.order.latest_entry[scene.road.movements[path[visit].movement].junction]
        visit = path[visit].exit
    return state


@inlined
def _key(scene: Scene, slot: int, visit: int, berth: int) -> float:
    """When a vehicle would be out of the junction, less its priority."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    held_up, entry = _time_passage(scene, slot, visit, berth), path[visit]
    leaves = entry.wish + _time_to_cover(vehicle.accel, entry.wish_speed, USUAL_WIDTH + vehicle.length)
    used = budget_used(scene, slot, visit, path[visit + 1].start, entry.wish)
    priority = BUDGET_PRIORITY * min(max(used, 0.0), 1.0) ** 2
    return float(
        leaves - priority - AGEING * (min(held_up, LONGEST_CREDIT) + scene.order.places[slot].crawling_time)
    )


@inlined
def _time_to_cover(accel: float, speed: float, distance: float) -> float:
    """From the stop line. Slow vehicles are speeding up there."""
    accel *= min(max(1 - speed / ROLLING, 1e-3), 1.0)
    return float((math.sqrt(speed * speed + 2 * accel * max(distance, 0.0)) - speed) / accel)


@inlined
def _start(scene: Scene, slot: int, earlier: int) -> tuple[float, float, float]:
    """Time, along and speed from which a vehicle sets out for a junction: now, or at its booking before."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    if earlier < 0:
        return scene.settings.time, vehicle.along, vehicle.speed
    return path[earlier].wish, path[earlier + 1].start, path[earlier].wish_speed


@inlined
def _time_passage(scene: Scene, slot: int, first: int, berth: int) -> float:
    """Fill in the first times at which a vehicle can make a passage. Returns how long others hold it up."""
    vehicle, path, lanes = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.road.lanes
    earlier, visit, held_up = scene.order.places[slot].booked_visit, first, 0.0
    while visit < berth:
        entry = path[visit]
        time, along, speed = _start(scene, slot, earlier)
        distance, limit = max(path[visit + 1].start - along, 0.0), speed_limit(lanes[entry.lane], vehicle)
        turn_limit = min(limit, speed_limit(lanes[path[visit + 1].lane], vehicle))
        decel = gentle_decel(scene.settings, vehicle)
        seconds, top = quickest(speed, distance, limit, turn_limit, vehicle.accel, decel)
        entry.wish, entry.wish_speed = time + seconds, top
        for _ in range(2):
            wish, cap = _after_others(scene, slot, visit)
            if wish <= time + seconds and cap >= top:
                break
            entry.wish = max(wish, time + seconds)
            entry.wish_speed = min(crossing_speed(vehicle, distance, entry.wish - time, top), cap)
        held_up += entry.wish - time - seconds
        earlier, visit = visit, entry.exit
    return held_up


@inlined
def _after_others(scene: Scene, slot: int, visit: int) -> tuple[float, float]:
    """The earliest time and highest speed at which a visit keeps clear of all booked at its junction."""
    order, vehicle, own = scene.order, scene.traffic.vehicles[slot], scene.traffic.path[slot, visit]
    movement = scene.road.movements[own.movement]
    headway = max(scene.settings.slot_headway, vehicle.tau, scene.settings.step)
    earliest, cap, speed, number = (
        -math.inf,
        math.inf,
        max(own.wish_speed, SLOWEST_CROSSING),
        order.latest_entry[movement.junction],
    )
    while number >= 0:
        booked = order.entries[number]
        number = booked.earlier
        if booked.slot == slot or booked.wish < own.wish - HORIZON:
            continue
        lead = leaves = booked.length
        spacing = headway
        if booked.shape != own.shape or own.shape < 0:
            found = listed_crossing(scene.road, scene.traffic, scene.crossings, booked, (slot, visit))
            if not found.crosses:
                continue
            lead, leaves, spacing = found.lead, found.first_leaves, headway + SLACK
        if booked.source == movement.source or booked.target == movement.target:
            gap = max(own.wish - booked.wish - FOLLOW_RANGE / 2, 0.0) * speed
            cap = min(cap, booked.wish_speed + CATCHING_UP + 2 * gap / scene.settings.ttc_threshold)
        out = _time_to_cover(booked.accel, booked.wish_speed, leaves)
        out_speed = max(2 * leaves / max(out, 0.1) - booked.wish_speed, booked.wish_speed)
        braking = max(speed**2 / firm_decel(vehicle) - out_speed**2 / booked.decel, 0.0) / 2
        behind = leaves - lead - vehicle.min_gap - braking
        lag = -_time_to_cover(vehicle.accel, own.wish_speed, behind) if behind > 0 else -behind / speed
        earliest = max(earliest, booked.wish + out + spacing + lag)
    return earliest, cap


@inlined
def _confirm(scene: Scene, slot: int, visit: int, berth: int) -> None:
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    if scene.order.places[slot].booked_visit < 0:
        free = path[visit + 1].fastest_time - fastest_time(
            scene.road, vehicle, path, vehicle.index, vehicle.along
        )
        scene.plans[slot].delay = max(path[visit].wish - scene.settings.time - free, 0.0)
    while visit < berth:
        enter_junction(scene, slot, visit, -1, False)
        scene.order.places[slot].booked_visit, visit = visit, path[visit].exit
