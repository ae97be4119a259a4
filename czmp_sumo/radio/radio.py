"""The radio of one run."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints, Table, grown, new_ints
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.state import ControlState
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.radio.channel import Channel, Messages, delays_of
from czmp_sumo.radio.on_board import go_back, go_on_board
from czmp_sumo.radio.protocol import VALID, report, send_plans
from czmp_sumo.radio.records import WISHES, Air, Contact, Delay, PlanMessage, Report, Wish
from czmp_sumo.traffic.vehicles import Vehicle


class Radio:
    """In each step, each connected vehicle sends a report and, once one has arrived, is sent a plan."""

    def __init__(self, state: ControlState, seed: int, channel: Channel | None = None) -> None:
        self._state, self._channel, self._random = state, channel, np.random.default_rng(abs(seed))
        self._ring = ring = math.ceil(VALID / state.step_length) + 1
        self._air = Air(
            Contact.zeros(0),
            Report.tables(0, ring),
            PlanMessage.tables(0, ring),
            Wish.tables(0, (ring + 2) * WISHES),
            Delay.zeros(0),
        )
        self._slots, self._time, self._turn = new_ints(0), -math.inf, 0
        self.sent = self.lost = 0
        self.out_of_contact = 0.0
        """Vehicle seconds for which connected vehicles were human-driven."""

    def listen(self, scene: Scene) -> None:
        """Take in the reports, and settle who is in contact. The scene's `present` has all vehicles."""
        traffic = scene.traffic
        if scene.settings.time == self._time:
            return
        self._time, self._turn = scene.settings.time, (self._turn + 1) % self._ring
        self._air = Air._make(grown(part, len(traffic.vehicles), *part.shape[1:]) for part in self._air)
        slots = self._slots = traffic.present[~traffic.vehicles["human"][traffic.present]]
        world = scene.road, traffic, scene.order.places, scene.settings
        report(world, self._air, slots, self._delays(scene, slots, to_vehicles=False), self._turn)
        self.out_of_contact += scene.settings.step * int(traffic.vehicles["signalled"][slots].sum())

    def bar_strangers(self, scene: Scene) -> None:
        """A vehicle whose route has not arrived gets no ticket."""
        scene.order.places["barred_lane"][self._slots[~self._air.contacts["known"][self._slots]]] = 1

    @contextmanager
    def on_board(self, scene: Scene) -> Iterator[None]:
        """Send the plans. Inside the block, the scene has only what each vehicle has received."""
        air, order, slots = self._air, scene.order, self._slots[self._air.contacts["known"][self._slots]]
        world = scene.traffic, order.places, scene.plans, scene.settings
        send_plans(world, air, slots, self._delays(scene, slots, to_vehicles=True), self._turn)
        go_on_board(scene.traffic, (order.places, order.yields, scene.plans), air)
        try:
            yield
        finally:
            go_back(scene.traffic, scene.plans, air)

    def _delays(self, scene: Scene, slots: Ints, to_vehicles: bool) -> Floats:
        """A message that would come after its plan has run out counts as lost."""
        if not len(slots):
            return np.zeros(0)
        x, y = np.zeros(len(slots)), np.zeros(len(slots))
        if self._channel:
            _locate(scene.road, scene.traffic.vehicles, slots, x, y)
        names = self._state.slot_ids[slots].tolist()
        messages = Messages(self._time, to_vehicles, names, x, y, self._random)
        delays = delays_of(messages, self._state.parameters, self._channel)
        self.sent, self.lost = self.sent + len(slots), self.lost + int((delays > VALID).sum())
        return np.where(delays > VALID, math.inf, delays)


@kernel
def _locate(road: Road, vehicles: Table[Vehicle], slots: Ints, x: Floats, y: Floats) -> None:
    for number, slot in enumerate(slots):
        x[number], y[number] = lane_point(road, vehicles[slot].lane, vehicles[slot].position)
