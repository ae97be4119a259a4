"""What is on the air, and what each end has heard. Times are SUMO's clock, in s."""

from typing import NamedTuple

from czmp_sumo.compiled.records import Long, Record, Table, Tables

WISHES = 3
"""A plan has the wishes of so many visits."""


class Wish(Record):
    time: float
    speed: float
    visit: int
    movement: int


class Delay(Record):
    """The fields of `Plan` that the roadside decides."""

    delay: float
    delay_origin: float
    delay_end: float


class PlanMessage(Delay):
    """From the controller to a vehicle."""

    sent: float
    arrives: float  # infinite if it is lost, or has been delivered
    ticket: Long  # the vehicle's latest, which stands for all its earlier ones
    withdrawn_lane: int


class Report(Record):
    """From a vehicle to the controller."""

    arrives: float
    given_up_from: Long
    given_up: Long


class Contact(PlanMessage):
    """A vehicle's last plan, and the rest of what the two ends know of each other."""

    serial: Long
    given_up_from: Long  # it will use no ticket from this one to the next
    given_up: Long
    handover_ends: float
    handed_over_at: float  # along
    known: bool  # the controller has had a report, and with it the route


class Air(NamedTuple):
    """A row for each slot. Messages are kept in a ring, by the step in which they were sent."""

    contacts: Table[Contact]
    reports: Tables[Report]
    plans: Tables[PlanMessage]
    wishes: Tables[Wish]
    """Those of each plan in the ring, and after them those on board, and those that they have replaced."""
    delays: Table[Delay]
    """The roadside's, while those on board are in their place."""
