import { expect, test } from "vitest";
import { blinkProperty, expectFlatMemory } from "./testing/blink-history.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";
import { flatWork } from "./testing/work.ts";

blinkProperty("blinkToAppendOnly", {
  query: (t, { blinkToAppendOnly }) => blinkToAppendOnly(t),
  model: (_, seen) => seen,
});

blinkProperty("blinkToAppendOnly with a limit, after removeBlink and back", {
  largest: 150,
  query: (t, rig) => rig.BlinkTableTools.blinkToAppendOnly(rig.toBlink(t.removeBlink()), 30),
  model: (_, seen) => seen.slice(0, 30),
});

property("addOnlyToBlink shows the rows that are new", {
  shapes: ["appendOnly", "keyed", "sparse", "window"],
  largest: 1500,
  query: (t, { addOnlyToBlink }) => addOnlyToBlink(t),
  createModel: () => {
    let known = new Set();
    return (rows) => {
      const fresh = rows.filter((row) => !known.has(row.Id));
      known = new Set(rows.map((row) => row.Id));
      return fresh;
    };
  },
});

// A blink table starts with the rows that are there, and its first update removes them all.
flatWork("to blink and back", {
  skipsFirstCycle: true,
  appendOnly: true,
  query: (t, rig) => rig.blinkToAppendOnly(rig.toBlink(rig.toBlink(t).removeBlink())),
});

test("each conversion checks and sets the blink mark", async () => {
  const { AddOnlyToBlinkTableAdapter, blinkToAppendOnly, inputTable, newTable, tick } = await createRig();
  const fixed = newTable({ X: [1, 2] });
  const source = inputTable(fixed);
  const blink = AddOnlyToBlinkTableAdapter.toBlink(source);
  const history = blinkToAppendOnly(blink).update("Row = i");
  const sums = blink.removeBlink().sumBy();
  expect([source, blink, history, blink.removeBlink()].map((t) => t.isBlink())).toEqual([false, true, false, false]);
  expect(source.removeBlink()).toBe(source);
  source.add({ X: [4] });
  await tick();
  expect(history.toColumns()).toEqual({ X: [1, 2, 4], Row: [0, 1, 2] });
  expect(sums.toRows()).toEqual([{ X: 4 }]);
  expect(() => AddOnlyToBlinkTableAdapter.toBlink(fixed)).toThrow(/static table cannot become/);
  expect(() => blinkToAppendOnly(source)).toThrow(/needs a blink table/);
  expect(() => blinkToAppendOnly(blink, -1)).toThrow(/0 or more/);
});

test("a limited history and a blink view of a ring stay in flat memory", async () => {
  const rig = await createRig();
  const { table, publisher } = rig.tablePublisher("P", { X: "double" });
  const results = [rig.blinkToAppendOnly(table, 1000), rig.toBlink(rig.ringTable(table, 1000))];
  await expectFlatMemory(rig, () => publisher.add({ X: new Float64Array(300) }));
  expect(results.map((result) => result.size)).toEqual([1000, 300]);
});
