"""Vehicles that SUMO drives off the middle of their lane: on the opposite lane, or in the sublane model."""

import numpy as np

from czmp_sumo.compiled.records import Floats, Ints
from czmp_sumo.network.jurisdiction import controlled_lanes
from czmp_sumo.network.net_file import edge_leading_to
from czmp_sumo.simulation.sumo.config import seconds
from czmp_sumo.simulation.sumo.connection import Connection
from czmp_sumo.traffic.truth import Truth


class Sideways:
    """Asks nothing in a scenario that has neither."""

    def __init__(self, sumo: Connection, truth: Truth) -> None:
        self._sumo, self._truth, network, option = sumo, truth, truth.network, sumo.simulation.getOption
        self._may_overtake = any("opposite lane" in junction.features for junction in network.junctions)
        self.off_centre = (
            float(option("lateral-resolution")) > 0 or seconds(option("lanechange.duration")) > 0
        )

    def overtaking(self, slots: Ints) -> list[str]:
        """Those of these vehicles that have just gone onto the opposite lane."""
        if not self._may_overtake:
            return []
        truth, lanes = self._truth, self._truth.traffic.vehicles["lane"]
        slots = slots[~controlled_lanes(truth.network.road)[lanes[slots]]]
        names, ids = truth.slot_ids[slots].tolist(), truth.network.lane_ids
        return [
            name
            for name, now, before in zip(
                names, self._sumo.read("getLaneID", names), lanes[slots].tolist(), strict=True
            )
            if now != ids[before] and self.is_opposite(name, now)
        ]

    def is_opposite(self, name: str, lane_id: str) -> bool:
        """Whether the lane that a vehicle is on is not of the edge that it has come to on its route."""
        network, ask = self._truth.network, self._sumo.vehicle
        if not self._may_overtake or lane_id not in network.lane_index:
            return False
        edge = network.edge_ids[edge_leading_to(network.road, network.lane_index[lane_id])]
        return bool(edge != ask.getRoute(name)[ask.getRouteIndex(name)])

    def places(self, slots: Ints) -> Floats:
        """Where on the map the middle of each one's front bumper is."""
        names = self._truth.slot_ids[slots].tolist()
        return np.array(list(map(self._sumo.direct("getPosition"), names)), np.float64).reshape(-1, 2)
