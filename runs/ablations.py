"""Methods with one part changed, to find out where a difference from the paper comes from. No baselines."""

import numpy as np

from czmp_sumo import Czmp, Method, World
from czmp_sumo.methods.baselines.icr import Icr

AT_THE_LINE = 10.0


class CzmpPlainIdm(Czmp):
    """The delays decide the order, but everybody drives by IDM at the smallest headway."""

    def move(self, world: World) -> None:
        Method.move(self, world)


class IcrPlainIdm(Icr):
    """ICR without the motion model of Algorithm 3."""

    def move(self, world: World) -> None:
        Method.move(self, world)


class IcrAtTheLine(Icr):
    """ICR in which a vehicle competes only `AT_THE_LINE` metres before a line, and so brakes for each."""

    def plan(self, world: World) -> None:
        super().plan(world)
        traffic, berths = world.scene.traffic, world.scene.order.places["berth"]
        slots = traffic.present[berths[traffic.present] >= 0]
        far = slots[
            traffic.path["start"][slots, berths[slots] + 1] - traffic.vehicles["along"][slots] > AT_THE_LINE
        ]
        traffic.path["wish"][far, berths[far]] = np.inf
