# Bike share: an app with a page for each station, in Python.

from datetime import datetime, timedelta

from deephaven import time_table, ui
from deephaven.plot import Figure, PlotStyle

DOCKS = 30
stations = ["Campus", "Ferry", "Museum", "Park", "Square"]

_start = datetime.now() - timedelta(minutes=2)
_counts = time_table("PT0.1S", start_time=_start).update([
    "N = (int) (ii % 5)",
    "Station = (String) stations[N]",
    "Demand = sin(ii / 300.0 + 1.25 * N) + random() / 20",
    "Bikes = (int) (15 + (13 - N) * Demand)",
])
_now = _counts.last_by("Station").view(["Station", "Bikes"])


def counts_at(name):
    return _counts.where("Station == name")


def chart_of(counts):
    return (
        Figure()
        .plot_xy("Bikes", counts, x="Timestamp", y="Bikes", by="Station")
        .x_axis(window="PT2M")
        .y_axis(min=0, max=DOCKS)
    )


@ui.component
def overview():
    navigate = ui.use_navigate()
    few, set_few = ui.use_state(10)
    chart = ui.use_memo(lambda: chart_of(_counts).show(), [])
    return [
        ui.heading("All stations"),
        ui.flex([ui.link(name, to=f"/station/{name}") for name in stations], wrap=True),
        ui.slider(label="Warn below", value=few, max_value=DOCKS, on_change=set_few),
        ui.table(
            _now,
            min_height=200,
            # A formula sees the function's own variables, such as few.
            format_=[
                ui.TableFormat(if_="Bikes < few", color="negative"),
                ui.TableFormat(cols="Bikes", mode=ui.TableDatabar(min=0, max=DOCKS)),
            ],
            on_row_press=lambda row: navigate(f"/station/{row['Station']['value']}"),
        ),
        chart,
    ]


@ui.component
def station():
    name = ui.use_params()["name"]
    counts = ui.use_memo(lambda: counts_at(name), [name])
    chart = ui.use_memo(lambda: chart_of(counts).axes(plot_style=PlotStyle.AREA).show(), [counts])
    if name not in stations:
        return lost()
    return [
        ui.heading(name),
        ui.link("All stations", to="/"),
        ui.tile(counts, label="Bikes", value="Bikes"),
        ui.button("Send a van", on_press=lambda: ui.toast(f"A van is on its way to {name}.")),
        chart,
    ]


@ui.component
def lost():
    return [ui.heading("No such station"), ui.link("All stations", to="/")]


app = ui.router(
    ui.route(index=True, element=overview),
    ui.route(path="station/{name}", element=station),
    ui.route(path="*", element=lost),
)
