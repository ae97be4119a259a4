"""Send SUMO the speeds and lane changes of a step, and only what has changed."""

from collections import deque

import numpy as np

from czmp_sumo.compiled.kernels import inlined, kernel
from czmp_sumo.compiled.records import Ints, Long, Record, Table, grown
from czmp_sumo.methods.interface.world import World
from czmp_sumo.network.jurisdiction import is_controlled, leaves_edges_to_sumo
from czmp_sumo.network.road_graph import Road
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.vehicles import Traffic, prefetch_present

# Speed modes.
SUMO_DRIVES = 31
METHOD_DRIVES = 35
"""No right of way and no signals. SUMO still keeps safe gaps, stops and limits. Two bits add to that:"""
USUAL_BRAKING = 4
HEED_SIGNALS = 16
BARRIER_RANGE = 400.0
"""A vehicle heeds the signals from so many metres before a level crossing."""
# Lane change modes.
SUMO_CHANGES = 1621
ON_COMMAND = 256
ON_COMMAND_IF_SAFE = 768
"""SUMO checks the gaps too. That matters behind its own junctions, whose vehicles come without a ticket."""
LONG_WAIT = 10.0
"""After standing so many seconds, a vehicle changes on the controller's check of the gaps alone."""


class Sent(Record):
    """What SUMO holds for a vehicle."""

    serial: Long
    speed: float
    speed_mode: int
    change_mode: int
    new_speed_mode: bool
    new_change_mode: bool


class Commander:
    """Remembers what each vehicle was last told, since SUMO holds on to it."""

    def __init__(self, sumo: Connection, world: World, mixed: bool) -> None:
        self._sumo, self._world = sumo, world
        self._sent = Sent.zeros(0)
        shared = mixed or leaves_edges_to_sumo(world.scene.road)
        self._run = world.step_length, shared, bool(world.scene.road.movements["gated"].any())

    def slow_at_once(self, slots: list[int]) -> None:
        """Have SUMO take on the present speed that the controller has given these vehicles."""
        for slot in slots:
            speed = float(self._world.scene.traffic.vehicles["speed"][slot])
            self._sumo.vehicle.setPreviousSpeed(self._world.slot_ids[slot], speed, 0.0)

    def send(self, slots: Ints) -> None:
        """Command the connected ones of these vehicles, in this order."""
        world, ask = self._world, self._sumo.vehicle
        traffic = world.scene.traffic
        sent = self._sent = grown(self._sent, len(traffic.vehicles))
        speeds, others = np.empty_like(slots), np.empty_like(slots)
        counts = _compare(world.scene.road, traffic, sent, self._run, (slots, speeds, others))
        speeds = speeds[: counts[0]]
        with self._sumo.io():
            deque(
                map(self._sumo.set_speed, world.slot_ids[speeds].tolist(), sent["speed"][speeds].tolist()), 0
            )
        others = others[: counts[1]]
        for slot, row, change in zip(
            others.tolist(),
            sent[others].tolist(),
            traffic.commands["lane_change"][others].tolist(),
            strict=True,
        ):
            name, (_, _, speed_mode, change_mode, new_speed_mode, new_change_mode) = world.slot_ids[slot], row
            if new_speed_mode:
                ask.setSpeedMode(name, speed_mode)
            if new_change_mode:
                ask.setLaneChangeMode(name, change_mode)
            if change:
                ask.changeLane(
                    name, int(world.scene.road.lanes["index"][traffic.vehicles["lane"][slot]]) + change, 0.0
                )


@kernel
def _compare(
    road: Road,
    traffic: Traffic,
    sent: Table[Sent],
    run: tuple[float, bool, bool],
    lists: tuple[Ints, Ints, Ints],
) -> tuple[int, int]:
    """`lists` are all vehicles and, to be filled, those that need a new speed, and anything else."""
    (step, shared, gated), (slots, speeds, others), speed_count, other_count = run, lists, 0, 0
    for number, slot in enumerate(slots):
        prefetch_present(road, traffic, slots, number)
        vehicle, command, last = traffic.vehicles[slot], traffic.commands[slot], sent[slot]
        if vehicle.human:
            continue
        if last.serial != vehicle.serial:
            last.serial, last.speed, last.speed_mode, last.change_mode = vehicle.serial, -1.0, -1, -1
        if abs(command.speed - last.speed) > 1e-7:
            last.speed, speeds[speed_count], speed_count = command.speed, slot, speed_count + 1
        speed_mode, change_mode = SUMO_DRIVES, SUMO_CHANGES
        if is_controlled(road.lanes[vehicle.lane]) and not vehicle.signalled:
            hard = command.speed < vehicle.speed - vehicle.decel * step - 1e-6
            speed_mode = METHOD_DRIVES + (0 if hard else USUAL_BRAKING)
            speed_mode += HEED_SIGNALS if gated and _nears_barrier(road, traffic, slot) else 0
            change_mode = ON_COMMAND_IF_SAFE if shared and vehicle.standing_time < LONG_WAIT else ON_COMMAND
        elif vehicle.signalled and road.lanes[vehicle.lane].edge < 0:
            change_mode = ON_COMMAND  # inside a junction, SUMO would change into bodies on other ways
        last.new_speed_mode, last.new_change_mode = (
            speed_mode != last.speed_mode,
            change_mode != last.change_mode,
        )
        last.speed_mode, last.change_mode = speed_mode, change_mode
        if last.new_speed_mode or last.new_change_mode or command.lane_change != 0:
            others[other_count], other_count = slot, other_count + 1
    return speed_count, other_count


@inlined
def _nears_barrier(road: Road, traffic: Traffic, slot: int) -> bool:
    vehicle, path = traffic.vehicles[slot], traffic.path[slot]
    for index in range(vehicle.index, vehicle.path_size):
        if path[index].start > vehicle.along + BARRIER_RANGE:
            break
        if path[index].movement >= 0 and road.movements[path[index].movement].gated:
            return True
    return False
