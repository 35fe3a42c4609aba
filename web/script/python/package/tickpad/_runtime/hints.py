"""What a function's hints say about the columns that it takes and gives."""

import collections.abc
import datetime
import importlib
import types
import typing
from collections.abc import Callable
from typing import Any

from tickpad.dtypes import DType

from .arrays import array_of
from .cells import NULLS

type Converter = Callable[[list[Any]], list[Any]]

_OF_CLASSES: dict[object, str] = {int: "long", float: "double", bool: "boolean", str: "String", bytes: "byte[]"}

_OF_NUMPY = {
    "int8": "byte",
    "int16": "short",
    "int32": "int",
    "intc": "int",
    "int64": "long",
    "longlong": "long",
    "uint16": "char",
    "float32": "float",
    "float64": "double",
    "bool": "boolean",
    "str_": "String",
    "datetime64": "Instant",
}

_WIDENINGS = {
    "long": ("byte", "short", "int", "char"),
    "int": ("byte", "short", "char"),
    "short": ("byte",),
    "double": ("float",),
}

_OF_TIMES: dict[str, tuple[type, str]] = {
    "LocalDate": (datetime.date, "to_date"),
    "LocalTime": (datetime.time, "to_time"),
    "Duration": (datetime.timedelta, "to_timedelta"),
}
"""A parameter can ask for Python's like of these. A result that is hinted so is an Object, as in Deephaven."""

_SEQUENCES = (list, tuple, collections.abc.Sequence)


def members_of(hint: object) -> tuple[Any, ...]:
    """The members of a union, or the hint alone."""
    if isinstance(hint, typing.TypeAliasType):
        return members_of(hint.__value__)
    return typing.get_args(hint) if typing.get_origin(hint) in (typing.Union, types.UnionType) else (hint,)


def _is_ndarray(hint: Any) -> bool:
    return getattr(typing.get_origin(hint) or hint, "__name__", "") in ("ndarray", "NDArray")


def _element_of(hint: Any) -> Any:
    arguments = typing.get_args(hint)
    if not _is_ndarray(hint):
        return arguments[0] if arguments else None
    # NDArray[T] is ndarray[shape, dtype[T]].
    return (typing.get_args(arguments[-1]) or arguments[-1:])[0] if arguments else None


def column_type_of(hint: Any) -> str | None:
    """None for a hint that names no column type."""
    members = [member for member in members_of(hint) if member is not type(None)]
    if len(members) != 1:
        return None
    [hint] = members
    if isinstance(hint, DType):
        return None if hint._column_type == "Object" else hint._column_type
    if typing.get_origin(hint) in _SEQUENCES or _is_ndarray(hint):
        element = column_type_of(_element_of(hint))
        return element and f"{element}[]"
    if not isinstance(hint, type):
        return None
    if hint.__module__ == "numpy":
        return _OF_NUMPY.get(hint.__name__)
    return "Instant" if issubclass(hint, datetime.datetime) else _OF_CLASSES.get(hint) or getattr(hint, "_type", None)


def _time_converter(hint: Any, is_optional: bool) -> Converter | None:
    from tickpad import time

    if hint is datetime.datetime:
        return lambda values: [time.to_datetime(value) for value in values]
    if hint.__name__ not in ("Timestamp", "datetime64"):
        return None
    convert = time.to_pd_timestamp if hint.__name__ == "Timestamp" else time.to_np_datetime64
    return lambda values: [(None if is_optional else hint("NaT")) if each is None else convert(each) for each in values]


def _converter_for(member: Any, given: str, is_optional: bool) -> Converter | None:
    if given == "Instant" and isinstance(member, type):
        return _time_converter(member, is_optional)
    if given in _OF_TIMES and member is _OF_TIMES[given][0]:
        convert = getattr(importlib.import_module("tickpad.time"), _OF_TIMES[given][1])
        return lambda values: [convert(value) for value in values]
    if _is_ndarray(member):
        return lambda values: [None if each is None else array_of(given[:-2], each) for each in values]
    null = NULLS.get(given) if is_optional else None
    make = member if getattr(member, "__module__", "") == "numpy" and given in NULLS else None
    if make is not None:
        return lambda values: [None if value == null else make(value) for value in values]
    return None if null is None else lambda values: [None if value == null else value for value in values]


def _fits(member: Any, given: str) -> bool:
    if given in _OF_TIMES and member is _OF_TIMES[given][0]:
        return True
    wanted = column_type_of(member)
    if _is_ndarray(member):
        return given.endswith("[]") and wanted in (given, None)
    if typing.get_origin(member) in _SEQUENCES:
        is_narrower = given[:-2] in _WIDENINGS.get((wanted or "")[:-2], ())
        return given.endswith("[]") and (wanted in (given, None) or is_narrower)
    return wanted is not None and (wanted == given or given in _WIDENINGS.get(wanted, ()))


def converter_of(hint: Any, given: str) -> Converter | None:
    """What turns a batch of a column's values into those that the hint asks for, if anything has to.

    It raises a TypeError if the column does not fit.
    """
    members = members_of(hint)
    is_optional = type(None) in members
    if given in ("Object", "null"):
        return None
    if any(member in (Any, object) for member in members):
        return _converter_for(object, given, is_optional)
    member = next((each for each in members if _fits(each, given) or (each in _SEQUENCES and "[]" in given)), None)
    if member is None:
        raise TypeError
    return _converter_for(member, given, is_optional)


def _hint_for(given: str) -> str:
    if given.endswith("[]"):
        return f"list[{_hint_for(given[:-2])}]"
    if given in _OF_TIMES:
        return f"datetime.{_OF_TIMES[given][0].__name__}"
    plain = {"float": "float", "double": "float", "String": "str", "boolean": "bool", "Instant": "datetime.datetime"}
    return plain.get(given, "int" if given in NULLS else "object")


def advice_for(given: str) -> str:
    """For an argument of that type, which does not fit its parameter."""
    example = ", as in (double) X or 3.0" if _hint_for(given) == "int" else ""
    return f"Hint it as {_hint_for(given)}, or cast the argument{example}."
