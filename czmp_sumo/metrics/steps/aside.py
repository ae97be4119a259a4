"""How far vehicles are from the centre lines of their lanes, as SUMO has them."""

import math

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats, Ints
from czmp_sumo.metrics.steps.readings import Readings
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.vehicles import Traffic

BASELINE = 0.1
"""A lane's heading is taken over so many metres."""


@kernel
def note_aside(road: Road, traffic: Traffic, readings: Readings, slots: Ints, places: Floats) -> None:
    """Call it before a step is measured. `places` has x and y of the front of each vehicle in `slots`."""
    for number, slot in enumerate(slots):
        vehicle, watch = traffic.vehicles[slot], readings.watch[slot]
        x, y = lane_point(road, vehicle.lane, vehicle.position)
        behind_x, behind_y = lane_point(road, vehicle.lane, vehicle.position - BASELINE)
        east, north = x - behind_x, y - behind_y
        aside = (places[number, 1] - y) * east - (places[number, 0] - x) * north
        aside /= max(math.hypot(east, north), 1e-9)
        same_lane = watch.seen == readings.totals[0].steps and vehicle.previous_lane < 0
        watch.start_aside, watch.aside = watch.aside if same_lane else aside, aside
