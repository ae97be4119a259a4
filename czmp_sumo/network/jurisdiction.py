"""Which lanes and junctions are the controller's, which stay with SUMO's rules, and why."""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.kernels import inlined
from czmp_sumo.network.road_graph import (
    ALL_CLASSES,
    CLASS_BIT,
    ROAD_CLASSES,
    TRAIN_CLASSES,
    Lane,
    Network,
    Road,
)
from sumo_nets.errors import InputError

SHORTEST_LINK = 8.0
"""Control cannot change hands on an edge shorter than this, in m: a car could not wait there."""
LEVEL_CROSSING = "level crossing: its barriers keep working"


@inlined
def is_controlled(lane: Lane) -> bool:
    """Whether the method, not SUMO, drives the vehicles on a lane."""
    return lane.controlled


def controlled_lanes(road: Road) -> NDArray[np.bool_]:
    """`is_controlled` for each lane."""
    return road.lanes["controlled"]


def controlled_junctions(road: Road) -> list[int]:
    """The junctions at which the passing order holds. There are none if the method only measures."""
    return [int(number) for number in np.unique(road.lanes["junction"][controlled_lanes(road)])]


def leaves_edges_to_sumo(road: Road, classes: int = ALL_CLASSES) -> bool:
    """Whether SUMO drives on any edge that is open to one of these vehicle classes."""
    return bool(
        (~controlled_lanes(road) & (road.lanes["edge"] >= 0) & (road.lanes["allowed"] & classes != 0)).any()
    )


def take_charge(network: Network, source: object) -> list[dict[str, str]]:
    """Mark the lanes on which the method drives, and list the junctions that stay with SUMO."""
    lanes, movements = network.road.lanes, network.road.movements
    if len(movements) and not (movements["via"] >= 0).any():
        raise InputError(
            f"{source} has no internal lanes, so crossings cannot be found. "
            f"Rebuild it: netconvert -s {source} --no-internal-links false"
        )
    reasons = _own_reasons(network)
    _spread(network, reasons)
    left = np.zeros(len(network.junctions) + 1, np.bool_)
    left[[*reasons, -1]] = True
    gated = np.array([junction.kind == "rail_crossing" for junction in network.junctions] + [False])
    roadway = lanes["allowed"] & (ROAD_CLASSES | CLASS_BIT["tram"]) != 0
    roadway &= ~gated[lanes["junction"]] | (lanes["allowed"] & ROAD_CLASSES != 0)
    lanes["controlled"] = ~left[lanes["junction"]] & _on_edge_with(network, roadway)
    reasons = dict.fromkeys(np.flatnonzero(gated).tolist(), LEVEL_CROSSING) | reasons
    return [
        {"junction": network.junctions[number].id, "reason": why} for number, why in sorted(reasons.items())
    ]


def _on_edge_with(network: Network, marked: np.ndarray) -> np.ndarray:
    """The lanes whose edge, or in a junction the edge that they come from, has a marked lane."""
    lanes = network.road.lanes
    edges = lanes["edge"].copy()
    inside = lanes["movement"] >= 0
    edges[inside] = edges[network.road.movements["source"][lanes["movement"][inside]]]
    return np.isin(edges, edges[marked & (lanes["edge"] >= 0)])


def _own_reasons(network: Network) -> dict[int, str]:
    movements = network.road.movements
    tracks = movements["allowed"] & (ROAD_CLASSES | CLASS_BIT["tram"] | TRAIN_CLASSES) & ~TRAIN_CLASSES == 0
    railway = set(movements["junction"][tracks & (movements["allowed"] & TRAIN_CLASSES != 0)].tolist())
    reasons = {}
    for number, junction in enumerate(network.junctions):
        if junction.kind == "rail_crossing":
            continue
        if junction.kind == "rail_signal" or number in railway:
            reasons[number] = "railway"
        elif "no internal lane" in junction.features:
            reasons[number] = "a connection has no internal lane"
    return reasons


def _spread(network: Network, reasons: dict[int, str]) -> None:
    """Add the junctions that share a signal or a short edge with one that stays with SUMO."""
    lanes, movements = network.road.lanes, network.road.movements
    ties: dict[int, dict[int, str]] = {number: {} for number in range(len(network.junctions))}
    by_signal: dict[str, list[int]] = {}
    for number, junction in enumerate(network.junctions):
        for signal in junction.signals:
            by_signal.setdefault(signal, []).append(number)
    for group in by_signal.values():
        for number in group:
            ties[number] |= dict.fromkeys(group, "shares a signal with")
    short = (lanes["length"][movements["target"]] < SHORTEST_LINK) & (
        movements["allowed"] & ROAD_CLASSES != 0
    )
    for start, end in zip(
        movements["junction"][short].tolist(),
        lanes["junction"][movements["target"][short]].tolist(),
        strict=True,
    ):
        ties[start][end] = ties[end][start] = "has no room to wait between it and"
    pending = list(reasons)
    for number in pending:
        for other, tie in ties[number].items():
            if other not in reasons:
                reasons[other] = f"{tie} {network.junctions[number].id}"
                pending.append(other)


def signals_to_switch_off(network: Network) -> list[str]:
    """The signals of the junctions that the method has taken over."""
    taken = [network.junctions[number] for number in controlled_junctions(network.road)]
    return sorted(
        {signal for junction in taken if junction.kind != "rail_crossing" for signal in junction.signals}
    )
