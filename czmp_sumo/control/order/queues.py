"""Line the vehicles up: check the tickets that they hold, and put each in the queue of its berth."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.control.model.order import STANDING as STANDING
from czmp_sumo.control.model.order import Order, Use, revoke
from czmp_sumo.control.model.prefetching import prefetch_grants, prefetch_places
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.junction_order import enter_junction
from czmp_sumo.control.order.two_way import claim_stretch, is_followed_into_turn
from czmp_sumo.network.jurisdiction import is_controlled
from czmp_sumo.traffic.lane_choice import can_wait_on
from czmp_sumo.traffic.paths import first_visit, goal_lane
from czmp_sumo.traffic.vehicles import PathLane, Vehicle, size_of

STALLED = 3.0
"""A vehicle that has ignored its command for so many seconds loses its tickets."""
PATIENCE = 20.0
"""After standing for so many seconds, a vehicle has first claim on the room that it waits for."""
NO_TICKET = 1 << 62


@inlined
def passage_end(scene: Scene, slot: int, visit: int) -> int:
    """Path index of the first lane beyond a visit on which the vehicle can wait, or has to."""
    vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
    while True:
        visit = path[visit].exit
        entry, lane = path[visit], scene.road.lanes[path[visit].lane]
        if entry.movement < 0 or can_wait_on(lane, vehicle) or not is_controlled(lane):
            return int(visit)
        if entry.leg == vehicle.stop_leg:
            return int(visit)
        if scene.order.places[slot].waived and scene.order.queues[entry.lane].head >= 0:
            return int(visit)


@inlined
def enqueue(order: Order, slot: int, visit: int, lane: int) -> None:
    queue, place = order.queues[lane], order.places[slot]
    place.visit, place.behind = visit, -1
    if queue.head < 0:
        queue.head = slot
    else:
        order.places[queue.tail].behind = slot
    queue.tail = slot


@inlined
def lane_headed(order: Order, slot: int) -> int:
    """The lane in whose queue a vehicle is first, or -1."""
    place = order.places[slot]
    return int(place.berth_lane if place.berth >= 0 and order.queues[place.berth_lane].head == slot else -1)


@inlined
def ends_on(vehicle: Vehicle, entry: PathLane) -> bool:
    """Whether a vehicle drives off the map from a path lane, so that nobody has to queue behind it."""
    return bool(entry.leg == vehicle.route_size - 1 and entry.leg != vehicle.stop_leg)


@kernel
def line_up(scene: Scene, with_yields: bool) -> None:
    """Fill the queues, and the junctions' orders as far as tickets go."""
    order, counts, vehicles = scene.order, scene.order.counts[0], scene.traffic.vehicles
    _clear(scene)
    for number, slot in enumerate(scene.traffic.present):
        prefetch_places(scene, number)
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
            queue.claimant = -1
            queue.last_ticket, queue.free, queue.planned = 0, scene.road.lanes[lane].length, 0.0
            queue.jammed = queue.claimed = queue.entered = queue.unsettled = False
            if scene.road.lanes[lane].opposite >= 0:
                bodies = scene.traffic.lane_use[lane]
                queue.use = Use.TAKEN.value if max(bodies.first, bodies.overhang) >= 0 else Use.FREE.value


@inlined
def _place(scene: Scene, slot: int) -> None:
    vehicle, path, place = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.order.places[slot]
    place.starved = vehicle.standing_time > PATIENCE and (place.starved or place.blocked_by >= 0)
    place.berth = place.visit = place.passage = place.first_yield = place.blocked_by = place.held_by = -1
    place.waived = place.waived and vehicle.speed < STANDING
    visit = first_visit(path, vehicle.index, vehicle.along)
    while visit < vehicle.index:
        # Whoever is in a junction without a ticket cannot be kept out any more, so all others yield.
        if path[visit].ticket == 0 and is_controlled(scene.road.lanes[path[visit].lane]):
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
        revoke(scene.order.places[slot], path, index)
    if scene.road.lanes[entry.lane].opposite >= 0:
        claim_stretch(scene, slot, index, entry.lane, Use.TAKEN.value)
        if is_followed_into_turn(scene, slot, index):
            revoke(scene.order.places[slot], path, index)
    if entry.ticket > 0:
        queue.unsettled |= entry.ticket < queue.last_ticket
        queue.last_ticket = max(queue.last_ticket, entry.ticket)
    elif not ends_on(vehicle, entry):
        enqueue(scene.order, slot, index, entry.lane)
        queue.first, queue.last_ticket, scene.order.places[slot].berth = queue.head, NO_TICKET, index
        scene.order.places[slot].berth_lane = entry.lane
        _cast_shadow(scene, slot, entry)
    if queue.head >= 0 or queue.jammed:
        queue.free -= size_of(vehicle)
    if index > vehicle.index:
        if queue.inbound < 0:
            queue.inbound, queue.inbound_start = slot, entry.start
    elif vehicle.speed < STANDING:
        queue.free, queue.jammed = min(queue.free, vehicle.position - vehicle.length), True


@inlined
def _cast_shadow(scene: Scene, slot: int, entry: PathLane) -> None:
    """Keep room for a vehicle on the lane that it has to change to."""
    vehicle = scene.traffic.vehicles[slot]
    goal, queues = goal_lane(scene.road, vehicle, entry), scene.order.queues
    if goal > entry.lane:
        queues[entry.lane].up_changer = slot
        queues[entry.lane + 1].planned += size_of(vehicle)
    elif goal < entry.lane:
        queues[entry.lane].down_changer = slot
        queues[entry.lane - 1].planned += size_of(vehicle)
