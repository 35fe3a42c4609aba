"""A figure."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Literal, NoReturn, Self

from tickpad._runtime.callbacks import check_callable
from tickpad._runtime.calls import options
from tickpad._runtime.native import NULL, Js, api
from tickpad._runtime.spelling import spelled_call
from tickpad._runtime.values import from_js
from tickpad.dherror import DHError

from ._refusals import refuse
from ._series import Series
from .axisformat import AxisFormat
from .axistransform import AxisTransform
from .color import Color
from .font import Font
from .linestyle import LineStyle
from .plotstyle import PlotStyle
from .shape import Shape

if TYPE_CHECKING:
    from tickpad.table import Table

__all__ = ["ChartEvent", "Figure"]

_OWN_METHODS = {"PIE": "plot_pie", "HISTOGRAM": "plot_xy_hist", "OHLC": "plot_ohlc"}

_MISSING = {
    "axis": "Use x_axis or y_axis.",
    "chart": "new_chart places a chart.",
    "chart_legend": "A chart has a legend whenever it has several series.",
    "figure": "new_chart places a chart.",
    "func": "plot_xy takes a function.",
    "new_axes": "Use twin, x_twin or y_twin.",
    "save": "The chart's own menu saves a picture.",
    "series": "line and point style the latest series.",
    **{
        f"{side}ticks{kind}": "An axis chooses its own ticks, and its format_pattern writes them."
        for side in ("", "x_", "y_")
        for kind in ("", "_minor")
    },
}


class ChartEvent(dict[str, Any]):
    """What was pressed or brushed: `type`, `series`, `keys`, `x`, `y`, `value`, and a `filter` for `where`."""

    _j: Js


def _event_of(j: Js) -> ChartEvent | None:
    if j is None or j is NULL:
        return None
    event = ChartEvent(from_js(j))
    event._j = j
    return event


class Figure(Series, kind="Figure"):
    """Charts of tables. Each method gives a new figure, and `show` the one that opens as a panel."""

    def __init__(self, rows: int = 1, cols: int = 1) -> None:
        self._adopt(spelled_call(api, "Figure", rows, cols))

    def __repr__(self) -> str:
        return self._j.toString()

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> NoReturn:
            if name in _MISSING:
                raise AttributeError(f"Tickpad's figures have no {name}. {_MISSING[name]}")
            raise AttributeError(f"'Figure' object has no attribute '{name}'", name=name, obj=self)

    def show(self) -> Self:
        """The figure to put in a variable or a component. It follows its tables as they tick."""
        return self._then("show")

    def new_chart(self, index: int | None = None, row: int | None = None, col: int | None = None) -> Self:
        """Starts a chart at an index, at a row and column, or in the first free place. They count from 0."""
        return self._with("newChart", locals())

    def figure_title(
        self, title: str | None = None, color: str | Color | None = None, font: Font | None = None
    ) -> Self:
        """Sets the title above all the charts."""
        return self._with("figureTitle", locals())

    def chart_title(
        self,
        t: Table | str | None = None,
        title: str | None = None,
        columns: None = None,
        format: None = None,
        max_rows: None = None,
        column_names_in_title: None = None,
        color: str | Color | None = None,
        font: Font | None = None,
    ) -> Self:
        """Sets the current chart's title."""
        if isinstance(t, str) and title is None:
            t, title = None, t
        refuse(
            "chart_title",
            "A title is fixed text, which a component can make from use_cell_data.",
            t=t,
            columns=columns,
            format=format,
            max_rows=max_rows,
            column_names_in_title=column_names_in_title,
        )
        return self._then("chartTitle", options(title=title, color=color, font=font))

    def _axis(self, side: Literal["x", "y"], given: dict[str, Any]) -> Self:
        unknown = {name: given.pop(name) for name in ("t", "color", "font")}
        refuse(f"{side}_axis", "An axis's text is label=.", **unknown)
        axis_format, transform, business_time = given.pop("format"), given.pop("transform"), given.pop("business_time")
        if axis_format is not None and not isinstance(axis_format, AxisFormat):
            raise TypeError(f"format must be an AxisFormat, but is {axis_format!r}. A pattern is format_pattern=.")
        if axis_format is not None and given["format_pattern"] is None:
            given["format_pattern"] = axis_format.pattern
        if transform is not None:
            given["log"] = AxisTransform(transform) is AxisTransform.LOG
        if side == "y":
            advice = "Only the x axis can leave out closed hours."
            refuse("y_axis", advice, business_time=business_time or None, calendar=given["calendar"])
        if business_time and given["calendar"] is None:
            from tickpad.calendar import calendar_name

            given["calendar"] = calendar_name()
        return self._with(f"{side}Axis", given)

    def x_axis(
        self,
        t: None = None,
        label: str | None = None,
        color: None = None,
        font: None = None,
        format: AxisFormat | None = None,
        format_pattern: str | None = None,
        min: Any = None,
        max: Any = None,
        invert: bool | None = None,
        log: bool | None = None,
        business_time: bool | None = None,
        calendar: Any = None,
        transform: AxisTransform | None = None,
        *,
        window: Any = None,
        link: str | None = None,
        skip: Literal["HOURS", "DAYS"] | None = None,
    ) -> Self:
        """Sets the current x axis. It can show a `window` before the latest x. Axes of one `link` move together."""
        return self._axis("x", locals())

    def y_axis(
        self,
        t: None = None,
        label: str | None = None,
        color: None = None,
        font: None = None,
        format: AxisFormat | None = None,
        format_pattern: str | None = None,
        min: Any = None,
        max: Any = None,
        invert: bool | None = None,
        log: bool | None = None,
        business_time: None = None,
        calendar: None = None,
        transform: AxisTransform | None = None,
    ) -> Self:
        """Sets the current y axis."""
        return self._axis("y", locals())

    def axes(
        self,
        name: str | None = None,
        axes: None = None,
        remove_series: None = None,
        plot_style: str | PlotStyle | None = None,
    ) -> Self:
        """Sets the style of all series on the current axes. A `name` first goes back to the twin of that name."""
        refuse("axes", axes=axes, remove_series=remove_series)
        style = plot_style.value if isinstance(plot_style, PlotStyle) else plot_style
        if (method := _OWN_METHODS.get(str(style).upper())) is not None:
            raise DHError(f"The plot_style {style} cannot be given to other series. {method} draws it.")
        return self._then("axes", options(name=name, plot_style=style))

    def x_twin(self, name: str | None = None) -> Self:
        """Later series share the x axis, and have a y axis on the right."""
        return self._with("xTwin", locals())

    def y_twin(self, name: str | None = None) -> Self:
        """Later series share the y axis, and have an x axis on top."""
        return self._with("yTwin", locals())

    def twin(self, name: str | None = None, dim: int | None = None) -> Self:
        """Later series share both axes, and can have another style. With `dim` they share only x (0) or y (1)."""
        return self._with("twin", locals())

    def line(
        self,
        multi_series_key: None = None,
        color: str | Color | None = None,
        style: LineStyle | Literal["SOLID", "DASHED", "DOTTED"] | None = None,
        visible: bool | None = None,
        *,
        width: float | None = None,
    ) -> Self:
        """Styles the latest series' line, bars or area."""
        refuse("line", "Plot that key as a series of its own.", multi_series_key=multi_series_key)
        kind = style._kind() if isinstance(style, LineStyle) else style
        if isinstance(style, LineStyle) and width is None:
            width = style.width
        return self._then("line", options(color=color, style=kind, width=width if visible in (None, True) else 0))

    def point(
        self,
        t: None = None,
        category: None = None,
        multi_series_key: None = None,
        color: str | Color | None = None,
        label: None = None,
        shape: str | Shape | None = None,
        size: float | None = None,
        label_format: None = None,
        visible: bool | None = None,
    ) -> Self:
        """Marks the latest series' points."""
        refuse(
            "point",
            "plot_bubble gives each point a size, a colour and a label.",
            t=t,
            category=category,
            multi_series_key=multi_series_key,
            label=label,
            label_format=label_format,
        )
        return self._then("point", options(color=color, shape=shape, size=size if visible in (None, True) else 0))

    def horizontal(self) -> Self:
        """Turns a chart of categories, so that they run down the side and its bars or boxes lie across."""
        return self._then("horizontal")

    def reference_line(
        self,
        *,
        t: Table | None = None,
        x: Any = None,
        y: Any = None,
        label: str | None = None,
        label_column: str | None = None,
        color: str | Color | None = None,
        style: Literal["SOLID", "DASHED", "DOTTED"] | None = None,
    ) -> Self:
        """Draws a line at a value of the current x or y axis, or with `t` one at each value of a column."""
        return self._with("referenceLine", locals())

    def reference_band(
        self,
        *,
        t: Table | None = None,
        x: Sequence[Any] | None = None,
        y: Sequence[Any] | None = None,
        label: str | None = None,
        label_column: str | None = None,
        color: str | Color | None = None,
    ) -> Self:
        """Shades the part between two values of the current x or y axis, or with `t` between two columns."""
        return self._with("referenceBand", locals())

    def _on(self, method: str, function: Callable[..., object]) -> Self:
        from tickpad.ui._handlers import handler

        check_callable(function, "A chart's handler")
        return self._then(method, handler(function, _event_of))

    def on_press(self, handler: Callable[[ChartEvent | None], object]) -> Self:
        """Calls a function when a mark of the current chart is pressed, and with None when the selection is cleared."""
        return self._on("onPress", handler)

    def on_brush(self, handler: Callable[[ChartEvent | None], object]) -> Self:
        """Makes a drag over the current chart select, rather than zoom, and calls a function as `on_press` does."""
        return self._on("onBrush", handler)

    def highlight(self, event: ChartEvent | None) -> Self:
        """Shows on the current chart what an event of `on_press` or `on_brush` selected, or with None nothing."""
        return self._then("highlight", event._j if isinstance(event, ChartEvent) else event)
