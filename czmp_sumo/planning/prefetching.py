"""Have the processor load the records that a loop will soon need. No result depends on any of this.

With thousands of vehicles, a kernel would otherwise spend most of its time waiting for memory.
"""

from czmp_sumo.compiled import inlined, prefetch
from czmp_sumo.network.traffic import prefetch_present
from czmp_sumo.planning.scene import BLOCK, Scene


@inlined
def prefetch_turns(scene: Scene, number: int) -> None:
    """For a loop that has come to `traffic.present[number]`, and looks at turns and queues."""
    present = scene.traffic.present
    prefetch_present(scene.road, scene.traffic, present, number)
    if number + 8 < len(present):
        prefetch(scene.order.turns[present[number + 8]])
        prefetch(scene.order.queues[scene.traffic.vehicles[present[number + 4]].lane])


@inlined
def prefetch_yields(scene: Scene, number: int) -> None:
    """The same for a loop that also looks at those whom a vehicle yields to."""
    present, order = scene.traffic.present, scene.order
    prefetch_turns(scene, number)
    if number + 4 < len(present):
        prefetch(order.yields[order.turns[present[number + 4]].first_yield])
        first = order.turns[present[number + 2]].first_yield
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
        prefetch(scene.order.turns[far.slot])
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


@inlined
def prefetch_candidates(scene: Scene) -> None:
    """For a loop that takes candidates off the heap: the next in depth, and the two that may follow it."""
    order = scene.order
    if order.counts[0].candidates < 3:
        return
    for place in (1, 2):
        slot, visit = order.heap[place].slot, order.heap[place].visit
        prefetch(scene.traffic.vehicles[slot])
        prefetch(order.turns[slot])
        _prefetch_visit(scene, slot, visit)
    slot = order.heap[0].slot
    _prefetch_lanes(scene, slot, order.heap[0].visit)
    prefetch(scene.traffic.vehicles[order.turns[slot].behind])
    prefetch(order.turns[order.turns[slot].behind])
    prefetch_junction(scene, order.heap[0].junction)


@inlined
def prefetch_junction(scene: Scene, junction: int) -> None:
    """The latest entries of a junction's order."""
    latest = scene.order.latest_entry[junction]
    if latest >= 0:
        for entry in scene.order.entries[latest - latest % BLOCK : latest + 1]:
            prefetch(entry)
