"""The decorators of all compiled code."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from czmp_sumo.compiled.dispatchers import Helper, Kernel
from czmp_sumo.compiled.records import Record

Function = TypeVar("Function", bound=Callable[..., Any])
CACHE_LINE = 64
"""Bytes that a processor loads at a time."""


def kernel(function: Function) -> Function:
    """Compile a function on first use and cache it on disk. It cannot allocate: callers bring the arrays.

    Without allocation numba need not count references, which would cost more than most of these functions.
    Other kernels that call it get a copy, as of an `inlined` function.
    """
    return cast(Function, Kernel(function, inline=True))


def large_kernel(function: Function) -> Function:
    """A kernel that is too large, and called too rarely, to be copied to each place that calls it."""
    return cast(Function, Kernel(function, inline=False))


def inlined(function: Function) -> Function:
    """Compile a function into the kernels that call it. Python cannot call it."""
    return cast(Function, Helper(function, inline=True))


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
