"""Line the vehicles up: check the tickets that they hold, and put each in the queue of its berth."""

from czmp_sumo.compiled.kernels import Record, Records, inlined, kernel
from czmp_sumo.control.model.prefetching import prefetch_grants, prefetch_turns
from czmp_sumo.control.model.scene import Order, Scene
from czmp_sumo.control.order.junction_order import enter_junction
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.lane_choice import can_wait_on
from czmp_sumo.traffic.vehicles import first_visit

STANDING = 1.0
"""A vehicle slower than this, in m/s, is not expected to make room soon."""
STALLED = 3.0
"""A vehicle that has ignored its command for so many seconds loses its tickets."""
PATIENCE = 20.0
"""After standing for so many seconds, a vehicle has first claim on the room that it waits for."""
NO_TICKET = 1 << 62


@inlined
def size_of(vehicle: Record) -> float:
    """The length of lane that a standing vehicle takes."""
    return float(vehicle.length + vehicle.min_gap)


@inlined
def goal_lane(road: Road, vehicle: Record, entry: Record) -> int:
    """The lane that a vehicle has to reach on the edge of a path lane."""
    if entry.leg == vehicle.stop_leg and road.lanes[entry.lane].edge >= 0:
        return int(vehicle.stop_lane)
    return int(road.movements[entry.movement].source if entry.movement >= 0 else entry.lane)


@inlined
def passage_end(scene: Scene, slot: int, visit: int) -> int:
    """Path index of the first lane beyond a visit on which the vehicle can wait, or has to."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    while True:
        visit = path[visit].exit
        entry, lane = path[visit], scene.road.lanes[path[visit].lane]
        if entry.movement < 0 or can_wait_on(lane, vehicle) or not lane.managed:
            return int(visit)
        if entry.leg == vehicle.stop_leg:
            return int(visit)
        if scene.order.turns[slot].waived and scene.order.queues[entry.lane].head >= 0:
            return int(visit)


@inlined
def revoke(path: Records, visit: int) -> None:
    """Take back the ticket of a visit and of all that follow it."""
    while path[visit].movement >= 0 and path[visit].ticket > 0:
        path[visit].ticket, visit = 0, path[visit].exit


@inlined
def enqueue(order: Order, slot: int, visit: int, lane: int) -> None:
    queue, turn = order.queues[lane], order.turns[slot]
    turn.visit, turn.behind = visit, -1
    if queue.head < 0:
        queue.head = slot
    else:
        order.turns[queue.tail].behind = slot
    queue.tail = slot


@inlined
def lane_headed(order: Order, slot: int) -> int:
    """The lane in whose queue a vehicle is first, or -1."""
    turn = order.turns[slot]
    return int(turn.berth_lane if turn.berth >= 0 and order.queues[turn.berth_lane].head == slot else -1)


@inlined
def ends_on(vehicle: Record, entry: Record) -> bool:
    """Whether a vehicle drives off the map from a path lane, so that nobody has to queue behind it."""
    return bool(entry.movement < 0 and entry.leg != vehicle.stop_leg)


@kernel
def line_up(scene: Scene, with_yields: bool) -> None:
    """Fill the queues, and the junctions' orders as far as tickets go."""
    order, counts, vehicles = scene.order, scene.order.counts[0], scene.traffic.vehicles
    _clear(scene)
    for number, slot in enumerate(scene.traffic.present):
        prefetch_turns(scene, number)
        _place(scene, slot)
    held, counts.grants = counts.grants, 0
    for number, grant in enumerate(order.grants[:held]):
        prefetch_grants(scene, number, held)
        slot, visit, ticket = grant.slot, grant.visit, grant.ticket
        vehicle, entry = vehicles[slot], scene.traffic.path[slot, visit]
        if vehicle.lane < 0 or visit >= vehicle.path_size or entry.ticket != ticket:
            continue
        if entry.movement >= 0 and entry.clear > vehicle.along:
            kept, counts.grants = order.grants[counts.grants], counts.grants + 1
            kept.slot, kept.visit, kept.ticket = slot, visit, ticket
            enter_junction(scene, slot, visit, -1, with_yields)
            if vehicle.index < entry.exit:
                _join(scene, slot, entry.exit)


@inlined
def _clear(scene: Scene) -> None:
    order, counts = scene.order, scene.order.counts[0]
    counts.passages = counts.entries = counts.blocks = counts.yields = counts.candidates = 0
    counts.overflow = False
    for junction in range(len(order.latest_entry)):
        order.latest_entry[junction] = -1
    for edge in scene.road.edges:
        for lane in range(edge.first_lane, edge.first_lane + edge.lane_count):
            queue = order.queues[lane]
            queue.first = queue.head = queue.inbound = queue.up_changer = queue.down_changer = (
                queue.cursor
            ) = -1
            queue.last_ticket, queue.free, queue.planned = 0, scene.road.lanes[lane].length, 0.0
            queue.jammed = queue.entered = False


@inlined
def _place(scene: Scene, slot: int) -> None:
    vehicle, path, turn = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.order.turns[slot]
    turn.starved = vehicle.standing_time > PATIENCE and (turn.starved or turn.blocked_by >= 0)
    turn.berth = turn.visit = turn.passage = turn.first_yield = turn.blocked_by = turn.held_by = -1
    turn.waived = turn.waived and vehicle.speed < STANDING
    visit = first_visit(path, vehicle.index, vehicle.along)
    while visit < vehicle.index:
        # Whoever is in a junction without a ticket cannot be kept out any more, so all others yield.
        if path[visit].ticket == 0 and scene.road.lanes[path[visit].lane].managed:
            enter_junction(scene, slot, visit, -1, False)
        visit = path[visit].exit
    if scene.road.lanes[vehicle.lane].edge >= 0:
        _join(scene, slot, vehicle.index)


@inlined
def _join(scene: Scene, slot: int, index: int) -> None:
    """Account for a vehicle on a lane, or on its way there, behind all that have joined the lane so far."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    entry = path[index]
    queue = scene.order.queues[entry.lane]
    if entry.ticket < queue.last_ticket or vehicle.stalled_time > STALLED or entry.leg == vehicle.stop_leg:
        revoke(path, index)
    if entry.ticket > 0:
        queue.last_ticket = entry.ticket
    elif not ends_on(vehicle, entry):
        enqueue(scene.order, slot, index, entry.lane)
        queue.first, queue.last_ticket, scene.order.turns[slot].berth = queue.head, NO_TICKET, index
        scene.order.turns[slot].berth_lane = entry.lane
        _cast_shadow(scene, slot, entry)
    if queue.head >= 0 or queue.jammed:
        queue.free -= size_of(vehicle)
    if index > vehicle.index:
        if queue.inbound < 0:
            queue.inbound, queue.inbound_start = slot, entry.start
    elif vehicle.speed < STANDING:
        queue.free, queue.jammed = min(queue.free, vehicle.position - vehicle.length), True


@inlined
def _cast_shadow(scene: Scene, slot: int, entry: Record) -> None:
    """Keep room for a vehicle on the lane that it has to change to."""
    vehicle = scene.traffic.vehicles[slot]
    goal, queues = goal_lane(scene.road, vehicle, entry), scene.order.queues
    if goal > entry.lane:
        queues[entry.lane].up_changer = slot
        queues[entry.lane + 1].planned += size_of(vehicle)
    elif goal < entry.lane:
        queues[entry.lane].down_changer = slot
        queues[entry.lane - 1].planned += size_of(vehicle)
