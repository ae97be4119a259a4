"""Colour the vehicles, and fill their parameter windows."""

from typing import Any

import numpy as np

from czmp_sumo.simulation.controller import Controller
from czmp_sumo.simulation.gui.crossings import HeldCrossings
from czmp_sumo.simulation.gui.legend import HUMAN, OUT_OF_CONTACT, RAMP, Scale
from czmp_sumo.simulation.gui.tracked import TrackedVehicle, yields_to

COLORS = (*RAMP, HUMAN, OUT_OF_CONTACT)
NOBODY = "-"
CLOSE_SCHEME, FAR_SCHEME = "czmp close", "czmp far"
CLOSE_VIEW = 600.0
"""In a view narrower than this, in m, vehicles have their true size. In a wider one they would vanish."""


class Overlay:
    """A watcher. It sends only what has changed, since each command is a round trip."""

    def __init__(self, color_by: str, scale: Scale) -> None:
        self._color_by, self._scale = color_by, scale
        self._shown: dict[str, tuple[int, dict[str, str]]] = {}
        self._tracked, self._crossings = TrackedVehicle(), HeldCrossings()
        self._begun = False

    def __call__(self, controller: Controller) -> None:
        api = controller.sumo.api
        if not self._begun:
            self._begun = True
            for kind in api.vehicletype.getIDList():
                api.vehicletype.setColor(kind, RAMP[0])  # a vehicle is drawn once before it is seen here
        self._describe_vehicles(controller)
        self._tracked.draw(controller)
        self._crossings.draw(controller)
        _suit_zoom(api.gui)

    def _describe_vehicles(self, controller: Controller) -> None:
        world, ask = controller.world, controller.sumo.vehicle
        traffic, ttc = controller.truth.traffic, controller.ttc()
        values = ttc if self._color_by == "ttc" else world.scene.plans["delay"][traffic.present]
        shades = np.digitize(values, self._scale.bounds)
        if controller.method.in_charge:
            shades[traffic.vehicles["signalled"][traffic.present]] = COLORS.index(OUT_OF_CONTACT)
        shades[traffic.vehicles["human"][traffic.present]] = COLORS.index(HUMAN)
        before, self._shown = self._shown, {}
        for number, slot in enumerate(traffic.present.tolist()):
            name = world.slot_ids[slot]
            shade, texts = self._shown[name] = int(shades[number]), _texts(controller, slot, ttc[number])
            old_shade, old_texts = before.get(name, (-1, {}))
            if shade != old_shade:
                ask.setColor(name, COLORS[shade])
            for key, text in texts.items():
                if text != old_texts.get(key):
                    ask.setParameter(name, key, text)


def _suit_zoom(gui: Any) -> None:
    """Switch between the two schemes, unless the user has chosen another."""
    for view in gui.getIDList():
        (west, _), (east, _) = gui.getBoundary(view)
        wanted, other = (CLOSE_SCHEME, FAR_SCHEME) if east - west < CLOSE_VIEW else (FAR_SCHEME, CLOSE_SCHEME)
        if gui.getSchema(view) == other:
            gui.setSchema(view, wanted)


def _texts(controller: Controller, slot: int, ttc: float) -> dict[str, str]:
    world, threshold = controller.world, controller.world.parameters.ttc_threshold
    texts = {"czmp.ttc": f"{ttc:.1f} s" if ttc < threshold else f"{threshold:g} s or more"}
    if not controller.method.in_charge:
        return texts
    vehicle, plan = world.scene.traffic.vehicles[slot], world.scene.plans[slot]
    if vehicle["signalled"]:
        return texts | dict.fromkeys(("czmp.delay", "czmp.headway", "czmp.follows", "czmp.yields_to"), NOBODY)
    return texts | {
        "czmp.delay": f"{plan['delay']:.1f} s",
        "czmp.headway": f"{plan['headway']:.1f} s",
        "czmp.follows": world.slot_ids[vehicle["leader"]] if vehicle["leader"] >= 0 else NOBODY,
        "czmp.yields_to": " ".join(world.slot_ids[yields_to(world.scene, slot)]) or NOBODY,
    }
