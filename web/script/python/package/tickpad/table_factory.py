"""Makes tables."""

import datetime
import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

from . import dtypes
from ._runtime.callbacks import callback, check_callable
from ._runtime.calls import call, options
from ._runtime.cells import is_missing
from ._runtime.native import Js, api, native
from ._runtime.references import js_function
from ._runtime.tasks import blocking, state, suspend
from ._runtime.time_values import TimeValue
from ._runtime.twins import call_twin
from ._runtime.values import Wrapper, from_js, is_numpy, listed, to_cell
from ._table.arguments import Names
from ._table.definition import TableDefinition, TableDefinitionLike
from ._table.table import Table, lent, returned
from .column import InputColumn
from .dherror import DHError
from .time import _duration_argument, to_j_instant

if TYPE_CHECKING:
    from .execution_context import ExecutionContext

__all__ = [
    "DynamicTableWriter",
    "InputTable",
    "empty_table",
    "function_generated_table",
    "input_table",
    "merge",
    "merge_sorted",
    "new_table",
    "ring_table",
    "time_table",
]


def empty_table(size: int) -> Table:
    """Rows without columns, which `update` can add."""
    return Table._made(call(api, "emptyTable", size))


def time_table(period: Any, start_time: Any = None, blink_table: bool = False) -> Table:
    """A table that gains a row in each period, with its `Timestamp`. A period is text, nanoseconds or a timedelta."""
    settings = options(start_time=to_j_instant(start_time), blink_table=blink_table)
    return Table._made(call(api, "timeTable", _duration_argument(period), settings))


def _inferred(name: str, data: Any) -> InputColumn:
    if isinstance(data, (str, Mapping)) or not hasattr(data, "__iter__"):
        raise DHError(f'The column "{name}" must be a list, but is {data!r}.')
    values = [each.item() if is_numpy(each) and each.dtype.kind in "biufU" else each for each in data]
    values = [None if is_missing(each) or (isinstance(each, float) and math.isnan(each)) else each for each in values]
    present = [each for each in values if each is not None]
    kinds = set(map(type, present))
    dtype = dtypes.PyObject
    if kinds and kinds <= {int, float}:
        is_whole = all(each.is_integer() and abs(each) < 2**63 for each in present)
        dtype = dtypes.long if is_whole else dtypes.double
    elif len(kinds) == 1:
        [kind] = kinds
        if issubclass(kind, datetime.datetime) or kind.__name__ == "datetime64":
            dtype = dtypes.Instant
        elif issubclass(kind, TimeValue):
            dtype = dtypes._of_column_type(kind._type)
        else:
            dtype = dtypes.string if kind is str else dtypes.bool_ if kind is bool else dtype
    return InputColumn(name, dtype, input_data=values)


def new_table(cols: InputColumn | Sequence[InputColumn] | Mapping[str, Sequence[Any]]) -> Table:
    """A static table, from columns such as `int_col("N", [1, 2])`, or from a dict of lists."""
    columns = [_inferred(*entry) for entry in cols.items()] if isinstance(cols, Mapping) else listed(cols)
    for column in columns:
        if not isinstance(column, InputColumn):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise DHError(f'Expected a column such as int_col("N", [1, 2]), but got {column!r}.')
    types = TableDefinition(columns)._types()
    return Table._made(call(api, "newTable", {each.name: each._packed() for each in columns}, {"types": types}))


def _without_rows(definition: TableDefinition) -> Table:
    return new_table([InputColumn(name, column.data_type) for name, column in definition.items()])


def merge(tables: Sequence[Table | None]) -> Table:
    """The rows of several tables with the same columns, one table after another."""
    given = listed(tables)
    return Table._made(call(api, "merge", list(map(lent, given))))


def merge_sorted(tables: Sequence[Table], order_by: str) -> Table:
    """The rows of several tables, sorted by a column."""
    given = listed(tables)
    return Table._made(call(api, "mergeSorted", order_by, list(map(lent, given))))


def ring_table(parent: Table, capacity: int, initialize: bool = True) -> Table:
    """The latest rows that a blink or append-only table has gained."""
    return Table._made(call(api, "ringTable", lent(parent), capacity, initialize))


class InputTable(Table, kind="InputTable"):
    """A table that a script or a user edits. An edit shows in the next cycle."""

    @property
    def key_names(self) -> list[str]:
        """The names of the keys."""
        return list(native.keyNamesOf(self._j))

    @property
    def value_names(self) -> list[str]:
        """The names of the other columns."""
        keys = self.key_names
        return [name for name in self.column_names if name not in keys]

    def add(self, table: Table) -> None:
        """Adds rows, which replace those with the same keys."""
        call(self._j, "add", lent(table))

    def delete(self, table: Table) -> None:
        """Removes the rows with these keys."""
        call(self._j, "delete", lent(table))

    def add_async(
        self,
        table: Table,
        on_success: Callable[[], object] | None = None,
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        """As `add`, and calls back once the rows show."""
        call(self._to_js(), "addAsync", lent(table), _edit_listener(on_success, on_error))

    def delete_async(
        self,
        table: Table,
        on_success: Callable[[], object] | None = None,
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        """As `delete`, and calls back once the rows are gone."""
        call(self._to_js(), "deleteAsync", lent(table), _edit_listener(on_success, on_error))


def _edit_listener(on_success: Callable[..., object] | None, on_error: Callable[..., object] | None) -> dict[str, Js]:
    return options(on_success=callback(on_success, "on_success"), on_error=callback(on_error, "on_error"))


def input_table(
    col_defs: TableDefinitionLike | None = None, init_table: Table | None = None, key_cols: Names | None = None
) -> InputTable:
    """An editable table, with these columns or with that table's rows. Without keys it is append-only."""
    if (col_defs is None) == (init_table is None):
        raise DHError("input_table needs either col_defs or init_table, and not both.")
    initial = lent(init_table) if col_defs is None else TableDefinition(col_defs)._types()
    return InputTable._of(call(api, "inputTable", initial, {"keyCols": listed(key_cols)}))


class DynamicTableWriter(Wrapper):
    """Appends rows to a table, one at a time."""

    def __init__(self, col_defs: TableDefinitionLike) -> None:
        types = TableDefinition(col_defs)._types()
        self._object_places = [place for place, name in enumerate(types.values()) if name == "Object"]
        self._is_closed = False
        self._adopt(call(api, "new DynamicTableWriter", types))

    @property
    def table(self) -> Table:
        """The rows that have been written."""
        return from_js(call(self._j, "getTable"))

    def write_row(self, *values: Any) -> None:
        """Writes one value for each column. The row shows in the next cycle."""
        if self._is_closed:
            raise DHError("This writer is closed.")
        cells = (to_cell(value) if place in self._object_places else value for place, value in enumerate(values))
        call(self._j, "logRowPermissive", *cells)

    def close(self) -> None:
        """Ends the writing. The table keeps its rows."""
        self._is_closed = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


@blocking
async def function_generated_table(
    table_generator: Callable[..., Table],
    source_tables: Table | Sequence[Table] | None = None,
    refresh_interval_ms: int | None = None,
    exec_ctx: ExecutionContext | None = None,
    args: Sequence[Any] = (),
    kwargs: Mapping[str, Any] | None = None,
) -> Table:
    """The table that a function returns: again after each interval, or whenever a source ticks.

    While the function blocks, other tables go on ticking.
    """
    check_callable(table_generator, "table_generator")
    if (refresh_interval_ms is None) == (not listed(source_tables)):
        raise DHError("function_generated_table needs either refresh_interval_ms or source_tables, and not both.")

    caller = state().task

    async def generate() -> Js:
        nonlocal caller
        # The first call is part of this one, so it blocks as that would.
        if caller is not None and (own := state().task) is not None:
            own.holds_cycles, own.is_script = caller.holds_cycles, caller.is_script
        caller = None
        return returned(await call_twin(table_generator, *args, **(kwargs or {})), "table_generator")

    settings = options(source_tables=listed(source_tables), refresh_interval_ms=refresh_interval_ms, exec_ctx=exec_ctx)
    made = call(api, "functionGeneratedTable", js_function(generate), settings)
    return Table._made(await suspend(made, is_exclusive=False) if native.isPromise(made) else made)
