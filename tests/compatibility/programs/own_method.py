"""A whole method: it decides who goes first, and how fast everybody drives.

python -m czmp_sumo run CFG --method examples/own_method.py:LongVehiclesFirst
"""

import numpy as np

from czmp_sumo import Method, World

LONG = 8.0
"""Buses and lorries are longer than this, in m."""
HEAD_START = 6.0
TIME_GAP = 2.5


class LongVehiclesFirst(Method):
    """Long vehicles get a head start at junctions, and everybody keeps a fixed time gap."""

    def plan(self, world: World) -> None:
        vertices = np.sort(world.vehicles, order="serial")
        world.set_delays(world.conflict_graph(), np.where(vertices["length"] > LONG, 0.0, HEAD_START))

    def move(self, world: World) -> None:
        vehicles = world.vehicles
        spare_gap = np.maximum(vehicles["gap"] - vehicles["min_gap"], 0.0)
        world.set_speeds(np.minimum(spare_gap / TIME_GAP, vehicles["top_speed"]))
