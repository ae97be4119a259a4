"""Record types, from which both numpy's layout and the type checker's view of an array follow."""

from collections.abc import Iterator
from types import EllipsisType
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    ClassVar,
    Protocol,
    Self,
    TypeVar,
    cast,
    get_type_hints,
    overload,
)

import numpy as np
from numpy.typing import ArrayLike, NDArray

Long = Annotated[int, np.int64]
Single = Annotated[float, np.float32]
STORED_AS = {float: np.float64, int: np.int32, bool: np.bool_}

Item = TypeVar("Item", covariant=True)
Shaped = TypeVar("Shaped", bound="_Array")


class _Array(Protocol):
    @property
    def shape(self) -> tuple[int, ...]: ...
    @property
    def dtype(self) -> np.dtype[Any]: ...
    def __len__(self) -> int: ...
    def __array__(self) -> NDArray[Any]: ...
    def copy(self) -> Self: ...
    def tolist(self) -> Any: ...


Rows = slice | EllipsisType | list[int] | _Array


class Table(_Array, Protocol[Item]):
    """A numpy array with one axis. Compiled code reads `table[i].field`, and Python `table["field"][i]`."""

    def __iter__(self) -> Iterator[Item]: ...
    @overload
    def __getitem__(self, index: int, /) -> Item: ...
    @overload
    def __getitem__(self, rows: Rows, /) -> "Table[Item]": ...
    @overload
    def __getitem__(self, field: str, /) -> NDArray[Any]: ...
    def __setitem__(self, part: Any, value: Any, /) -> None: ...


class Tables(_Array, Protocol[Item]):
    """A numpy array with two axes: a `Table` for each vehicle."""

    @overload
    def __getitem__(self, row: int | tuple[int, slice], /) -> Table[Item]: ...
    @overload
    def __getitem__(self, index: tuple[int, int], /) -> Item: ...
    @overload
    def __getitem__(self, field: str, /) -> NDArray[Any]: ...
    def __setitem__(self, part: Any, value: Any, /) -> None: ...


Ints = Table[int]
Floats = NDArray[np.float64]


class Record:
    """One row of a `Table`. A subclass lists the fields as annotations, and is never instantiated."""

    dtype: ClassVar[np.dtype[np.void]]

    def __init_subclass__(cls) -> None:
        fields = get_type_hints(cls, include_extras=True)
        del fields["dtype"]
        layout = [(name, STORED_AS.get(kind) or kind.__metadata__[0]) for name, kind in fields.items()]
        cls.dtype = np.dtype(layout, align=True)

    @classmethod
    def zeros(cls, size: int) -> Table[Self]:
        return np.zeros(size, cls.dtype)

    @classmethod
    def tables(cls, count: int, size: int) -> Tables[Self]:
        return cast(Tables[Self], np.zeros((count, size), cls.dtype))

    if TYPE_CHECKING:

        def __getitem__(self, field: str) -> Any: ...
        def __setitem__(self, field: str, value: Any) -> None: ...


def ints(values: ArrayLike) -> Ints:
    """Slots or indices, as compiled code takes them."""
    return cast(Ints, np.asarray(values, np.int32))


def new_ints(size: int, fill: int = 0) -> Ints:
    return cast(Ints, np.full(size, fill, np.int32))


def grown(array: Shaped, *shape: int) -> Shaped:
    """`array` itself if it has at least this shape, else a copy padded with zeros."""
    if all(have >= need for have, need in zip(array.shape, shape, strict=True)):
        return array
    sizes = [
        have if have >= need else max(need, have * 3 // 2)
        for have, need in zip(array.shape, shape, strict=True)
    ]
    larger = np.zeros(sizes, array.dtype)
    larger[tuple(slice(size) for size in array.shape)] = array
    return cast(Shaped, larger)
