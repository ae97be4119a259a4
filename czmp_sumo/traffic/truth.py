"""The traffic as it really is."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.records import Ints, grown
from czmp_sumo.network.road_graph import Network
from czmp_sumo.traffic.crossing_table import empty_crossing_table
from czmp_sumo.traffic.departures import Announced, Departure
from czmp_sumo.traffic.lane_choice import choices_for
from czmp_sumo.traffic.occupancy import index_lanes
from czmp_sumo.traffic.vehicles import empty_traffic, with_room
from czmp_sumo.traffic.walkers import Walker


class Truth:
    """The observer writes it and the measures read it. The controller gets only what it is shown of it."""

    def __init__(self, network: Network, step_length: float, ballistic: bool) -> None:
        self.network, self.step_length, self.ballistic = network, step_length, ballistic
        self.time = 0.0
        self.mixed = False
        """Whether SUMO may drive vehicles on the controller's lanes: humans, or those out of contact."""
        self.traffic, self.crossings = empty_traffic(network.road), empty_crossing_table(network.road)
        self.choices = choices_for(network.road, self.traffic)
        self.slot_ids: NDArray[Any] = np.zeros(0, object)
        self.newcomers: list[int] = []
        """The slots of the vehicles that came onto the road in the last step."""
        self.off_centre: list[int] = []
        """The slots of the vehicles that the controller has moved to the side of their lane."""
        self.blue_lights: set[int] = set()
        """The slots of the vehicles that the others make way for."""
        self.longest = 0.0
        """Length and gap of the longest road vehicle so far, in m."""
        self.departures = Announced(Departure.zeros(0), np.zeros(len(network.road.lanes), np.int32))
        self.walkers = Walker.zeros(0)
        """The persons at the controller's junctions, junction by junction."""
        self.make_room(16, 4)

    def make_room(self, slots: int, route_size: int) -> None:
        """Grow the arrays to hold this many vehicles, and a route of this many edges."""
        if slots > len(self.traffic.vehicles) or route_size > self.traffic.route.shape[1]:
            self.traffic = with_room(self.traffic, slots, route_size)
            self.choices = choices_for(self.network.road, self.traffic)
            self.slot_ids = grown(self.slot_ids, len(self.traffic.vehicles))

    def sort_into_lanes(self, slots: Ints) -> None:
        """Make these the vehicles on the road, and find their leaders."""
        self.traffic = self.traffic._replace(present=np.empty_like(slots))
        index_lanes(self.network.road, self.traffic, slots)
