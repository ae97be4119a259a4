"""Where on the map DTTC arises, and the roads to draw beneath it."""

from typing import NamedTuple

import numpy as np

from czmp_sumo.compiled.kernels import kernel
from czmp_sumo.compiled.records import Floats
from czmp_sumo.network.geometry import lane_point
from czmp_sumo.network.road_graph import Road
from czmp_sumo.traffic.vehicles import Vehicle

SMALLEST_BIN = 10.0
BINS_A_SIDE = 200


class RiskMap(NamedTuple):
    """Square bins: the south-west corner of the first, their side in m, and DTTC by row and column."""

    west: float
    south: float
    side: float
    dttc: Floats


def empty_risk_map(road: Road) -> RiskMap:
    """Bins that cover a network."""
    x, y = road.points["x"], road.points["y"]
    side = max(SMALLEST_BIN, float(max(np.ptp(x), np.ptp(y))) / BINS_A_SIDE)
    shape = int(np.ptp(y) / side) + 1, int(np.ptp(x) / side) + 1
    return RiskMap(float(x.min()), float(y.min()), side, np.zeros(shape))


@kernel
def add_risk(road: Road, risk: RiskMap, vehicle: Vehicle, dttc: float) -> None:
    """Add to the bin of a vehicle's front bumper."""
    x, y = lane_point(road, vehicle.lane, vehicle.position)
    row = min(max(int((y - risk.south) / risk.side), 0), risk.dttc.shape[0] - 1)
    column = min(max(int((x - risk.west) / risk.side), 0), risk.dttc.shape[1] - 1)
    risk.dttc[row, column] += dttc


def risk_table(risk: RiskMap) -> dict[str, Floats]:
    """The centre and the DTTC of each bin that has any."""
    rows, columns = np.nonzero(risk.dttc)
    return {
        "x": np.round(risk.west + (columns + 0.5) * risk.side, 2),
        "y": np.round(risk.south + (rows + 0.5) * risk.side, 2),
        "dttc": risk.dttc[rows, columns],
    }


def road_table(road: Road) -> dict[str, Floats]:
    """The straight pieces of each edge's first lane."""
    lanes = road.lanes[road.edges["first_lane"]]
    spans = zip(lanes["first_point"].tolist(), lanes["last_point"].tolist(), strict=True)
    corners = np.array([corner for first, last in spans for corner in range(first, last)], np.int64)
    starts, ends = road.points[corners], road.points[corners + 1]
    return {"x0": starts["x"], "y0": starts["y"], "x1": ends["x"], "y1": ends["y"]}
