"""Names for hints. At run time, an event's payload is a plain dict."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict

from tickpad._runtime.values import Wrapper

if TYPE_CHECKING:
    from tickpad._runtime.time_values import TimeValue

__all__ = [
    "ActionKey",
    "CellData",
    "CellPressCallback",
    "Child",
    "Color",
    "ColumnData",
    "ColumnGroup",
    "ColumnName",
    "ColumnPressCallback",
    "ContextMenuActionParams",
    "ContextMenuItem",
    "Date",
    "DateRange",
    "Dependencies",
    "DimensionValue",
    "FocusEvent",
    "FocusEventCallable",
    "Handler",
    "Key",
    "KeyboardEvent",
    "KeyboardEventCallable",
    "NumberRange",
    "PressEvent",
    "PressEventCallable",
    "QueryParams",
    "ResolvableContextMenuItem",
    "RowData",
    "RowDataMap",
    "RowDataValue",
    "RowPressCallback",
    "Selection",
    "SelectionMode",
    "Sentinel",
    "Stringable",
    "TableData",
    "TableLike",
    "Time",
]

type Child = object
"""An element, text, a number, a table, a figure, or any iterable of children. None and booleans show nothing."""

type Handler = Callable[..., object]
"""It gets only as many of an event's arguments as it has positional parameters."""

type Key = str | int | float | bool
type Stringable = Key
type ActionKey = Key
type Selection = Literal["all"] | Sequence[Key]
type SelectionMode = Literal["none", "single", "multiple", "NONE", "SINGLE", "MULTIPLE"]
type Dependencies = Sequence[Any]
type DimensionValue = float | str
type Color = str
type ColumnName = str
type Sentinel = Any
type TableLike = Wrapper
type Date = TimeValue | datetime.date | datetime.time | str
type Time = Date
type ColumnData = list[Any]
type RowData = dict[str, Any]
type TableData = dict[str, ColumnData]
type QueryParams = Mapping[str, str | Sequence[str]]
type RowDataMap = dict[str, RowDataValue]
type ResolvableContextMenuItem = Mapping[str, Any] | Callable[..., object]
type PressEventCallable = Callable[[PressEvent], object]
type FocusEventCallable = Callable[[FocusEvent], object]
type KeyboardEventCallable = Callable[[KeyboardEvent], object]
type CellPressCallback = Callable[[CellData], object]
type RowPressCallback = Callable[[RowDataMap], object]
type ColumnPressCallback = Callable[[str], object]


class _Modifiers(TypedDict):
    shiftKey: bool
    ctrlKey: bool
    metaKey: bool
    altKey: bool


class PressEvent(_Modifiers):
    type: str
    pointerType: str
    target: str | None


class KeyboardEvent(_Modifiers):
    key: str
    code: str
    repeat: bool


class FocusEvent(TypedDict):
    type: str
    target: str | None
    relatedTarget: str | None
    value: NotRequired[str]


class CellData(TypedDict):
    value: Any
    text: str
    type: str


class RowDataValue(CellData):
    isGrouped: bool
    isExpandable: bool


class NumberRange(TypedDict):
    start: float
    end: float


class DateRange(TypedDict):
    start: Date
    end: Date


class ColumnGroup(TypedDict):
    name: str
    children: Sequence[str]
    color: NotRequired[Color]


class ContextMenuActionParams(TypedDict):
    value: Any
    text_value: str
    column_name: str
    is_column_header: bool
    is_row_header: bool
    always_fetch_columns: RowDataMap


class ContextMenuItem(TypedDict):
    title: str
    icon: NotRequired[str]
    description: NotRequired[str]
    action: NotRequired[Handler]
    actions: NotRequired[Sequence[ResolvableContextMenuItem]]
