"""The computing time of a run, by part, and the update interval utilisation (UIU)."""

import time
from typing import Any

from czmp_sumo.methods.interface.world import World

CONTROL = ("plan", "order", "motion")
PARTS = ("sumo", "io", "metrics", "graph", "order", "motion")


class Timing:
    """Reads `world.seconds`."""

    def __init__(self, world: World, in_charge: bool) -> None:
        self._world, self._in_charge = world, in_charge
        self._intervals, self._worst, self._before = 0, 0.0, 0.0

    def begin_interval(self) -> None:
        control = self._control()
        self._intervals, self._worst = self._intervals + 1, max(self._worst, control - self._before)
        self._before = control

    def _control(self) -> float:
        return sum(self._world.seconds[purpose] for purpose in CONTROL) if self._in_charge else 0.0

    def figures(self, began: float) -> dict[str, Any]:
        """Its part of the summary. `began` is the run's start by `perf_counter`."""
        seconds, control, interval = (
            self._world.seconds,
            self._control(),
            self._world.parameters.update_interval,
        )
        return {
            "uiu_mean": control / max(self._intervals, 1) / interval,
            "uiu_max": max(self._worst, control - self._before) / interval,
            "timing": {
                "wall_s": time.perf_counter() - began,
                **{f"{part}_s": seconds[part] for part in PARTS},
                "delays_s": seconds["plan"] - seconds["graph"],
                "control_s": control,
            },
        }
