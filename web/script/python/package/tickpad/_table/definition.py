"""The columns of a table, without rows."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from tickpad._runtime.values import listed
from tickpad.column import ColumnDefinition
from tickpad.dherror import DHError
from tickpad.dtypes import DType

if TYPE_CHECKING:
    from .table import Table

type TableDefinitionLike = TableDefinition | Mapping[str, DType] | Sequence[ColumnDefinition]


class TableDefinition(Mapping[str, ColumnDefinition]):
    """A read-only mapping from each column's name to its definition."""

    def __init__(self, table_definition: TableDefinitionLike) -> None:
        if isinstance(table_definition, TableDefinition):
            columns = list(table_definition.values())
        elif isinstance(table_definition, Mapping):
            columns = [ColumnDefinition(name, dtype) for name, dtype in table_definition.items()]
        else:
            columns = listed(table_definition)
        self._columns: dict[str, ColumnDefinition] = {}
        for column in columns:
            if not isinstance(column, ColumnDefinition):  # pyright: ignore[reportUnnecessaryIsInstance]
                raise TypeError(f"Expected a column, or a dict of names and dtypes, but got {column!r}.")
            if self._columns.setdefault(column.name, column) is not column:
                raise DHError(f'There are two columns named "{column.name}".')

    def _types(self) -> dict[str, str]:
        """As the TypeScript API takes them."""
        return {name: column.data_type._column_type for name, column in self._columns.items()}

    @property
    def table(self) -> Table:
        """A row for each column."""
        from tickpad.table_factory import _without_rows

        return _without_rows(self).meta_table

    def __getitem__(self, name: str) -> ColumnDefinition:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TableDefinition) and list(self._types().items()) == list(other._types().items())

    def __hash__(self) -> int:
        return hash(tuple(self._types().items()))

    def __repr__(self) -> str:
        return f"TableDefinition({', '.join(f'{name}: {column.data_type}' for name, column in self.items())})"
