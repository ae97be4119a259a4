"""Have the processor load the records that a loop will soon need. No result depends on any of this.

With thousands of vehicles, a kernel would otherwise spend most of its time waiting for memory. Paths cost
most: each lies on a page of its own.
"""

from czmp_sumo.compiled.kernels import inlined, prefetch
from czmp_sumo.control.model.order import BLOCK
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.vehicles import prefetch_present


@inlined
def prefetch_places(scene: Scene, number: int) -> None:
    """For a loop that has come to `traffic.present[number]`, and looks at plans, places and queues."""
    present = scene.traffic.present
    prefetch_present(scene.road, scene.traffic, present, number)
    if number + 8 < len(present):
        prefetch(scene.order.places[present[number + 8]])
        prefetch(scene.plans[present[number + 8]])
        prefetch(scene.order.queues[scene.traffic.vehicles[present[number + 4]].lane])


@inlined
def prefetch_heads(scene: Scene, number: int) -> None:
    """The same for a loop that looks only at the first vehicle of each queue."""
    present, order = scene.traffic.present, scene.order
    if number + 16 < len(present):
        prefetch(order.places[present[number + 16]])
        prefetch(order.queues[order.places[present[number + 10]].berth_lane])
        slot = present[number + 6]
        place = order.places[slot]
        if order.queues[place.berth_lane].head == slot:
            prefetch(scene.traffic.vehicles[slot])
            prefetch(scene.road.lanes[place.berth_lane])
            _prefetch_visit(scene, slot, place.berth)
        slot = present[number + 3]
        place = order.places[slot]
        if place.berth >= 0 and order.queues[place.berth_lane].head == slot:
            _prefetch_lanes(scene, slot, place.berth)


@inlined
def prefetch_yields(scene: Scene, number: int) -> None:
    """The same for a loop that looks at places, queues and those whom a vehicle yields to."""
    present, order = scene.traffic.present, scene.order
    prefetch_places(scene, number)
    if number + 4 < len(present):
        prefetch(order.yields[order.places[present[number + 4]].first_yield])
        first = order.places[present[number + 2]].first_yield
        if first >= 0:
            given = order.yields[first]
            prefetch(order.yields[given.following])
            prefetch(scene.traffic.vehicles[given.other])
            prefetch(scene.traffic.path[given.other, given.other_visit])


@inlined
def prefetch_grants(scene: Scene, number: int, count: int) -> None:
    """For a loop that has come to `order.grants[number]`, of `count`."""
    if number + 6 < count:
        far, near = scene.order.grants[number + 6], scene.order.grants[number + 3]
        prefetch(scene.traffic.vehicles[far.slot])
        prefetch(scene.order.places[far.slot])
        _prefetch_visit(scene, far.slot, far.visit)
        _prefetch_lanes(scene, near.slot, near.visit)
        following = scene.order.grants[number + 1]
        lane = scene.traffic.path[following.slot, following.visit].lane
        prefetch_junction(scene, scene.road.lanes[lane].junction)


@inlined
def _prefetch_visit(scene: Scene, slot: int, visit: int) -> None:
    for index in range(visit, visit + 3):
        prefetch(scene.traffic.path[slot, index])


@inlined
def _prefetch_lanes(scene: Scene, slot: int, visit: int) -> None:
    path = scene.traffic.path[slot]
    for entry in (path[visit], path[path[visit].exit]):
        prefetch(scene.road.lanes[entry.lane])
        prefetch(scene.order.queues[entry.lane])
        prefetch(scene.road.movements[entry.movement])
    prefetch(scene.road.lanes[path[visit + 1].lane])


@inlined
def prefetch_candidates(scene: Scene, taken: int) -> None:
    """For a loop that has `taken` a vehicle off the heap: the one behind it, and the next candidates."""
    order = scene.order
    if order.counts[0].candidates < 3:
        return
    behind = order.places[taken].behind
    if behind >= 0:
        _prefetch_visit(scene, behind, order.places[behind].visit)
    for place in (1, 2):
        slot, visit = order.heap[place].slot, order.heap[place].visit
        prefetch(scene.traffic.vehicles[slot])
        prefetch(order.places[slot])
        _prefetch_visit(scene, slot, visit)
    slot = order.heap[0].slot
    _prefetch_lanes(scene, slot, order.heap[0].visit)
    prefetch(scene.traffic.vehicles[order.places[slot].behind])
    prefetch(order.places[order.places[slot].behind])
    prefetch_junction(scene, order.heap[0].junction)


@inlined
def prefetch_junction(scene: Scene, junction: int) -> None:
    """The latest entries of a junction's order."""
    latest = scene.order.latest_entry[junction]
    if latest >= 0:
        for entry in scene.order.entries[latest - latest % BLOCK : latest + 1]:
            prefetch(entry)
