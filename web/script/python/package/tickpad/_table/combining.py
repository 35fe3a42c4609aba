"""The operations that take several tables, and are no methods."""

from collections.abc import Sequence

from tickpad._runtime.calls import call, options, query
from tickpad._runtime.native import api
from tickpad._runtime.values import Wrapper, from_js, listed
from tickpad.dherror import DHError

from .arguments import Names, NewColumnBehaviorType
from .operations import Aggregations
from .table import Table, lent


class MultiJoinInput(Wrapper):
    """A table of a multi-join, with its keys and the columns that it adds."""

    def __init__(self, table: Table, on: Names, joins: Names | None = None) -> None:
        self.table, self.on, self.joins = table, listed(on), listed(joins)
        self._adopt(call(api, "MultiJoinInput.of", table, self.on, self.joins))


type MultiJoinInputs = Table | MultiJoinInput | Sequence[Table] | Sequence[MultiJoinInput]


class MultiJoinTable(Wrapper):
    """A row for each key of any of some tables, with the columns of all."""

    def __init__(self, input: MultiJoinInputs, on: Names | None = None) -> None:
        inputs = listed(input)
        if on is not None and any(isinstance(each, MultiJoinInput) for each in inputs):
            raise DHError("A MultiJoinInput has its own keys, so on has no place beside one.")
        self._adopt(call(api, "multiJoin", inputs, listed(on)))

    @property
    def table(self) -> Table:
        """The result."""
        return from_js(call(self._j, "table"))


def multi_join(input: MultiJoinInputs, on: Names | None = None) -> MultiJoinTable:
    """Joins tables on the same keys, or inputs that each name their own. The result's `table` has the rows."""
    return MultiJoinTable(input, on)


def keyed_transpose(
    table: Table,
    aggs: Aggregations,
    row_by_cols: Names,
    col_by_cols: Names,
    initial_groups: Table | None = None,
    new_column_behavior: NewColumnBehaviorType = NewColumnBehaviorType.FAIL,
) -> Table:
    """Aggregations with a row for each value of some keys, and a column for each value of others."""
    keys = (listed(row_by_cols), listed(col_by_cols))
    return Table._made(query(api, "keyedTranspose", table, listed(aggs), *keys, initial_groups, new_column_behavior))


def table_diff(
    t1: Table, t2: Table, max_diffs: int = 1, floating_comparison: str = "exact", ignore_column_order: bool = False
) -> str:
    """How two tables differ, which is no text if they are equal. Floats compare "exact", "absolute" or "relative"."""
    settings = options(floating_comparison=floating_comparison, ignore_column_order=ignore_column_order)
    return call(api, "diff", lent(t1), lent(t2), max_diffs, settings)
