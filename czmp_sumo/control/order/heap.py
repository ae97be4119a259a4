"""The lanes whose first vehicle could go next, as a binary heap in a fixed array."""

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.model.order import Candidate
from czmp_sumo.control.model.prefetching import prefetch_candidates
from czmp_sumo.control.model.scene import Scene


@inlined
def _before(key: float, serial: int, other: Candidate) -> bool:
    return bool((key < other.key) | ((key == other.key) & (serial < other.serial)))  # | and & do not branch


@inlined
def push(scene: Scene, key: float, lane: int) -> None:
    """Add a lane. Of equal keys, that of the vehicle which departed first comes first."""
    heap, counts, slot = scene.order.heap, scene.order.counts[0], scene.order.queues[lane].head
    node, counts.candidates = counts.candidates, counts.candidates + 1
    serial = scene.traffic.vehicles[slot].serial
    while node > 0 and _before(key, serial, heap[(node - 1) // 2]):
        heap[node] = heap[(node - 1) // 2]
        node = (node - 1) // 2
    added = heap[node]
    added.key, added.serial, added.lane, added.slot = key, serial, lane, slot
    added.visit, added.junction = scene.order.places[slot].visit, scene.road.lanes[lane].junction


@inlined
def pop(scene: Scene) -> tuple[float, int]:
    """Remove the lowest key, and return it with its lane."""
    heap, counts = scene.order.heap, scene.order.counts[0]
    lowest, slot = (heap[0].key, heap[0].lane), heap[0].slot
    counts.candidates -= 1
    last, node, child = heap[counts.candidates], 0, 1
    while child < counts.candidates:
        if child + 1 < counts.candidates:
            child += _before(heap[child + 1].key, heap[child + 1].serial, heap[child])
        if _before(last.key, last.serial, heap[child]):
            break
        heap[node] = heap[child]
        node, child = child, 2 * child + 1
    heap[node] = last
    prefetch_candidates(scene, slot)
    return lowest
