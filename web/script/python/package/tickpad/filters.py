"""Conditions for `where`, as objects. A value in one stays a value, whatever text it has."""

import datetime
import itertools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from ._runtime.calls import call, texts_in
from ._runtime.native import Js, api
from ._runtime.values import Wrapper, listed
from .concurrency_control import ConcurrencyControl
from .dherror import DHError

__all__ = [
    "ColumnName",
    "Filter",
    "IncrementalRelease",
    "PatternMode",
    "and_",
    "eq",
    "ge",
    "gt",
    "in_",
    "incremental_release",
    "is_not_null",
    "is_null",
    "le",
    "lt",
    "ne",
    "not_",
    "or_",
    "pattern",
]

type Filters = str | Filter | Sequence[str | Filter]

_numbers = itertools.count(1)


class Filter(Wrapper, ConcurrencyControl):
    """A condition on rows."""

    @classmethod
    def from_(cls, conditions: str | Sequence[str]) -> Filter | list[Filter]:
        """One filter for one condition, and otherwise a list."""
        filters = [and_(condition) for condition in listed(conditions)]
        return filters[0] if len(filters) == 1 else filters

    def not_(self) -> Filter:
        """The opposite."""
        return not_(self)


@dataclass(frozen=True)
class ColumnName:
    """A column, where a plain string would be a value."""

    name: str


class PatternMode(Enum):
    """Whether a pattern has to match the whole text, or any part."""

    MATCHES = 1
    FIND = 2


class IncrementalRelease(Filter):
    """Lets a static table's rows through over time. Only `where` takes it."""

    def __init__(self, initial_rows: int, increment: int) -> None:
        if initial_rows < 0 or increment < 1:
            raise DHError("incremental_release needs 0 or more rows at first, and then 1 or more in each cycle.")
        self.initial_rows = initial_rows
        self.increment = increment

    def _to_js(self) -> Js:
        raise DHError("incremental_release goes straight to a table's where, and into no other filter.")


def _joined(how: str, filters: Filters) -> Filter:
    parts = listed(filters)
    made = Filter._of(call(api, f"Filter.{how}", parts))
    made._texts = tuple(texts_in(parts))
    return made


def _condition(template: str, *operands: object) -> Filter:
    """Each operand is a column, or a value that gets a name of its own."""
    names: list[str] = []
    bound: list[tuple[str, object]] = []
    for operand in operands:
        if isinstance(operand, ColumnName):
            if not re.fullmatch(r"[\w$]+", operand.name):
                raise DHError(f"{operand.name!r} is no column's name.")
            names.append(operand.name)
        else:
            names.append(f"_value{next(_numbers)}")
            bound.append((names[-1], [*map(_in_engine, operand)] if isinstance(operand, list) else _in_engine(operand)))
    made = and_(template.format(*names))
    made._texts = tuple(bound)
    return made


def _in_engine(value: Any) -> object:
    from .time import _time_value_of

    return _time_value_of(value) if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)) else value


def and_(filters: Filters) -> Filter:
    """The rows that pass all of these."""
    return _joined("and", filters)


def or_(filters: Filters) -> Filter:
    """The rows that pass any of these."""
    return _joined("or", filters)


def not_(filter_: Filter) -> Filter:
    """The rows that do not pass."""
    return _joined("not", filter_)


def is_null(col: str) -> Filter:
    """The rows in which the column is null."""
    return _condition("isNull({})", ColumnName(col))


def is_not_null(col: str) -> Filter:
    """The rows in which the column is not null."""
    return _condition("!isNull({})", ColumnName(col))


def in_(col: str, values: Iterable[Any]) -> Filter:
    """The rows in which the column has one of the values."""
    return _condition("{} in {}", ColumnName(col), values.tolist() if hasattr(values, "tolist") else listed(values))  # pyright: ignore[reportAttributeAccessIssue]


def pattern(mode: PatternMode, col: str, regex: str, invert_pattern: bool = False) -> Filter:
    """The rows whose text matches a regular expression, or with `invert_pattern` does not. Null passes neither."""
    if mode is PatternMode.FIND:
        flags, rest = re.fullmatch(r"(?s)(\(\?[a-zA-Z]+\)|)(.*)", regex).groups()  # pyright: ignore[reportOptionalMemberAccess]
        regex = rf"{flags}[\s\S]*(?:{rest})[\s\S]*"
    return _condition(f"!isNull({{0}}) && {'!' if invert_pattern else ''}{{0}}.matches({{1}})", ColumnName(col), regex)


def incremental_release(initial_rows: int, increment: int) -> Filter:
    """Makes a static table tick: some rows at first, and more in each cycle."""
    return IncrementalRelease(initial_rows, increment)


def eq(left: Any, right: Any) -> Filter:
    """The rows in which `left == right`. A column is a `ColumnName`."""
    return _condition("{} == {}", left, right)


def ne(left: Any, right: Any) -> Filter:
    """The rows in which `left != right`. A column is a `ColumnName`."""
    return _condition("{} != {}", left, right)


def lt(left: Any, right: Any) -> Filter:
    """The rows in which `left < right`. A column is a `ColumnName`."""
    return _condition("{} < {}", left, right)


def le(left: Any, right: Any) -> Filter:
    """The rows in which `left <= right`. A column is a `ColumnName`."""
    return _condition("{} <= {}", left, right)


def gt(left: Any, right: Any) -> Filter:
    """The rows in which `left > right`. A column is a `ColumnName`."""
    return _condition("{} > {}", left, right)


def ge(left: Any, right: Any) -> Filter:
    """The rows in which `left >= right`. A column is a `ColumnName`."""
    return _condition("{} >= {}", left, right)
