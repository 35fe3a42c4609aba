"""A table's rows by key."""

from tickpad._runtime.calls import call
from tickpad._runtime.native import NULL, api
from tickpad._runtime.values import Wrapper, from_js, listed
from tickpad._table.arguments import Names
from tickpad._table.table import Table

__all__ = ["DataIndex", "data_index", "has_data_index"]


class DataIndex(Wrapper):
    """The row keys of each value of some columns."""

    @property
    def keys(self) -> list[str]:
        """The names of the key columns."""
        return from_js(call(self._j, "keyColumnNames"))

    @property
    def table(self) -> Table:
        """A row for each key."""
        return from_js(call(self._j, "table"))


def has_data_index(table: Table, key_cols: Names) -> bool:
    """Whether the table has an index of these columns."""
    return call(api, "DataIndexer.hasDataIndex", table, listed(key_cols))


def data_index(table: Table, key_cols: Names, create_if_absent: bool = True) -> DataIndex | None:
    """The table's index of these columns."""
    found = call(api, f"DataIndexer.{'getOrCreate' if create_if_absent else 'get'}DataIndex", table, listed(key_cols))
    return None if found is NULL else DataIndex._of(found)
