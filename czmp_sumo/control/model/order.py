"""The records of the passing order. Units are m, s and m/s; -1 means none.

A *passage* is a run of visits with no lane between them that is long enough to wait on. A vehicle's *berth*
is the first lane from which it has no ticket to go on.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.compiled.records import Ints, Long, Record, Table, grown
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import ListedVisit
from czmp_sumo.traffic.vehicles import PathLane

STANDING = 1.0
"""A vehicle slower than this, in m/s, is not expected to make room soon."""


class Use(IntEnum):
    """How far a direction holds a two-way lane."""

    FREE = 0
    CLAIMED = 1
    """A vehicle of the same stretch will come to it, or one has long waited for it."""
    TAKEN = 2
    """A vehicle is on it, or has a passage onto it."""


class Place(Record):
    """A vehicle's place in the passing order."""

    berth: int  # path index; -1 if it stands in no queue
    visit: int  # the berth that the sweep has brought it to
    behind: int  # next in the queue
    passage: int  # its latest in the sweep
    first_yield: int
    blocked_by: int  # the lane on which it finds no room
    held_by: int  # the vehicle that keeps it from its ticket or its lane change
    starved: bool  # it has long stood for lack of room, and has first claim on it
    letting_in: bool  # it holds back for a slow vehicle that has to change onto its lane
    waived: bool  # it may go on without room, to turn a full ring
    direction: int  # of the lane change that it looks for
    needed: bool  # its route needs that change
    side_leader: int  # its neighbours on the lane beside it
    side_follower: int
    waits_for: int  # who limits its command most
    cap: float  # the lowest speed that anything has asked of it in this step
    crawling_time: float  # for which it has hung back or stood
    lost_time: float  # in the queue that it is in
    booked_visit: int  # its latest visit in a booking
    berth_lane: int
    barred_lane: int  # path index of the first lane that a claim keeps it from; 0 if none does
    aired: Long  # its latest ticket that has been sent by radio
    withdrawn_lane: int  # it is asked to give up its tickets from the visit before this path index; or 0


class Queue(Record):
    """The vehicles that wait to leave a lane, first in, first out."""

    first: int  # the foremost vehicle whose berth this is
    head: int  # the same, as the sweep goes on
    tail: int
    inbound: int  # the next vehicle that comes onto the lane with a ticket
    inbound_start: float  # where the lane starts on that vehicle's path
    last_ticket: Long  # of the vehicles that leave it
    free: float  # length that no vehicle has or has been promised
    planned: float  # length that the sweep has given away beyond that
    jammed: bool  # someone stands on it
    claimed: bool  # a starved vehicle has first claim on its room
    unsettled: bool  # a vehicle has yet to give back a ticket that is earlier than that of one ahead of it
    use: int  # of a two-way lane
    claimant: int  # the last vehicle that has taken or claimed it
    up_changer: int  # a vehicle that must change from it to a higher lane
    down_changer: int
    cursor: int  # where the last search for neighbours ended
    entered: bool  # a vehicle changes onto it in this step


class Grant(Record):
    """A ticket that has been given out."""

    ticket: Long
    slot: int
    visit: int


class Passage(Record):
    """A passage that has a place in this step's order, but no ticket yet."""

    slot: int
    visit: int
    berth: int
    earlier: int  # the same vehicle's passage before it
    first_yield: int
    yield_end: int
    due: bool
    granted: bool


class JunctionEntry(ListedVisit):
    """The latest visit of one shape in a junction's order."""

    passage: int
    earlier: int
    # Copies, which save a walk through the junction's order from reading every vehicle and its path.
    line: float
    wish: float
    wish_speed: float
    source: int
    target: int


BLOCK = 8
"""A junction takes so many entries at a time, so that its own lie together in memory."""


class Yield(Record):
    """One vehicle lets another go first at a junction."""

    stop: float  # own along at which it would touch the other's cells
    offset: float  # it is also safe behind the other's along plus this
    until: float  # the other's along at which the shared cells are free
    other: int
    passage: int  # the other's, if that has no ticket yet
    visit: int
    other_visit: int
    following: int  # the same vehicle's next yield
    shares_lane: bool  # the two come from one lane, or go onto one


class Candidate(Record):
    """The first vehicle of a lane, which competes to go next."""

    key: float
    serial: Long
    lane: int
    slot: int
    visit: int
    junction: int


class Counts(Record):
    """How much of each array of the order is in use."""

    tickets: Long
    grants: int
    passages: int
    entries: int
    blocks: int
    yields: int
    candidates: int
    overflow: bool


class Order(NamedTuple):
    """The passing order. Only `grants` and the waivers last from step to step."""

    places: Table[Place]
    queues: Table[Queue]
    grants: Table[Grant]
    passages: Table[Passage]
    latest_entry: Ints
    """For each junction, the end of its list in `entries`."""
    entries: Table[JunctionEntry]
    """As many as `passages`, and a `BLOCK` more for each junction."""
    yields: Table[Yield]
    heap: Table[Candidate]
    counts: Table[Counts]


def empty_order(road: Road, junctions: int) -> Order:
    """The order of a network without vehicles."""
    size, lanes = 256, len(road.lanes)
    return Order(
        places=Place.zeros(0),
        queues=Queue.zeros(lanes),
        grants=Grant.zeros(size),
        passages=Passage.zeros(size),
        latest_entry=np.zeros(junctions, np.int32),
        entries=JunctionEntry.zeros(size + BLOCK * junctions),
        yields=Yield.zeros(4 * size),
        heap=Candidate.zeros(lanes),
        counts=Counts.zeros(1),
    )


def enlarged(order: Order) -> Order:
    """The same order with twice the work space, for a sweep that ran out of it."""
    return order._replace(
        grants=grown(order.grants, 2 * len(order.grants)),
        passages=grown(order.passages, 2 * len(order.passages)),
        entries=grown(order.entries, len(order.entries) + len(order.passages)),
        yields=grown(order.yields, 2 * len(order.yields)),
    )


@inlined
def revoke(place: Place, path: Table[PathLane], visit: int) -> None:
    """Take back the ticket of a visit and of all that follow it. One on the air is only asked back."""
    if 0 < path[visit].ticket <= place.aired:
        place.withdrawn_lane = min(place.withdrawn_lane, visit + 1) if place.withdrawn_lane else visit + 1
        return
    while path[visit].movement >= 0 and path[visit].ticket > 0:
        path[visit].ticket, visit = 0, path[visit].exit
