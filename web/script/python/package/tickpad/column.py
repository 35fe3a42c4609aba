"""Columns for `new_table`, and their definitions. None is null."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from . import dtypes
from ._runtime.cells import pack
from ._runtime.native import Js
from .dherror import DHError
from .dtypes import DType

__all__ = [
    "Column",
    "ColumnDefinition",
    "ColumnType",
    "InputColumn",
    "bool_col",
    "byte_col",
    "char_col",
    "col_def",
    "datetime_col",
    "double_col",
    "float_col",
    "int_col",
    "jobj_col",
    "long_col",
    "pyobj_col",
    "short_col",
    "string_col",
]


class ColumnType(Enum):
    """Accepted, and without effect."""

    NORMAL = 1
    PARTITIONING = 2

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True)
class ColumnDefinition:
    """A column's name and type."""

    name: str
    data_type: DType
    component_type: DType | None = None
    column_type: ColumnType = ColumnType.NORMAL

    def __post_init__(self) -> None:
        if not isinstance(self.data_type, DType):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise TypeError(f'The type of "{self.name}" must be one of dtypes, but is {self.data_type!r}.')
        if self.component_type is None and (name := self.data_type._column_type).endswith("[]"):
            object.__setattr__(self, "component_type", dtypes._of_column_type(name[:-2]))


Column = ColumnDefinition


@dataclass(frozen=True)
class InputColumn(ColumnDefinition):
    """A column with its values."""

    input_data: Any = field(default=None, repr=False, compare=False)

    def _packed(self) -> Js:
        values = [] if self.input_data is None else list(self.input_data)
        if self.data_type is dtypes.Instant:
            values = list(map(_in_utc, values))
        try:
            return pack(self.data_type._column_type, values)
        except TypeError as error:
            raise DHError(f'Column "{self.name}": {error}') from None


def _in_utc(value: Any) -> Any:
    is_naive = type(value) is datetime.datetime and value.tzinfo is None
    return value.replace(tzinfo=datetime.UTC) if is_naive else value


def col_def(
    name: str, data_type: DType, component_type: DType | None = None, column_type: ColumnType = ColumnType.NORMAL
) -> ColumnDefinition:
    """Defines a column without values."""
    return ColumnDefinition(name, data_type, component_type, column_type)


def bool_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Booleans."""
    return InputColumn(name, dtypes.bool_, input_data=list(data))


def byte_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Whole numbers of 8 bits."""
    return InputColumn(name, dtypes.byte, input_data=list(data))


def char_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Characters: one string, or their codes."""
    return InputColumn(name, dtypes.char, input_data=list(data))


def short_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Whole numbers of 16 bits."""
    return InputColumn(name, dtypes.short, input_data=list(data))


def int_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Whole numbers of 32 bits."""
    return InputColumn(name, dtypes.int32, input_data=list(data))


def long_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Whole numbers of 64 bits."""
    return InputColumn(name, dtypes.long, input_data=list(data))


def float_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Floating numbers of 32 bits."""
    return InputColumn(name, dtypes.float32, input_data=list(data))


def double_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Floating numbers of 64 bits."""
    return InputColumn(name, dtypes.double, input_data=list(data))


def string_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Text."""
    return InputColumn(name, dtypes.string, input_data=list(data))


def datetime_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Instants. A `datetime` without a zone is in UTC."""
    return InputColumn(name, dtypes.Instant, input_data=list(data))


def pyobj_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Python's objects."""
    return InputColumn(name, dtypes.PyObject, input_data=list(data))


def jobj_col(name: str, data: Iterable[Any]) -> InputColumn:
    """Any objects."""
    return InputColumn(name, dtypes.JObject, input_data=list(data))
