"""The work space of one plan of `slots`."""

from typing import NamedTuple

from czmp_sumo.compiled.records import Ints, Record, Table, new_ints
from czmp_sumo.control.model.scene import Scene


class Booking(Record):
    """A passage without a ticket that has been given a time."""

    slot: int
    visit: int
    berth: int
    lane: int
    next_leaver: int  # the next booking that leaves room on the same lane
    next_in_group: int
    release: float  # when it could enter if it had the junction to itself
    held_up: float  # by how much it is later
    slack: float  # the same at its next junction
    run_up: float  # metres in which it can gather speed for the line


class LaneBook(Record):
    """How a lane's room comes free as its vehicles are booked to leave."""

    room_at: float  # when the room that has been planned with reaches the lane's start
    leaver: int  # the first booking whose room has not been planned with
    last_leaver: int
    waiting: int  # the first lane whose head waits for room on this one
    next_waiting: int
    queue: int  # its number in the search of its junction
    last_job: int


class Group(Record):
    """Junctions that passages tie together are searched as one, under the number of one of them."""

    parent: int
    first: int
    last: int
    held_up: float


class Timetable(NamedTuple):
    """The bookings in the order in which they were made, and what is noted by lane and by junction."""

    bookings: Table[Booking]
    lanes: Table[LaneBook]
    groups: Table[Group]
    latest: Ints
    """For each slot, its latest booking."""


def empty_timetable(scene: Scene) -> Timetable:
    """Room for as many bookings as the order has for passages."""
    return Timetable(
        Booking.zeros(len(scene.order.passages)),
        LaneBook.zeros(len(scene.road.lanes)),
        Group.zeros(len(scene.order.latest_entry)),
        new_ints(len(scene.traffic.vehicles)),
    )
