"""The decorator of all compiled code, and the names of the array types that it works on."""

import hashlib
import re
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]
"""An array with named fields. Compiled code reads `array[i].field`, Python `array["field"][i]`."""
Record = Any
Ints = NDArray[np.int32]
Floats = NDArray[np.float64]

Function = TypeVar("Function", bound=Callable[..., Any])
PACKAGE = Path(__file__).parent


def kernel(function: Function, *, inline: bool = True) -> Function:
    """Compile a function on first use and cache it on disk. It cannot allocate: callers bring the arrays.

    Without allocation numba need not count references, which would cost more than most of these functions.
    """
    options = {"cache": True, "forceinline": inline, "_nrt": False}
    dispatcher: Any = numba.njit(error_model="numpy", **options)(function)  # type: ignore[call-overload]
    index = getattr(getattr(dispatcher, "_cache", None), "_cache_file", None)
    if index is not None:
        # numba would notice a change to the function's own file, but not to a kernel that it calls.
        index._source_stamp = _source_stamp(Path(function.__code__.co_filename))
    return cast(Function, dispatcher)


def large_kernel(function: Function) -> Function:
    """A kernel that is too large, and called too rarely, to be copied into its callers."""
    return kernel(function, inline=False)


def inlined(function: Function) -> Function:
    """Compile a function into the kernels that call it. Python must not call it."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(error_model="numpy", **options)(function))  # type: ignore[call-overload]


def record_type(**fields: str) -> np.dtype[np.void]:
    """A record type from field names and numpy type codes."""
    return np.dtype(list(fields.items()), align=True)


def grown(array: NDArray[Any], *shape: int) -> NDArray[Any]:
    """`array` itself if it has at least this shape, else a copy padded with zeros."""
    if all(have >= need for have, need in zip(array.shape, shape, strict=True)):
        return array
    sizes = [
        have if have >= need else max(need, have * 3 // 2)
        for have, need in zip(array.shape, shape, strict=True)
    ]
    larger = np.zeros(sizes, array.dtype)
    larger[tuple(slice(size) for size in array.shape)] = array
    return larger


def announce_compilation() -> None:
    """Say once, on standard error, that code is being compiled, if it comes to that."""
    if not _notice.registered:
        _notice.registered = True
        numba.core.event.register("numba:compile", _notice)


class _CompileNotice(numba.core.event.Listener):
    registered = said = False

    def on_start(self, event: object) -> None:
        if not self.said:
            self.said = True
            print("Compiling the planner. This takes about a minute, and only once.", file=sys.stderr)

    def on_end(self, event: object) -> None:
        pass


_notice = _CompileNotice()


@cache
def _source(path: Path) -> tuple[bytes, list[Path]]:
    """A module's text, and the modules of this package that it imports."""
    text = path.read_bytes()
    names = re.findall(rb"^from czmp_sumo\.([\w.]+) import", text, flags=re.MULTILINE)
    files = [PACKAGE.joinpath(*name.decode().split(".")).with_suffix(".py") for name in names]
    return text, [file for file in files if file.is_file()]


@cache
def _source_stamp(path: Path) -> str:
    files = [path]
    for file in files:
        files.extend(imported for imported in _source(file)[1] if imported not in files)
    return hashlib.sha256(b"".join(_source(file)[0] for file in files)).hexdigest()
