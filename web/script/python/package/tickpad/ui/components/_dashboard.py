# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/dashboard.ts."""

from collections.abc import Mapping
from typing import Any, Literal

from tickpad.ui._built_in import built_in
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, DimensionValue, Key


def column(
    *children: Child, width: float | None = None, height: float | None = None, key: Key | None = None, **props: Any
) -> Element:
    """Lays its children out from top to bottom. `width` is its percentage of the row that it is in.

    width: In percent of the row that it is in.
    height: In percent of the column that it is in.
    """
    return built_in("column", locals(), children=["*children"], is_lenient=True)


def dashboard(element: Child, *, show_headers: bool | None = None, key: Key | None = None, **props: Any) -> Element:
    """Fills its place with rows, columns and stacks of panels. `show_headers: False` leaves out their tabs."""
    return built_in("dashboard", locals(), children=["element"], is_lenient=True)


def panel(
    *children: Child,
    title: str | None = None,
    min_width: DimensionValue | None = None,
    min_height: DimensionValue | None = None,
    max_width: DimensionValue | None = None,
    max_height: DimensionValue | None = None,
    flex: Literal["auto", "none"] | float | bool | None = None,
    flex_grow: float | None = None,
    flex_shrink: float | None = None,
    flex_basis: DimensionValue | None = None,
    align_self: str | None = None,
    justify_self: str | None = None,
    order: float | None = None,
    grid_area: str | None = None,
    grid_row: int | str | None = None,
    grid_row_start: int | str | None = None,
    grid_row_end: int | str | None = None,
    grid_column: int | str | None = None,
    grid_column_start: int | str | None = None,
    grid_column_end: int | str | None = None,
    position: Literal["absolute", "fixed", "relative", "static", "sticky"] | None = None,
    top: DimensionValue | None = None,
    bottom: DimensionValue | None = None,
    left: DimensionValue | None = None,
    right: DimensionValue | None = None,
    start: DimensionValue | None = None,
    end: DimensionValue | None = None,
    z_index: float | None = None,
    is_hidden: bool | None = None,
    id: Key | None = None,
    UNSAFE_style: Mapping[str, Any] | None = None,
    background_color: str | None = None,
    overflow: Literal["auto", "clip", "hidden", "scroll", "visible"] | None = None,
    border_width: DimensionValue | None = None,
    border_color: str | None = None,
    border_radius: DimensionValue | None = None,
    key: Key | None = None,
    direction: Literal["column", "column-reverse", "row", "row-reverse"] | None = None,
    wrap: Literal["nowrap", "wrap", "wrap-reverse"] | bool | None = None,
    gap: DimensionValue | None = None,
    row_gap: DimensionValue | None = None,
    column_gap: DimensionValue | None = None,
    justify_content: Literal[
        "baseline", "center", "end", "space-around", "space-between", "space-evenly", "start", "stretch"
    ]
    | None = None,
    align_content: Literal[
        "baseline", "center", "end", "space-around", "space-between", "space-evenly", "start", "stretch"
    ]
    | None = None,
    align_items: str | None = None,
    border_bottom_color: str | None = None,
    border_bottom_end_radius: DimensionValue | None = None,
    border_bottom_start_radius: DimensionValue | None = None,
    border_bottom_width: DimensionValue | None = None,
    border_end_color: str | None = None,
    border_end_width: DimensionValue | None = None,
    border_start_color: str | None = None,
    border_start_width: DimensionValue | None = None,
    border_top_color: str | None = None,
    border_top_end_radius: DimensionValue | None = None,
    border_top_start_radius: DimensionValue | None = None,
    border_top_width: DimensionValue | None = None,
    border_xcolor: str | None = None,
    border_xwidth: DimensionValue | None = None,
    border_ycolor: str | None = None,
    border_ywidth: DimensionValue | None = None,
    margin: DimensionValue | None = None,
    margin_bottom: DimensionValue | None = None,
    margin_end: DimensionValue | None = None,
    margin_start: DimensionValue | None = None,
    margin_top: DimensionValue | None = None,
    margin_x: DimensionValue | None = None,
    margin_y: DimensionValue | None = None,
    padding: DimensionValue | None = None,
    padding_bottom: DimensionValue | None = None,
    padding_end: DimensionValue | None = None,
    padding_start: DimensionValue | None = None,
    padding_top: DimensionValue | None = None,
    padding_x: DimensionValue | None = None,
    padding_y: DimensionValue | None = None,
    **props: Any,
) -> Element:
    """Content under a `title`. It lays its children out as `ui.flex` does, in a column by default, and scrolls.

    border_width: Also "thin", "thick", "thicker" or "thickest".
    border_radius: Also "xsmall", "small", "regular", "medium" or "large".
    gap: "size-100" by default.
    """
    return built_in("panel", locals(), children=["*children"], is_lenient=True)


def row(
    *children: Child, width: float | None = None, height: float | None = None, key: Key | None = None, **props: Any
) -> Element:
    """Lays its children out from left to right. `height` is its percentage of the column that it is in.

    width: In percent of the row that it is in.
    height: In percent of the column that it is in.
    """
    return built_in("row", locals(), children=["*children"], is_lenient=True)


def stack(
    *children: Child,
    active_item_index: float | None = None,
    width: float | None = None,
    height: float | None = None,
    key: Key | None = None,
    **props: Any,
) -> Element:
    """Panels that share one place, with a tab for each. It takes `active_item_index`, and `width` or `height` in
    percent.

    width: In percent of the row that it is in.
    height: In percent of the column that it is in.
    """
    return built_in("stack", locals(), children=["*children"], is_lenient=True)
