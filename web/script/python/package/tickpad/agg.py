"""Aggregations for `agg_by` and `agg_all_by`. `cols` has names, or pairs such as "Total = Size"."""

from collections.abc import Sequence
from typing import Any

from ._runtime.calls import call, texts_in
from ._runtime.native import Js, api
from ._runtime.values import Wrapper, listed
from .dherror import DHError
from .filters import Filters

__all__ = [
    "Aggregation",
    "abs_sum",
    "avg",
    "count_",
    "count_distinct",
    "count_where",
    "distinct",
    "first",
    "formula",
    "group",
    "last",
    "max_",
    "median",
    "min_",
    "partition",
    "pct",
    "sorted_first",
    "sorted_last",
    "std",
    "sum_",
    "unique",
    "var",
    "weighted_avg",
    "weighted_sum",
]

type Columns = str | Sequence[str] | None


class Aggregation(Wrapper):
    """One or more results for each group."""

    def __init__(self, call: tuple[Any, ...], spec: tuple[Any, ...] | None, reaggregates: bool = False) -> None:
        """Each is a function's name and its arguments: that for `agg_by`, and that for `agg_all_by`."""
        self._call = call
        self._spec = spec
        self._reaggregates = reaggregates
        self._texts = tuple(texts_in(call[1:]))

    def _to_js(self) -> Js:
        made = call(api, *self._call)
        return call(made, "asReaggregating") if self._reaggregates else made

    def _for_all(self) -> Wrapper:
        if self._spec is None:
            raise DHError("agg_all_by takes an aggregation that is of each column. This one names its own result.")
        name, *args = self._spec
        spec = Wrapper._of(call(api, f"AggSpec.{name}", *args))
        spec._texts = self._texts
        return spec


def sum_(cols: Columns = None) -> Aggregation:
    """The sum."""
    return Aggregation(("AggSum", listed(cols)), ("sum",))


def abs_sum(cols: Columns = None) -> Aggregation:
    """The sum of the absolute values."""
    return Aggregation(("AggAbsSum", listed(cols)), ("absSum",))


def avg(cols: Columns = None) -> Aggregation:
    """The mean."""
    return Aggregation(("AggAvg", listed(cols)), ("avg",))


def min_(cols: Columns = None) -> Aggregation:
    """The least value."""
    return Aggregation(("AggMin", listed(cols)), ("min",))


def max_(cols: Columns = None) -> Aggregation:
    """The greatest value."""
    return Aggregation(("AggMax", listed(cols)), ("max",))


def first(cols: Columns = None) -> Aggregation:
    """The first row's value."""
    return Aggregation(("AggFirst", listed(cols)), ("first",))


def last(cols: Columns = None) -> Aggregation:
    """The last row's value."""
    return Aggregation(("AggLast", listed(cols)), ("last",))


def std(cols: Columns = None) -> Aggregation:
    """The sample standard deviation."""
    return Aggregation(("AggStd", listed(cols)), ("std",))


def var(cols: Columns = None) -> Aggregation:
    """The sample variance."""
    return Aggregation(("AggVar", listed(cols)), ("var",))


def group(cols: Columns = None) -> Aggregation:
    """All the values, as a vector."""
    return Aggregation(("AggGroup", listed(cols)), ("group",))


def count_(col: str) -> Aggregation:
    """The number of rows, in a column of that name."""
    return Aggregation(("AggCount", col), None)


def count_where(col: str, filters: Filters) -> Aggregation:
    """The number of rows that pass the filters."""
    return Aggregation(("AggCountWhere", col, listed(filters)), None)


def partition(col: str, include_by_columns: bool = True) -> Aggregation:
    """The group's rows, as a table in a cell."""
    return Aggregation(("AggPartition", col, include_by_columns), None)


def count_distinct(cols: Columns = None, count_nulls: bool = False) -> Aggregation:
    """The number of different values."""
    return Aggregation(("AggCountDistinct", count_nulls, listed(cols)), ("countDistinct", count_nulls))


def distinct(cols: Columns = None, include_nulls: bool = False) -> Aggregation:
    """The different values, as a vector."""
    return Aggregation(("AggDistinct", include_nulls, listed(cols)), ("distinct", include_nulls))


def unique(cols: Columns = None, include_nulls: bool = False, non_unique_sentinel: Any = None) -> Aggregation:
    """The group's one value, or the sentinel if it has several."""
    if include_nulls and non_unique_sentinel is None:
        raise DHError("With include_nulls, unique needs a non_unique_sentinel, since null is then a value.")
    sentinel = call(api, "Sentinel", non_unique_sentinel)
    return Aggregation(("AggUnique", include_nulls, sentinel, listed(cols)), ("unique", include_nulls, sentinel))


def median(cols: Columns = None, average_evenly_divided: bool = True) -> Aggregation:
    """The middle value."""
    return Aggregation(("AggMed", average_evenly_divided, listed(cols)), ("median", average_evenly_divided))


def pct(percentile: float, cols: Columns = None, average_evenly_divided: bool = False) -> Aggregation:
    """A percentile, from 0 to 1."""
    settings = (percentile, average_evenly_divided)
    return Aggregation(("AggPct", *settings, listed(cols)), ("percentile", *settings))


def sorted_first(order_by: str | Sequence[str], cols: Columns = None) -> Aggregation:
    """The value in the row that would sort first."""
    return Aggregation(("AggSortedFirst", listed(order_by), listed(cols)), ("sortedFirst", listed(order_by)))


def sorted_last(order_by: str | Sequence[str], cols: Columns = None) -> Aggregation:
    """The value in the row that would sort last."""
    return Aggregation(("AggSortedLast", listed(order_by), listed(cols)), ("sortedLast", listed(order_by)))


def weighted_avg(wcol: str, cols: Columns = None) -> Aggregation:
    """The mean, weighted by a column."""
    return Aggregation(("AggWAvg", wcol, listed(cols)), ("wavg", wcol))


def weighted_sum(wcol: str, cols: Columns = None) -> Aggregation:
    """The sum, weighted by a column."""
    return Aggregation(("AggWSum", wcol, listed(cols)), ("wsum", wcol))


def formula(
    formula: str, formula_param: str | None = None, cols: Columns = None, reaggregating: bool = False
) -> Aggregation:
    """A formula over the group's vectors. With `formula_param`, that name stands for each of `cols` in turn."""
    if formula_param is None:
        if listed(cols):
            raise DHError("With cols, formula needs formula_param: the name that stands for each of them.")
        return Aggregation(("AggFormula", formula), None, reaggregating)
    return Aggregation(("AggFormula", formula, formula_param, listed(cols)), ("formula", formula, formula_param))
