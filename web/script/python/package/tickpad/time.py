"""The current time, and conversions between Python's times and those of tables. None gives None."""

import datetime
import importlib
from collections.abc import Callable
from typing import Any

from ._runtime.calls import call
from ._runtime.cells import is_missing
from ._runtime.native import api
from ._runtime.time_values import (
    EPOCH,
    SECOND,
    Duration,
    Instant,
    LocalDate,
    LocalTime,
    Period,
    TimeValue,
    TimeZone,
    ZonedDateTime,
)

__all__ = [
    "dh_now",
    "dh_time_zone",
    "dh_today",
    "time_zone_alias_add",
    "time_zone_alias_rm",
    "to_date",
    "to_datetime",
    "to_j_duration",
    "to_j_instant",
    "to_j_local_date",
    "to_j_local_time",
    "to_j_period",
    "to_j_time_zone",
    "to_j_zdt",
    "to_np_datetime64",
    "to_np_timedelta64",
    "to_pd_timedelta",
    "to_pd_timestamp",
    "to_time",
    "to_timedelta",
]

_MICROSECOND = datetime.timedelta(microseconds=1)
_DAY = 86_400 * SECOND


def _refuse(value: object, wanted: str) -> TypeError:
    return TypeError(f"Expected {wanted}, but got {value!r} ({type(value).__name__}).")


def _is_a(value: object, name: str) -> bool:
    """For the classes of NumPy and pandas, which may not be loaded."""
    return type(value).__name__ == name


def _is_whole(value: object) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, bool) and not _is_a(value, "timedelta64")


def _converted[Value: TimeValue](
    dt: Any, kind: type[Value], parser: str, convert: Callable[[Any], Value]
) -> Value | None:
    if is_missing(dt):
        return None
    return dt if isinstance(dt, kind) else kind._of(call(api, parser, dt)) if isinstance(dt, str) else convert(dt)


def _nanos_of_moment(dt: Any) -> int:
    if _is_a(dt, "Timestamp"):
        return dt.value
    if _is_a(dt, "datetime64"):
        return int(dt.astype("datetime64[ns]").astype("int64"))
    if isinstance(dt, datetime.datetime):
        return (dt.astimezone(datetime.UTC) - EPOCH) // _MICROSECOND * 1000
    raise _refuse(dt, "a datetime, a datetime64 or a Timestamp")


def _nanos_of_delta(dt: Any) -> int:
    if _is_a(dt, "Timedelta"):
        return dt.value
    if _is_a(dt, "timedelta64"):
        return int(dt.astype("timedelta64[ns]").astype("int64"))
    if isinstance(dt, datetime.timedelta):
        return dt // _MICROSECOND * 1000
    raise _refuse(dt, "a timedelta, a timedelta64 or a Timedelta")


def _plain_moment(dt: Any) -> Any:
    """A datetime64 as a datetime, which has the fields."""
    return EPOCH + _nanos_of_moment(dt) // 1000 * _MICROSECOND if _is_a(dt, "datetime64") else dt


def dh_now(system: bool = False, resolution: str = "ns") -> Instant:
    """The time on the runtime's clock, to the resolution "ns" or "ms"."""
    if resolution not in ("ns", "ms"):
        raise ValueError(f'The resolution is "ns" or "ms", not {resolution!r}.')
    now = Instant._of(call(api, "now"))
    return now if resolution == "ns" else Instant(now.toEpochMilli() * 1_000_000)


def dh_today(tz: Any = None) -> str:
    """Today's date as text, in a zone or the default one."""
    return call(api, "today", to_j_time_zone(tz) or dh_time_zone())


def dh_time_zone() -> TimeZone:
    """The default zone."""
    return TimeZone._of(call(api, "timeZone"))


def time_zone_alias_add(alias: str, tz: str) -> None:
    """Gives a zone a short name."""
    call(api, "timeZoneAliasAdd", alias, tz)


def time_zone_alias_rm(alias: str) -> bool:
    """Removes a short name, and says whether there was one."""
    return call(api, "timeZoneAliasRm", alias)


def to_j_time_zone(tz: Any) -> TimeZone | None:
    """From a name, a `tzinfo`, or a `datetime` that has one."""

    def convert(given: Any) -> TimeZone:
        moment = given if isinstance(given, datetime.datetime) else None
        zone = given if moment is None else moment.tzinfo
        if not isinstance(zone, datetime.tzinfo):
            raise _refuse(given, "a zone's name, a tzinfo or a datetime with a zone")
        offset = f"{datetime.datetime.now(zone):%:z}" if moment is None else f"{moment:%:z}"
        name = getattr(zone, "key", None) or getattr(zone, "zone", None) or ("UTC" if offset == "+00:00" else offset)
        return TimeZone._of(call(api, "timeZone", name))

    return _converted(tz, TimeZone, "timeZone", convert)


def to_j_instant(dt: Any) -> Instant | None:
    """From text, nanoseconds since the epoch, or a `datetime`, which without a zone is in local time."""
    if isinstance(dt, ZonedDateTime):
        return dt.toInstant()
    return _converted(
        dt, Instant, "parseInstant", lambda it: Instant(int(it) if _is_whole(it) else _nanos_of_moment(it))
    )


def to_j_zdt(dt: Any) -> ZonedDateTime | None:
    """From text or a `datetime`. Without a zone, the result is in the default one."""

    def convert(given: Any) -> ZonedDateTime:
        instant = Instant(_nanos_of_moment(given))
        return instant.atZone(to_j_time_zone(given) if getattr(given, "tzinfo", None) else dh_time_zone())

    return _converted(dt, ZonedDateTime, "parseZonedDateTime", convert)


def to_j_local_date(dt: Any) -> LocalDate | None:
    """From text, a `date` or a `datetime`."""

    def convert(given: Any) -> LocalDate:
        if not isinstance(day := _plain_moment(given), datetime.date):
            raise _refuse(given, "a date, a datetime or text")
        return LocalDate._of(call(api, "parseLocalDate", f"{day.year:04}-{day.month:02}-{day.day:02}"))

    return _converted(dt, LocalDate, "parseLocalDate", convert)


def to_j_local_time(dt: Any) -> LocalTime | None:
    """From text, nanoseconds since midnight, a `time` or a `datetime`."""

    def convert(given: Any) -> LocalTime:
        if _is_whole(given) or _is_a(given, "datetime64"):
            seconds, nanos = divmod(int(given) if _is_whole(given) else _nanos_of_moment(given) % _DAY, SECOND)
        elif isinstance(given, (datetime.time, datetime.datetime)):
            seconds = given.hour * 3600 + given.minute * 60 + given.second
            nanos = given.microsecond * 1000 + getattr(given, "nanosecond", 0)
        else:
            raise _refuse(given, "a time, a datetime, nanoseconds or text")
        text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{nanos:09}"
        return LocalTime._of(call(api, "parseLocalTime", text))

    return _converted(dt, LocalTime, "parseLocalTime", convert)


def to_j_duration(dt: Any) -> Duration | None:
    """From text, nanoseconds or a `timedelta`."""

    def convert(given: Any) -> Duration:
        total = int(given) if _is_whole(given) else _nanos_of_delta(given)
        seconds, nanos = divmod(abs(total), SECOND)
        return Duration._of(call(api, "parseDuration", f"{'-' if total < 0 else ''}PT{seconds}.{nanos:09}S"))

    return _converted(dt, Duration, "parseDuration", convert)


def to_j_period(dt: Any) -> Period | None:
    """From text, or a `timedelta` of whole days."""

    def convert(given: Any) -> Period:
        days, rest = divmod(_nanos_of_delta(given), _DAY)
        if rest != 0:
            raise ValueError(f"A period is a whole number of days, which {given!r} is not.")
        return Period._of(call(api, "parsePeriod", f"P{days}D"))

    return _converted(dt, Period, "parsePeriod", convert)


def _time_value_of(value: datetime.date | datetime.time | datetime.timedelta) -> Any:
    if isinstance(value, datetime.datetime):
        return to_j_instant(value)
    if isinstance(value, datetime.date):
        return to_j_local_date(value)
    return to_j_local_time(value) if isinstance(value, datetime.time) else to_j_duration(value)


def _duration_argument(dt: Any) -> Any:
    """Text stays as it is, since the API reads more forms of it than `parseDuration` does."""
    return dt if isinstance(dt, str) else to_j_duration(dt)


def _epoch_nanos(dt: object) -> int:
    if not isinstance(dt, (Instant, ZonedDateTime)):
        raise _refuse(dt, "an Instant or a ZonedDateTime")
    return (dt if isinstance(dt, Instant) else dt.toInstant())._nanos


def _length_nanos(dt: object) -> int:
    if isinstance(dt, Duration):
        return dt.toNanos()
    if not isinstance(dt, Period):
        raise _refuse(dt, "a Duration or a Period")
    if dt.getYears() != 0 or dt.getMonths() != 0:
        raise ValueError(f"{dt} has months or years, whose length varies.")
    return dt.getDays() * _DAY


def to_datetime(dt: Instant | ZonedDateTime | None) -> datetime.datetime | None:
    """A `datetime` without a zone, in local time."""
    return None if dt is None else (EPOCH + _epoch_nanos(dt) // 1000 * _MICROSECOND).astimezone().replace(tzinfo=None)


def to_date(dt: LocalDate | ZonedDateTime | None) -> datetime.date | None:
    """A `date`."""
    if not isinstance(dt, (LocalDate, ZonedDateTime, type(None))):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise _refuse(dt, "a LocalDate or a ZonedDateTime")
    return None if dt is None else datetime.date(dt._j.year, dt._j.month, dt._j.day)


def to_time(dt: LocalTime | ZonedDateTime | None) -> datetime.time | None:
    """A `time`."""
    if not isinstance(dt, (LocalTime, ZonedDateTime, type(None))):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise _refuse(dt, "a LocalTime or a ZonedDateTime")
    if dt is None:
        return None
    return datetime.time(dt._j.hour, dt._j.minute, dt._j.second, dt._j.millisecond * 1000 + dt._j.microsecond)


def to_timedelta(dt: Duration | Period | None) -> datetime.timedelta | None:
    """A `timedelta`."""
    return None if dt is None else _length_nanos(dt) // 1000 * _MICROSECOND


def to_pd_timestamp(dt: Instant | ZonedDateTime | None) -> Any:
    """A `Timestamp` without a zone, in UTC. It needs pandas."""
    return None if dt is None else importlib.import_module("pandas").Timestamp(_epoch_nanos(dt))


def to_np_datetime64(dt: Instant | ZonedDateTime | None) -> Any:
    """A `datetime64`. It needs NumPy."""
    return None if dt is None else importlib.import_module("numpy").datetime64(_epoch_nanos(dt), "ns")


def to_pd_timedelta(dt: Duration | Period | None) -> Any:
    """A `Timedelta`. It needs pandas."""
    return None if dt is None else importlib.import_module("pandas").Timedelta(_length_nanos(dt))


def to_np_timedelta64(dt: Duration | Period | None) -> Any:
    """A `timedelta64`. It needs NumPy."""
    return None if dt is None else importlib.import_module("numpy").timedelta64(_length_nanos(dt), "ns")
