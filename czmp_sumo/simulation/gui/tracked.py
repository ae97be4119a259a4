"""Draw the conflict zones and predecessors of the vehicle that the window tracks."""

from typing import NamedTuple

import numpy as np

from czmp_sumo.control.model.scene import Scene
from czmp_sumo.inspection.snapshot import lane_shape, with_own_crossings
from czmp_sumo.methods.czmp.algorithm1_conflict_graph import build_conflict_graph, zone_lanes
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.gui.legend import PREDECESSOR, RISKY_ZONE, ZONE, Color
from czmp_sumo.traffic.vehicles import next_speed

PREFIX = "czmp."
ABOVE_JUNCTIONS = 4
"""The lowest layer that is drawn on top of the roads."""


class Stroke(NamedTuple):
    """A line on the map. It reaches `width` metres to each side."""

    points: list[tuple[float, float]]
    color: Color
    width: float
    layer: int


class TrackedVehicle:
    """Keeps SUMO's polygons in step with the tracked vehicle, if there is one."""

    def __init__(self) -> None:
        self._drawn: dict[str, Stroke] = {}

    def draw(self, controller: Controller) -> None:
        api, world = controller.sumo.api, controller.world
        slots = dict(zip(world.vehicle_ids, world.scene.traffic.present.tolist(), strict=True))
        tracked = {api.gui.getTrackedVehicle(view) for view in api.gui.getIDList()}
        strokes: dict[str, Stroke] = {}
        for slot in sorted(slots[name] for name in tracked & slots.keys()):
            strokes |= _zones(world.scene, slot) | _predecessors(
                world.scene, slot, controller.method.in_charge
            )
        for name, stroke in self._drawn.items():
            if strokes.get(name) != stroke:
                api.polygon.remove(PREFIX + name)
        for name, stroke in strokes.items():
            if self._drawn.get(name) != stroke:
                api.polygon.add(
                    PREFIX + name, stroke.points, stroke.color, False, "", stroke.layer, stroke.width
                )
        self._drawn = strokes


def yields_to(scene: Scene, slot: int) -> list[int]:
    """The vehicles that one lets go first at the junctions ahead."""
    others, number = [], scene.order.places["first_yield"][slot]
    while number >= 0:
        others.append(int(scene.order.yields["other"][number]))
        number = scene.order.yields["following"][number]
    return list(dict.fromkeys(others))


def _zones(scene: Scene, slot: int) -> dict[str, Stroke]:
    graph = build_conflict_graph(with_own_crossings(scene))
    zones = graph.zones
    colors: dict[int, Color] = {}
    is_own = np.equal(graph.slots, slot)
    own = np.flatnonzero(is_own[zones["first"]] | is_own[zones["second"]])
    apart = abs(zones["first_arrival"][own] - zones["second_arrival"][own])
    for number, seconds in sorted(zip(own.tolist(), apart.tolist(), strict=True), key=lambda zone: -zone[1]):
        color = RISKY_ZONE if seconds < scene.settings.ttc_threshold else ZONE
        colors |= dict.fromkeys(zone_lanes(scene, graph, number), color)
    return {
        f"zone.{lane}": Stroke(
            [(x, y) for x, y in lane_shape(scene.road, lane).tolist()],
            color,
            float(scene.road.lanes["width"][lane]) / 2,
            ABOVE_JUNCTIONS + (color == RISKY_ZONE),
        )
        for lane, color in colors.items()
    }


def _predecessors(scene: Scene, slot: int, ordered: bool) -> dict[str, Stroke]:
    others = [int(scene.traffic.vehicles["leader"][slot]), *(yields_to(scene, slot) if ordered else [])]
    others = [other for other in others if other >= 0]
    start, *ends = (_next_point(scene, vehicle) for vehicle in (slot, *others))
    return {
        f"predecessor.{slot}.{other}": Stroke([start, end], PREDECESSOR, 0.3, ABOVE_JUNCTIONS + 2)
        for other, end in zip(others, ends, strict=True)
    }


def _next_point(scene: Scene, slot: int) -> tuple[float, float]:
    """The middle of a vehicle after the coming step, which is when sumo-gui shows what is drawn now."""
    vehicle = scene.traffic.vehicles[slot]
    speed = next_speed(scene.traffic, slot)
    along = vehicle["along"] + speed * scene.settings.step - vehicle["length"] / 2
    path = scene.traffic.path[slot, : vehicle["path_size"]]
    entry = path[max(int(np.searchsorted(path["start"], along)) - 1, 0)]
    return lane_point(scene.road, int(entry["lane"]), float(along - entry["start"]))
