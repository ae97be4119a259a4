"""All that compiled control code works on. Units are m, s and m/s; -1 means none."""

from typing import NamedTuple

from czmp_sumo.compiled.records import Long, Record, Table
from czmp_sumo.control.model.order import Order
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.crossing_table import CrossingTable
from czmp_sumo.traffic.vehicles import Traffic


class Plan(Record):
    """What the method wants of a vehicle. Its wishes for the junctions ahead lie with its path."""

    serial: Long  # of the vehicle that it is for
    delay: float
    delay_origin: float  # the time of the plan, less the fastest time to where the vehicle then was
    delay_end: float  # the fastest time to where its look-ahead then ended
    headway: float
    wanted: float  # speed for the coming step, before the safety rules
    predecessor: int  # whom it adapts its speed to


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
    """What the controller believes of the traffic at one moment, and what it has decided."""

    road: Road
    traffic: Traffic
    crossings: CrossingTable
    order: Order
    plans: Table[Plan]
    settings: Settings
