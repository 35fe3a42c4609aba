# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""What the props of `ui.table` take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from tickpad.ui._built_in import TableOption


@dataclass
class TableAgg(TableOption):
    """A row of the `aggregations` of `ui.table`, which covers the rows that pass its filters.

    cols: By default every column that suits.
    """

    agg: str
    cols: str | Sequence[str] | None = None
    ignore_cols: str | Sequence[str] | None = None


@dataclass
class TableFormat(TableOption):
    """A rule for the `format_` of `ui.table`. A plain object does as well.

    cols: Without it, the rule is for whole rows.
    if_: A condition, as for `where`.
    color: A colour, the name of a column that holds one, or a `ui.TableHeatmap`.
    value: A number pattern or a date pattern.
    mode: A `ui.TableDatabar` or a `ui.TableSparkline`.
    """

    cols: str | Sequence[str] | None = None
    if_: str | None = None
    color: str | TableHeatmap | None = None
    background_color: str | TableHeatmap | None = None
    alignment: str | None = None
    value: str | None = None
    mode: TableDatabar | TableSparkline | None = None


@dataclass
class TableDatabar(TableOption):
    """A bar in each cell, as the `mode` of a format rule.

    value_column: The column that sizes the bar, if not the cell's own.
    min: A number, or a column of the same row. By default the least value, or 0 if that is less.
    max: By default the greatest value, or 0 if that is more.
    color: A colour, the colours of a gradient, or either for each sign.
    """

    value_column: str | None = None
    min: float | str | None = None
    max: float | str | None = None
    axis: Literal["directional", "middle", "proportional"] | None = None
    direction: Literal["LTR", "RTL"] | None = None
    value_placement: Literal["beside", "hide", "overlap"] | None = None
    color: str | Sequence[str] | Mapping[str, Any] | None = None
    opacity: float | None = None
    markers: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None


@dataclass
class TableHeatmap(TableOption):
    """A colour for each value, as the `color` or `background_color` of a format rule.

    min: A number, or a column whose least value it is. By default the cell's own column.
    mid: The value in the middle of the gradient.
    """

    min: float | str | None = None
    max: float | str | None = None
    mid: float | None = None
    gradient: (
        Literal[
            "cividis",
            "cividis_r",
            "diverging",
            "diverging_r",
            "inferno",
            "inferno_r",
            "magma",
            "magma_r",
            "plasma",
            "plasma_r",
            "sequential",
            "sequential_r",
            "viridis",
            "viridis_r",
        ]
        | Sequence[Any]
        | None
    ) = None


@dataclass
class TableSparkline(TableOption):
    """A small chart of each cell's vector, as the `mode` of a format rule.

    value_column: The column of vectors, if not the cell's own. The cell then keeps its text.
    min: By default each cell has the range of its own points.
    points: How many of the last elements are drawn: 60 by default, and 400 at most.
    """

    value_column: str | None = None
    type: Literal["area", "bar", "line"] | None = None
    color: str | None = None
    min: float | None = None
    max: float | None = None
    points: float | None = None


@dataclass
class TableSort(TableOption):
    """One of the `sorts` of `ui.table`.

    is_abs: Sort by the absolute value.
    """

    column: str
    direction: Literal["ASC", "DESC"] | None = None
    is_abs: bool | None = None
