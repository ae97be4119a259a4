"""The vehicles on the road graph, as arrays. Units are m, s and m/s; -1 means none.

A vehicle keeps one row, its *slot*, from departure to arrival. Its *path* is the list of lanes of its whole
trip, those inside junctions included. *Along* is the distance along that path. A *visit* is one crossing of
one junction, and is known by the path index of the lane that leads to it.
"""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import Ints, Record, Records, grown, inlined, kernel, prefetch, record_type
from czmp_sumo.network.road_graph import Road

VEHICLE = record_type(
    # Observed in every step.
    along="f8",  # of the front bumper
    speed="f8",
    position="f8",  # of the front bumper on its lane
    previous_along="f8",  # a step ago; the same as now if it has just come onto the road
    previous_speed="f8",
    odometer="f8",
    lane="i4",  # -1 while it is off the road: parked or teleporting
    previous_lane="i4",  # where it stood a step ago if it has just changed lane, else -1
    index="i4",  # of its lane in its path
    ahead="i4",  # the next vehicle whose front is on the same lane
    behind="i4",
    leader="i4",  # the next body on its path, across lane ends
    gap="f8",  # bumper to bumper, to the leader
    standing_time="f8",  # since it last moved or served a stop
    stalled_time="f8",  # for which it has been told to drive and has not
    # Planned by the method.
    delay="f8",
    delay_origin="f8",  # the time of the plan, less the fastest time to where the vehicle then was
    delay_end="f8",  # the fastest time to where its look-ahead then ended
    headway="f8",
    wanted="f8",  # speed for the coming step, before the safety rules
    predecessor="i4",  # whom it adapts its speed to
    # Sent to SUMO.
    command="f8",  # speed for the coming step, or, while measuring, for the last one; -1 leaves it to SUMO
    lane_change="i4",  # 1 or -1 to the lane with the next higher or lower index
    waits_for="i4",  # who limits its command most
    # Its type.
    length="f8",
    width="f8",
    min_gap="f8",
    accel="f8",
    decel="f8",
    emergency_decel="f8",
    tau="f8",
    top_speed="f8",
    speed_factor="f8",
    local_limit="f8",  # a limit that SUMO applies on this lane and the network file does not show
    class_bit="i8",
    # Its trip.
    serial="i8",  # counts departures from 1, so that a reused slot can be told from its last owner
    wanted_depart="f8",
    depart_along="f8",
    end_along="f8",  # where its path ends
    depart_time="f8",  # the fastest times from the start of its path to these two places
    end_time="f8",
    stop_along="f8",  # where its next scheduled stop ends; infinite without one
    stop_time="f8",  # spent at scheduled stops so far
    stop_leg="i4",
    stop_lane="i4",
    stopped="?",  # serving a scheduled stop
    path_size="i4",
    route_size="i4",
)

PATH_LANE = record_type(
    start="f8",  # along
    fastest_time="f8",  # from the start of the path to the start of the lane, at the speed limit
    lane="i4",
    leg="i4",  # index into the route
    # The rest describes the visit at the lane's end. Inside a junction and on the last lane there is none.
    movement="i4",  # if it leaves from another lane of the edge, the vehicle has yet to change lane
    exit="i4",  # path index of the lane beyond the junction
    clear="f8",  # along, of the front, at which the body has left the junction
    shape="i8",  # the same for visits that sweep the same cells; negative if it needs the whole junction
    form="i8",  # the same also for such visits of junctions that are drawn alike
    ticket="i8",  # positive once it has been granted the junction; lower tickets pass first
    wish="f8",  # when the method wants it to enter the junction; NaN for as soon as it can
    wish_speed="f8",  # and how fast, if the method plans that
)

LEG = record_type(edge="i4", link="i4")
"""An edge of a route. `link` is the movement that SUMO would take from that movement's lane, if known."""

LANE_USE = record_type(
    first="i4",  # foremost vehicle whose front is on the lane
    last="i4",
    overhang="i4",  # rearmost vehicle whose front has left the lane but whose body has not
    overhang_rear="f8",  # lane position of its rear bumper; negative if that is on an earlier lane
)


class Traffic(NamedTuple):
    """The state of all vehicles. `path` and `route` have a row for each slot."""

    vehicles: Records
    path: Records
    route: Records
    lane_use: Records
    present: Ints
    """The slots of the vehicles on the road, lane by lane, front to back."""


def empty_traffic(road: Road) -> Traffic:
    """Traffic without vehicles."""
    lane_use = np.full(len(road.lanes), -1, LANE_USE)
    return Traffic(
        np.zeros(0, VEHICLE),
        np.zeros((0, 0), PATH_LANE),
        np.zeros((0, 0), LEG),
        lane_use,
        np.zeros(0, np.int32),
    )


def with_room(traffic: Traffic, slots: int, route_size: int) -> Traffic:
    """The same traffic, in arrays that hold this many vehicles and a route of this many edges."""
    vehicles = grown(traffic.vehicles, slots)
    route = grown(traffic.route, len(vehicles), route_size)
    path = grown(traffic.path, len(vehicles), 3 * route.shape[1])  # netconvert splits a turn once at most
    return traffic._replace(vehicles=vehicles, route=route, path=path)


@kernel
def speed_limit(lane: Record, vehicle: Record) -> float:
    """The highest speed of a vehicle on a lane."""
    return float(max(min(lane.limit * vehicle.speed_factor, vehicle.top_speed), 0.01))


@kernel
def fastest_time(road: Road, vehicle: Record, path: Records, index: int, along: float) -> float:
    """Time at the speed limit from the start of a path to a place on or after its lane `index`."""
    while index + 1 < vehicle.path_size and path[index + 1].start < along:
        index += 1
    entry = path[index]
    return float(entry.fastest_time + (along - entry.start) / speed_limit(road.lanes[entry.lane], vehicle))


@inlined
def time_trip(road: Road, vehicle: Record, path: Records) -> None:
    """Fill in what follows from a vehicle's path and its place of departure."""
    last = vehicle.path_size - 1
    vehicle.end_along = path[last].start + road.lanes[path[last].lane].length
    vehicle.depart_time = fastest_time(road, vehicle, path, 0, vehicle.depart_along)
    vehicle.end_time = fastest_time(road, vehicle, path, last, vehicle.end_along)


@inlined
def next_visit(path: Records, index: int) -> int:
    """The visit at the end of path lane `index`, or, from inside a junction, the one after that junction."""
    return index if path[index].movement >= 0 else int(path[index].exit)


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


@kernel
def joined(road: Road, path: Records, index: int) -> bool:
    """Whether a path's lane leads onto its next one, with no lane change between them."""
    here = path[index]
    if here.movement >= 0:
        return bool(road.movements[here.movement].source == here.lane)
    return bool(road.lanes[here.lane].following == path[index + 1].lane)


@kernel
def first_visit(path: Records, index: int, along: float) -> int:
    """The earliest visit that a vehicle on path lane `index` has not cleared, or its last lane."""
    first = index
    while path[first].movement < 0 and path[first].exit > first:
        first = path[first].exit
    for earlier in range(index - 1, -1, -1):
        if path[earlier].movement >= 0:
            if path[earlier].clear <= along:
                break
            first = earlier
    return first
