"""Replace Algorithm 2, and keep the rest of CZMP.

python -m czmp_sumo compare CFG --methods czmp,examples/own_delay_planner.py:method --out comparison
"""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo import ConflictGraph, Czmp, Parameters


def let_the_later_wait(graph: ConflictGraph, parameters: Parameters) -> NDArray[np.float64]:
    """In each zone at a junction, delay whoever comes later until the two are `ttc_min` apart."""
    zones = graph.zones[~graph.zones["on_lane"]]
    lead = zones["second_arrival"] - zones["first_arrival"]
    later = np.where(lead >= 0, zones["second"], zones["first"])
    delays = np.zeros(len(graph.fastest_time))
    np.maximum.at(delays, later, parameters.ttc_min - abs(lead))
    return np.minimum(delays, (parameters.alpha - 1) * graph.fastest_time)


method = Czmp(delay_planner=let_the_later_wait)
