"""The steps of a run as a row of blocks, which is thinned whenever it grows too large."""

import math
from collections.abc import Iterable

from czmp_sumo.inspection.replay.tables import Stretch, between, joined, pack, unpack

BLOCK_FRAMES = 32
"""A page unpacks a block when it comes to it, which must not take long enough to be seen."""
MOST_BYTES = 30_000_000
"""Of the blocks in one page. As text they take 40 MB, which leaves room for a city's map within 50 MB."""


class Reel:
    """A frame is a step that is a multiple of `stride`. Each block ends with the first frame of the next."""

    def __init__(self, most_bytes: int, stride: int = 1) -> None:
        self.stride, self._most_bytes = stride, most_bytes
        self._blocks: list[bytes] = []
        self._bytes = 0
        self._open: list[Stretch] = []
        self._latest = -1

    @property
    def last_frame(self) -> int:
        """Its step; negative if there is none."""
        return self._latest // self.stride * self.stride

    def extend(self, stretch: Stretch, latest: int) -> None:
        """Add the steps up to `latest`. Of those that it has already, it keeps its own."""
        self._add(stretch, latest)
        while self._bytes > self._most_bytes and len(self._blocks) > 1:
            self._halve()

    def extend_by_blocks(self, blocks: Iterable[bytes], stride: int, latest: int) -> None:
        """Add the blocks of a reel with this stride."""
        for number, block in enumerate(blocks, start=1):
            self.extend(unpack(block), min(number * BLOCK_FRAMES * stride, latest))

    def blocks(self) -> list[bytes]:
        """All so far. The last may be short."""
        begun = self.last_frame > len(self._blocks) * BLOCK_FRAMES * self.stride
        return self._blocks + ([pack(joined(self._open))] if begun or not self._blocks else [])

    def _add(self, stretch: Stretch, latest: int) -> None:
        self._open.append(between(stretch, self._latest + 1, latest, self.stride))
        self._latest = latest
        while (end := (len(self._blocks) + 1) * BLOCK_FRAMES * self.stride) <= latest:
            rows = joined(self._open)
            self._blocks.append(pack(between(rows, 0, end)))
            self._bytes += len(self._blocks[-1])
            self._open = [between(rows, end, math.inf)]

    def _halve(self) -> None:
        """Drop every other frame."""
        blocks, span, rest, latest = self._blocks, BLOCK_FRAMES * self.stride, self._open, self._latest
        self.stride, self._blocks, self._bytes, self._open, self._latest = 2 * self.stride, [], 0, [], -1
        for number, block in enumerate(blocks, start=1):
            self._add(unpack(block), number * span)
        self._add(joined(rest), latest)
