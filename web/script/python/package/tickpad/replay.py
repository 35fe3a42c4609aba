"""Plays static tables back in time."""

from typing import Any

from ._runtime.calls import call
from ._runtime.native import api
from ._runtime.values import Wrapper
from ._table.table import Table, lent
from .time import to_j_instant

__all__ = ["TableReplayer"]


class TableReplayer(Wrapper):
    """A clock that runs from one time to another, and tables whose rows appear as it passes theirs."""

    def __init__(self, start_time: Any, end_time: Any) -> None:
        self.start_time, self.end_time = start_time, end_time
        self._adopt(call(api, "new TableReplayer", to_j_instant(start_time), to_j_instant(end_time)))

    def add_table(self, table: Table, col: str) -> Table:
        """The replay of a table that is sorted by a column of times."""
        return Table._made(call(self._j, "addTable", lent(table), col))

    def start(self) -> None:
        """Starts the clock."""
        call(self._j, "start")

    def shutdown(self) -> None:
        """Stops the clock."""
        call(self._j, "shutdown")
