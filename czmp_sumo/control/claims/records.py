"""The records of claims and signals. Units are m, s and m/s; -1 means none."""

from enum import IntEnum
from typing import NamedTuple

from czmp_sumo.compiled.records import Floats, Ints, Long, Record, Table
from czmp_sumo.network.right_of_way import RightOfWay
from czmp_sumo.traffic.vehicles import Traffic
from czmp_sumo.traffic.walkers import Walker


class Light(IntEnum):
    RED = 0
    YELLOW = 1
    PERMITTED = 2
    """Green, but it yields to those with the right of way."""
    PROTECTED = 3


class Claim(Record):
    """A way that a signalled road user is on or may take, and when it can be there."""

    along: float  # of its front, past the stop line or the kerb
    speed: float
    arrives: float  # the soonest that it can be at the line, from now; 0 if it is past it
    line_speed: float  # then
    top_speed: float  # on the way
    accel: float
    length: float
    width: float
    waited: float  # for which it has stood
    stuck: float  # the same, but not at red
    share: float  # the chance that it takes this way; 0 if it would have to change lane
    way: int
    slot: int  # -1 for a walker
    following: int  # the junction's next claim
    committed: bool  # it is past the line, or can no longer stop there
    first: bool  # nobody is between it and the line
    queued: bool  # somebody is, who is not about to go


class Lead(Record):
    """A lane that a driver may come to, in the search for its claims."""

    start: float  # of the lane, from the driver's front
    time: float  # the soonest that it can be on the lane
    speed: float  # then
    share: float
    lane: int
    depth: int  # junctions before it


class Link(Record):
    """What a signal shows to one or more ways."""

    yellow_time: float
    since: float  # SUMO's clock when its light last changed
    asked_since: float  # and since when somebody has stood before it at red; infinite if nobody does
    clears_in: float  # seconds until those who have passed it are out of everybody's way
    opens_in: float  # seconds until it can show what it is to show
    light: int
    wanted: int  # the light that it is to show
    approach: int
    signal: int
    number: int  # in its signal
    foes: int  # where its row of `Lights.foes` starts
    asked: bool  # a signalled user may come to it
    blocked: bool  # a commanded vehicle has yet to get out of the way
    on_foot: bool


class Approach(Record):
    """A lane before a signal, or a crossing."""

    waited: float  # the longest that anybody on it has stood
    lane: int  # -1 for a crossing
    first_link: int  # its links are `Lights.members[first_link:link_end]`
    link_end: int
    busy: bool  # somebody is coming to it
    used: bool  # somebody was a step ago


class Signal(Record):
    """A traffic light program. Its links lie together, and so do its approaches."""

    first_link: int
    link_end: int
    first_approach: int
    approach_end: int
    first_light: int  # its phases lie in `Lights.phases` from here, a light for each link
    phase_count: int
    phase: int
    changed: bool


class Lights(NamedTuple):
    signals: Table[Signal]
    links: Table[Link]
    approaches: Table[Approach]
    members: Ints
    phases: Ints
    foes: Ints
    """For each link, whether it conflicts with each link of its signal."""
    arrivals: Floats
    """For each approach, how many will come to its line in each second from now."""


class Claims(NamedTuple):
    """This step's claims, listed by junction."""

    rules: RightOfWay
    claims: Table[Claim]
    first_claim: Ints
    size: Ints
    """One number: how many claims there are. It exceeds the length of `claims` if that was too small."""
    leads: Table[Lead]
    walkers: Table[Walker]
    """By junction."""
    first_walker: Ints
    probe: Traffic
    """One vehicle, which stands in for a claimant while a crossing is worked out."""
    stand_in: Table[Claim]
    """One claim, which stands for a commanded vehicle while a way round it is worked out."""


class Limit(Record):
    """What the claims allow a commanded vehicle in the coming step."""

    speed: float
    gentle_speed: float  # it slows toward this one, no faster than is comfortable
    aside: float  # how far to the left of its lane's centre line it is to keep
    offset: float  # how far to the left it is now
    swerves: int  # the set of those for which other commanded vehicles leave room
    cause: int
    visit: int  # the first one ahead at a junction with claims
    no_halt: bool  # it must not come to stand in that junction
    noses: bool  # it edges forward, so that walkers without priority wait for it
    serial: Long  # of the vehicle that the next two are of
    barred_time: float  # for which claims have kept it standing at the line
    held_visit: int  # the furthest one that they have barred in that time
