"""A table."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self, cast

from tickpad import dtypes
from tickpad._runtime.api_object import ApiObject
from tickpad._runtime.calls import call, member, query
from tickpad._runtime.native import Js, api, native
from tickpad._runtime.tasks import blocking, check_can_wait, let_time_pass, suspend
from tickpad._runtime.values import from_js, known_wrapper, listed
from tickpad.column import ColumnDefinition
from tickpad.dherror import DHError
from tickpad.filters import Filters, IncrementalRelease

from .arguments import Names, SearchDisplayMode, SortDirection
from .definition import TableDefinition
from .operations import Aggregations, Operations
from .reading import Readable

if TYPE_CHECKING:
    from tickpad.update_graph import UpdateGraph

    from .partitioned import PartitionedTable

_CYCLE_NANOS = 100_000_000


class RollupTable(ApiObject, kind="RollupTable"):
    """Totals at each level of some keys."""


class TreeTable(ApiObject, kind="TreeTable"):
    """Rows under their parents."""


def definition_of(columns: Js) -> TableDefinition:
    return TableDefinition({column.name: dtypes._of_column_type(column.type) for column in columns})


class Table(Readable, ApiObject, kind="Table"):
    """Columns and rows, which may tick. An operation gives a new table, which follows this one.

    It also has the methods that only the TypeScript API declares, such as `resample` and `pivot`.
    """

    _is_own = False
    """Whether nothing in JavaScript can hold its handle, so that it is freed as soon as Python drops it."""

    @classmethod
    def _made(cls, j: Js) -> Self:
        """For a handle that a call has just made, and has not kept."""
        if (known := known_wrapper(j)) is not None:
            return cast(Self, known)
        table = cls._of(j)
        table._is_own = True
        return table

    def _arrive(self) -> None:
        native.keepIfStatic(self._j)

    def _to_js(self) -> Js:
        self._is_own = False
        return self._j

    def __del__(self) -> None:
        if self._is_own:
            native.drop(self._j)

    def _derive(self, name: str, *args: object) -> Any:
        if any(isinstance(arg, Operations) and not isinstance(arg, Table) for arg in args):
            from .partitioned import PartitionedTableProxy

            return PartitionedTableProxy._of(query(self._to_js(), name, *args))
        return Table._made(query(self._j, name, *map(lent, args)))

    def _shown(self) -> str:
        return native.textOf(self._j)

    def __repr__(self) -> str:
        if self.is_failed or not native.isLive(self._j):
            return "Table (failed or released)"
        kind = "ticking" if self.is_refreshing else "static"
        return f"Table({kind}, {self.size:,} {'row' if self.size == 1 else 'rows'}, columns={self.column_names})"

    @property
    def size(self) -> int:
        """The number of rows."""
        return member(self._j, "size")

    @property
    def is_refreshing(self) -> bool:
        """Whether it ticks."""
        return self._j.isRefreshing()

    @property
    def is_blink(self) -> bool:
        """Whether it keeps rows for one cycle only."""
        return self._j.isBlink()

    @property
    def is_failed(self) -> bool:
        """Whether an error has stopped it."""
        return from_js(self._j.error) is not None

    @property
    def update_graph(self) -> UpdateGraph:
        """The graph that runs the cycles."""
        from tickpad.execution_context import get_exec_ctx

        return get_exec_ctx().update_graph

    @property
    def definition(self) -> TableDefinition:
        """Its columns, by name."""
        return definition_of(self._j.columns)

    @property
    def columns(self) -> list[ColumnDefinition]:
        """Its columns, in order."""
        return list(self.definition.values())

    @property
    def column_names(self) -> list[str]:
        """The names of its columns."""
        return [column.name for column in self._j.columns]

    @property
    def meta_table(self) -> Table:
        """A row for each column."""
        return self._derive("meta")

    def has_columns(self, cols: Names) -> bool:
        """Whether it has all of these."""
        return call(self._j, "hasColumns", listed(cols))

    def coalesce(self) -> Self:
        """The table itself, which is always whole."""
        return self

    def where(self, filters: Filters | None = None) -> Self:
        """The rows that pass all the filters."""
        given = listed(filters)
        for place, each in enumerate(given):
            if isinstance(each, IncrementalRelease):
                return self.where(given[:place])._released(each).where(given[place + 1 :])
        return self._derive("where", given)

    def _released(self, release: IncrementalRelease) -> Any:
        """A replay, in which each row's time is the cycle that is to have it."""
        from tickpad.replay import TableReplayer

        cycle = f"(long) max(0.0, ceil((ii + 1 - {release.initial_rows}) / {release.increment}))"
        timed = self.update(f"__Due = epochNanosToInstant({cycle} * {_CYCLE_NANOS}L)")
        replayer = TableReplayer(0, (self.size + 1) * _CYCLE_NANOS)
        replayed = replayer.add_table(timed, "__Due")
        replayer.start()
        return replayed.drop_columns("__Due")

    @blocking
    async def await_update(self, timeout: int | None = None) -> bool:
        """Waits for the next change, or for so many milliseconds, and says whether there was one."""
        if not self.is_refreshing:
            raise DHError("A static table never updates, so the wait would not end.")
        check_can_wait()
        updated = call(self._j, "awaitUpdate", timeout)
        let_time_pass(updated)
        return await suspend(updated, is_exclusive=False)

    def partition_by(self, by: Names, drop_keys: bool = False) -> PartitionedTable:
        """A table for each key."""
        return from_js(call(self._j, "partitionBy", drop_keys, listed(by)))

    def partitioned_agg_by(
        self,
        aggs: Aggregations,
        by: Names | None = None,
        preserve_empty: bool = False,
        initial_groups: Table | None = None,
    ) -> PartitionedTable:
        """A table for each key, with aggregations beside it."""
        return from_js(query(self._j, "partitionedAggBy", listed(aggs), preserve_empty, initial_groups, listed(by)))

    def rollup(self, aggs: Aggregations, by: Names | None = None, include_constituents: bool = False) -> RollupTable:
        """Aggregations at each level of the keys."""
        return from_js(query(self._to_js(), "rollup", listed(aggs), include_constituents, listed(by)))

    def tree(self, id_col: str, parent_col: str, promote_orphans: bool = False) -> TreeTable:
        """Each row under the one that it names as its parent."""
        return from_js(call(self._to_js(), "tree", id_col, parent_col, {"promoteOrphans": promote_orphans}))

    def attributes(self) -> dict[str, Any]:
        """The values that are attached to the table."""
        return from_js(call(self._j, "getAttributes"))

    def with_attributes(self, attrs: Mapping[str, Any]) -> Table:
        """The same table, with these values attached."""
        return self._derive("withAttributes", attrs)

    def without_attributes(self, attrs: Names) -> Table:
        """The same table, without these attached values."""
        return self._derive("withoutAttributes", listed(attrs))

    def with_order_for_column(self, col_name: str, order: SortDirection = SortDirection.ASCENDING) -> Table:
        """Notes, without a check, that the table is sorted by a column."""
        self.view(col_name)
        return self.with_attributes({"SortedColumns": f"{col_name}={order.name.title()}"})

    def assert_sorted(self, col_name: str, order: SortDirection = SortDirection.ASCENDING) -> Table:
        """Raises unless the rows that the table has now are sorted by a column."""
        column = self.view(col_name).snapshot()
        ordered = column.sort(col_name, order)
        if call(api, "diff", lent(column), lent(ordered), 1):
            raise DHError(f'The column "{col_name}" is not in {order.name.lower()} order.')
        return self.with_order_for_column(col_name, order)

    def layout_hints(
        self,
        front: Names | None = None,
        back: Names | None = None,
        freeze: Names | None = None,
        hide: Names | None = None,
        column_groups: Sequence[Mapping[str, Any]] | None = None,
        search_display_mode: SearchDisplayMode | None = None,
    ) -> Table:
        """Sets how a grid arranges the columns. A group has a `name`, `children` and perhaps a `color`."""
        builder = call(api, "LayoutHintBuilder.get")
        for step, names in (("atFront", front), ("atBack", back), ("freeze", freeze), ("hide", hide)):
            call(builder, step, listed(names))
        for group in column_groups or ():
            call(builder, "columnGroup", group.get("name"), listed(group.get("children")), group.get("color") or None)
        call(builder, "setSearchBarAccess", search_display_mode or SearchDisplayMode.DEFAULT)
        return self._derive("setLayoutHints", builder)


def lent(value: object) -> Js:
    """An argument of a call that keeps no handle. The caller must hold a table until the call is over."""
    return value._j if isinstance(value, Table) else value


def returned(result: object, name: str) -> Js:
    """What a script's function gives the engine, which must be a table."""
    if not isinstance(result, Table):
        raise TypeError(f"{name} must return a table, but returned {result!r}.")
    return native.keepInScope(result._j)
