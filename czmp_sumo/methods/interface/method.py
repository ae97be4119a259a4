"""What every method is."""

from pathlib import Path

import numpy as np

from czmp_sumo.methods.czmp.algorithm2_delays import wish_arrivals
from czmp_sumo.methods.interface.world import World


class Method:
    """Decides who goes first and how fast everybody drives. The passing order and safety rules come on top.

    As it stands, it is first come, first served, at the smallest headway. Subclasses replace what they need.
    """

    in_charge = True
    """False leaves all driving to SUMO, and only measures."""

    _heeds_departures = False
    """Whether `world.departures` is to be filled."""

    _works_signals = False
    """Whether the signals are run by max-pressure."""

    def plan(self, world: World) -> None:
        """Called once in each update interval, before `move`."""
        present = world.scene.traffic.present
        if world.parameters.motion == "paper":
            with world.timed("graph"):
                graph = world.conflict_graph()
            world.set_delays(graph, np.zeros(len(present)))
        else:
            wish_arrivals(world.scene, present, np.zeros(len(present)))

    def move(self, world: World) -> None:
        """Called in each step, to ask for the speeds of the next."""
        world.follow(world.parameters.ttc_min)

    def _interval(self, world: World) -> float:
        """Seconds between two calls of `plan`."""
        return world.parameters.update_interval

    def _sumo_options(self, options: dict[str, str], scratch: Path) -> dict[str, str]:
        """Changes to SUMO's options, with any files that they need written into `scratch`."""
        return {}
