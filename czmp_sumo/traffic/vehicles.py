"""The vehicles on the road graph, as arrays. Units are m, s and m/s; -1 means none.

A vehicle keeps one row, its *slot*, from departure to arrival. Its *path* is the list of lanes of its whole
trip, those inside junctions included. *Along* is the distance along that path. A *visit* is one crossing of
one junction, and is known by the path index of the lane that leads to it.
"""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import inlined, kernel, prefetch
from czmp_sumo.compiled.records import Ints, Long, Record, Table, Tables, grown
from czmp_sumo.network.road_graph import Road


class Motion(Record):
    """What is observed of a vehicle in every step."""

    along: float  # of the front bumper
    speed: float
    position: float  # of the front bumper on its lane
    previous_along: float  # a step ago; the same as now if it has just come onto the road
    previous_speed: float
    odometer: float
    lane: int  # -1 while it is off the road: parked or teleporting
    previous_lane: int  # where it stood a step ago if it has just changed lane, else -1
    index: int  # of its lane in its path
    ahead: int  # the next vehicle whose front is on the same lane
    behind: int
    leader: int  # the next body on its path, across lane ends
    gap: float  # bumper to bumper, to the leader
    standing_time: float  # since it last moved or served a stop
    stalled_time: float  # for which it has been told to drive and has not
    local_limit: float  # a limit that SUMO applies on this lane and the network file does not show


class Build(Record):
    """A vehicle's size and power."""

    length: float
    width: float
    min_gap: float
    accel: float
    decel: float
    emergency_decel: float
    tau: float
    top_speed: float
    speed_factor: float
    class_bit: Long


class Itinerary(Record):
    """A vehicle's trip."""

    serial: Long  # counts departures from 1, so that a reused slot can be told from its last owner
    wanted_depart: float
    depart_along: float
    end_along: float  # where its path ends
    depart_time: float  # the fastest times from the start of its path to these two places
    end_time: float
    stop_along: float  # where its next scheduled stop ends; infinite without one
    stop_time: float  # spent at scheduled stops so far
    stop_leg: int
    stop_lane: int
    path_size: int
    route_size: int
    stopped: bool  # serving a scheduled stop
    human: bool  # it is not connected
    signalled: bool  # SUMO drives it, by signals and right of way: it is human, or out of contact


class Vehicle(Itinerary, Build, Motion):
    """All that is observed of a vehicle. The controller's own records of it are `Plan` and `Place`."""


class Command(Record):
    """What a vehicle is told for the coming step or, while it is measured, was told for the last one."""

    speed: float  # -1 leaves it to SUMO
    lane_change: int  # 1 or -1 to the lane with the next higher or lower index


class VisitShape(Record):
    """The key of a visit in the crossing table."""

    shape: Long  # the same for visits that sweep the same cells; negative if it needs the whole junction
    form: Long  # the same also for such visits of junctions that are drawn alike


class PathLane(VisitShape):
    """A lane of a path, and the visit at its end. Inside a junction and on the last lane there is none."""

    start: float  # along
    fastest_time: float  # from the start of the path to the start of the lane, at the speed limit
    lane: int
    leg: int  # index into the route
    movement: int  # if it leaves from another lane of the edge, the vehicle has yet to change lane
    exit: int  # path index of the lane beyond the junction
    clear: float  # along, of the front, at which the body has left the junction
    # What has been decided for the visit lies with it, so that it lapses when the path is laid another way.
    ticket: Long  # positive once it has been granted the junction; lower tickets pass first
    wish: float  # when the method wants it to enter the junction; NaN for as soon as it can
    wish_speed: float  # and how fast, if the method plans that
    wish_lag: float  # added to the wish in the order, to come after one that is planned to enter later
    leeway: float  # by how much it may be earlier without meeting a vehicle from another lane


class Leg(Record):
    """An edge of a route."""

    edge: int
    movement: int  # the one that SUMO would take from that movement's lane, if known


class LaneUse(Record):
    """The vehicles on a lane."""

    first: int  # foremost vehicle whose front is on the lane
    last: int
    overhang: int  # rearmost vehicle whose front has left the lane but whose body has not
    overhang_rear: float  # lane position of its rear bumper; negative if that is on an earlier lane


class Traffic(NamedTuple):
    """The state of all vehicles. `path` and `route` have a row for each slot."""

    vehicles: Table[Vehicle]
    commands: Table[Command]
    path: Tables[PathLane]
    route: Tables[Leg]
    lane_use: Table[LaneUse]
    present: Ints
    """The slots of the vehicles on the road, lane by lane, front to back."""


def empty_traffic(road: Road) -> Traffic:
    """Traffic without vehicles."""
    lane_use = np.full(len(road.lanes), -1, LaneUse.dtype)
    return Traffic(
        Vehicle.zeros(0),
        Command.zeros(0),
        PathLane.tables(0, 0),
        Leg.tables(0, 0),
        lane_use,
        np.zeros(0, np.int32),
    )


def with_room(traffic: Traffic, slots: int, route_size: int) -> Traffic:
    """The same traffic, in arrays that hold this many vehicles and a route of this many edges."""
    vehicles = grown(traffic.vehicles, slots)
    route = grown(traffic.route, len(vehicles), route_size)
    path = grown(traffic.path, len(vehicles), 3 * route.shape[1])  # netconvert splits a turn once at most
    commands = grown(traffic.commands, len(vehicles))
    return traffic._replace(vehicles=vehicles, commands=commands, route=route, path=path)


@inlined
def prefetch_present(road: Road, traffic: Traffic, slots: Ints, number: int) -> None:
    """In a loop that has come to `slots[number]`, load the records of those whose turn comes soon."""
    if number + 8 < len(slots):
        prefetch(traffic.vehicles[slots[number + 8]])
        slot = slots[number + 4]
        vehicle = traffic.vehicles[slot]
        prefetch(road.lanes[vehicle.lane])
        for index in range(vehicle.index, vehicle.index + 3):
            prefetch(traffic.path[slot, index])


@inlined
def size_of(vehicle: Build) -> float:
    """The length of lane that a standing vehicle takes."""
    return vehicle.length + vehicle.min_gap


@kernel
def next_speed(traffic: Traffic, slot: int) -> float:
    """A vehicle's speed in the coming step: as commanded, or else as now."""
    command = traffic.commands[slot].speed
    return command if command >= 0 else traffic.vehicles[slot].speed
