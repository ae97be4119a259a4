"""Change Algorithm 3's speeds, and keep the rest of CZMP.

python -m czmp_sumo run CFG --method examples/own_motion_planner.py:method
"""

import numpy as np
from numpy.typing import NDArray

from czmp_sumo import Czmp, World

GENTLE = 0.8
"""In m/s²."""


def speed_up_gently(world: World) -> NDArray[np.float64]:
    """Take the speeds that Algorithm 3 wants, but never gain speed faster than `GENTLE`."""
    vehicles = world.vehicles
    speeds: NDArray[np.float64] = np.minimum(
        vehicles["wanted"], vehicles["speed"] + GENTLE * world.step_length
    )
    return speeds


method = Czmp(motion_planner=speed_up_gently)
