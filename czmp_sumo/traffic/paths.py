"""Places, times and visits along a vehicle's path."""

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.network.road_graph import Lane, Road
from czmp_sumo.traffic.vehicles import PathLane, Vehicle


@kernel
def speed_limit(lane: Lane, vehicle: Vehicle) -> float:
    """The highest speed of a vehicle on a lane."""
    return float(max(min(lane.limit * vehicle.speed_factor, vehicle.top_speed), 0.01))


@kernel
def fastest_time(road: Road, vehicle: Vehicle, path: Table[PathLane], index: int, along: float) -> float:
    """Time at the speed limit from the start of a path to a place on or after its lane `index`."""
    while index + 1 < vehicle.path_size and path[index + 1].start < along:
        index += 1
    entry = path[index]
    return float(entry.fastest_time + (along - entry.start) / speed_limit(road.lanes[entry.lane], vehicle))


@inlined
def time_trip(road: Road, vehicle: Vehicle, path: Table[PathLane]) -> None:
    """Fill in what follows from a vehicle's path and its place of departure."""
    last = vehicle.path_size - 1
    vehicle.end_along = path[last].start + road.lanes[path[last].lane].length
    vehicle.depart_time = fastest_time(road, vehicle, path, 0, vehicle.depart_along)
    vehicle.end_time = fastest_time(road, vehicle, path, last, vehicle.end_along)


@inlined
def next_visit(path: Table[PathLane], index: int) -> int:
    """The visit at the end of path lane `index`, or, from inside a junction, the one after that junction."""
    return index if path[index].movement >= 0 else int(path[index].exit)


@kernel
def joined(road: Road, path: Table[PathLane], index: int) -> bool:
    """Whether a path's lane leads onto its next one, with no lane change between them."""
    here = path[index]
    if here.movement >= 0:
        return bool(road.movements[here.movement].source == here.lane)
    return bool(road.lanes[here.lane].following == path[index + 1].lane)


@kernel
def first_visit(path: Table[PathLane], index: int, along: float) -> int:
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


@inlined
def look_ahead_end(vehicle: Vehicle, look_ahead: float) -> float:
    """Along of the end of a vehicle's look-ahead, or of its path if that comes first."""
    return min(vehicle.along + look_ahead, vehicle.end_along)


@inlined
def goal_lane(road: Road, vehicle: Vehicle, entry: PathLane) -> int:
    """The lane that a vehicle has to reach on the edge of a path lane."""
    if entry.leg == vehicle.stop_leg and road.lanes[entry.lane].edge >= 0:
        return int(vehicle.stop_lane)
    return int(road.movements[entry.movement].source if entry.movement >= 0 else entry.lane)
