"""Lay a junction's virtual grid as the controller does, with one car on each movement."""

import difflib
import math
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.records import Ints, Table, ints
from czmp_sumo.network.road_graph import CLASS_BIT, ROAD_CLASSES, TRAIN_CLASSES, Movement, Network
from czmp_sumo.network.virtual_grid import CELL, MAX_CELLS, Frame, Pose, covered_columns, covered_rows
from czmp_sumo.traffic.crossing_table import crossing, sweep
from czmp_sumo.traffic.tracking import admit
from czmp_sumo.traffic.truth import Truth
from sumo_nets.errors import InputError

CAR = {"length": 5.0, "width": 1.8, "min_gap": 2.0, "top_speed": 20.0, "speed_factor": 1.0}
APART, SAME_LANE, MERGE, CROSS = range(4)


class JunctionGrid(NamedTuple):
    """`cells` says by movement, row and column what is swept; `relations` how two movements meet."""

    junction: int
    movements: Ints
    frame: Frame
    cells: NDArray[np.bool_]
    relations: NDArray[np.int8]


def find_junction(network: Network, name: str) -> int:
    """The number of the junction with this id."""
    names = [junction.id for junction in network.junctions]
    if name not in names:
        offers = difflib.get_close_matches(name, names, 5) or names[:5]
        raise InputError(
            f"The network has no junction {name!r}. Among its junctions are: {', '.join(offers)}."
        )
    return names.index(name)


def lay_grid(network: Network, name: str) -> JunctionGrid:
    """The cells that `CAR` sweeps on each movement of a junction, and which movements cross."""
    junction, known = find_junction(network, name), network.road.movements
    driven = known["allowed"] & (ROAD_CLASSES | TRAIN_CLASSES | CLASS_BIT["tram"]) != 0
    movements = np.flatnonzero((known["junction"] == junction) & (known["via"] >= 0) & driven).astype(
        np.int32
    )
    if not len(movements):
        raise InputError(
            f"No internal lane leads through the junction {name!r}, so it has no grid. Choose another, or, "
            "if the network has none at all, rebuild it with netconvert --no-internal-links false."
        )
    truth = _with_cars(network, ints(movements))
    space = truth.crossings.poses[0]
    ways = [
        space[: sweep(network.road, truth.traffic, slot, 0, space)].copy() for slot in range(len(movements))
    ]
    frame = _frame_around(np.concatenate(ways))
    cells = np.array([_swept_cells(frame, poses) for poses in ways])
    return JunctionGrid(junction, ints(movements), frame, cells, _relations(truth, known[movements]))


def _with_cars(network: Network, movements: Ints) -> Truth:
    truth, road = Truth(network, 1.0, False), network.road
    truth.make_room(len(movements), 3)
    traffic = truth.traffic
    for field, value in (CAR | {"route_size": 2, "stop_leg": -1, "class_bit": CLASS_BIT["ignoring"]}).items():
        traffic.vehicles[field] = value
    traffic.route["movement"] = -1
    for slot, movement in enumerate(road.movements[movements]):
        traffic.route["edge"][slot, :2] = road.lanes["edge"][[movement["source"], movement["target"]]]
        admit(road, traffic, truth.choices, slot, int(movement["via"]), 0.0)
    return truth


def _frame_around(poses: Table[Pose]) -> Frame:
    x, y = (np.concatenate([poses[f"front_{axis}"], poses[f"rear_{axis}"]]) for axis in "xy")
    reach, cell = CAR["width"], CELL
    wide, high = float(np.ptp(x)) + 2 * reach, float(np.ptp(y)) + 2 * reach
    while (wide / cell + 2) * (high / cell + 2) > MAX_CELLS:
        cell *= 2
    west, south = (math.floor((values.min() - reach) / cell) * cell for values in (x, y))
    return Frame(west, south, cell, int(wide / cell) + 2, int(high / cell) + 2)


def _swept_cells(frame: Frame, poses: Table[Pose]) -> NDArray[np.bool_]:
    cells = np.zeros((frame.rows, frame.columns), np.bool_)
    for pose in poses:
        for row in range(*covered_rows(frame, pose, CAR["width"])):
            left, right = covered_columns(frame, pose, CAR["width"], row)
            cells[row, left : max(left, right)] = True
    return cells


def _relations(truth: Truth, movements: Table[Movement]) -> NDArray[np.int8]:
    relations = np.full((len(movements), len(movements)), APART, np.int8)
    for one, other in permutations(range(len(movements)), 2):
        if movements["source"][one] == movements["source"][other]:
            relations[one, other] = SAME_LANE
        elif crossing(truth.network.road, truth.traffic, truth.crossings, (one, 0), (other, 0))["crosses"]:
            merges = movements["target"][one] == movements["target"][other]
            relations[one, other] = MERGE if merges else CROSS
    return np.maximum(relations, relations.T)
