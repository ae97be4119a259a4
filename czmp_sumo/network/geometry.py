"""Where a place on a lane is on the map."""

import math

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.network.road_graph import Road


@kernel
def lane_point(road: Road, lane: int, position: float) -> tuple[float, float]:
    """Map coordinates of a lane position, in m. Beyond its ends a lane goes on straight."""
    points, corner, last = road.points, road.lanes[lane].first_point, road.lanes[lane].last_point
    while corner + 1 < last and points[corner + 1].position < position:
        corner += 1
    start, end = points[corner], points[corner + 1]
    span = math.hypot(end.x - start.x, end.y - start.y)
    if span < 1e-9:
        return start.x, start.y
    within = min(max(position, start.position), end.position)
    share = (within - start.position) / max(end.position - start.position, 1e-9) + (position - within) / span
    return start.x + share * (end.x - start.x), start.y + share * (end.y - start.y)
