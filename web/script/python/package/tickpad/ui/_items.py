"""Items that come from a table."""

from typing import TYPE_CHECKING

from tickpad._runtime.calls import options
from tickpad._runtime.native import api
from tickpad._runtime.spelling import spelled_call

from .elements import Description, Element

if TYPE_CHECKING:
    from tickpad.table import PartitionedTable, Table


class ItemTableSource(Description):
    """The only child of a picker, a combo box or a list view."""


def item_table_source(
    table: Table | PartitionedTable,
    key_column: str | None = None,
    label_column: str | None = None,
    description_column: str | None = None,
    icon_column: str | None = None,
    title_column: str | None = None,
    actions: Element | None = None,
) -> ItemTableSource:
    """Chooses the columns from which a picker, a combo box or a list view takes its items."""
    chosen = options(
        key_column=key_column,
        label_column=label_column,
        description_column=description_column,
        icon_column=icon_column,
        title_column=title_column,
        actions=actions,
    )
    return ItemTableSource("of a table", spelled_call, api, "ui.itemTableSource", table, chosen)
