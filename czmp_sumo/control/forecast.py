"""One step of control, and the same rolled forward without SUMO: the network motion plan."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from czmp_sumo.compiled.kernels import Ints, kernel
from czmp_sumo.control.driving.lane_changes import choose_lane_changes, make_way
from czmp_sumo.control.driving.safety import command_speeds
from czmp_sumo.control.model.kinematics import travel
from czmp_sumo.control.model.scene import Order, Scene
from czmp_sumo.control.order.sweep import settle_order
from czmp_sumo.traffic.lane_choice import Choices, plan_path
from czmp_sumo.traffic.occupancy import index_lanes
from czmp_sumo.traffic.tracking import HALTED
from czmp_sumo.traffic.vehicles import Traffic


def finish_commands(scene: Scene, choices: Choices) -> None:
    """Turn the speeds that a method wants into safe commands and lane changes."""
    make_way(scene, choices)
    command_speeds(scene)
    choose_lane_changes(scene)


def copied(scene: Scene) -> Scene:
    """The scene with a traffic and an order of its own."""
    traffic, order = Traffic(*map(np.copy, scene.traffic)), Order(*map(np.copy, scene.order))
    return scene._replace(traffic=traffic, order=order)


def roll_forward(
    scene: Scene, choices: Choices, move: Callable[[Scene], None], seconds: float
) -> Iterator[Scene]:
    """Drive a copy of the scene by `move`, with nobody entering, and give it after each step."""
    scene = copied(scene)
    for _ in range(math.ceil(seconds / scene.settings.step - 1e-9)):
        scene = settle_order(scene)
        move(scene)
        finish_commands(scene, choices)
        scene = obey(scene, choices)
        yield scene


def obey(scene: Scene, choices: Choices) -> Scene:
    """The scene a step later, if all vehicles do as they are told."""
    staying = np.empty_like(scene.traffic.present)
    staying = staying[: _drive(scene, choices, staying)]
    traffic = scene.traffic._replace(present=np.empty_like(staying))
    index_lanes(scene.road, traffic, staying)
    settings = scene.settings._replace(time=scene.settings.time + scene.settings.step)
    return scene._replace(traffic=traffic, settings=settings)


@kernel
def _drive(scene: Scene, choices: Choices, staying: Ints) -> int:
    count = 0
    for slot in scene.traffic.present:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        speed = vehicle.command if vehicle.command >= 0 else vehicle.speed
        vehicle.previous_along, vehicle.previous_speed = vehicle.along, vehicle.speed
        vehicle.along, vehicle.speed = vehicle.along + travel(scene.settings, vehicle.speed, speed), speed
        vehicle.standing_time = vehicle.standing_time + scene.settings.step if speed < HALTED else 0.0
        while vehicle.index + 1 < vehicle.path_size and vehicle.along > path[vehicle.index + 1].start:
            vehicle.index += 1
        entry = path[vehicle.index]
        if vehicle.lane_change != 0:
            entry.lane += vehicle.lane_change
            plan_path(scene.road, scene.traffic, slot, vehicle.index, -1, choices)
        vehicle.lane, vehicle.position = entry.lane, vehicle.along - entry.start
        if vehicle.position > scene.road.lanes[entry.lane].length:
            vehicle.lane = -1
        else:
            staying[count], count = slot, count + 1
    return count
