"""Nobody enters a junction without room beyond it, and nobody fills a ring of lanes from outside."""

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.order.queues import passage_end
from czmp_sumo.control.order.two_way import lane_held_against
from czmp_sumo.network.road_graph import Lane
from czmp_sumo.traffic.lane_choice import WAITING_MARGIN
from czmp_sumo.traffic.paths import goal_lane
from czmp_sumo.traffic.vehicles import PathLane, Vehicle, size_of

RING_RESERVE = 0.3
"""Share of its length that a lane in a ring keeps for the vehicles already in the ring."""
LONGEST_RING = 64


@inlined
def room_needed(lane: Lane, vehicle: Vehicle) -> float:
    return float(min(size_of(vehicle) + WAITING_MARGIN, lane.length) - 1e-6)


@inlined
def lane_without_room(scene: Scene, slot: int, visit: int, berth: int) -> int:
    """The lane that keeps a vehicle from making the passage from `visit` to `berth`, or -1."""
    vehicle, path, queues = scene.traffic.vehicles[slot], scene.traffic.path[slot], scene.order.queues
    held = lane_held_against(scene, slot, visit, berth)
    if held >= 0:
        return held
    full = _occupied_on_the_way(scene, slot, visit, berth)
    if full < 0 and scene.order.places[slot].waived:
        return -1
    lane = path[berth].lane
    if full < 0:
        if _closes_ring(scene, path[visit].lane, lane, size_of(vehicle)):
            return int(lane)
        if queues[lane].free - queues[lane].planned >= room_needed(scene.road.lanes[lane], vehicle):
            goal = goal_lane(scene.road, vehicle, path[berth])
            if queues[goal].claimed:  # or it would take the claimed room from the side
                return goal
            return _opposite_changer_lane(scene, vehicle, path[berth])
        full = lane
    if scene.order.places[slot].starved:
        keep_room(scene, full)
    return full


@inlined
def keep_room(scene: Scene, lane: int) -> None:
    """Let nobody else onto a lane for the rest of this sweep."""
    scene.order.queues[lane].planned += scene.road.lanes[lane].length
    scene.order.queues[lane].claimed = True


@inlined
def _occupied_on_the_way(scene: Scene, slot: int, visit: int, berth: int) -> int:
    path = scene.traffic.path[slot]
    visit = path[visit].exit
    while visit < berth:
        entered, left = path[visit].lane, scene.road.movements[path[visit].movement].source
        for lane in range(min(entered, left), max(entered, left) + 1):
            if scene.order.queues[lane].head >= 0:
                return lane
        visit = path[visit].exit
    return -1


@inlined
def _closes_ring(scene: Scene, source: int, start: int, size: float) -> bool:
    """Whether `start` is in a ring of crowded lanes, each waiting for the next, and `source` is not."""
    lanes, lane = scene.road.lanes, start
    for _ in range(LONGEST_RING):
        queue = scene.order.queues[lane]
        if queue.first < 0 or queue.free - queue.planned > max(RING_RESERVE * lanes[lane].length, 2 * size):
            return False
        berth = scene.order.places[queue.first].berth
        entry = scene.traffic.path[queue.first, berth]
        goal = goal_lane(scene.road, scene.traffic.vehicles[queue.first], entry)
        if goal != lane:
            lane += 1 if goal > lane else -1
        elif entry.movement < 0:
            return False
        else:
            lane = scene.traffic.path[queue.first, passage_end(scene, queue.first, berth)].lane
        if lane == source:
            return False
        if lane == start:
            return True
    return False


@inlined
def _opposite_changer_lane(scene: Scene, vehicle: Vehicle, entry: PathLane) -> int:
    """On an edge too short for two vehicles to trade lanes, the lane of one that changes the other way."""
    lane, goal = scene.road.lanes[entry.lane], goal_lane(scene.road, vehicle, entry)
    if goal == entry.lane or lane.length >= 2 * (scene.settings.longest + WAITING_MARGIN):
        return -1
    edge = scene.road.edges[lane.edge]
    for other in range(edge.first_lane, edge.first_lane + edge.lane_count):
        queue = scene.order.queues[other]
        if (other > entry.lane and queue.down_changer >= 0 and goal > entry.lane) or (
            other < entry.lane and queue.up_changer >= 0 and goal < entry.lane
        ):
            return other
    return -1


@inlined
def note_changer(scene: Scene, slot: int, entry: PathLane) -> None:
    """Remember that a vehicle, sent to a lane in this sweep, has to change there."""
    goal = goal_lane(scene.road, scene.traffic.vehicles[slot], entry)
    if goal > entry.lane:
        scene.order.queues[entry.lane].up_changer = slot
    elif goal < entry.lane:
        scene.order.queues[entry.lane].down_changer = slot
