# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/grid.ts."""

from collections.abc import Sequence
from typing import Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, DimensionValue, Key


def divider(
    *,
    size: Literal["L", "M", "S"] | None = None,
    orientation: Literal["horizontal", "vertical"] | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A line between parts."""
    return built_in("divider", locals())


def grid(
    *children: Child,
    columns: str | Sequence[DimensionValue] | None = None,
    rows: str | Sequence[DimensionValue] | None = None,
    areas: Sequence[str] | None = None,
    auto_columns: str | Sequence[DimensionValue] | None = None,
    auto_rows: str | Sequence[DimensionValue] | None = None,
    auto_flow: Literal["column dense", "column", "row dense", "row"] | None = None,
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
    justify_items: str | None = None,
    align_items: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Lays its children out in rows and columns.

    areas: A string of names for each row, such as "head head".
    gap: "size-100" by default.
    """
    return built_in("grid", locals(), children=["*children"])
