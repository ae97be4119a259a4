"""Tint the pedestrian crossings that walkers hold."""

import numpy as np

from czmp_sumo.control.claims.records import Light
from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.gui.legend import HELD
from czmp_sumo.simulation.gui.tracked import ABOVE_JUNCTIONS, PREFIX

OUTLINE = ("start_x", "start_y", "end_x", "end_y", "width")


class HeldCrossings:
    """Walkers hold a crossing while it shows them green, and until the last of them has left it."""

    def __init__(self) -> None:
        self._drawn: set[int] = set()

    def draw(self, controller: Controller) -> None:
        book, polygons = controller.world.claims, controller.sumo.api.polygon
        if not book:
            return
        ways, walkers = book.claims.rules.ways, controller.truth.walkers
        on_foot = np.flatnonzero(ways["on_foot"])
        signalled = on_foot[ways["link"][on_foot] >= 0]
        green = signalled[book.lights.links["light"][ways["link"][signalled]] > Light.RED]
        first = len(controller.world.scene.road.movements)  # a crossing is two ways, one for each direction
        held = {
            way - (way - first) % 2
            for way in (*green.tolist(), *walkers["way"][walkers["crossing"]].tolist())
        }
        for way in self._drawn - held:
            polygons.remove(f"{PREFIX}crossing.{way}")
        for way in held - self._drawn:
            x0, y0, x1, y1, width = (float(ways[field][way]) for field in OUTLINE)
            name = f"{PREFIX}crossing.{way}"
            polygons.add(name, [(x0, y0), (x1, y1)], HELD, False, "", ABOVE_JUNCTIONS + 1, width / 2)
        self._drawn = held
