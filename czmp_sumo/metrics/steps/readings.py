"""The arrays in which a run is measured. Units are m, s and m/s; -1 means none."""

import math
from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import Floats, Ints, Records, grown, record_type
from czmp_sumo.traffic.vehicles import Traffic

LONGEST_SPACING = 10.0
"""Headways and post-encroachment times above this many seconds are no encounter, and are left out."""
SPACING_BIN = 0.01
HEADWAY, PET = 0, 1
"""The rows of `Ledger.spacings`."""

WATCH = record_type(
    trip="i8",  # its row in `trips`
    seen="i8",  # the last step in which it was on the road; -1 after a teleport
    followed="?",  # it was on the road a step ago too, and drove here
    start_along="f8",  # at the start of this step
    start_speed="f8",
    ttc="f8",
    leader="i4",  # a step ago, as are the next two
    leader_trip="i8",
    gap="f8",
    counted="i4",  # the stop lines at the end of the path lanes before this one have been counted
    pet_visit="i4",
    pet="f8",  # the shortest so far in that visit
)
"""What is remembered of a vehicle on its way."""

TRIP = record_type(
    wanted_depart="f8",
    depart="f8",
    end="f8",
    fastest_time="f8",
    distance="f8",
    stop_time="f8",
    dttc="f8",
    min_ttc="f8",
    hard_brakes="i8",
    teleports="i8",
)

TOTALS = record_type(
    steps="i8",
    vehicle_steps="i8",
    overridden="i8",
    passages="i8",
    gated="i8",
    controlled="i8",
    longest_standstill="f8",
    contacts="i8",  # in this step
)

NEARBY = record_type(
    slot="i4",
    visit="i4",
    source="i4",
    target="i4",
    junction="i4",
    next="i4",  # the next at the same junction
    line="f8",  # along
    past="f8",  # how far the front is beyond that line now
    through="f8",  # past the line at which the body has left the junction
    enters="f8",  # in how long, if it holds its speed
    leaves="f8",
    inside="?",  # at some moment of this step
)
"""A visit that is under way, has just been made or is about to be."""

CONTACT = record_type(
    slot="i4",
    other="i4",
    lane="i4",  # either this or the junction
    junction="i4",
    share="f8",  # of the step that had passed
)


class Ledger(NamedTuple):
    """`watch` and `trail` have a row for each slot."""

    step_length: float
    ballistic: bool
    ttc_threshold: float
    watch: Records
    trail: Floats
    """Where it was in each of the last steps, by step number modulo the row's length."""
    trips: Records
    totals: Records
    nearby: Records
    last_nearby: Ints
    """By junction, the start of its list in `nearby` while that is being filled."""
    contacts: Records
    spacings: Floats
    """Histograms with bins of `SPACING_BIN`."""


def empty_ledger(junctions: int, step_length: float, ballistic: bool, ttc_threshold: float) -> Ledger:
    """A ledger without room for vehicles."""
    return Ledger(
        float(step_length),
        bool(ballistic),
        float(ttc_threshold),
        np.zeros(0, WATCH),
        np.zeros((0, math.ceil(LONGEST_SPACING / step_length) + 2)),
        np.zeros(0, TRIP),
        np.zeros(1, TOTALS),
        np.zeros(0, NEARBY),
        np.full(junctions, -1, np.int32),
        np.zeros(0, CONTACT),
        np.zeros((2, round(LONGEST_SPACING / SPACING_BIN) + 1)),
    )


def fitted(ledger: Ledger, traffic: Traffic, trips: int) -> Ledger:
    """The same ledger, with room for all that `traffic` can hold and for this many trips."""
    slots, visits = len(traffic.vehicles), traffic.route.size
    if slots <= len(ledger.watch) and visits <= len(ledger.nearby) and trips <= len(ledger.trips):
        return ledger
    return ledger._replace(
        watch=grown(ledger.watch, slots),
        trail=grown(ledger.trail, slots, 0),
        trips=grown(ledger.trips, trips),
        nearby=grown(ledger.nearby, visits),
        contacts=grown(ledger.contacts, 16 * slots),
    )
