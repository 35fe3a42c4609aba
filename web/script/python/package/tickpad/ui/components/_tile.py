# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/tile.ts."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Key, TableLike


def tile(
    table: TableLike | None = None,
    *,
    label: str | None = None,
    value: str | float | Iterable[float | None] | Unset | None = UNSET,
    baseline: str | float | Unset | None = UNSET,
    rows_back: float | None = None,
    change: Literal["absolute", "both", "none", "percent"] | None = None,
    better: Literal["higher", "lower", "neither"] | None = None,
    format_options: Mapping[str, Any] | None = None,
    points: float | None = None,
    show_sparkline: bool | None = None,
    description: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """One live figure: the last value of a column, its change, and a sparkline of the rows before it.

    label: By default the column's name.
    value: With a table, a column's name. Without one, a number, a text, or a list of numbers of which the last
        shows.
    baseline: What the change is from: a number, or a column of the last row. By default the sparkline's first
        point.
    rows_back: Takes the baseline from so many rows before the last.
    better: Which direction is green.
    format_options: The options of `Intl.NumberFormat`.
    points: How many of the last rows the sparkline has: 60 by default, and 400 at most.
    show_sparkline: True by default.
    description: A few words beside the change, such as "since the open".
    """
    return built_in("tile", locals(), children=["table"])
