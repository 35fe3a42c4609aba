"""Between blink tables and those that keep their rows."""

from tickpad._runtime.calls import call
from tickpad._runtime.native import api
from tickpad._table.table import Table, lent

__all__ = ["add_only_to_blink", "blink_to_append_only", "stream_to_append_only"]


def blink_to_append_only(table: Table) -> Table:
    """Keeps every row that a blink table has had."""
    return Table._made(call(api, "blinkToAppendOnly", lent(table)))


stream_to_append_only = blink_to_append_only


def add_only_to_blink(table: Table) -> Table:
    """The rows that a table gains, each for one cycle."""
    return Table._made(call(api, "addOnlyToBlink", lent(table)))
