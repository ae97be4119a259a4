"""What a replay holds of each step, and how a stretch of steps is packed into a block of bytes.

A block is a zlib stream. It has the number of rows of each table, as 32-bit integers, and then each column of
each table in turn. A column is stored as the differences between its rows, zigzag-coded, with all lowest
bytes first. One road user's rows follow each other, so most of these bytes are zero. `data.js` reads it too.
"""

import zlib
from enum import IntEnum
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from czmp_sumo.compiled.records import Record

Short = Annotated[int, np.int16]
Byte = Annotated[int, np.int8]
Rows = NDArray[Any]

LARGEST_SHORT = 2**15 - 1
NONE = -1
PER_METRE = 20
"""Places and sizes are kept to 5 cm, which is about a pixel when one junction fills the screen."""
PER_TURN = 1024
PER_METRE_PER_SECOND = 10
PER_SECOND = 10
PER_SECOND_OF_TTC = 100
JUMP = 10.0
"""A road user that is so many metres a step further than it could have come has been teleported."""


class Kind(IntEnum):
    """What a road user is at one moment."""

    CONNECTED = 0
    HUMAN = 1
    OUT_OF_CONTACT = 2
    WALKER = 3


class Sample(Record):
    """A road user after a step. Steps count from 0 at the start of the replay."""

    user: int  # vehicles count up from 1, and walkers down from -2
    step: int
    x: int  # of the middle of its body, in 1/PER_METRE m, as are y, length and width
    y: int
    leader: int  # the user that it follows, or NONE
    junction: int  # the next one, if the method gives the order there, or NONE
    booked: int  # when it is to enter that junction, in 1/PER_SECOND s from the start of the replay, or NONE
    heading: Short  # anticlockwise from east, in 1/PER_TURN turns
    speed: Short  # in 1/PER_METRE_PER_SECOND m/s
    delay: Short  # the time that it has lost on its trip so far, in s
    standing: Short  # for how long it has stood, in s
    ttc: Short  # in 1/PER_SECOND_OF_TTC s, at most the threshold
    length: Short
    width: Short
    kind: Byte
    ticket: Byte  # 1 if it has been granted that junction; NONE if a signal, a claim or silence bars it


class Yielding(Record):
    """A vehicle lets another go first at a junction ahead."""

    user: int
    other: int
    step: int


class Aspect(Record):
    """What a signal showed during a step: an index into the replay's list of SUMO's state strings."""

    signal: int
    step: int
    state: int


class Stretch(NamedTuple):
    """The rows of some steps."""

    samples: Rows
    yields: Rows
    aspects: Rows


LAYOUTS = (Sample.dtype, Yielding.dtype, Aspect.dtype)
COLUMNS = {
    table: [(name, layout[name].itemsize) for name in layout.names or ()]
    for table, layout in zip(Stretch._fields, LAYOUTS, strict=True)
}
"""The name and the width in bytes of each column of each table."""


def joined(stretches: list[Stretch]) -> Stretch:
    """The rows of all, one after another."""
    return Stretch._make(
        # As plain bytes, or numpy would copy field by field.
        np.concatenate([np.zeros(0, np.uint8), *(part[table].view(np.uint8) for part in stretches)]).view(
            layout
        )
        for table, layout in enumerate(LAYOUTS)
    )


def between(stretch: Stretch, first: float, last: float, stride: int = 1) -> Stretch:
    """The rows of the steps from `first` to `last` that are multiples of `stride`."""
    tables = []
    for rows in stretch:
        steps = rows["step"].copy()
        kept = (first <= steps) & (steps <= last) & (stride == 1 or steps % stride == 0)
        tables.append(rows if kept.all() else rows.compress(kept))
    return Stretch._make(tables)


def pack(stretch: Stretch) -> bytes:
    """A block. The rows of each road user and signal must be in the order of time."""
    stream = zlib.compressobj(strategy=zlib.Z_RLE)  # as small as the usual strategy here, and much faster
    parts = [stream.compress(np.array([len(rows) for rows in stretch], "<i4").tobytes())]
    for rows, columns in zip(stretch, COLUMNS.values(), strict=True):
        ordered = rows.take(_by_owner(rows, [name for name, _ in columns]))
        for name, width in columns:
            changes = ordered[name].copy()
            changes[1:] -= ordered[name][:-1]
            zigzag = ((changes << 1) ^ (changes >> (8 * width - 1))).astype(f"<i{width}", copy=False)
            planes = zigzag.view(np.uint8).reshape(-1, width)
            parts += [stream.compress(planes[:, plane].copy().data) for plane in range(width)]
    return b"".join([*parts, stream.flush()])


def _by_owner(rows: Rows, names: list[str]) -> NDArray[np.intp]:
    """The order of the rows by the columns that stand before `step`."""
    key = np.zeros(len(rows), np.int64)
    for name in names[: names.index("step")]:
        key = (key << 32) + rows[name]
    return np.argsort(key, kind="stable")


def unpack(block: bytes) -> Stretch:
    """The rows of a block, ordered by road user or signal, and then by step."""
    data, tables = zlib.decompress(block), []
    counts = np.frombuffer(data, "<i4", len(LAYOUTS))
    offset = counts.nbytes
    for count, layout, columns in zip(counts.tolist(), LAYOUTS, COLUMNS.values(), strict=True):
        rows = np.zeros(count, layout)
        for name, width in columns:
            planes = np.frombuffer(data, np.uint8, count * width, offset).reshape(width, count)
            zigzag = planes.T.copy().view(f"<u{width}").ravel()
            changes = (zigzag >> 1).astype(layout[name]) ^ -(zigzag & 1).astype(layout[name])
            rows[name] = np.cumsum(changes, dtype=layout[name])
            offset += count * width
        tables.append(rows)
    return Stretch._make(tables)
