"""A table as HTML."""

from ._runtime.calls import call
from ._runtime.native import api
from ._table.table import Table, lent

__all__ = ["to_html"]


def to_html(table: Table) -> str:
    """The markup of a `<table>` with the rows as they are now."""
    return call(api, "html", lent(table))
