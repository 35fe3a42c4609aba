"""Windows of time, outer joins and data indexes."""

from tickpad._runtime.calls import call
from tickpad._runtime.native import api
from tickpad._table.table import Table, lent
from tickpad.time import _duration_argument

__all__ = ["time_window"]


def time_window(table: Table, ts_col: str, window: int, bool_col: str) -> Table:
    """Adds a column that says whether a row's time is within so many nanoseconds before now."""
    return Table._made(call(api, "timeWindow", lent(table), ts_col, _duration_argument(window), bool_col))
