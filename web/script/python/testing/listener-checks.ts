import { expect, test } from "vitest";

const PRICES = `
from deephaven import dtypes as dht, input_table, new_table, time_table
from deephaven.table_listener import *
import time
prices = input_table({"K": dht.string, "V": dht.long}, key_cols="K")
def put(**values): prices.add(new_table({"K": list(values), "V": list(values.values())}))
`;

export function checkListeners({ python, get, advance, lines, failureOf }) {
  test("an update has arrays of each part, and is false where it has no rows", async () => {
    await python(`${PRICES}
def heard(update, is_replay):
    print(is_replay, update.added(), update.removed("K")["K"], update.modified_columns, bool(update.modified()))
    if update.modified_prev():
        print(update.modified_prev()["V"].item(), [chunk["V"].tolist() for chunk in update.modified_chunks(5)])
handle = listen(prices, heard, do_replay=True)
put(a=1, b=2)`);
    await advance(0);
    await python('put(a=3); prices.delete(new_table({"K": ["b"]}))');
    await advance(0);
    await python("handle.stop(); put(c=1)");
    await advance(0);
    const none = "{'K': array([], dtype=str), 'V': array([], dtype=int64)}";
    expect(lines).toEqual([
      `True ${none} [] [] False`,
      "False {'K': array(['a', 'b'], dtype=str), 'V': array([1, 2])} [] [] False",
      `False ${none} ['b'] ['V'] True`,
      "1 [[3]]",
    ]);
    expect((await failureOf("handle.start(); handle.start()")).reason).toMatch(/^RuntimeError: .* already started/);
  });

  test("a merged listener is an object, gets None for a quiet table, and hears of its own error", async () => {
    await python(`${PRICES}
quiet = input_table({"N": dht.int32})
class Watcher(MergedListener):
    def on_update(self, updates, is_replay):
        print(updates[quiet], updates[prices].table is prices)
        raise KeyError("k")
    def on_error(self, e):
        print(repr(e))
handle = merged_listen([quiet, prices], Watcher())
put(a=1)`);
    await advance(0);
    expect(lines).toEqual(["None True", `RuntimeError("KeyError: 'k'")`]);
  });

  test("a listener that sleeps keeps its update, and no cycle starts meanwhile", async () => {
    await python(`${PRICES}
seen = []
def slow(update, is_replay):
    time.sleep(0.35)
    seen.extend(chunk["V"].item() for chunk in update.added_chunks(1))
handle = listen(prices, slow)
put(a=1, b=2)`);
    await advance(0);
    await python("put(c=3)");
    await advance("PT0.3S");
    expect([get("seen"), get("prices").size]).toEqual([[], 2]);
    await advance("PT0.5S");
    expect(get("seen")).toEqual([1, 2, 3]);
  });

  test.each([
    ["listen(prices, lambda update: 1)", /^ValueError: A listener is a function of/],
    ["listen(prices.snapshot(), print)", /^DHError: A listener needs a table that ticks/],
    ["merged_listen([prices], print)", /^DHError: A merged listener needs two tables/],
  ])("%s is refused", async (call, message) => {
    expect((await failureOf(PRICES + call)).reason).toMatch(message);
  });
}
