"""The Fastest Platooning Graph baselines: first come, first served, at a headway set by rule."""

import numpy as np

from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World


class DoubleHeadway(Method):
    """FPG-2."""

    def move(self, world: World) -> None:
        world.follow(2 * world.parameters.ttc_min)


class LaneHeadway(Method):
    """FPG-L: the headway rises from the minimum TTC to the threshold at mid-lane, and falls again."""

    def move(self, world: World) -> None:
        vehicles, lanes = world.scene.traffic.vehicles, world.scene.road.lanes
        share = vehicles["position"] / lanes["length"][vehicles["lane"]]
        rise = np.where(lanes["edge"][vehicles["lane"]] < 0, 0.0, np.clip(1 - abs(2 * share - 1), 0, 1))
        low, high = world.parameters.ttc_min, world.parameters.ttc_threshold
        world.follow(low + rise * (high - low))
