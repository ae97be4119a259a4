"""The passing order: one sweep in each step that turns the method's wishes into a total order of passages.

The sweep lets the first vehicle of some lane pass, earliest wish first, until none can. So the order grows
along every route and every queue, and nobody can wait for a later vehicle: it has no cycle. A passage gets a
ticket, which fixes its place for good, while the vehicle can still stop gently before it.
"""

import math
from collections.abc import Callable

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.model.kinematics import gentle_decel
from czmp_sumo.control.model.order import Passage, enlarged
from czmp_sumo.control.model.prefetching import prefetch_heads
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.heap import pop, push
from czmp_sumo.control.order.junction_order import enter_junction
from czmp_sumo.control.order.queues import STALLED, ends_on, enqueue, lane_headed, line_up, passage_end
from czmp_sumo.control.order.room import keep_room, lane_without_room, note_changer, room_needed
from czmp_sumo.control.order.two_way import take_passage
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.traffic.paths import fastest_time, goal_lane
from czmp_sumo.traffic.vehicles import PathLane, Vehicle, size_of

HORIZON = 12.0
"""Passages up to so many seconds ahead, at the speed limit, have a place in the order."""
TICKET_MARGIN = 5.0
"""A ticket is due this many metres before the vehicle would have to brake for the line."""
SHORT_LANE = 30.0
"""A vehicle asks to leave a lane shorter than this, in m, as soon as it may enter it."""
MOVING = 3.0
"""Above this speed, in m/s, the room that a vehicle is about to leave can be planned with."""
TICKET_LEAD = 4.0
"""A booked crossing gets no ticket more than so many seconds before it would have to brake for the line."""
LONGEST_WAIT = 80.0
"""A vehicle that has stood for so many seconds goes next, whatever the method wishes."""


def settle_order(scene: Scene, count_room: Callable[[Scene], None] | None = None) -> Scene:
    """Order the passages of this step and grant the tickets that are due. The arrays may be new ones.

    `count_room` takes off the lanes the room of the vehicles that are not commanded.
    """
    while True:
        line_up(scene, True)
        if count_room:
            count_room(scene)
        if _sweep(scene):
            _grant_tickets(scene)
            return scene
        scene = scene._replace(order=enlarged(scene.order))


@inlined
def may_leave(scene: Scene, slot: int, visit: int) -> bool:
    """Whether no lane change, stop, closed lane or claim keeps a vehicle from going on."""
    vehicle, entry = scene.traffic.vehicles[slot], scene.traffic.path[slot, visit]
    if scene.order.places[slot].letting_in or goal_lane(scene.road, vehicle, entry) != entry.lane:
        return False
    return is_free_to_go(scene, slot, visit)


@inlined
def is_free_to_go(scene: Scene, slot: int, visit: int) -> bool:
    """The same once all lane changes are made."""
    vehicle, entry = scene.traffic.vehicles[slot], scene.traffic.path[slot, visit]
    if entry.movement < 0 or entry.leg == vehicle.stop_leg or vehicle.stalled_time > STALLED:
        return False
    if not is_controlled(scene.road.lanes[entry.lane]):
        return False
    berth, path = passage_end(scene, slot, visit), scene.traffic.path[slot]
    while visit < berth:
        if not scene.road.movements[path[visit].movement].allowed & vehicle.class_bit:
            return False
        visit = path[visit].exit
    return not 0 < scene.order.places[slot].barred_lane <= berth


@inlined
def move_on(scene: Scene, slot: int, berth: int) -> None:
    """Take a vehicle from the head of its queue to the tail of the queue at `berth`."""
    vehicle, place, path = scene.traffic.vehicles[slot], scene.order.places[slot], scene.traffic.path[slot]
    left, reached = scene.order.queues[path[place.visit].lane], scene.order.queues[path[berth].lane]
    left.head = place.behind
    take_passage(scene, slot, place.visit, berth)
    if not left.jammed and (vehicle.speed > MOVING or place.visit > vehicle.index):
        left.planned -= size_of(vehicle)
    if not ends_on(vehicle, path[berth]):
        enqueue(scene.order, slot, berth, path[berth].lane)
        note_changer(scene, slot, path[berth])
    if reached.head >= 0 or reached.jammed:
        reached.planned += size_of(vehicle)


@inlined
def _is_near(scene: Scene, vehicle: Vehicle, line: float) -> bool:
    speed = vehicle.speed + vehicle.accel * scene.settings.step
    braking = speed * (scene.settings.step + speed / (2 * gentle_decel(scene.settings, vehicle)))
    return bool(line - vehicle.along <= braking + TICKET_MARGIN)


@inlined
def _is_early(scene: Scene, vehicle: Vehicle, entry: PathLane) -> bool:
    """Whether a vehicle is booked for so much later that a ticket would freeze the plan of all before it."""
    braking = vehicle.speed / (2 * gentle_decel(scene.settings, vehicle))
    later = entry.wish > scene.settings.time + braking + TICKET_LEAD
    return bool(later and entry.wish_speed > 0 and vehicle.standing_time <= LONGEST_WAIT)


@inlined
def _offer(scene: Scene, lane: int, not_before: float) -> None:
    """Let the first vehicle of a lane compete, if it can."""
    slot = scene.order.queues[lane].head
    if slot < 0 or not may_leave(scene, slot, scene.order.places[slot].visit):
        return
    vehicle, path, visit = (
        scene.traffic.vehicles[slot],
        scene.traffic.path[slot],
        scene.order.places[slot].visit,
    )
    away = path[visit + 1].fastest_time - fastest_time(
        scene.road, vehicle, path, vehicle.index, vehicle.along
    )
    if away > HORIZON and not _is_near(scene, vehicle, path[visit + 1].start):
        return
    wish, overdue = path[visit].wish, visit == vehicle.index and vehicle.standing_time > LONGEST_WAIT
    if wish == math.inf and not overdue:
        return
    key = scene.settings.time + away if math.isnan(wish) else wish + path[visit].wish_lag
    if overdue or (scene.order.places[slot].starved and visit == vehicle.index):
        key = min(key, scene.settings.time - vehicle.standing_time)
    push(scene, max(key, not_before), lane)


@inlined
def _keep_room_if_barred(scene: Scene, slot: int) -> None:
    """Or a starved vehicle would find the lane full whenever the claims let it go."""
    place, vehicle = scene.order.places[slot], scene.traffic.vehicles[slot]
    if place.starved and place.barred_lane > 0 and place.visit == vehicle.index:
        lane = scene.traffic.path[slot, passage_end(scene, slot, place.visit)].lane
        if scene.order.queues[lane].free < 2 * room_needed(scene.road.lanes[lane], vehicle):
            keep_room(scene, lane)


@kernel
def _sweep(scene: Scene) -> bool:
    """Give passages their places. False if the work space was too small."""
    order, counts = scene.order, scene.order.counts[0]
    for number, slot in enumerate(scene.traffic.present):
        prefetch_heads(scene, number)
        lane = lane_headed(order, slot)
        if lane >= 0:
            _offer(scene, lane, -math.inf)
            _keep_room_if_barred(scene, slot)
    while counts.candidates > 0:
        key, lane = pop(scene)
        slot = order.queues[lane].head
        place = order.places[slot]
        berth = passage_end(scene, slot, place.visit)
        full = lane_without_room(scene, slot, place.visit, berth)
        if full >= 0:
            if place.passage < 0:
                place.blocked_by = full
            continue
        if counts.passages == len(order.passages):
            return False
        _add_passage(scene, slot, berth)
        move_on(scene, slot, berth)
        reached = scene.traffic.path[slot, berth].lane
        for offered in (lane, reached):
            if offered == lane or order.queues[reached].head == slot:
                _offer(scene, offered, key)
            if reached == lane:
                break
    return not counts.overflow


@inlined
def _add_passage(scene: Scene, slot: int, berth: int) -> None:
    order, counts, place = scene.order, scene.order.counts[0], scene.order.places[slot]
    vehicle, path, visit = scene.traffic.vehicles[slot], scene.traffic.path[slot], place.visit
    passage = order.passages[counts.passages]
    passage.slot, passage.visit, passage.berth, passage.earlier = slot, visit, berth, place.passage
    passage.due, passage.granted = _is_near(scene, vehicle, path[visit + 1].start), False
    if visit > vehicle.index and scene.road.lanes[path[visit].lane].length < SHORT_LANE:
        passage.due = passage.due or place.passage < 0 or order.passages[place.passage].due
    passage.due = passage.due and not _is_early(scene, vehicle, path[visit])
    passage.first_yield = counts.yields
    while visit < berth:
        enter_junction(scene, slot, visit, counts.passages, True)
        visit = path[visit].exit
    passage.yield_end = counts.yields
    place.passage, counts.passages = counts.passages, counts.passages + 1


@kernel
def _grant_tickets(scene: Scene) -> None:
    """Grant what is due, and with it all that it has to wait for."""
    order = scene.order
    for number in range(order.counts[0].passages - 1, -1, -1):
        passage = order.passages[number]
        if passage.due:
            if passage.earlier >= 0:
                order.passages[passage.earlier].due = True
            for given in range(passage.first_yield, passage.yield_end):
                if order.yields[given].passage >= 0:
                    order.passages[order.yields[given].passage].due = True
    for number in range(order.counts[0].passages):
        if order.passages[number].due and _can_grant(scene, order.passages[number]):
            _grant(scene, order.passages[number])


@inlined
def _can_grant(scene: Scene, passage: Passage) -> bool:
    order, place = scene.order, scene.order.places[passage.slot]
    if passage.earlier >= 0 and not order.passages[passage.earlier].granted:
        return False
    for number in range(passage.first_yield, passage.yield_end):
        given = order.yields[number]
        if given.passage >= 0 and not order.passages[given.passage].granted:
            place.held_by = given.other
            return False
    if order.queues[scene.traffic.path[passage.slot, passage.visit].lane].unsettled:
        return False  # or its follower would come before it in the order
    lane = scene.traffic.path[passage.slot, passage.berth].lane
    needed = room_needed(scene.road.lanes[lane], scene.traffic.vehicles[passage.slot])
    if order.queues[lane].free < needed and not place.waived:
        place.blocked_by = lane
        return False
    return True


@inlined
def _grant(scene: Scene, passage: Passage) -> None:
    order, counts, path = scene.order, scene.order.counts[0], scene.traffic.path[passage.slot]
    vehicle, visit = scene.traffic.vehicles[passage.slot], passage.visit
    left, reached = order.queues[path[visit].lane], order.queues[path[passage.berth].lane]
    if not left.jammed:
        left.free += size_of(vehicle)
    if reached.first >= 0 or reached.jammed or not ends_on(vehicle, path[passage.berth]):
        reached.free -= size_of(vehicle)
    passage.granted, order.places[passage.slot].waived = True, False
    counts.tickets += 1
    while visit < passage.berth:
        grant, counts.grants = order.grants[counts.grants], counts.grants + 1
        grant.slot, grant.visit, grant.ticket = passage.slot, visit, counts.tickets
        path[visit].ticket, visit = counts.tickets, path[visit].exit
        if order.queues[path[visit].lane].inbound < 0:
            order.queues[path[visit].lane].inbound = passage.slot
            order.queues[path[visit].lane].inbound_start = path[visit].start
