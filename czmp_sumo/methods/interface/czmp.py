"""CZMP and CZMP-U: the paper's Algorithms 1, 2 and 3."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from czmp_sumo.methods.czmp.algorithm1_conflict_graph import ConflictGraph
from czmp_sumo.methods.czmp.algorithm2_delays import plan_delays
from czmp_sumo.methods.interface.method import Method
from czmp_sumo.methods.interface.world import World
from czmp_sumo.parameters import Parameters

UNIFORM_INCREMENT = 2.0
"""The one delay increment of CZMP-U, in s."""


class Czmp(Method):
    """Conflict zone graph based motion planning. Each of its three algorithms can be replaced alone."""

    def __init__(
        self,
        *,
        graph_builder: Callable[[World], ConflictGraph] = World.conflict_graph,
        delay_planner: Callable[[ConflictGraph, Parameters], ArrayLike] = plan_delays,
        motion_planner: Callable[[World], ArrayLike] | None = None,
    ) -> None:
        self._graph_builder, self._delay_planner = graph_builder, delay_planner
        self._motion_planner = motion_planner

    def plan(self, world: World) -> None:
        with world.timed("graph"):
            graph = self._graph_builder(world)
        world.set_delays(graph, self._delay_planner(graph, world.parameters))

    def move(self, world: World) -> None:
        world.follow(world.parameters.ttc_min, anticipating=True)
        if self._motion_planner is not None:
            world.set_speeds(self._motion_planner(world))


def czmp_uniform() -> Czmp:
    """CZMP with a single delay increment."""

    def plan_uniform_delays(graph: ConflictGraph, parameters: Parameters) -> ArrayLike:
        return plan_delays(graph, parameters.updated({"delay_increments": [UNIFORM_INCREMENT]}))

    return Czmp(delay_planner=plan_uniform_delays)
