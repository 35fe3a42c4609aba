"""Joins that keep the rows without a match."""

from tickpad._runtime.calls import call
from tickpad._runtime.native import api
from tickpad._runtime.values import listed
from tickpad._table.arguments import Names
from tickpad._table.table import Table, lent

__all__ = ["full_outer_join", "left_outer_join"]


def left_outer_join(
    l_table: Table, r_table: Table, on: Names | None = None, joins: Names | None = None, reserve_bits: int | None = None
) -> Table:
    """A row for each pair of rows that match, and for each left row without a match."""
    return Table._made(call(api, "leftOuterJoin", lent(l_table), lent(r_table), listed(on), listed(joins)))


def full_outer_join(
    l_table: Table, r_table: Table, on: Names | None = None, joins: Names | None = None, reserve_bits: int | None = None
) -> Table:
    """A row for each pair of rows that match, and for each row of either table without a match."""
    return Table._made(call(api, "fullOuterJoin", lent(l_table), lent(r_table), listed(on), listed(joins)))
