"""The computing time of a run, by part, and the update interval utilisation (UIU)."""

import time
from typing import Any

from czmp_sumo.methods.interface.world import World
from czmp_sumo.simulation.sumo.connection import Connection

CONTROL = ("plan", "order", "motion", "io")
"""All but the blocks that `Connection.io` marks count as computing, lone calls of SUMO among them."""
PARTS = ("sumo", "metrics", "graph", "order", "motion")


class Timing:
    """Reads `world.seconds`."""

    def __init__(self, sumo: Connection, world: World, controls: bool) -> None:
        self._sumo, self._world, self._controls = sumo, world, controls
        self._intervals, self._worst, self._before = 0, 0.0, 0.0

    def begin_interval(self) -> None:
        control = self._control()
        self._intervals, self._worst = self._intervals + 1, max(self._worst, control - self._before)
        self._before = control

    def _control(self) -> float:
        spent = sum(self._world.seconds[purpose] for purpose in CONTROL)
        return spent - self._sumo.io_seconds if self._controls else 0.0

    def figures(self, began: float) -> dict[str, Any]:
        """Its part of the summary. `began` is the run's start by `perf_counter`."""
        seconds, control, interval = (
            self._world.seconds,
            self._control(),
            self._world.parameters.update_interval,
        )
        tracking = seconds["io"] - self._sumo.io_seconds if self._controls else 0.0
        return {
            "uiu_mean": control / max(self._intervals, 1) / interval,
            "uiu_max": max(self._worst, control - self._before) / interval,
            "timing": {
                "wall_s": time.perf_counter() - began,
                **{f"{part}_s": seconds[part] for part in PARTS},
                "io_s": seconds["io"] - tracking,
                "tracking_s": tracking,
                "delays_s": seconds["plan"] - seconds["graph"],
                "control_s": control,
            },
        }
