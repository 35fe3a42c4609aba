"""A table for each key, and operations on all of them."""

from collections.abc import Callable, Sequence
from typing import Any

from tickpad._runtime.callbacks import check_callable
from tickpad._runtime.calls import call, query
from tickpad._runtime.native import Js, api
from tickpad._runtime.references import js_function
from tickpad._runtime.values import Wrapper, from_js, listed
from tickpad.column import ColumnDefinition
from tickpad.dherror import DHError
from tickpad.filters import Filters
from tickpad.update_graph import UpdateGraph

from .arguments import Directions, Names, sort_columns
from .definition import TableDefinition
from .operations import Operations
from .table import Table, definition_of, returned


def _transformer(func: Callable[..., Table]) -> Js:
    check_callable(func, "func")
    return js_function(lambda *tables: returned(func(*map(from_js, tables)), "A transform"))


class PartitionedTable(Wrapper, kind="PartitionedTable"):
    """Tables with the same columns, which are its constituents, and a table that lists them."""

    @classmethod
    def from_constituent_tables(
        cls, tables: Sequence[Table], constituent_table_columns: Sequence[ColumnDefinition] | None = None
    ) -> PartitionedTable:
        """From some tables, with no keys."""
        return cls._of(call(api, "PartitionedTableFactory.ofTables", listed(tables)))._having(constituent_table_columns)

    @classmethod
    def from_partitioned_table(
        cls,
        table: Table,
        key_cols: Names | None = None,
        unique_keys: bool | None = None,
        constituent_column: str | None = None,
        constituent_table_columns: Sequence[ColumnDefinition] | None = None,
        constituent_changes_permitted: bool | None = None,
    ) -> PartitionedTable:
        """From a table that has a column of tables. It takes all the other arguments, or none."""
        given = (key_cols, unique_keys, constituent_column, constituent_table_columns, constituent_changes_permitted)
        if len({each is None for each in given}) > 1:
            raise DHError("from_partitioned_table takes all of its optional arguments, or none of them.")
        listing = table if constituent_column is None else table.view([*listed(key_cols), constituent_column])
        return cls._of(call(api, "PartitionedTableFactory.of", listing))._having(constituent_table_columns)

    def _having(self, columns: Sequence[ColumnDefinition] | None) -> PartitionedTable:
        if columns is not None and TableDefinition(columns) != self.constituent_table_definition:
            raise DHError(f"The constituents have {self.constituent_table_definition}, not {TableDefinition(columns)}.")
        return self

    def __repr__(self) -> str:
        return call(self._j, "toString")

    @property
    def table(self) -> Table:
        """A row for each constituent."""
        return from_js(call(self._j, "table"))

    @property
    def key_columns(self) -> list[str]:
        """The names of the keys."""
        return from_js(call(self._j, "keyColumnNames"))

    @property
    def constituent_tables(self) -> list[Table]:
        """The constituents that it has now."""
        return from_js(call(self._j, "constituents"))

    @property
    def constituent_column(self) -> str:
        """The column of `table` that holds the constituents."""
        return call(self._j, "constituentColumnName")

    @property
    def constituent_table_definition(self) -> TableDefinition:
        """The columns of each constituent, by name."""
        return definition_of(call(self._j, "constituentDefinition").columns)

    @property
    def constituent_table_columns(self) -> list[ColumnDefinition]:
        """The columns of each constituent, in order."""
        return list(self.constituent_table_definition.values())

    @property
    def constituent_changes_permitted(self) -> bool:
        """Whether constituents can come and go."""
        return call(self._j, "constituentChangesPermitted")

    @property
    def unique_keys(self) -> bool:
        """Whether no two constituents can have one key."""
        return call(self._j, "uniqueKeys")

    @property
    def is_refreshing(self) -> bool:
        """Whether it ticks."""
        return self.table.is_refreshing

    @property
    def update_graph(self) -> UpdateGraph:
        """The graph that runs the cycles."""
        return self.table.update_graph

    def keys(self) -> Table:
        """The different keys."""
        return Table._made(call(self._j, "keys"))

    def merge(self) -> Table:
        """All the constituents' rows in one table."""
        return from_js(call(self._j, "merge"))

    def filter(self, filters: Filters) -> PartitionedTable:
        """The constituents whose keys pass."""
        return from_js(query(self._j, "filter", listed(filters)))

    def sort(self, order_by: Names, order: Directions | None = None) -> PartitionedTable:
        """Sorts the constituents by their keys."""
        return from_js(call(self._j, "sort", sort_columns(order_by, order)))

    def get_constituent(self, key_values: Any) -> Table | None:
        """The table of a key, which is one value or a list, or None."""
        return from_js(call(self._j, "constituentFor", [None] if key_values is None else listed(key_values)))

    def transform(self, func: Callable[[Table], Table], dependencies: Any = None) -> PartitionedTable:
        """Applies a function to each constituent, also to later ones. A table that it reads is always up to date."""
        return from_js(call(self._j, "transform", _transformer(func)))

    def partitioned_transform(
        self, other: PartitionedTable, func: Callable[[Table, Table], Table], dependencies: Any = None
    ) -> PartitionedTable:
        """Applies a function to each pair of constituents that have the same key."""
        return from_js(call(self._j, "partitionedTransform", other, _transformer(func)))

    def proxy(self, require_matching_keys: bool = True, sanity_check_joins: bool = True) -> PartitionedTableProxy:
        """Has a table's operations, and applies each to every constituent."""
        made = PartitionedTableProxy._of(call(self._j, "proxy", require_matching_keys, sanity_check_joins))
        made.require_matching_keys, made.sanity_check_joins = require_matching_keys, sanity_check_joins
        return made


class PartitionedTableProxy(Operations):
    """Applies each operation to every constituent of a partitioned table."""

    require_matching_keys = True
    sanity_check_joins = False

    def _derive(self, name: str, *args: object) -> Any:
        made = super()._derive(name, *args)
        made.require_matching_keys, made.sanity_check_joins = self.require_matching_keys, self.sanity_check_joins
        return made

    @property
    def target(self) -> PartitionedTable:
        """The partitioned table behind it."""
        return from_js(call(self._j, "target"))

    @property
    def is_refreshing(self) -> bool:
        """Whether it ticks."""
        return self.target.is_refreshing

    @property
    def update_graph(self) -> UpdateGraph:
        """The graph that runs the cycles."""
        return self.target.update_graph
