"""The operations that a table and a partitioned table's proxy both have. Each only passes its arguments on."""

from collections.abc import Sequence
from typing import Any, Self

from tickpad._runtime.calls import member, options, query
from tickpad._runtime.native import api
from tickpad._runtime.values import Wrapper, listed
from tickpad.agg import Aggregation
from tickpad.filters import Filters, or_

from .arguments import Directions, Formulas, Names, NaturalJoinType, sort_columns

type Aggregations = Aggregation | Sequence[Aggregation]


class CommonOperations(Wrapper):
    """Those that a remote table has too."""

    def _derive(self, name: str, *args: object) -> Self:
        return self._of(query(self._j, name, *args))

    def update(self, formulas: Formulas) -> Self:
        """Adds columns, and stores their values."""
        return self._derive("update", listed(formulas))

    def update_view(self, formulas: Formulas) -> Self:
        """Adds columns that are worked out when they are read."""
        return self._derive("updateView", listed(formulas))

    def lazy_update(self, formulas: Formulas) -> Self:
        """Adds columns, and works each out once for each distinct input."""
        return self._derive("lazyUpdate", listed(formulas))

    def view(self, formulas: Formulas) -> Self:
        """Only these columns, worked out when they are read."""
        return self._derive("view", listed(formulas))

    def select(self, formulas: Formulas | None = None) -> Self:
        """Only these columns, or all, with their values stored."""
        return self._derive("select", listed(formulas))

    def select_distinct(self, formulas: Formulas | None = None) -> Self:
        """The different values of these columns, or of all."""
        return self._derive("selectDistinct", listed(formulas))

    def drop_columns(self, cols: Names) -> Self:
        """Without these columns."""
        return self._derive("dropColumns", listed(cols))

    def rename_columns(self, cols: Names) -> Self:
        """Renames columns, by pairs such as "New = Old"."""
        return self._derive("renameColumns", listed(cols))

    def move_columns_up(self, cols: Names) -> Self:
        """Puts these columns first."""
        return self._derive("moveColumnsUp", listed(cols))

    def move_columns_down(self, cols: Names) -> Self:
        """Puts these columns last."""
        return self._derive("moveColumnsDown", listed(cols))

    def move_columns(self, idx: int, cols: Names) -> Self:
        """Puts these columns at a place, counted from 0."""
        return self._derive("moveColumns", idx, listed(cols))

    def where(self, filters: Filters | None = None) -> Self:
        """The rows that pass all the filters."""
        return self._derive("where", listed(filters))

    def where_one_of(self, filters: Filters | None = None) -> Self:
        """The rows that pass any of the filters."""
        return self._derive("where", or_(given) if (given := listed(filters)) else [])

    def where_in(self, filter_table: CommonOperations, cols: Names) -> Self:
        """The rows whose values are in another table."""
        return self._derive("whereIn", filter_table, listed(cols))

    def where_not_in(self, filter_table: CommonOperations, cols: Names) -> Self:
        """The rows whose values are not in another table."""
        return self._derive("whereNotIn", filter_table, listed(cols))

    def head(self, num_rows: int) -> Self:
        """The first rows."""
        return self._derive("head", num_rows)

    def tail(self, num_rows: int) -> Self:
        """The last rows."""
        return self._derive("tail", num_rows)

    def head_pct(self, pct: float) -> Self:
        """The first share of the rows, from 0 to 1."""
        return self._derive("headPct", pct)

    def tail_pct(self, pct: float) -> Self:
        """The last share of the rows, from 0 to 1."""
        return self._derive("tailPct", pct)

    def slice(self, start: int, stop: int) -> Self:
        """The rows between two places. A negative one counts from the end."""
        return self._derive("slice", start, stop)

    def slice_pct(self, start_pct: float, end_pct: float) -> Self:
        """The rows between two shares of the table."""
        return self._derive("slicePct", start_pct, end_pct)

    def sort(self, order_by: Names, order: Directions | None = None) -> Self:
        """Sorts by these columns, with one direction for each."""
        return self._derive("sort", sort_columns(order_by, order))

    def sort_descending(self, order_by: Names) -> Self:
        """Sorts with the greatest first."""
        return self._derive("sortDescending", listed(order_by))

    def reverse(self) -> Self:
        """Puts the last row first."""
        return self._derive("reverse")

    def natural_join(
        self,
        table: CommonOperations,
        on: Names,
        joins: Names | None = None,
        type: NaturalJoinType = NaturalJoinType.ERROR_ON_DUPLICATE,
    ) -> Self:
        """Adds the columns of the right row that matches, or nulls."""
        return self._derive("naturalJoin", table, listed(on), listed(joins), member(api.NaturalJoinType, type.name))

    def exact_join(self, table: CommonOperations, on: Names, joins: Names | None = None) -> Self:
        """Adds the columns of the one right row that must match."""
        return self._derive("exactJoin", table, listed(on), listed(joins))

    def aj(self, table: CommonOperations, on: Names, joins: Names | None = None) -> Self:
        """Adds the columns of the latest right row at or before each row."""
        return self._derive("aj", table, listed(on), listed(joins))

    def raj(self, table: CommonOperations, on: Names, joins: Names | None = None) -> Self:
        """Adds the columns of the earliest right row at or after each row."""
        return self._derive("raj", table, listed(on), listed(joins))

    def join(
        self,
        table: CommonOperations,
        on: Names | None = None,
        joins: Names | None = None,
        reserve_bits: int | None = None,
    ) -> Self:
        """A row for each pair of rows that match."""
        return self._derive("join", table, listed(on), listed(joins))

    def group_by(self, by: Names | None = None) -> Self:
        """The vector of values for each key."""
        return self._derive("groupBy", listed(by))

    def first_by(self, by: Names | None = None) -> Self:
        """The first row for each key."""
        return self._derive("firstBy", listed(by))

    def last_by(self, by: Names | None = None) -> Self:
        """The last row for each key."""
        return self._derive("lastBy", listed(by))

    def sum_by(self, by: Names | None = None) -> Self:
        """The sum for each key."""
        return self._derive("sumBy", listed(by))

    def abs_sum_by(self, by: Names | None = None) -> Self:
        """The sum of the absolute values for each key."""
        return self._derive("absSumBy", listed(by))

    def avg_by(self, by: Names | None = None) -> Self:
        """The mean for each key."""
        return self._derive("avgBy", listed(by))

    def std_by(self, by: Names | None = None) -> Self:
        """The sample standard deviation for each key."""
        return self._derive("stdBy", listed(by))

    def var_by(self, by: Names | None = None) -> Self:
        """The sample variance for each key."""
        return self._derive("varBy", listed(by))

    def median_by(self, by: Names | None = None) -> Self:
        """The middle value for each key."""
        return self._derive("medianBy", listed(by))

    def min_by(self, by: Names | None = None) -> Self:
        """The least value for each key."""
        return self._derive("minBy", listed(by))

    def max_by(self, by: Names | None = None) -> Self:
        """The greatest value for each key."""
        return self._derive("maxBy", listed(by))

    def weighted_sum_by(self, wcol: str, by: Names | None = None) -> Self:
        """The weighted sum for each key."""
        return self._derive("wsumBy", wcol, listed(by))

    def weighted_avg_by(self, wcol: str, by: Names | None = None) -> Self:
        """The weighted mean for each key."""
        return self._derive("wavgBy", wcol, listed(by))

    def count_by(self, col: str, by: Names | None = None) -> Self:
        """The number of rows for each key, in a column of that name."""
        return self._derive("countBy", col, listed(by))

    def head_by(self, num_rows: int, by: Names | None = None) -> Self:
        """The first rows of each key."""
        return self._derive("headBy", num_rows, listed(by))

    def tail_by(self, num_rows: int, by: Names | None = None) -> Self:
        """The last rows of each key."""
        return self._derive("tailBy", num_rows, listed(by))

    def agg_by(
        self,
        aggs: Aggregations,
        by: Names | None = None,
        preserve_empty: bool = False,
        initial_groups: CommonOperations | None = None,
    ) -> Self:
        """Aggregations for each key."""
        return self._derive("aggBy", listed(aggs), preserve_empty, initial_groups, listed(by))

    def agg_all_by(self, agg: Aggregation, by: Names | None = None) -> Self:
        """One aggregation of every other column, for each key."""
        return self._derive("aggAllBy", agg._for_all(), listed(by))


class Operations(CommonOperations):
    """With those that need the rows to be here."""

    def restrict_sort_to(self, cols: Names) -> Self:
        """Lets the table be sorted by these columns alone."""
        return self._derive("restrictSortTo", listed(cols))

    def snapshot(self) -> Self:
        """A static copy of the rows as they are now."""
        return self._derive("snapshot")

    def snapshot_when(
        self,
        trigger_table: Operations,
        stamp_cols: Names | None = None,
        initial: bool = False,
        incremental: bool = False,
        history: bool = False,
    ) -> Self:
        """A copy that is renewed when the trigger ticks."""
        return self._derive(
            "snapshotWhen",
            trigger_table,
            options(stamp_cols=listed(stamp_cols), initial=initial, incremental=incremental, history=history),
        )

    def range_join(self, table: Operations, on: Names, aggs: Aggregations) -> Self:
        """Groups the right rows that lie in each row's range."""
        return self._derive("rangeJoin", table, listed(on), listed(aggs))

    def ungroup(self, cols: Names | None = None) -> Self:
        """A row for each element of these vectors, or of all."""
        return self._derive("ungroup", listed(cols))

    def update_by(self, ops: Any, by: Names | None = None) -> Self:
        """Adds running and rolling calculations, from the module `updateby`, within each key."""
        return self._derive("updateBy", listed(ops), listed(by))

    def format_columns(self, formulas: Formulas) -> Self:
        """Sets how a grid shows columns."""
        return self._derive("formatColumns", listed(formulas))

    def format_column_where(self, col: str, cond: str, formula: str) -> Self:
        """Colours a column's cells where a condition holds."""
        return self._derive("formatColumnWhere", col, cond, formula)

    def format_row_where(self, cond: str, formula: str) -> Self:
        """Colours the rows where a condition holds."""
        return self._derive("formatRowWhere", cond, formula)

    def remove_blink(self) -> Self:
        """The same rows, which later operations treat as any others."""
        return self._derive("removeBlink")

    def flatten(self) -> Self:
        """The same rows, with their places as their keys."""
        return self._derive("flatten")


# A call with the wrong arguments is told this name.
for _name, _method in (vars(CommonOperations) | vars(Operations)).items():
    if callable(_method):
        _method.__qualname__ = f"Table.{_name}"
