# Deliveries: a thread publishes rows, and a listener reports
# the late ones.

import random
import threading

from deephaven import agg, dtypes, new_table, ring_table
from deephaven.column import int_col, string_col
from deephaven.plot import Figure
from deephaven.stream.table_publisher import table_publisher
from deephaven.table_listener import listen

USUAL_MINUTES = {"Docks": 18, "Hills": 34, "Market": 24}
PROMISED = 50

_drops, publisher = table_publisher("drops", {
    "Van": dtypes.int32,
    "Area": dtypes.string,
    "Minutes": dtypes.int32,
})
stop = threading.Event()


# Tables go on ticking while a thread waits.
# To end it, type stop.set() in the console.
def drive() -> None:
    while not stop.wait(0.2):
        area = random.choice(list(USUAL_MINUTES))
        taken = USUAL_MINUTES[area] * random.lognormvariate(0, 0.3)
        publisher.add(new_table([
            int_col("Van", [random.randint(1, 9)]),
            string_col("Area", [area]),
            int_col("Minutes", [round(taken)]),
        ]))


def report(update, is_replay) -> None:
    rows = update.added()
    for van, area, taken in zip(rows["Van"], rows["Area"], rows["Minutes"]):
        print(f"Van {van} was {taken - PROMISED} minutes late in {area}.")


handle = listen(_drops.where("Minutes > PROMISED"), report)
threading.Thread(target=drive).start()

areas = _drops.agg_by(
    [
        agg.count_("Drops"),
        agg.count_where("Late", "Minutes > PROMISED"),
        agg.max_("Longest = Minutes"),
    ],
    by="Area",
).sort("Area")

minutes = (
    Figure()
    .plot_box("Minutes", ring_table(_drops, 500), "Area", "Minutes", order="NAME")
    .reference_line(y=PROMISED, label="Promised", color="crimson")
    .y_axis(label="Minutes")
    .show()
)
