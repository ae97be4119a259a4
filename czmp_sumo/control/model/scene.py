"""All that compiled planning code works on. Units are m, s and m/s; -1 means none.

A *passage* is a run of visits with no lane between them that is long enough to wait on. A vehicle's *berth*
is the first lane from which it has no ticket to go on.
"""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import Ints, Records, grown, record_type
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import Grid
from czmp_sumo.traffic.vehicles import Traffic

TURN = record_type(
    berth="i4",  # path index; -1 if it stands in no queue
    visit="i4",  # the berth that the sweep has brought it to
    behind="i4",  # next in the queue
    passage="i4",  # its latest in the sweep
    first_yield="i4",
    blocked_by="i4",  # the lane on which it finds no room
    held_by="i4",  # the vehicle that keeps it from its ticket or its lane change
    starved="?",  # it has long stood for lack of room, and has first claim on it
    letting_in="?",  # it holds back for a slow vehicle that has to change onto its lane
    waived="?",  # it may go on without room, to turn a full ring
    direction="i4",  # of the lane change that it looks for
    needed="?",  # its route needs that change
    side_leader="i4",  # its neighbours on the lane beside it
    side_follower="i4",
    cap="f8",  # the lowest speed that anything has asked of it in this step
    crawling_time="f8",  # for which it has hung back or stood
    booked_visit="i4",  # its latest visit in a booking
    berth_lane="i4",
)
"""A vehicle's place in the passing order."""

QUEUE = record_type(
    first="i4",  # the foremost vehicle whose berth this is
    head="i4",  # the same, as the sweep goes on
    tail="i4",
    inbound="i4",  # the next vehicle that comes onto the lane with a ticket
    inbound_start="f8",  # where the lane starts on that vehicle's path
    last_ticket="i8",  # of the vehicles that leave it
    free="f8",  # length that no vehicle has or has been promised
    planned="f8",  # length that the sweep has given away beyond that
    jammed="?",  # someone stands on it
    up_changer="i4",  # a vehicle that must change from it to a higher lane
    down_changer="i4",
    offered_at="i8",  # the state of the junctions when its head's booking was last timed
    cursor="i4",  # where the last search for neighbours ended
    entered="?",  # a vehicle changes onto it in this step
)
"""The vehicles that wait to leave a lane, first in, first out."""

GRANT = record_type(ticket="i8", slot="i4", visit="i4")
PASSAGE = record_type(
    slot="i4",
    visit="i4",
    berth="i4",
    earlier="i4",  # the same vehicle's passage before it
    first_yield="i4",
    yield_end="i4",
    due="?",
    granted="?",
)
ENTRY = record_type(
    slot="i4",
    visit="i4",
    passage="i4",
    earlier="i4",
    # Copies, which save a walk through the junction's order from reading every vehicle and its path.
    shape="i8",
    form="i8",
    line="f8",
    wish="f8",
    wish_speed="f8",
    length="f8",
    accel="f8",
    decel="f8",
    source="i4",
    target="i4",
)
"""The latest visit of one shape in a junction's order."""
BLOCK = 8
"""A junction takes so many entries at a time, so that its own lie together in memory."""

YIELD = record_type(
    stop="f8",  # own along at which it would touch the other's cells
    offset="f8",  # it is also safe behind the other's along plus this
    until="f8",  # the other's along at which the shared cells are free
    other="i4",
    passage="i4",  # the other's, if that has no ticket yet
    visit="i4",
    other_visit="i4",
    following="i4",  # the same vehicle's next yield
    shares_lane="?",  # the two come from one lane, or go onto one
)
"""One vehicle lets another go first at a junction."""

CANDIDATE = record_type(key="f8", serial="i8", lane="i4", slot="i4", visit="i4", junction="i4")
COUNTS = record_type(
    tickets="i8",
    grants="i4",
    passages="i4",
    entries="i4",
    blocks="i4",
    yields="i4",
    candidates="i4",
    overflow="?",
)


class Order(NamedTuple):
    """The passing order. Only `grants` and the waivers last from step to step."""

    turns: Records
    queues: Records
    grants: Records
    passages: Records
    latest_entry: Ints
    """For each junction, the end of its list in `entries`."""
    entries: Records
    """As many as `passages`, and a `BLOCK` more for each junction."""
    yields: Records
    heap: Records
    counts: Records


class Settings(NamedTuple):
    """The clock, and the fields of `Parameters` that compiled code reads."""

    time: float
    step: float
    ballistic: bool
    longest: float
    """Length and gap of the longest road vehicle so far."""
    alpha: float
    look_ahead: float
    ttc_min: float
    ttc_threshold: float
    headway_step: float
    comfortable_decel: float
    accel_exponent: float
    slot_headway: float


class Scene(NamedTuple):
    """The network and its traffic at one moment."""

    road: Road
    traffic: Traffic
    grid: Grid
    order: Order
    settings: Settings


def empty_order(road: Road, junctions: int) -> Order:
    """The order of a network without vehicles."""
    size, lanes = 256, len(road.lanes)
    return Order(
        turns=np.zeros(0, TURN),
        queues=np.zeros(lanes, QUEUE),
        grants=np.zeros(size, GRANT),
        passages=np.zeros(size, PASSAGE),
        latest_entry=np.zeros(junctions, np.int32),
        entries=np.zeros(size + BLOCK * junctions, ENTRY),
        yields=np.zeros(4 * size, YIELD),
        heap=np.zeros(lanes, CANDIDATE),
        counts=np.zeros(1, COUNTS),
    )


def enlarged(order: Order) -> Order:
    """The same order with twice the work space, for a sweep that ran out of it."""
    return order._replace(
        grants=grown(order.grants, 2 * len(order.grants)),
        passages=grown(order.passages, 2 * len(order.passages)),
        entries=grown(order.entries, len(order.entries) + len(order.passages)),
        yields=grown(order.yields, 2 * len(order.yields)),
    )
