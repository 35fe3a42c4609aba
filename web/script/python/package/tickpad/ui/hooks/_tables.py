"""A table's values and changes in a component. A null is None, a char is text, and an instant is a datetime in UTC."""

import datetime
import importlib
import sys
from collections.abc import Callable
from typing import Any

from tickpad._runtime.calls import call
from tickpad._runtime.cells import NULLS
from tickpad._runtime.native import native
from tickpad._runtime.time_values import EPOCH
from tickpad._runtime.twins import call_twin
from tickpad._table.reading import ALL_ROWS, read
from tickpad._table.table import Table
from tickpad.table_listener import TableListener, TableUpdate, functions_of, listen
from tickpad.ui.types import Dependencies, TableData

from ._state import Ref, check_dependencies, check_rendering, use_effect, use_ref


def _moment_of(nanos: int) -> datetime.datetime:
    if (pandas := sys.modules.get("pandas")) is not None:
        return pandas.Timestamp(nanos, tz="UTC")
    return EPOCH + datetime.timedelta(microseconds=nanos // 1000)


def _plain(type_name: str, values: list[Any]) -> list[Any]:
    if type_name.endswith("[]"):
        return [items and _plain(type_name[:-2], items) for items in values]
    if type_name == "Instant":
        return [each and _moment_of(each._nanos) for each in values]
    null = NULLS.get(type_name)
    if type_name == "char":
        return [None if code == null else chr(code) for code in values]
    return [None if each == null else each for each in values] if null is not None and null in values else values


def _columns_of(table: Table, names: list[str] | None = None, end: int = ALL_ROWS) -> TableData:
    return {column.name: _plain(column.type, column.values) for column in read(table, names, 0, end)}


def _check_table(hook: str, table: object) -> None:
    check_rendering(hook)
    if table is not None and not isinstance(table, Table):
        raise TypeError(f"{hook} takes a table or None, but got {table!r}.")


def _is_waiting(table: Table | None) -> bool:
    return table is not None and table.is_refreshing and table.size == 0


def _use_data(hook: str, table: Table | None, sentinel: object, read_data: Callable[[Table], Any]) -> Any:
    _check_table(hook, table)
    version = call(native, "useTableVersion", hook, table)
    # In a memo, the old data would stay until JavaScript's collector ran, which cannot see its size.
    latest: Ref[tuple[object, Any]] = use_ref((None, None))
    if table is None or _is_waiting(table):
        return None if table is None else sentinel
    if latest.current[0] != (table, version):
        latest.current = (table, version), read_data(table)
    return latest.current[1]


class _Columns(dict[str, list[Any]]):
    """What a transform gets in place of a DataFrame."""

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(
            f"The transform of use_table_data got a dict of lists, which has no '{name}'. It gets a DataFrame only "
            "after the script has imported pandas."
        )


def _frame_of(table: Table) -> Any:
    if "pandas" in sys.modules:
        return importlib.import_module("tickpad.pandas").to_pandas(table)
    return _Columns(_columns_of(table))


def use_table_data(
    table: Table | None, sentinel: Any = None, transform: Callable[[Any, bool], Any] | None = None
) -> Any:
    """A table's values, as a list for each column. It is the sentinel while a ticking table is empty.

    `transform(data, is_sentinel)` can reshape it. It gets a DataFrame if pandas has been imported, and else the dict.
    """
    data = _use_data("use_table_data", table, sentinel, _columns_of if transform is None else _frame_of)
    return data if transform is None else transform(data, _is_waiting(table))


def use_column_data(table: Table | None, sentinel: Any = None) -> Any:
    """The values of a table's first column."""

    def first_column(table: Table) -> list[Any]:
        return next(iter(_columns_of(table, table.column_names[:1]).values()), [])

    return _use_data("use_column_data", table, sentinel, first_column)


def _use_first_row(hook: str, table: Table | None, sentinel: object, shape: Callable[[dict[str, Any]], Any]) -> Any:
    def first_row(table: Table) -> Any:
        if table.size == 0:
            raise IndexError(f"{hook} needs a row, but this static table has none.")
        return shape({name: values[0] for name, values in _columns_of(table, end=1).items()})

    return _use_data(hook, table, sentinel, first_row)


def use_row_data(table: Table | None, sentinel: Any = None) -> Any:
    """A table's first row, as a dict."""
    return _use_first_row("use_row_data", table, sentinel, lambda row: row)


def use_row_list(table: Table | None, sentinel: Any = None) -> Any:
    """A table's first row, as a list."""
    return _use_first_row("use_row_list", table, sentinel, lambda row: list(row.values()))


def use_cell_data(table: Table | None, sentinel: Any = None) -> Any:
    """The first cell of a table's first row."""
    return _use_first_row("use_cell_data", table, sentinel, lambda row: next(iter(row.values()), None))


def use_table_listener(
    table: Table | None,
    listener: Callable[[TableUpdate, bool], object] | TableListener,
    dependencies: Dependencies = (),
    description: str | None = None,
    do_replay: bool = False,
) -> None:
    """Calls `listener(update, is_replay)` for each change of a ticking table, for as long as the component shows."""
    _check_table("use_table_listener", table)
    check_dependencies("use_table_listener", dependencies)
    on_update, on_error = functions_of(listener)
    latest = use_ref(on_update)
    latest.current = on_update

    async def deliver(update: TableUpdate, is_replay: bool) -> None:
        await call_twin(latest.current, update, is_replay)

    def subscribe() -> object:
        if table is None or not table.is_refreshing:
            return None
        return listen(table, deliver, description, do_replay, on_error=on_error).stop

    use_effect(subscribe, [table, description, do_replay, *dependencies])
