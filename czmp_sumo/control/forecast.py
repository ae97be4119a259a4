"""Control rolled forward without SUMO, as if nobody entered and all obeyed."""

import math
from collections.abc import Iterator

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Ints
from czmp_sumo.control.model.kinematics import travel
from czmp_sumo.control.model.scene import Scene
from czmp_sumo.control.step import CLOCK_ROUNDING, Planner, State, control_step
from czmp_sumo.traffic.lane_choice import LaneChoices, plan_path
from czmp_sumo.traffic.occupancy import index_lanes
from czmp_sumo.traffic.tracking import HALTED
from czmp_sumo.traffic.vehicles import next_speed


def roll_forward(state: State, method: Planner[State], seconds: float) -> Iterator[Scene]:
    """Drive on from a state whose commands are decided, and give its scene after each step."""
    for number in range(math.ceil(seconds / state.step_length - CLOCK_ROUNDING)):
        if number > 0:
            control_step(state, method)
        state.scene = obey(state.scene, state.choices)
        yield state.scene


def obey(scene: Scene, choices: LaneChoices) -> Scene:
    """The scene a step later, if all vehicles do as they are told."""
    staying = np.empty_like(scene.traffic.present)
    staying = staying[: _drive(scene, choices, staying)]
    traffic = scene.traffic._replace(present=np.empty_like(staying))
    index_lanes(scene.road, traffic, staying)
    settings = scene.settings._replace(time=scene.settings.time + scene.settings.step)
    return scene._replace(traffic=traffic, settings=settings)


@kernel
def _drive(scene: Scene, choices: LaneChoices, staying: Ints) -> int:
    count = 0
    for slot in scene.traffic.present:
        vehicle, path = scene.traffic.vehicles[slot], scene.traffic.path[slot]
        speed, change = next_speed(scene.traffic, slot), scene.traffic.commands[slot].lane_change
        vehicle.previous_along, vehicle.previous_speed = vehicle.along, vehicle.speed
        vehicle.along, vehicle.speed = vehicle.along + travel(scene.settings, vehicle.speed, speed), speed
        vehicle.standing_time = vehicle.standing_time + scene.settings.step if speed < HALTED else 0.0
        while vehicle.index + 1 < vehicle.path_size and vehicle.along > path[vehicle.index + 1].start:
            vehicle.index += 1
        entry = path[vehicle.index]
        if change != 0:
            entry.lane += change
            plan_path(scene.road, scene.traffic, slot, vehicle.index, -1, choices)
        vehicle.lane, vehicle.position = entry.lane, vehicle.along - entry.start
        if vehicle.position > scene.road.lanes[entry.lane].length:
            vehicle.lane = -1
        else:
            staying[count], count = slot, count + 1
    return count
