"""The road graph (paper, section 3) as arrays. Lengths are in m and speeds in m/s; -1 means none."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from czmp_sumo.compiled.records import Long, Record, Table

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


class Edge(Record):
    """A SUMO edge, which starts at `junction`. Its lanes lie together in `lanes`, from SUMO's index 0."""

    first_lane: int
    lane_count: int
    junction: int


class Lane(Record):
    length: float
    limit: float
    width: float
    allowed: Long  # bit set of vehicle classes, as are the next two
    change_up: Long  # who may change to the lane with the next higher index
    change_down: Long
    edge: int  # -1 inside a junction
    index: int
    junction: int  # the junction that it lies in, or ends at
    movement: int  # inside a junction: the movement that it is part of
    following: int  # inside a junction: the lane after it
    opposite: int  # of a two-way lane: the same strip of road in the other direction
    first_movement: int  # the movements that leave it are first_movement .. movement_end - 1
    movement_end: int
    first_point: int
    last_point: int
    fed: bool  # some movement leads onto it
    controlled: bool  # only jurisdiction.py reads and writes this


class Movement(Record):
    """One way through a junction, from a lane to a lane."""

    length: float
    allowed: Long
    form: Long  # the same for movements that, with the lanes at their ends, lie alike in their junctions
    source: int
    target: int
    via: int  # its first lane inside the junction
    junction: int
    gated: bool  # a level crossing's barrier, which SUMO works, can close it
    hairpin: bool  # it doubles back in one sharp bend
    forked: bool  # another movement leads from the same lane to the same edge


class Point(Record):
    """A corner of a lane's centre line, with the lane position that SUMO gives it."""

    x: float
    y: float
    position: float


class Road(NamedTuple):
    """What compiled code needs of a network."""

    edges: Table[Edge]
    lanes: Table[Lane]
    movements: Table[Movement]
    points: Table[Point]


@dataclass(frozen=True)
class Junction:
    """What the network file says about a junction."""

    id: str
    kind: str
    outline: str
    signals: set[str]
    features: set[str]
    """Any of "crossing", "opposite lane" and "no internal lane"."""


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
