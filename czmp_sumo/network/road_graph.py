"""The road graph (paper, section 3) as arrays. Lengths are in m and speeds in m/s; -1 means none."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from czmp_sumo.compiled.kernels import Records, record_type

VEHICLE_CLASSES = (
    *("passenger", "private", "emergency", "authority", "army", "vip", "hov", "taxi", "bus", "coach"),
    *("delivery", "truck", "trailer", "motorcycle", "moped", "bicycle", "evehicle", "scooter", "custom1"),
    *("custom2", "tram", "rail_urban", "rail", "rail_electric", "rail_fast", "subway", "cable_car", "ship"),
    *("aircraft", "drone", "container", "wheelchair", "pedestrian", "ignoring"),
)
CLASS_BIT = {name: 1 << index for index, name in enumerate(VEHICLE_CLASSES)}
ALL_CLASSES = (1 << len(VEHICLE_CLASSES)) - 1
ROAD_CLASSES = CLASS_BIT["tram"] - 1
TRAIN_CLASSES = CLASS_BIT["cable_car"] - CLASS_BIT["rail_urban"]

EDGE = record_type(first_lane="i4", lane_count="i4", junction="i4")
"""A SUMO edge, which starts at `junction`. Its lanes follow each other in `lanes`, from SUMO's index 0."""

LANE = record_type(
    length="f8",
    limit="f8",
    width="f8",
    allowed="i8",  # bit set of vehicle classes, as are the next two
    change_up="i8",  # who may change to the lane with the next higher index
    change_down="i8",
    edge="i4",  # -1 inside a junction
    index="i4",
    junction="i4",  # the junction that it lies in, or ends at
    movement="i4",  # inside a junction: the movement that it is part of
    following="i4",  # inside a junction: the lane after it
    first_movement="i4",  # the movements that leave it are first_movement .. movement_end - 1
    movement_end="i4",
    first_point="i4",
    last_point="i4",
    fed="?",  # some movement leads onto it
    managed="?",  # the method, not SUMO, drives the vehicles on it
)

MOVEMENT = record_type(
    length="f8",
    allowed="i8",
    form="i8",  # the same for movements that, with the lanes at their ends, lie alike in their junctions
    source="i4",
    target="i4",
    via="i4",  # its first lane inside the junction
    junction="i4",
    gated="?",  # a level crossing's barrier, which SUMO works, can close it
    closed="?",  # for pedestrians, at the moment
    hairpin="?",  # it doubles back in one sharp bend
    forked="?",  # another movement leads from the same lane to the same edge
)
"""One way through a junction, from a lane to a lane."""

POINT = record_type(x="f8", y="f8", position="f8")
"""A corner of a lane's centre line, with the lane position that SUMO gives it."""


class Road(NamedTuple):
    """What compiled code needs of a network."""

    edges: Records
    lanes: Records
    movements: Records
    points: Records


@dataclass(frozen=True)
class Junction:
    """What the network file says about a junction."""

    id: str
    kind: str
    outline: str
    signals: set[str]
    features: set[str]
    """Any of "crossing", "bidirectional" and "no internal lane"."""


@dataclass(frozen=True)
class Network:
    """A road graph with SUMO's names for its parts."""

    road: Road
    edge_ids: list[str]
    lane_ids: list[str]
    junctions: list[Junction]

    @cached_property
    def edge_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.edge_ids)}

    @cached_property
    def lane_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.lane_ids)}
