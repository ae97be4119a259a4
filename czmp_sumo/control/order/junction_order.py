"""Who passes a junction after whom: a visit yields to the latest earlier one of every shape it crosses."""

import math

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.control.model.order import BLOCK
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.traffic.crossing_table import crossing, listed_crossing

LONG_VEHICLE = 7.0
USUAL_SLACK = 2.0
"""By up to so many metres, the grid's margins alone make the lead that a follower needs exceed a length."""


@inlined
def enter_junction(scene: Scene, slot: int, visit: int, passage: int, with_yields: bool) -> None:
    """Put a visit last in its junction's order. `passage` is -1 for one that needs no ticket any more."""
    order, counts, own = scene.order, scene.order.counts[0], scene.traffic.path[slot, visit]
    if counts.entries == len(order.passages):
        counts.overflow = True
        return
    movement, counts.entries = scene.road.movements[own.movement], counts.entries + 1
    number = order.latest_entry[movement.junction] + 1
    if number % BLOCK == 0:
        number, counts.blocks = counts.blocks * BLOCK, counts.blocks + 1
    added = order.entries[number]
    added.slot, added.visit, added.passage, added.shape, added.form = (
        slot,
        visit,
        passage,
        own.shape,
        own.form,
    )
    added.line, added.wish, added.wish_speed = (
        scene.traffic.path[slot, visit + 1].start,
        own.wish,
        own.wish_speed,
    )
    added.source, added.target, junction = movement.source, movement.target, movement.junction
    added.earlier, order.latest_entry[junction] = order.latest_entry[junction], number
    later = added
    while later.earlier >= 0:
        entry = order.entries[later.earlier]
        follows = entry.shape == own.shape and own.shape > 0
        if with_yields and entry.slot != slot:
            trails = follows and not _cuts_corner(scene, slot, visit)
            if entry.passage >= 0 or not trails:
                _add_yield(scene, slot, visit, later.earlier, trails)
        # One that is first without a ticket may be behind this one, which then cannot stand for it.
        if follows and (entry.passage >= 0 or scene.traffic.path[entry.slot, entry.visit].ticket > 0):
            later.earlier = entry.earlier
        else:
            later = entry


@inlined
def _cuts_corner(scene: Scene, slot: int, visit: int) -> bool:
    """Whether two like vehicles on one way could touch in the turn, although their gap along it is kept."""
    length, own = scene.traffic.vehicles[slot].length, (slot, visit)
    if length <= LONG_VEHICLE and not scene.road.movements[scene.traffic.path[slot, visit].movement].hairpin:
        return False
    return bool(crossing(scene.road, scene.traffic, scene.crossings, own, own).lead > length + USUAL_SLACK)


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
        found = listed_crossing(scene.road, scene.traffic, scene.crossings, entry, (slot, visit))
        if not found.crosses:
            return
        line = path[slot, visit + 1].start
        added.stop, added.until = line + found.second_enters, entry.line + found.first_leaves
        added.offset = line - entry.line - found.lead
        if entry.passage < 0 and path[entry.slot, entry.visit].ticket == 0:
            # To stop for one that is first without a ticket would block it if this one is in its way already.
            others_depth = scene.traffic.vehicles[entry.slot].along - entry.line - found.first_enters
            if scene.traffic.vehicles[slot].along - added.stop > max(others_depth, 0.0):
                return
    added.other, added.passage, added.visit, added.other_visit = entry.slot, entry.passage, visit, entry.visit
    if added.until > scene.traffic.vehicles[entry.slot].along:
        own = scene.road.movements[path[slot, visit].movement]
        added.shares_lane = own.source == entry.source or own.target == entry.target
        added.following, order.places[slot].first_yield = order.places[slot].first_yield, counts.yields
    counts.yields += 1
