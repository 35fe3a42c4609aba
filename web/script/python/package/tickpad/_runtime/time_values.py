"""Times as the engine has them. They print as ISO text, and have the camelCase methods that they have in formulas."""

import datetime
from collections.abc import Callable
from functools import total_ordering
from typing import Any, ClassVar, Self, cast

from .calls import guarded
from .native import Js, js_list, native
from .values import Wrapper, from_js, wrapper_class
from .variables import to_variable

EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
SECOND = 1_000_000_000

_CONVERTERS = {
    "Instant": "to_datetime",
    "ZonedDateTime": "to_datetime",
    "LocalDate": "to_date",
    "LocalTime": "to_time",
    "Duration": "to_timedelta",
}


@total_ordering
class TimeValue(Wrapper):
    _type: ClassVar[str]

    def __init_subclass__(cls, kind: str) -> None:
        super().__init_subclass__(kind)
        cls._type = kind

    @classmethod
    def _of(cls, j: Js) -> Self:
        made = cls.__new__(cls)
        made._j = j
        return made

    def _to_variable(self) -> Js:
        return native.typed(self._to_js(), self._type)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_") or not native.hasMethod(name):
            convert = None if name.startswith("_") else _CONVERTERS.get(self._type)
            advice = f". For Python's own type, use deephaven.time.{convert}." if convert else ""
            raise AttributeError(f"'{self._type}' object has no attribute '{name}'{advice}", name=name, obj=self)

        def method(*args: object) -> Any:
            value, type_name = guarded(native.callMethod, name, js_list(map(to_variable, (self, *args))))
            return typed_from_js(value, type_name)

        return method

    def equals(self, other: object) -> bool:
        return self == other

    def compareTo(self, other: Self) -> int:
        return (other < self) - (self < other)

    def __lt__(self, other: object) -> bool:
        is_ordered = isinstance(other, TimeValue) and other._type == self._type not in ("Period", "ZoneId")
        return self._j.constructor.compare(self._j, cast(Self, other)._j) < 0 if is_ordered else NotImplemented

    def __repr__(self) -> str:
        return self.toString()

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and repr(other) == repr(self)

    def __hash__(self) -> int:
        return hash(repr(self))


class Instant(TimeValue, kind="Instant"):
    """A moment, to the nanosecond. A column has many, so it keeps only its number."""

    def __init__(self, nanos: int) -> None:
        self._nanos = nanos

    @classmethod
    def _of(cls, j: Js) -> Self:
        return cls(int(j.epochNanoseconds))

    def _to_js(self) -> Js:
        return guarded(native.instantOf, str(self._nanos))

    def getEpochSecond(self) -> int:
        return self._nanos // SECOND

    def getNano(self) -> int:
        return self._nanos % SECOND

    def toEpochMilli(self) -> int:
        return self._nanos // 1_000_000

    def plusSeconds(self, count: int) -> Instant:
        return Instant(self._nanos + count * SECOND)

    def plusMillis(self, count: int) -> Instant:
        return Instant(self._nanos + count * 1_000_000)

    def plusNanos(self, count: int) -> Instant:
        return Instant(self._nanos + count)

    def minusSeconds(self, count: int) -> Instant:
        return Instant(self._nanos - count * SECOND)

    def minusMillis(self, count: int) -> Instant:
        return Instant(self._nanos - count * 1_000_000)

    def minusNanos(self, count: int) -> Instant:
        return Instant(self._nanos - count)

    def __repr__(self) -> str:
        seconds, nanos = divmod(self._nanos, SECOND)
        fraction = f".{nanos:09}".removesuffix("000").removesuffix("000").removesuffix(".000")
        return f"{EPOCH + datetime.timedelta(seconds=seconds):%Y-%m-%dT%H:%M:%S}{fraction}Z"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instant) and other._nanos == self._nanos

    def __lt__(self, other: object) -> bool:
        return self._nanos < other._nanos if isinstance(other, Instant) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._nanos)


class ZonedDateTime(TimeValue, kind="ZonedDateTime"):
    """A moment in a time zone."""


class LocalDate(TimeValue, kind="LocalDate"):
    """A day of the calendar."""


class LocalTime(TimeValue, kind="LocalTime"):
    """A time of day."""


class LocalDateTime(TimeValue, kind="LocalDateTime"):
    """A date and a time of day, in no zone."""


class Duration(TimeValue, kind="Duration"):
    """A length of time."""


class Period(TimeValue, kind="Period"):
    """A number of years, months and days."""


class TimeZone(TimeValue, kind="ZoneId"):
    """A time zone."""

    def getId(self) -> str:
        return self._j.id


def typed_from_js(value: Js, type_name: str) -> Any:
    """A value whose column type is known, which JavaScript's value does not always tell."""
    converted = from_js(value)
    if converted is None:
        return None
    if type_name in ("double", "float"):
        return float(converted)
    return wrapper_class(type_name)._of(value) if type_name in ("Duration", "Period") else converted
