"""The arrays in which a run is measured. Units are m, s and m/s; -1 means none."""

import math
from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table, grown
from czmp_sumo.traffic.vehicles import Traffic

LONGEST_SPACING = 10.0
"""Headways and post-encroachment times above this many seconds are no encounter, and are left out."""
SPACING_BIN = 0.01
HEADWAY, PET = 0, 1
"""The rows of `Readings.spacings`."""


class Watch(Record):
    """What is remembered of a vehicle on its way."""

    trip: Long  # its row in `trips`
    seen: Long  # the last step in which it was on the road; -1 after a teleport
    followed: bool  # it was on the road a step ago too, and drove here
    start_along: float  # at the start of this step
    start_speed: float
    aside: float  # to the left of its lane's centre line
    start_aside: float
    ttc: float
    leader: int  # a step ago, as are the next two
    leader_trip: Long
    gap: float
    counted: int  # the stop lines at the end of the path lanes before this one have been counted
    pet_visit: int
    pet: float  # the shortest so far in that visit


class TripRow(Record):
    wanted_depart: float
    depart: float
    end: float
    fastest_time: float
    distance: float
    stop_time: float
    dttc: float
    min_ttc: float
    below_ttc_min: float
    hard_brakes: Long
    stops: Long
    teleports: Long


class Totals(Record):
    steps: Long
    vehicle_steps: Long
    overridden: Long
    passages: Long
    gated: Long
    controlled: Long
    longest_standstill: float
    contacts: Long  # in this step


class NearbyVisit(Record):
    """A visit that is under way, has just been made or is about to be."""

    slot: int
    visit: int
    source: int
    target: int
    junction: int
    next: int  # the next at the same junction
    line: float  # along
    past: float  # how far the front is beyond that line now
    through: float  # past the line at which the body has left the junction
    enters: float  # in how long, if it holds its speed
    leaves: float
    inside: bool  # at some moment of this step


class Contact(Record):
    slot: int
    other: int
    lane: int  # either this or the junction
    junction: int
    share: float  # of the step that had passed


class Readings(NamedTuple):
    """`watch` and `trail` have a row for each slot."""

    step_length: float
    ballistic: bool
    ttc_min: float
    ttc_threshold: float
    watch: Table[Watch]
    trail: Floats
    """Where it was in each of the last steps, by step number modulo the row's length."""
    trips: Table[TripRow]
    totals: Table[Totals]
    nearby: Table[NearbyVisit]
    last_nearby: Ints
    """By junction, the start of its list in `nearby` while that is being filled."""
    contacts: Table[Contact]
    spacings: Floats
    """Histograms with bins of `SPACING_BIN`."""


def empty_readings(
    junctions: int, step_length: float, ballistic: bool, ttc_range: tuple[float, float]
) -> Readings:
    """Readings without room for vehicles. `ttc_range` is the minimum TTC and the threshold."""
    return Readings(
        float(step_length),
        bool(ballistic),
        float(ttc_range[0]),
        float(ttc_range[1]),
        Watch.zeros(0),
        np.zeros((0, math.ceil(LONGEST_SPACING / step_length) + 2)),
        TripRow.zeros(0),
        Totals.zeros(1),
        NearbyVisit.zeros(0),
        np.full(junctions, -1, np.int32),
        Contact.zeros(0),
        np.zeros((2, round(LONGEST_SPACING / SPACING_BIN) + 1)),
    )


def fitted(readings: Readings, traffic: Traffic, trips: int) -> Readings:
    """The same readings, with room for all that `traffic` can hold and for this many trips."""
    slots, visits = len(traffic.vehicles), math.prod(traffic.route.shape)
    if slots <= len(readings.watch) and visits <= len(readings.nearby) and trips <= len(readings.trips):
        return readings
    return readings._replace(
        watch=grown(readings.watch, slots),
        trail=grown(readings.trail, slots, 0),
        trips=grown(readings.trips, trips),
        nearby=grown(readings.nearby, visits),
        contacts=grown(readings.contacts, 16 * slots),
    )
