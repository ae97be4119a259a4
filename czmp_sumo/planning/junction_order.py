"""Who passes a junction after whom: a visit yields to the latest earlier one of every shape it crosses."""

import math

from czmp_sumo.compiled import inlined
from czmp_sumo.network.virtual_grid import crossing
from czmp_sumo.planning.scene import Scene

LONG_VEHICLE = 7.0
USUAL_SLACK = 2.0
"""By up to so many metres, the grid's margins alone make the lead that a follower needs exceed a length."""


@inlined
def enter_junction(scene: Scene, slot: int, visit: int, passage: int, with_yields: bool) -> None:
    """Put a visit last in its junction's order. `passage` is -1 for one that needs no ticket any more."""
    order, counts, own = scene.order, scene.order.counts[0], scene.traffic.path[slot, visit]
    if counts.entries == len(order.entries):
        counts.overflow = True
        return
    junction = scene.road.movements[own.movement].junction
    added = order.entries[counts.entries]
    added.shape, added.slot, added.visit, added.passage = own.shape, slot, visit, passage
    added.earlier, order.latest_entry[junction] = order.latest_entry[junction], counts.entries
    later, counts.entries = added, counts.entries + 1
    while later.earlier >= 0:
        entry = order.entries[later.earlier]
        follows = entry.shape == own.shape and own.shape > 0
        if with_yields and entry.slot != slot:
            trails = follows and not _cuts_corner(scene, slot, visit)
            if entry.passage >= 0 or not trails:
                _add_yield(scene, slot, visit, later.earlier, trails)
        if follows:
            later.earlier = entry.earlier
        else:
            later = entry


@inlined
def _cuts_corner(scene: Scene, slot: int, visit: int) -> bool:
    """Whether two like vehicles on one way could touch in the turn, although their gap along it is kept."""
    length, own = scene.traffic.vehicles[slot].length, (slot, visit)
    if length <= LONG_VEHICLE:
        return False
    return bool(crossing(scene.road, scene.traffic, scene.grid, own, own).lead > length + USUAL_SLACK)


@inlined
def _add_yield(scene: Scene, slot: int, visit: int, number: int, follows: bool) -> None:
    order, counts, path = scene.order, scene.order.counts[0], scene.traffic.path
    if counts.yields == len(order.yields):
        counts.overflow = True
        return
    entry, added = order.entries[number], order.yields[counts.yields]
    if follows:
        added.until = -math.inf  # it is the leader's business, but the ticket still has to wait for it
    else:
        found = crossing(scene.road, scene.traffic, scene.grid, (entry.slot, entry.visit), (slot, visit))
        if not found.crosses:
            return
        line, other_line = path[slot, visit + 1].start, path[entry.slot, entry.visit + 1].start
        added.stop, added.until = line + found.second_enters, other_line + found.first_leaves
        added.offset = line - other_line - found.lead
    added.other, added.passage, added.visit, added.other_visit = entry.slot, entry.passage, visit, entry.visit
    if added.until > scene.traffic.vehicles[entry.slot].along:
        added.following, order.turns[slot].first_yield = order.turns[slot].first_yield, counts.yields
    counts.yields += 1
