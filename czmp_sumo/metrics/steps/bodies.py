"""Vehicle bodies as rectangles on the map, and how deeply two of them overlap."""

import math
from typing import NamedTuple

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Table
from czmp_sumo.metrics.steps.readings import NearbyVisit, Watch
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.paths import joined
from czmp_sumo.traffic.vehicles import PathLane, Vehicle

ROUNDING = 0.02
"""In m. SUMO lets two vehicles of one lane pass with no room at all between them."""


class Body(NamedTuple):
    """A rectangle: its centre, the unit vector of its heading, and half its sides, in m."""

    x: float
    y: float
    east: float
    north: float
    half_length: float
    half_width: float


@kernel
def _point(
    road: Road, path: Table[PathLane], size: int, nearby: NearbyVisit, along: float
) -> tuple[float, float]:
    """A place on the lanes that lead through a visit. What lies behind them is moved up to their start."""
    index = nearby.visit
    while index > 0 and along < path[index].start and joined(road, path, index - 1):
        index -= 1
    while index + 1 < size and along > path[index + 1].start:
        index += 1
    lane = nearby.target if index == path[nearby.visit].exit else path[index].lane
    lane = nearby.source if index == nearby.visit else lane
    return lane_point(road, lane, max(along - path[index].start, 0.0))


@kernel
def body_at(road: Road, vehicle: Vehicle, path: Table[PathLane], nearby: NearbyVisit, along: float) -> Body:
    """The body during a visit: the chord from the rear bumper's place on the path to the front's."""
    front = _point(road, path, vehicle.path_size, nearby, along)
    rear = _point(road, path, vehicle.path_size, nearby, along - vehicle.length)
    return body_between(rear, front, vehicle.width)


@kernel
def body_between(rear: tuple[float, float], front: tuple[float, float], width: float) -> Body:
    """The body whose bumpers have their middles at these two places."""
    (rear_x, rear_y), (front_x, front_y) = rear, front
    east, north = front_x - rear_x, front_y - rear_y
    length = math.sqrt(east * east + north * north)
    east, north = (east / length, north / length) if length > 1e-9 else (1.0, 0.0)
    return Body((front_x + rear_x) / 2, (front_y + rear_y) / 2, east, north, length / 2, width / 2)


@kernel
def moved_aside(body: Body, watch: Watch, share: float) -> Body:
    """The body as far from its lane's centre line as it was when `share` of the last step had passed."""
    aside = watch.start_aside + share * (watch.aside - watch.start_aside)
    x, y = body.x - aside * body.north, body.y + aside * body.east
    return Body(x, y, body.east, body.north, body.half_length, body.half_width)


@kernel
def side_by_side(one: Vehicle, other: Vehicle, watch: Watch, other_watch: Watch) -> bool:
    """Whether two vehicles of one lane had room to pass each other at either end of the last step."""
    apart = max(abs(watch.aside - other_watch.aside), abs(watch.start_aside - other_watch.start_aside))
    return bool(2 * apart > one.width + other.width - ROUNDING)


@kernel
def _depth_on_axes_of(one: Body, other: Body) -> float:
    cosine = abs(one.east * other.east + one.north * other.north)
    sine = abs(one.east * other.north - one.north * other.east)
    ahead = abs((other.x - one.x) * one.east + (other.y - one.y) * one.north)
    aside = abs((other.y - one.y) * one.east - (other.x - one.x) * one.north)
    return min(
        one.half_length + other.half_length * cosine + other.half_width * sine - ahead,
        one.half_width + other.half_length * sine + other.half_width * cosine - aside,
    )


@kernel
def overlap_depth(one: Body, other: Body) -> float:
    """How far one must move to be clear of the other; if negative, they are at least that far apart."""
    return min(_depth_on_axes_of(one, other), _depth_on_axes_of(other, one))
