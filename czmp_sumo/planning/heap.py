"""The lanes whose first vehicle could go next, as a binary heap in a fixed array."""

from czmp_sumo.compiled import Record, inlined
from czmp_sumo.planning.scene import Order


@inlined
def _before(key: float, serial: int, other: Record) -> bool:
    return bool(key < other.key or (key == other.key and serial < other.serial))


@inlined
def _put(place: Record, key: float, serial: int, lane: int) -> None:
    place.key, place.serial, place.lane = key, serial, lane


@inlined
def push(order: Order, key: float, serial: int, lane: int) -> None:
    """Add a lane. Of equal keys, the lower `serial` comes first."""
    heap, counts = order.heap, order.counts[0]
    place, counts.candidates = counts.candidates, counts.candidates + 1
    while place > 0 and _before(key, serial, heap[(place - 1) // 2]):
        parent = heap[(place - 1) // 2]
        _put(heap[place], parent.key, parent.serial, parent.lane)
        place = (place - 1) // 2
    _put(heap[place], key, serial, lane)


@inlined
def pop(order: Order) -> tuple[float, int]:
    """Remove the lowest key, and return it with its lane."""
    heap, counts = order.heap, order.counts[0]
    lowest = heap[0].key, heap[0].lane
    counts.candidates -= 1
    last, place, child = heap[counts.candidates], 0, 1
    while child < counts.candidates:
        if child + 1 < counts.candidates and _before(
            heap[child + 1].key, heap[child + 1].serial, heap[child]
        ):
            child += 1
        if _before(last.key, last.serial, heap[child]):
            break
        _put(heap[place], heap[child].key, heap[child].serial, heap[child].lane)
        place, child = child, 2 * child + 1
    _put(heap[place], last.key, last.serial, last.lane)
    return lowest
