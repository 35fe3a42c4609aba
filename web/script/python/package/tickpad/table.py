"""Tables, and what their operations take."""

from ._table.arguments import NaturalJoinType, NewColumnBehaviorType, SearchDisplayMode, Selectable, SortDirection
from ._table.combining import MultiJoinInput, MultiJoinTable, keyed_transpose, multi_join, table_diff
from ._table.definition import TableDefinition, TableDefinitionLike
from ._table.partitioned import PartitionedTable, PartitionedTableProxy
from ._table.table import RollupTable, Table, TreeTable

__all__ = [
    "MultiJoinInput",
    "MultiJoinTable",
    "NaturalJoinType",
    "NewColumnBehaviorType",
    "PartitionedTable",
    "PartitionedTableProxy",
    "RollupTable",
    "SearchDisplayMode",
    "Selectable",
    "SortDirection",
    "Table",
    "TableDefinition",
    "TableDefinitionLike",
    "TreeTable",
    "keyed_transpose",
    "multi_join",
    "table_diff",
]
