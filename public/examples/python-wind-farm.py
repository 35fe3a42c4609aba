# Wind farm: a Python function in a formula, with a live chart.

from datetime import datetime, timedelta

from deephaven import agg, time_table
from deephaven.plot import Colors, Figure
from deephaven.updateby import ema_time

RATED_KW = 2000.0
turbines = ["North", "Ridge", "Shore"]


# The hints give the column its type.
def power(wind: float) -> float:
    """Kilowatts at a wind speed in metres a second."""
    if not 3 <= wind <= 25:
        return 0.0
    return min(RATED_KW, 1.15 * wind**3)


# It starts two minutes ago, so the chart is full at once.
_start = datetime.now() - timedelta(minutes=2)
_readings = (
    time_table("PT0.1S", start_time=_start)
    .update([
        "N = (int) (ii % 3)",
        "Turbine = (String) turbines[N]",
        "Gust = sin(ii / 90.0 + N) + random()",
        "Wind = round(10 * (8 + N + 1.5 * Gust)) / 10.0",
        "Kw = power(Wind)",
    ])
    .update_by(ema_time("Timestamp", "PT2S", "Smooth = Kw"), "Turbine")
)

farm = _readings.agg_by(
    [agg.last(["Wind", "Kw"]), agg.avg("Mean = Kw"), agg.max_("Peak = Kw")],
    by="Turbine",
).format_columns([f"{name} = Decimal(`#,##0`)" for name in ("Kw", "Mean", "Peak")])

output = (
    Figure()
    .plot_xy("Output", _readings, x="Timestamp", y="Smooth", by="Turbine")
    .reference_line(y=RATED_KW, label="Rated", color=Colors.CRIMSON)
    .x_axis(window="PT2M")
    .y_axis(label="Kilowatts", min=0, max=2200)
    .show()
)
