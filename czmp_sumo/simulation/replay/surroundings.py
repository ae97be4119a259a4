"""Ask SUMO for what the road graph lacks: crossings, walking areas, and the signals with their states."""

from collections import defaultdict
from itertools import count

import numpy as np

from czmp_sumo.inspection.replay.scenery import Box, Shape, Strip, extent, road_strips, signal_bars, touches
from czmp_sumo.inspection.replay.tables import Aspect, Rows
from czmp_sumo.network.road_graph import Network
from czmp_sumo.simulation.sumo.connection import Connection
from sumo_nets.errors import InputError


class Surroundings:
    """The map and the signals of an area, or, if that is `()`, of the whole network."""

    def __init__(self, sumo: Connection, network: Network, area: Box) -> None:
        strips, outlines = road_strips(network)
        strips |= _footways(sumo, network)
        whole = extent(strip.shape for strip in strips.values())
        self.box = area or whole

        def shown(shape: Shape) -> bool:
            return not area or touches(shape, area)

        self.strips = [strip for strip in strips.values() if shown(strip.shape)]
        if not self.strips:
            raise InputError(
                f"replay_area {_listed(self.box)} holds no road. The network lies within {_listed(whole)}: "
                "west, south, east and north, in m."
            )
        self.junctions = [
            (junction.id, outline if shown(outline) else [])
            for junction, outline in zip(network.junctions, outlines, strict=True)
        ]
        self._state_of = sumo.api.trafficlight.getRedYellowGreenState
        self._signals: list[str] = []
        self.bars: list[tuple[int, int, Shape]] = []
        for name in sumo.api.trafficlight.getIDList():
            groups = enumerate(sumo.api.trafficlight.getControlledLinks(name))
            links = [(index, source, target) for index, group in groups for source, target, _ in group]
            if bars := [(index, line) for index, line in signal_bars(links, strips) if shown(line)]:
                self.bars += [(len(self._signals), index, line) for index, line in bars]
                self._signals.append(name)
        self.states: dict[str, int] = defaultdict(count().__next__)
        """The number of each state that a signal has shown."""
        self._shown: list[int] = []

    def read_signals(self) -> None:
        """Note what each signal has shown in the last step."""
        self._shown += map(self.states.__getitem__, map(self._state_of, self._signals))

    def take_aspects(self, first_step: int) -> Rows:
        """The steps that were read since the last call."""
        aspects = np.zeros(len(self._shown), Aspect.dtype)
        steps, aspects["signal"] = np.divmod(np.arange(len(aspects)), max(len(self._signals), 1))
        aspects["step"], aspects["state"], self._shown = first_step + steps, self._shown, []
        return aspects


def _footways(sumo: Connection, network: Network) -> dict[str, Strip]:
    """SUMO names a crossing's lane `:JUNCTION_cN_0`. The shape of a walking area is its outline."""
    ask, strips = sumo.api.lane, {}
    for name in ask.getIDList():
        if name not in network.lane_index:
            shape = [round(number, 2) for corner in ask.getShape(name) for number in corner]
            crossing = name.rsplit("_", 2)[1].startswith("c")
            strips[name] = (
                Strip("crossing", ask.getWidth(name), shape) if crossing else Strip("footway", 0, shape)
            )
    return strips


def _listed(box: Box) -> str:
    return ",".join(f"{side:.0f}" for side in box)
