"""The network motion plan as an output: each interval's accelerations, beside those that were then driven."""

import copy
import csv
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from czmp_sumo.compiled.records import Floats, Ints
from czmp_sumo.control.forecast import roll_forward
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.inspection.snapshot import with_own_crossings
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.results.storage import csv_cell, write_json
from czmp_sumo.simulation.controller import Controller
from sumo_nets.errors import InputError
from sumo_nets.files import atomic_path

TABLE, FIGURES = "motion_plan.csv", "motion_plan.json"
COLUMNS = ("update", "id", "time", "planned_accel", "driven_accel", "planned_speed", "driven_speed", "lag")
FOLLOWED = 0.1
"""A step counts as followed if its acceleration is within so many m/s² of the plan's."""


def forecast(world: World, method: Method) -> Iterator[Scene]:
    """The scene after each step of the interval that has just begun, if nobody enters and all obey."""
    try:
        method = copy.deepcopy(method)
    except Exception as error:
        raise InputError(
            f"The motion plan needs a copy of the method, but copy.deepcopy fails: {error}"
        ) from error
    twin = world.twin()
    twin.scene = with_own_crossings(twin.scene)
    return roll_forward(twin, method, world.parameters.update_interval)


class Interval:
    """One plan. `planned` and `driven` hold speed and along, by vehicle and step; NaN is off the road."""

    def __init__(self, world: World, method: Method) -> None:
        present, vehicles = world.scene.traffic.present, world.scene.traffic.vehicles
        self._slots: Ints = present[np.argsort(vehicles["serial"][present])]
        self._serials, self.names = vehicles["serial"][self._slots], world.slot_ids[self._slots]
        self.time, self.step_length, self._steps = world.time, world.step_length, 0
        start = self._state(world.scene)
        self.planned = np.stack([start, *map(self._state, forecast(world, method))], axis=2)
        self.driven = np.full_like(self.planned, np.nan)
        self.driven[:, :, 0] = start

    def observe(self, scene: Scene) -> None:
        self._steps += 1
        self.driven[:, :, self._steps] = self._state(scene)

    def _state(self, scene: Scene) -> Floats:
        now = scene.traffic.vehicles[self._slots]
        on_road = (now["serial"] == self._serials) & (now["lane"] >= 0)
        return np.where(on_road, [now["speed"], now["along"]], np.nan)


class PlanRecorder:
    """A watcher that holds one interval in memory, and writes it when the next begins."""

    def __init__(self, path: Path, files: ExitStack) -> None:
        self._path, self._files = path, files
        self._writer: Any = None
        self._interval: Interval | None = None
        self._sums: Any = 0.0
        """By step of the interval: how many were compared and followed, and the two errors."""
        self.figures: dict[str, Any] = {}

    def __call__(self, controller: Controller) -> None:
        if self._interval is not None:
            self._interval.observe(controller.world.scene)
        if controller.planned:
            self._write()
            self._interval = Interval(controller.world, controller.method)

    def finish(self) -> None:
        """Write the last interval, and work out `figures`."""
        self._write()
        if self._interval is not None:
            ahead = self._interval.step_length * np.arange(1, self._sums.shape[1] + 1)
            by_step = [
                {"ahead_s": round(s, 3), **_means(*sums)} for s, sums in zip(ahead, self._sums.T, strict=True)
            ]
            self.figures = {**_means(*self._sums.sum(axis=1)), "by_step": by_step}

    def _write(self) -> None:
        plan = self._interval
        if plan is None:
            return
        planned, driven = (np.diff(state[0]) / plan.step_length for state in (plan.planned, plan.driven))
        lag, error = (plan.planned - plan.driven)[1, :, 1:], abs(planned - driven)
        parts = np.array([np.isfinite(error), error <= FOLLOWED, error, abs(lag)])
        self._sums = self._sums + np.where(np.isfinite(error), parts, 0).sum(axis=1)
        vehicles, steps = np.nonzero(np.isfinite(planned))
        columns = np.array([planned, driven, plan.planned[0, :, 1:], plan.driven[0, :, 1:], lag])
        values = (columns[:, vehicles, steps].T.round(3) + 0.0).tolist()
        times = (plan.time + (steps + 1) * plan.step_length).round(3).tolist()
        self._table().writerows(
            map(csv_cell, (plan.time, name, time, *row))
            for name, time, row in zip(plan.names[vehicles], times, values, strict=True)
        )

    def _table(self) -> Any:
        """Opened late, since the run first has to claim its folder."""
        if self._writer is None:
            scratch = self._files.enter_context(atomic_path(self._path))
            self._writer = csv.writer(
                self._files.enter_context(scratch.open("w", encoding="utf-8", newline=""))
            )
            self._writer.writerow(COLUMNS)
        return self._writer


def _means(steps: float, followed: float, accel_error: float, lag: float) -> dict[str, Any]:
    sums = {"followed_share": followed, "mean_accel_error": accel_error, "mean_place_error": lag}
    return {"steps": int(steps), **{key: total / steps if steps else None for key, total in sums.items()}}


@contextmanager
def recorded_plan(method: Method, out: Path) -> Iterator[PlanRecorder]:
    """A watcher whose `TABLE` and `FIGURES` are in `out` after the block."""
    if not method.in_charge:
        raise InputError(
            "SUMO drives under this method, so there is no motion plan. Leave --motion-plan out."
        )
    with ExitStack() as files:
        recorder = PlanRecorder(out / TABLE, files)
        yield recorder
        recorder.finish()
    write_json(out / FIGURES, recorder.figures)
