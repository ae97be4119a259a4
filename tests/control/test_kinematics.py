import random

import numba
import pytest

from czmp_sumo.control.model.kinematics import braking_distance, safe_speed
from czmp_sumo.control.model.scene import Settings

STEPS = pytest.mark.parametrize("step", [0.1, 0.5, 1.0])
METHODS = pytest.mark.parametrize("ballistic", [False, True])


@numba.njit
def compiled(settings, speed, distance, decel, reaction):
    return braking_distance(settings, speed, decel), safe_speed(settings, speed, distance, decel, reaction)


def settings_of(step, ballistic):
    return Settings(**dict.fromkeys(Settings._fields, 0.0) | {"step": step, "ballistic": ballistic})


def driven(speeds, decel, step, ballistic):
    """The distance covered at these speeds, of which the first is the present one, and then by braking."""
    while speeds[-1] > 0:
        speeds.append(max(speeds[-1] - decel * step, 0))
    return step * (sum(speeds[1:]) + (speeds[0] / 2 if ballistic else 0))


@STEPS
@METHODS
def test_braking_distance_is_that_of_braking_step_by_step(step, ballistic):
    draw = random.Random(1)
    for speed in [0.0, *(draw.uniform(0, 40) for _ in range(50))]:
        decel = draw.uniform(0.5, 9)
        distance, _ = compiled(settings_of(step, ballistic), speed, 0.0, decel, step)
        assert distance == pytest.approx(driven([speed], decel, step, ballistic))


@STEPS
@METHODS
def test_safe_speed_stops_exactly_at_the_obstacle(step, ballistic):
    draw = random.Random(2)
    for _ in range(50):
        speed, decel, held = draw.uniform(0, 40), draw.uniform(0.5, 9), draw.randint(1, 4)
        distance = speed * step / 2 + 10 ** draw.uniform(-2, 2.5)
        _, safe = compiled(settings_of(step, ballistic), speed, distance, decel, held * step)
        assert driven([speed, *[safe] * held], decel, step, ballistic) == pytest.approx(distance)


@METHODS
def test_no_speed_is_safe_at_or_beyond_the_obstacle(ballistic):
    assert [compiled(settings_of(1.0, ballistic), 5.0, gap, 4.5, 1.0)[1] for gap in (0.0, -3.0)] == [0, 0]
