"""The traffic of a replay at any time, between its frames too. `data.js` does the same for the page."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.inspection.replay.document import Replay
from czmp_sumo.inspection.replay.reel import BLOCK_FRAMES
from czmp_sumo.inspection.replay.tables import JUMP, PER_METRE, PER_METRE_PER_SECOND, PER_TURN, Rows, unpack

Points = NDArray[np.complex128]
"""East is real and north imaginary."""
ROUNDING = 1e-6
"""A time that is so small a share of the way from one frame to the next is that frame's."""


class Moment(NamedTuple):
    """`samples` are those of the last frame. Each has the middle of its body now, in m, and its heading."""

    samples: Rows
    middles: Points
    headings: Points
    states: dict[int, str]
    """SUMO's state string of each signal."""


class Playback:
    """It is fastest when it is asked in the order of time."""

    def __init__(self, replay: Replay) -> None:
        self._replay, self._interval = replay, replay.stride * replay.step_length
        self._block = lru_cache(1)(lambda number: unpack(replay.blocks[number]))

    def at(self, time: float) -> Moment:
        replay = self._replay
        frames = (min(max(time, replay.begin), replay.end) - replay.begin) / self._interval
        whole = math.floor(frames + ROUNDING)
        samples, _, aspects = self._block(min(whole // BLOCK_FRAMES, len(replay.blocks) - 1))
        step, share = whole * replay.stride, max(frames - whole, 0)
        rows = np.flatnonzero(samples["step"] == step)
        now, following = samples[rows], samples[np.minimum(rows + 1, len(samples) - 1)]
        # A frame has the state that held on the way to it.
        shown = aspects[aspects["step"] == step + replay.stride * (share > ROUNDING)].tolist()
        states = {signal: replay.states[state] for signal, _, state in shown}
        return Moment(now, *self._poses(now, following, share), states)

    def _poses(self, now: Rows, following: Rows, share: float) -> tuple[Points, Points]:
        """On a cubic curve along the headings in both frames. Who is not in the second stays put."""
        start, stride = _middles(now), self._replay.stride
        chord = _middles(following) - start
        reach = 2 * np.maximum(now["speed"], following["speed"]) / PER_METRE_PER_SECOND * self._interval
        drove = (following["user"] == now["user"]) & (following["step"] == now["step"] + stride)
        t = share * (drove & (abs(chord) <= reach + JUMP * stride))
        angle = now["heading"] * (math.tau / PER_TURN)
        turn = ((following["heading"] - now["heading"] + PER_TURN / 2) % PER_TURN / PER_TURN - 0.5) * math.tau
        ahead = np.maximum((chord * np.exp(-1j * (angle + turn / 2))).real, 0)  # a lane change adds nothing
        bend = ahead * t * (1 - t) * ((1 - t) * np.exp(1j * angle) - t * np.exp(1j * (angle + turn)))
        return start + t * t * (3 - 2 * t) * chord + bend, np.exp(1j * (angle + t * turn))


def _middles(samples: Rows) -> Points:
    return np.asarray((samples["x"] + 1j * samples["y"]) / PER_METRE, np.complex128)
