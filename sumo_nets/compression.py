"""Recognise compressed files by their first bytes, whatever they are called."""

import bz2
import gzip
import lzma
from collections.abc import Callable, Mapping
from typing import IO, Any

Formats = Mapping[bytes, Callable[[IO[bytes]], Any]]
"""The first bytes of each format, and how to open it."""

GZIP: Formats = {b"\x1f\x8b": gzip.open}
"""The only compression that SUMO reads."""

ALL_FORMATS: Formats = {**GZIP, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}


def peek(stream: IO[bytes], size: int) -> bytes:
    """The first bytes of a stream, which is left at its start."""
    head = stream.read(size)
    stream.seek(0)
    return head


def decompressed(stream: IO[bytes], formats: Formats = ALL_FORMATS) -> IO[bytes]:
    """The content of a stream in one of the `formats`, and any other stream as it is."""
    head = peek(stream, max(map(len, formats)))
    return next((opener(stream) for magic, opener in formats.items() if head.startswith(magic)), stream)
