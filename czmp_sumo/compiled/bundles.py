"""Pass a named tuple of arrays from function to function as one pointer.

numba would pass each number in it, which for a `Scene` makes 175 arguments, and copy them at each use.
"""

import hashlib
from functools import cache
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel import models
from numba.core.imputils import lower_builtin, lower_getattr_generic
from numba.core.registry import cpu_target
from numba.extending import NativeValue, register_model, unbox

POINTER = ir.IntType(8).as_pointer()
"""What a bundle is to LLVM."""
WORD = 8
"""Each member starts at a multiple of so many bytes."""


class Bundle(types.NamedTuple):  # type: ignore[misc]
    """The type of such a tuple. Its members lie on the stack while Python's call of a kernel lasts."""

    def __init__(self, members: Any, cls: Any) -> None:
        super().__init__(members, cls)
        # numba hashes and prints types at every turn, so the name is short.
        digest = hashlib.sha256(f"{cls} {self.fields} {self.name}".encode()).hexdigest()
        self.name: str = f"{cls.__name__}_{digest[:16]}"

    @property
    def key(self) -> Any:
        return self.instance_class, self.name


def bundled(kind: Any) -> Any:
    """The type that a kernel takes for an argument from Python."""
    if isinstance(kind, types.BaseNamedTuple):
        members = [bundled(member) for member in kind]
        if any(isinstance(member, types.Array | Bundle) for member in members):
            return Bundle(members, kind.instance_class)
    return kind


@register_model(Bundle)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Bundle) -> None:
        super().__init__(manager, kind, POINTER)


@cache
def _size(kind: Any) -> int:
    if isinstance(kind, Bundle):
        return sum(map(_size, kind))
    context = cpu_target.target_context
    return -(-int(context.get_abi_sizeof(context.get_value_type(kind))) // WORD) * WORD


def _place(context: Any, builder: Any, kind: Bundle, start: Any, index: int) -> Any:
    offset = sum(map(_size, kind.types[:index]))
    place = builder.gep(start, [cgutils.intp_t(offset)], inbounds=True)
    return builder.bitcast(place, context.get_value_type(kind[index]).as_pointer())


def _member(context: Any, builder: Any, kind: Bundle, start: Any, index: int) -> Any:
    place = _place(context, builder, kind, start, index)
    return builder.bitcast(place, start.type) if isinstance(kind[index], Bundle) else builder.load(place)


def _by_name(context: Any, builder: Any, kind: Bundle, start: Any, name: str) -> Any:
    return _member(context, builder, kind, start, kind.fields.index(name))


def _by_index(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _member(context, builder, signature.args[0], *arguments)


def _unbox(kind: Bundle, source: Any, c: Any) -> Any:
    words = cgutils.alloca_once(c.builder, ir.IntType(8 * WORD), _size(kind) // WORD)
    start = c.builder.bitcast(words, POINTER)
    return NativeValue(start, is_error=_fill(kind, source, start, c))


def _fill(kind: Bundle, source: Any, start: Any, c: Any) -> Any:
    failed = cgutils.false_bit
    for index, member in enumerate(kind):
        item, place = c.pyapi.tuple_getitem(source, index), _place(c.context, c.builder, kind, start, index)
        if isinstance(member, Bundle):
            error = _fill(member, item, c.builder.bitcast(place, start.type), c)
        elif isinstance(member, types.Array):
            status = c.pyapi.numba_array_adaptor(item, c.builder.bitcast(place, start.type))
            error = cgutils.is_not_null(c.builder, status)
        else:
            native = c.unbox(member, item)
            c.builder.store(native.value, place)
            error = native.is_error
        failed = c.builder.or_(failed, error)
    return failed


lower_getattr_generic(Bundle)(_by_name)
lower_builtin("static_getitem", Bundle, types.IntegerLiteral)(_by_index)
unbox(Bundle)(_unbox)
