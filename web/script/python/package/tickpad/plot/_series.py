"""The methods of a figure that add a series."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, Self

from tickpad._runtime.calls import options
from tickpad._runtime.references import js_function
from tickpad._runtime.spelling import settled, spelled_call
from tickpad._runtime.values import Wrapper, listed
from tickpad.dherror import DHError

from ._refusals import refuse

if TYPE_CHECKING:
    from tickpad._table.arguments import Names
    from tickpad.table import Table

type Data = str | Iterable[Any]
"""The name of a column of `t`, or without `t` the values."""

type Order = Literal["NAME", "LARGEST", "SMALLEST"]
type Aggregate = Literal["SUM", "AVG", "MIN", "MAX", "MEDIAN", "LAST"]
type ColorScale = Mapping[str, Any]
"""Any of `gradient`, `min`, `max` and `mid`."""


def _check_time_axis(name: str, is_time: bool | None, t: Table | None, data: Any) -> None:
    """An axis shows what its data is, so the flag can only agree."""
    if is_time is None or data is None:
        return
    if t is None:
        has_times = not all(each is None or isinstance(each, (int, float)) for each in data)
    elif data in t.column_names:
        has_times = any(word in str(t.definition[data].data_type) for word in ("Instant", "Date"))
    else:
        return
    if has_times != is_time:
        advice = "Plot epochNanos(...) of them" if has_times else "Plot epochNanosToInstant(...) of them"
        raise DHError(f"{name}={is_time} does not suit these values, whose type decides what the axis shows. {advice}.")


class Series(Wrapper):
    def _then(self, method: str, *args: object) -> Self:
        return self._of(spelled_call(self._j, method, *args))

    def _with(self, method: str, arguments: dict[str, Any]) -> Self:
        """`arguments` are a method's locals, which have the names of the options."""
        return self._then(
            method, options(**{name: each for name, each in settled(arguments).items() if name != "self"})
        )

    def plot_xy(
        self,
        series_name: str,
        t: Table | None = None,
        x: Data | None = None,
        x_low: Data | None = None,
        x_high: Data | None = None,
        y: Data | None = None,
        y_low: Data | None = None,
        y_high: Data | None = None,
        function: Callable[[float], float] | None = None,
        by: Names | None = None,
        x_time_axis: bool | None = None,
        y_time_axis: bool | None = None,
        *,
        gaps: Any = None,
    ) -> Self:
        """Adds a line, or whatever the axes' style says, with error bars for a pair of bounds."""
        given = settled(locals())
        _check_time_axis("x_time_axis", given.pop("x_time_axis"), t, given["x"])
        _check_time_axis("y_time_axis", given.pop("y_time_axis"), t, given["y"])
        if callable(function):
            given["function"] = js_function(lambda at: float(function(float(at))))
        return self._with("plotXy", given | {"by": listed(by) or None})

    def plot_xy_hist(
        self,
        series_name: str,
        t: Table | None = None,
        x: Data | None = None,
        xmin: float | None = None,
        xmax: float | None = None,
        nbins: int | None = None,
    ) -> Self:
        """Adds a histogram with bins of equal width, over the data or from `xmin` to `xmax`."""
        return self._with("plotXyHist", locals())

    def plot_cat(
        self,
        series_name: str,
        t: Table | None = None,
        category: Data | None = None,
        y: Data | None = None,
        y_low: Data | None = None,
        y_high: Data | None = None,
        by: Names | None = None,
        *,
        aggregate: Aggregate | None = None,
        order: Order | None = None,
    ) -> Self:
        """Adds a bar for each category, with its last value or an aggregate. With `by` they stand in groups."""
        return self._with("plotCat", locals())

    def plot_cat_hist(
        self,
        series_name: str,
        t: Table | None = None,
        category: Data | None = None,
        *,
        by: Names | None = None,
        order: Order | None = None,
    ) -> Self:
        """Adds a bar for each category, with its number of rows."""
        return self._with("plotCatHist", locals())

    def plot_ohlc(
        self,
        series_name: str,
        t: Table | None = None,
        x: Data | None = None,
        open: Data | None = None,
        high: Data | None = None,
        low: Data | None = None,
        close: Data | None = None,
        by: Names | None = None,
    ) -> Self:
        """Adds candles over time."""
        return self._with("plotOhlc", locals())

    def plot_pie(
        self,
        series_name: str,
        t: Table | None = None,
        category: Data | None = None,
        y: Data | None = None,
        *,
        aggregate: Aggregate | None = None,
        order: Order | None = None,
    ) -> Self:
        """Adds a pie, with a slice for each category. Without `y`, rows are counted."""
        return self._with("plotPie", locals())

    def plot_box(
        self,
        series_name: str,
        t: Table | None = None,
        category: Data | None = None,
        y: Data | None = None,
        by: Names | None = None,
        *,
        order: Order | None = None,
        whiskers: float | None = None,
    ) -> Self:
        """Adds a box for each category, from the first quartile to the third, with the median and whiskers."""
        return self._with("plotBox", locals())

    def plot_bubble(
        self,
        series_name: str,
        t: Table | None = None,
        x: Data | None = None,
        y: Data | None = None,
        *,
        size: Data | None = None,
        color: Data | None = None,
        label: Data | None = None,
        by: Names | None = None,
        color_scale: ColorScale | None = None,
    ) -> Self:
        """Adds a scatter whose dots are sized or coloured by a column."""
        return self._with("plotBubble", locals())

    def plot_heatmap(
        self,
        series_name: str,
        t: Table | None = None,
        x: Data | None = None,
        y: Data | None = None,
        value: Data | None = None,
        *,
        aggregate: Aggregate | None = None,
        x_bin: Any = None,
        y_bin: Any = None,
        color_scale: ColorScale | None = None,
    ) -> Self:
        """Adds a coloured cell for each pair of categories, or of bins whose width is a number or a duration."""
        return self._with("plotHeatmap", locals())

    def plot_treemap(
        self,
        series_name: str,
        t: Table | None = None,
        *,
        path: Names | None = None,
        value: str | None = None,
        color: str | None = None,
        color_scale: ColorScale | None = None,
        id: None = None,
        parent: None = None,
        label: None = None,
        hover_text: None = None,
    ) -> Self:
        """Adds a tile for each distinct `path`, which lists the columns of the levels from the top down."""
        advice = "Give path, the columns of the levels."
        refuse("plot_treemap", advice, id=id, parent=parent, label=label, hover_text=hover_text)
        given = {"series_name": series_name, "t": t, "path": path, "value": value, "color": color}
        return self._with("plotTreemap", given | {"color_scale": color_scale})
