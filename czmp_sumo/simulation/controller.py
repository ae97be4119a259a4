"""What happens after each of SUMO's steps: observe, measure, control, send."""

import math

from czmp_sumo.compiled.records import Floats
from czmp_sumo.compiled.watch import announce_compilation
from czmp_sumo.control.step import CLOCK_ROUNDING, control_step
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.metrics.jams import JamLog
from czmp_sumo.metrics.meter import Meter
from czmp_sumo.network.road_graph import Network
from czmp_sumo.parameters import Parameters
from czmp_sumo.radio.channel import Channel, is_mixed, is_perfect
from czmp_sumo.radio.radio import Radio
from czmp_sumo.simulation.attach_checks import turned_ballistic
from czmp_sumo.simulation.command.adaptive_signals import AdaptiveSignals
from czmp_sumo.simulation.command.commander import Commander
from czmp_sumo.simulation.command.entry_gate import EntryGate
from czmp_sumo.simulation.command.locks import LockWatch
from czmp_sumo.simulation.command.pulling_over import PullingOver
from czmp_sumo.simulation.command.standstill import Standstill
from czmp_sumo.simulation.command.traps import free_trapped
from czmp_sumo.simulation.observe.departures import Departures
from czmp_sumo.simulation.observe.emissions import Emissions
from czmp_sumo.simulation.observe.observer import Observer
from czmp_sumo.simulation.observe.persons import PersonsAtRisk
from czmp_sumo.simulation.observe.walks import WalkLog
from czmp_sumo.simulation.precompiling import second_core_compiling
from czmp_sumo.simulation.replay.recorder import Recorder
from czmp_sumo.simulation.roadside import Roadside
from czmp_sumo.simulation.sumo.config import is_on, listed_file
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.simulation.sumo.survey import Survey
from czmp_sumo.simulation.timing import Timing
from czmp_sumo.traffic.truth import Truth


class Controller:
    """Drives and measures a running SUMO. The network's lanes are already marked by `take_charge`."""

    def __init__(
        self,
        sumo: Connection,
        network: Network,
        method: Method,
        parameters: Parameters,
        meddling: bool = False,
        survey: Survey | None = None,
        channel: Channel | None = None,
    ) -> None:
        announce_compilation()
        self.sumo, self.method = sumo, method
        survey = survey or Survey()
        ballistic = is_on(sumo.simulation.getOption("step-method.ballistic")) or (
            meddling and turned_ballistic(sumo)
        )
        truth = self.truth = Truth(network, sumo.simulation.getDeltaT(), ballistic)
        truth.mixed = is_mixed(parameters, channel)
        world = self.world = World(truth, parameters)
        world.began, self.radio = sumo.simulation.getTime(), None
        if method.in_charge and not is_perfect(parameters, channel):
            self.radio = world.radio = Radio(world, int(sumo.simulation.getOption("seed")), channel)
        self.meter, self.jams = Meter(truth, parameters), JamLog(truth)
        self._persons, self.walk_log = PersonsAtRisk(sumo, network), WalkLog(sumo)
        self.observer = Observer(sumo, truth, self.meter, parameters, survey, meddling)
        self.emissions = Emissions(sumo, self.observer.fleet) if parameters.emissions else None
        self.recorder = (
            Recorder(sumo, truth, self.meter, parameters, method.in_charge) if parameters.replay else None
        )
        drivers = self.observer.fleet.drivers
        self._commander = Commander(sumo, world, truth.mixed)
        self._gate = EntryGate(sumo, world, drivers.is_human)
        self._roadside = Roadside(sumo, truth, world) if method.in_charge else None
        foreseeing = method._heeds_departures and parameters.known_departures
        foreseeing = foreseeing and not self.radio  # on such a radio, a vehicle is first heard on the road
        files = sumo.simulation.getOption("route-files").split(",") if foreseeing else []
        self._departures = Departures(
            truth, list(filter(None, map(listed_file, files))), drivers.counts_as_human
        )
        self._adaptive = AdaptiveSignals(sumo, truth, world) if method._works_signals else None
        standstill = Standstill(sumo, self.observer, survey, may_remove=not meddling)
        self.locks = LockWatch(sumo, world, self.observer.fleet, standstill, method.in_charge)
        self._pulling_over = None
        if method.in_charge and (network.road.lanes["opposite"] >= 0).any():
            self._pulling_over = PullingOver(sumo, world, self.observer, standstill)
        self.timing, self.slowed_entries = Timing(sumo, world, method.in_charge or method._works_signals), 0
        self._next_update = -math.inf
        self.planned = False
        """Whether the last step began an update interval."""
        if method.in_charge:
            with second_core_compiling():
                control_step(world, method)  # on an empty road, so that most code is compiled before the run
            world.next_plan = -math.inf
        world.seconds.clear()

    @property
    def finished_trips(self) -> int:
        return self.observer.fleet.departed - len(self.observer.fleet.slots)

    def ttc(self) -> Floats:
        """The TTC in the last step, at most the threshold, of each vehicle in `truth.traffic.present`."""
        return self.meter.ttc(self.truth.traffic)

    def step(self) -> None:
        """Call it after each of SUMO's steps."""
        truth, world = self.truth, self.world
        with world.timed("io"):
            self._gate.release_departed()
            self.observer.observe()
            if self._roadside:
                self._roadside.sense()
            self._departures.update(self.observer.fleet.slots)
            world.see(truth)
        with world.timed("metrics"):
            self.meter.step(truth.time, truth.traffic)
            self.meter.audit_persons(truth.time, truth.traffic, *self._persons.read())
            self.walk_log.update(truth.time)
            self.jams.step()
            if self.emissions:
                self.emissions.update()
        if self.recorder:
            with world.timed("replay"):
                self.recorder.look()
        self.planned = truth.time >= self._next_update - CLOCK_ROUNDING
        if self.planned:
            self._begin_interval()
        if self._roadside:
            slowed = control_step(world, self.method)
            self.slowed_entries += len(slowed)
            with world.timed("io"):
                self._commander.slow_at_once(slowed)
                self._commander.send(self.observer.on_road)
                self._gate.update()
                self._roadside.show()
        if self._adaptive:
            self._adaptive.update()
        if self.recorder:
            with world.timed("replay"):
                self.recorder.note(world.scene)
        with world.timed("order"):
            self.locks.check()
            if self._pulling_over:
                self._pulling_over.update()
            if world.claims:
                free_trapped(world, self.observer)

    def _begin_interval(self) -> None:
        self._next_update = self.truth.time + self.world.parameters.update_interval
        self.timing.begin_interval()
        if self._roadside:
            with self.world.timed("io"):
                self._roadside.signals.keep()
