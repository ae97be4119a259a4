"""The kinds of value that a parameter can have: how each is checked, typed on a command line and stored."""

import math
import re
from dataclasses import Field, dataclass, field
from enum import StrEnum
from typing import Any, ClassVar

from sumo_nets.errors import InputError


@dataclass(frozen=True)
class Kind:
    """A check takes a value as Python, TOML or `from_option` gives it, and returns its normal form."""

    option_type: ClassVar[type] = str

    def check(self, name: str, value: object) -> Any:
        raise NotImplementedError

    def from_option(self, name: str, value: Any) -> Any:
        """What was typed on the command line, as one value of a batch file."""
        return value

    def stored(self, value: Any) -> Any:
        """A normal form in JSON's types, which `check` takes again."""
        return list(value) if isinstance(value, tuple) else value

    def is_one_value(self, given: list[Any]) -> bool:
        """Whether a list in a batch file is a single value, and not several to sweep."""
        return False

    def metavar(self) -> str | None:
        """How `--help` shows the value."""
        return None


@dataclass(frozen=True)
class Number(Kind):
    """A number in a range, both ends included."""

    option_type = float
    low: float
    high: float

    def check(self, name: str, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float) or math.isnan(value):
            raise InputError(f"{name} must be a number, not {value!r}.")
        if not self.low <= value <= self.high:
            raise InputError(f"{name} is {value:g}, but must be between {self.low:g} and {self.high:g}.")
        return float(value)


@dataclass(frozen=True)
class Switch(Kind):
    """On or off. The options are `--name` and `--no-name`."""

    option_type = bool

    def check(self, name: str, value: object) -> bool:
        if not isinstance(value, bool):
            raise InputError(f"{name} must be true or false, without quotes, not {value!r}.")
        return value


@dataclass(frozen=True)
class Choice(Kind):
    """One of a few words."""

    words: tuple[str, ...]

    def check(self, name: str, value: object) -> str:
        if not isinstance(value, str) or value not in self.words:
            raise InputError(f"{name} cannot be {value!r}. Choose from: {', '.join(self.words)}.")
        return value

    def metavar(self) -> str:
        return "|".join(self.words)


@dataclass(frozen=True)
class _Listed(Kind):
    """A value that is a list itself, and so is swept by a list of lists."""

    def is_one_value(self, given: list[Any]) -> bool:
        return not any(isinstance(item, list) for item in given)


@dataclass(frozen=True)
class Numbers(_Listed):
    """One or more numbers, as a tuple."""

    each: Number

    def check(self, name: str, value: object) -> tuple[float, ...]:
        values = value if isinstance(value, list | tuple) else [value]
        if not values:
            raise InputError(f"{name} needs at least one value.")
        return tuple(self.each.check(name, item) for item in values)

    def from_option(self, name: str, value: str) -> list[float]:
        try:
            return [float(item) for item in value.split(",")]
        except ValueError:
            raise InputError(f"{name} must be numbers with commas between them, not {value!r}.") from None

    def metavar(self) -> str:
        return "A,B"


@dataclass(frozen=True)
class Names(_Listed):
    """Any number of SUMO's ids, as a sorted tuple. An id holds neither a comma nor a blank."""

    def check(self, name: str, value: object) -> tuple[str, ...]:
        items = value if isinstance(value, list | tuple | set | frozenset) else [value]
        if not all(isinstance(item, str) for item in items):
            raise InputError(f'{name} must be names in quotes, such as ["a", "b"], not {value!r}.')
        return tuple(sorted({word for item in items for word in _words(str(item))}))

    def metavar(self) -> str:
        return "A,B"


@dataclass(frozen=True)
class Spans(Kind):
    """Spans of SUMO's clock, as a sorted tuple of (from, to) in s. As text they are `60:90,200:230`."""

    def check(self, name: str, value: object) -> tuple[tuple[float, float], ...]:
        if isinstance(value, list | tuple) and not self.is_one_value(list(value)):
            return tuple(sorted({span for item in value for span in self.check(name, item)}))
        spans = [word.split(":") for word in _words(value)] if isinstance(value, str) else [value]
        return tuple(sorted({self._span(name, span, value) for span in spans if span not in ([], ())}))

    @staticmethod
    def _span(name: str, ends: Any, given: object) -> tuple[float, float]:
        try:
            begin, end = map(float, ends)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be FROM:TO in seconds, such as 60:90, not {given!r}.") from None
        if not 0 <= begin < end < math.inf:
            raise InputError(
                f"{name} is {begin:g}:{end:g}, but must begin at 0 or later, and end after that."
            )
        return begin, end

    def stored(self, value: tuple[tuple[float, float], ...]) -> str:
        return ",".join(f"{begin:.12g}:{end:.12g}" for begin, end in value)

    def is_one_value(self, given: list[Any]) -> bool:
        return not any(isinstance(item, str | list | tuple) for item in given)

    def metavar(self) -> str:
        return "FROM:TO"


@dataclass(frozen=True)
class Span(Spans):
    """One span of SUMO's clock, as (from, to) in s, or `()` for none."""

    def check(self, name: str, value: object) -> tuple[Any, ...]:
        spans = super().check(name, value)
        if len(spans) > 1:
            raise InputError(f"{name} must be one FROM:TO in seconds, such as 60:90, not {value!r}.")
        return spans[0] if spans else ()

    def stored(self, value: tuple[Any, ...]) -> str:
        return super().stored((value,) if value else ())


@dataclass(frozen=True)
class Area(Kind):
    """West, south, east and north in the network's own metres, or `()` for none."""

    def check(self, name: str, value: object) -> tuple[float, ...]:
        sides: Any = _words(value) if isinstance(value, str) else value
        if sides in ([], ()):
            return ()
        try:
            west, south, east, north = map(float, sides)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be WEST,SOUTH,EAST,NORTH in metres, not {value!r}.") from None
        if not (0 < east - west < math.inf and 0 < north - south < math.inf):
            raise InputError(f"{name} is {value!r}, but west must be less than east, and south than north.")
        return west, south, east, north

    def stored(self, value: tuple[float, ...]) -> str:
        return ",".join(f"{side:.12g}" for side in value)

    def is_one_value(self, given: list[Any]) -> bool:
        return not any(isinstance(item, str | list | tuple) for item in given)

    def metavar(self) -> str:
        return "W,S,E,N"


def _words(text: str) -> list[str]:
    return re.findall(r"[^,\s]+", text)


class Group(StrEnum):
    """The headings under which `--help` lists the parameters, in this order."""

    TRAFFIC = "Road users and radio"
    RECORDING = "What else a run records"
    METHOD = "Parameters of the methods"


def parameter(default: Any, kind: Kind, about: str, group: Group = Group.METHOD) -> Any:
    """A field of `Parameters`. `about` is its line in `--help`. A default of None also allows None."""
    return field(default=default, metadata={"kind": kind, "help": about, "group": group})


def kind_of(spec: Field[Any]) -> Kind:
    """Of a field that `parameter` made."""
    kind: Kind = spec.metadata["kind"]
    return kind
