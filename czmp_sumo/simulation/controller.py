"""One step of a method, top to bottom: observe, measure, plan, order, move, send."""

import platform
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from czmp_sumo.compiled.kernels import Floats
from czmp_sumo.compiled.watch import announce_compilation
from czmp_sumo.control.forecast import finish_commands
from czmp_sumo.control.model.kinematics import FIRM_DECEL
from czmp_sumo.control.order.sweep import settle_order
from czmp_sumo.control.order.takeover import order_those_inside
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.metrics.meter import Meter
from czmp_sumo.network.jurisdiction import signals_to_switch_off
from czmp_sumo.network.road_graph import Network
from czmp_sumo.parameters import Parameters
from czmp_sumo.results.result import FORMAT, Result
from czmp_sumo.simulation.command.commander import Commander
from czmp_sumo.simulation.command.entry_gate import EntryGate
from czmp_sumo.simulation.command.locks import LockWatch
from czmp_sumo.simulation.observe.departures import Departures
from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.simulation.observe.pedestrians import CrossingGuard
from czmp_sumo.simulation.sumo.config import is_on
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.timing import Timing


class Controller:
    """Drives and measures a running SUMO. The network's lanes are already marked by `take_charge`."""

    def __init__(
        self,
        link: Connection,
        network: Network,
        method: Method,
        parameters: Parameters,
        meddling: bool = False,
    ) -> None:
        announce_compilation()
        self.link, self.method = link, method
        step, ballistic = (
            link.simulation.getDeltaT(),
            is_on(link.simulation.getOption("step-method.ballistic")),
        )
        world = self.world = World(network, parameters, step, ballistic)
        self._meter = Meter(network, parameters, step, ballistic, world.scene.grid)
        self._observer = Observer(link, world, self._meter, meddling)
        self._commander, self._gate = Commander(link, world), EntryGate(link, world)
        self._guard = CrossingGuard(link, world)
        files = link.simulation.getOption("route-files").split(",") if method._heeds_departures else []
        self._departures = Departures(world, [Path(name.strip()) for name in files])
        self.locks = LockWatch(link, world, self._observer.fleet, method.in_charge)
        self._signals = sorted(set(signals_to_switch_off(network)) & set(link.api.trafficlight.getIDList()))
        self._next_plan = self._next_update = -np.inf
        self._slowed_entries, self._timing = 0, Timing(world, method.in_charge)
        self._found_traffic = self.planned = False
        """Whether the last step began an update interval."""
        if method.in_charge:
            self._switch_signals_off()
            self._control()  # on an empty road, so that most code is compiled before the run begins
            self._next_plan = -np.inf
        world.seconds.clear()

    @property
    def finished_trips(self) -> int:
        return self._observer.fleet.departed - len(self._observer.fleet.slots)

    def ttc(self) -> Floats:
        """Each vehicle's TTC in the last step, at most the threshold, in the order of `world.vehicles`."""
        return self._meter.ttc(self.world.scene.traffic)

    def step(self) -> None:
        """Call it after each of SUMO's steps."""
        world = self.world
        with world.timed("io"):
            self._gate.release_departed()
            self._observer.observe()
            self._guard.update()
            self._departures.update(self._observer.fleet.slots)
        with world.timed("metrics"):
            self._meter.step(world.time, world.scene.traffic)
        self.planned = world.time >= self._next_update - 1e-6
        if self.planned:
            self._begin_interval()
        if self.method.in_charge:
            self._control()
            with world.timed("io"):
                self._commander.send(self._observer.on_road)
                self._gate.update()
        with world.timed("order"):
            self.locks.check()

    def _control(self) -> None:
        world = self.world
        if not self._found_traffic and len(world.scene.traffic.present):
            self._found_traffic, world.scene = True, order_those_inside(world.scene)
        if world.time >= self._next_plan - 1e-6:
            self._next_plan = world.time + self.method._interval(world)
            with world.timed("plan"):
                self.method.plan(world)
        with world.timed("order"):
            world.scene = settle_order(world.scene)
        with world.timed("motion"):
            self._move()
            if self._slow_newcomers():
                self._move()

    def _move(self) -> None:
        self.method.move(self.world)
        finish_commands(self.world.scene, self.world.choices)

    def _slow_newcomers(self) -> bool:
        """SUMO inserts vehicles by its own right of way. One that is too fast for the order enters slower."""
        vehicles, step, before = (
            self.world.scene.traffic.vehicles,
            self.world.step_length,
            self._slowed_entries,
        )
        for slot in self._observer.newcomers:
            vehicle = vehicles[slot]
            if vehicle["speed"] > 0 and vehicle["lane"] >= 0 and vehicle["command"] >= 0:
                drop = min(vehicle["decel"], FIRM_DECEL) * step
                if vehicle["command"] < vehicle["speed"] - drop - 1e-6:
                    speed = min(float(self.world.scene.order.turns["cap"][slot]), float(vehicle["speed"]))
                    self.link.vehicle.setPreviousSpeed(self.world.slot_ids[slot], speed, 0.0)
                    vehicle["speed"] = vehicle["previous_speed"] = speed
                    self._slowed_entries += 1
        return self._slowed_entries > before

    def _begin_interval(self) -> None:
        world = self.world
        self._next_update = world.time + world.parameters.update_interval
        self._timing.begin_interval()
        with world.timed("io"):
            self._switch_signals_off()

    def _switch_signals_off(self) -> None:
        """Again and again, since a timetable of programs may switch them back on."""
        signals = self.link.api.trafficlight
        for name in self._signals:
            if signals.getProgram(name) != "off":
                signals.setProgram(name, "off")

    def result(self, description: dict[str, Any], stop_reason: str, message: str, began: float) -> Result:
        """All that has been measured. `description` names the run, and `began` is its `perf_counter`."""
        world, (waiting, dropped) = self.world, self._observer.outside()
        figures, tables = self._meter.finish(world.time, world.scene.traffic, waiting)
        summary = {
            "format": FORMAT,
            **{key: description[key] for key in ("method", "scenario", "seed")},
            "complete": stop_reason in ("drained", "end")
            and figures["arrived"] == figures["loaded"] + dropped,
            "stop_reason": stop_reason,
            "message": message,
            "end_s": world.time,
            **figures,
            "dropped": dropped,
            "detours": self.locks.detours,
            "closed_gaps": self.locks.closings,
            "slowed_entries": self._slowed_entries,
            **self._timing.figures(began),
            "parameters": asdict(world.parameters)
            | {"delay_increments": list(world.parameters.delay_increments)},
            "versions": {
                "czmp_sumo": version("czmp-sumo"),
                "sumo": version("eclipse-sumo"),
                "python": platform.python_version(),
            },
            **description,
        }
        return Result(summary, tables)
