"""The decorators of all compiled code."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from czmp_sumo.compiled.records import Record

Function = TypeVar("Function", bound=Callable[..., Any])
PACKAGE = Path(__file__).parents[1]
CACHE_LINE = 64
"""Bytes that a processor loads at a time."""


def kernel(function: Function, *, inline: bool = True) -> Function:
    """Compile a function on first use and cache it on disk. It cannot allocate: callers bring the arrays.

    Without allocation numba need not count references, which would cost more than most of these functions.
    """
    options = {"cache": True, "forceinline": inline, "_nrt": False}
    dispatcher: Any = numba.njit(error_model="numpy", **options)(function)  # type: ignore[call-overload]
    _adjust_cache(getattr(dispatcher, "_cache", None), Path(function.__code__.co_filename))
    return cast(Function, dispatcher)


def _adjust_cache(store: Any, source: Path) -> None:
    if hasattr(store, "_cache_file"):
        # numba would notice a change to the function's own file, but not to a kernel that it calls.
        store._cache_file._source_stamp = _source_stamp(source)
    if hasattr(store, "_load_overload"):
        # numba would first import its whole compiler, which takes longer than all else at the start of a run.
        store.load_overload = store._load_overload


def large_kernel(function: Function) -> Function:
    """A kernel that is too large, and called too rarely, to be copied into its callers."""
    return kernel(function, inline=False)


def inlined(function: Function) -> Function:
    """Compile a function into the kernels that call it. Python must not call it."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(error_model="numpy", **options)(function))  # type: ignore[call-overload]


def _prefetch(_: Any, record: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        start, read_and_keep = builder.bitcast(arguments[0], cgutils.voidptr_t), (0, 3, 1)
        for offset in (*range(0, record.size, CACHE_LINE), record.size - 1):
            place = builder.gep(start, [cgutils.int32_t(offset)])
            builder.call(hint, [place, *map(cgutils.int32_t, read_and_keep)])
        return context.get_dummy_value()

    return numba.void(record), generate


prefetch = cast(Callable[[Record], None], intrinsic(_prefetch))
"""`prefetch(array[i])` in a kernel starts to load a record into the processor's cache, and goes on."""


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
