"""What the controller believes and has decided, from step to step."""

import copy
import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Protocol, Self

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Ints, Table, grown, new_ints
from czmp_sumo.compiled.watch import working_clock
from czmp_sumo.control.claims.book import ClaimBook
from czmp_sumo.control.model.order import Order, Place, empty_order
from czmp_sumo.control.model.scene import Plan, Scene, Settings
from czmp_sumo.parameters import Parameters
from czmp_sumo.traffic.paths import fastest_time
from czmp_sumo.traffic.truth import Truth
from czmp_sumo.traffic.vehicles import Traffic


class Wireless(Protocol):
    """What the step needs of a radio that is not perfect."""

    def listen(self, scene: Scene, /) -> None: ...
    def bar_strangers(self, scene: Scene, /) -> None: ...
    def on_board(self, scene: Scene, /) -> AbstractContextManager[None]: ...


class ControlState:
    """It starts out on an empty road, and learns of the traffic only through `see`."""

    def __init__(self, truth: Truth, parameters: Parameters) -> None:
        self.network, self.parameters, self.step_length = truth.network, parameters, truth.step_length
        road, shared = truth.network.road, {name: getattr(parameters, name) for name in Settings._fields[4:]}
        settings = Settings(
            time=0.0, step=truth.step_length, ballistic=truth.ballistic, longest=0.0, **shared
        )
        order = empty_order(road, len(truth.network.junctions))
        self.scene = Scene(road, truth.traffic, truth.crossings, order, Plan.zeros(0), settings)
        self.next_plan = -math.inf
        self.began = 0.0
        """SUMO's clock when the controller took over, in s."""
        self.found_traffic = False
        """Whether a step has had vehicles to control yet."""
        self.seconds: defaultdict[str, float] = defaultdict(float)
        """Computing time so far, by what it was spent on."""
        self.claims: ClaimBook | None = None
        """The claims of signalled road users, once there can be any."""
        self.radio: Wireless | None = None
        self.sensed = new_ints(0)
        """The slots of the signalled vehicles, lane by lane. The scene's `present` has the commanded ones."""
        self.see(truth)

    @property
    def time(self) -> float:
        """SUMO's clock, in s."""
        return self.scene.settings.time

    def see(self, seen: Truth) -> None:
        """Believe this from now on. Its arrays are shared, not copied, so a perfect view costs nothing."""
        scene, slots = self.scene, len(seen.traffic.vehicles)
        if slots > len(scene.plans):
            order = scene.order._replace(places=grown(scene.order.places, slots))
            scene = scene._replace(order=order, plans=grown(scene.plans, slots))
        settings = scene.settings._replace(time=seen.time, longest=seen.longest)
        scene = self.scene = scene._replace(traffic=seen.traffic, settings=settings)
        self.choices, self.slot_ids, self.departures = seen.choices, seen.slot_ids, seen.departures
        self.newcomers, self.walkers, self.blue_lights = seen.newcomers, seen.walkers, seen.blue_lights
        if seen.newcomers:
            _welcome(scene, np.array(seen.newcomers, np.int32), Place.zeros(1))
        if self.radio:
            self.radio.listen(scene)
        if self.claims:
            present = seen.traffic.present
            signalled = seen.traffic.vehicles["signalled"][present]
            self.sensed = present[signalled]
            self.scene = scene._replace(traffic=seen.traffic._replace(present=present[~signalled]))

    def twin(self) -> Self:
        """A copy that can be stepped without changing this one. The two share the crossing table."""
        twin, scene = copy.copy(self), self.scene
        traffic, order = Traffic._make(map(np.copy, scene.traffic)), Order._make(map(np.copy, scene.order))
        twin.scene = scene._replace(traffic=traffic, order=order, plans=scene.plans.copy())
        twin.seconds, twin.newcomers = self.seconds.copy(), []
        twin.claims = twin.radio = None  # nobody can foresee what they will bring
        order.places["barred_lane"][:] = order.places["aired"][:] = 0
        return twin

    @contextmanager
    def timed(self, purpose: str) -> Iterator[None]:
        """Add the time that a block takes to `seconds`."""
        start = working_clock()
        yield
        self.seconds[purpose] += working_clock() - start


@kernel
def _welcome(scene: Scene, slots: Ints, blank: Table[Place]) -> None:
    """Clear the records that those of these vehicles which are new have inherited with their slots."""
    for slot in slots:
        vehicle, plan, path = scene.traffic.vehicles[slot], scene.plans[slot], scene.traffic.path[slot]
        if plan.serial != vehicle.serial:
            scene.order.places[slot] = blank[0]
            scene.order.places[slot].waits_for = plan.predecessor = -1
            plan.serial, plan.headway = vehicle.serial, scene.settings.ttc_min
            plan.delay = plan.delay_end = plan.wanted = 0.0
            covered = fastest_time(scene.road, vehicle, path, vehicle.index, vehicle.along)
            plan.delay_origin = scene.settings.time - covered
