# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The props that most components have: those of size and place, and those of a box."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from tickpad.ui.types import DimensionValue, Key


class StyleProps(TypedDict, total=False):
    margin: DimensionValue | None
    margin_bottom: DimensionValue | None
    margin_end: DimensionValue | None
    margin_start: DimensionValue | None
    margin_top: DimensionValue | None
    margin_x: DimensionValue | None
    margin_y: DimensionValue | None
    width: DimensionValue | None
    height: DimensionValue | None
    min_width: DimensionValue | None
    min_height: DimensionValue | None
    max_width: DimensionValue | None
    max_height: DimensionValue | None
    flex: Literal["auto", "none"] | float | bool | None
    flex_grow: float | None
    flex_shrink: float | None
    flex_basis: DimensionValue | None
    align_self: str | None
    justify_self: str | None
    order: float | None
    grid_area: str | None
    grid_row: int | str | None
    grid_row_start: int | str | None
    grid_row_end: int | str | None
    grid_column: int | str | None
    grid_column_start: int | str | None
    grid_column_end: int | str | None
    position: Literal["absolute", "fixed", "relative", "static", "sticky"] | None
    top: DimensionValue | None
    bottom: DimensionValue | None
    left: DimensionValue | None
    right: DimensionValue | None
    start: DimensionValue | None
    end: DimensionValue | None
    z_index: float | None
    is_hidden: bool | None
    id: Key | None
    UNSAFE_style: Mapping[str, Any] | None


class BoxProps(StyleProps, total=False):
    border_bottom_color: str | None
    border_bottom_end_radius: DimensionValue | None
    border_bottom_start_radius: DimensionValue | None
    border_bottom_width: DimensionValue | None
    border_end_color: str | None
    border_end_width: DimensionValue | None
    border_start_color: str | None
    border_start_width: DimensionValue | None
    border_top_color: str | None
    border_top_end_radius: DimensionValue | None
    border_top_start_radius: DimensionValue | None
    border_top_width: DimensionValue | None
    border_xcolor: str | None
    border_xwidth: DimensionValue | None
    border_ycolor: str | None
    border_ywidth: DimensionValue | None
    padding: DimensionValue | None
    padding_bottom: DimensionValue | None
    padding_end: DimensionValue | None
    padding_start: DimensionValue | None
    padding_top: DimensionValue | None
    padding_x: DimensionValue | None
    padding_y: DimensionValue | None
    background_color: str | None
    overflow: Literal["auto", "clip", "hidden", "scroll", "visible"] | None
    border_width: DimensionValue | None
    border_color: str | None
    border_radius: DimensionValue | None
