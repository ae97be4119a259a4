"""Read a running world without changing its course."""

import numpy as np

from czmp_sumo.compiled.records import Floats, Ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road


def with_own_crossings(scene: Scene) -> Scene:
    """The scene with a copy of its crossing table.

    Junctions that are drawn alike share an entry, so who fills it first could shift the run by centimetres.
    """
    return scene._replace(crossings=scene.crossings._replace(entries=scene.crossings.entries.copy()))


def lane_shape(road: Road, lane: int) -> Floats:
    """The corners of a lane's centre line, as rows of x and y."""
    points = road.points[road.lanes["first_point"][lane] : road.lanes["last_point"][lane] + 1]
    return np.column_stack([points["x"], points["y"]])


def vehicle_points(scene: Scene, slots: Ints) -> list[tuple[float, float]]:
    """Where the front bumpers are on the map."""
    vehicles = scene.traffic.vehicles[slots]
    places = zip(vehicles["lane"].tolist(), vehicles["position"].tolist(), strict=True)
    return [lane_point(scene.road, lane, position) for lane, position in places]
