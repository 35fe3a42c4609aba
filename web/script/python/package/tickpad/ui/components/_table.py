# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/table.ts."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.components._table_options import TableAgg, TableFormat, TableSort
from tickpad.ui.elements import Element
from tickpad.ui.types import Handler, Key, ResolvableContextMenuItem, TableLike


def table(
    table: TableLike,
    *,
    reverse: bool | None = None,
    show_search: bool | None = None,
    aggregations: TableAgg | Sequence[TableAgg] | None = None,
    aggregations_position: Literal["bottom", "top"] | None = None,
    on_cell_press: Handler | None = None,
    on_cell_double_press: Handler | None = None,
    on_row_press: Handler | None = None,
    on_row_double_press: Handler | None = None,
    on_column_press: Handler | None = None,
    on_column_double_press: Handler | None = None,
    on_selection_change: Handler | None = None,
    key: Key | None = None,
    name: str | None = None,
    hidden_columns: str | Sequence[str] | None = None,
    front_columns: str | Sequence[str] | None = None,
    back_columns: str | Sequence[str] | None = None,
    frozen_columns: str | Sequence[str] | None = None,
    column_groups: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
    column_display_names: Mapping[str, Any] | None = None,
    quick_filters: Mapping[str, Any] | None = None,
    show_quick_filters: bool | None = None,
    show_grouping_column: bool | None = None,
    sorts: str | TableSort | Sequence[str | TableSort] | None = None,
    density: Literal["compact", "regular", "spacious"] | None = None,
    always_fetch_columns: bool | str | Sequence[str] | None = None,
    format_: TableFormat | Sequence[TableFormat] | None = None,
    context_menu: ResolvableContextMenuItem | Sequence[ResolvableContextMenuItem] | None = None,
    context_header_menu: ResolvableContextMenuItem | Sequence[ResolvableContextMenuItem] | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A grid over a table, with its own columns, order and formats, that reports presses. A rollup, a tree or a
    pivot, with the tools of its panel. A remote table, with the tools of its panel. It takes only the props of
    its size, its names and its density.

    aggregations: A pinned row for each `ui.TableAgg`.
    on_selection_change: Needs `always_fetch_columns`, which are the columns that its rows have.
    name: What screen readers and an embedding page's events call the grid. By default it is the panel's
        variable.
    frozen_columns: These come first, and stay in view.
    column_groups: Headers that span columns, such as `{ name: "Quote", children: ["Bid", "Ask"] }`.
    quick_filters: By column, such as `{ Sym: "ACME", Price: ">100" }`.
    show_quick_filters: Starts with a filter box under each header.
    show_grouping_column: Whether a rollup starts with a column that names each group. True by default.
    always_fetch_columns: Columns that events carry even when hidden or scrolled away. `True` means all.
    context_menu: More entries for a cell's menu.
    """
    return built_in("table", locals(), children=["table"])
