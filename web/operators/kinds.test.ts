import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { blinkProperty } from "./testing/blink-history.ts";
import { sortRows } from "./testing/model.ts";
import { createRig } from "./testing/rig.ts";

/** Each query, with the kind of its result on an append-only and on a blink table. "error" is a refusal. */
const KINDS = [
  [(t) => t.select().view("K", "V").update("A = 1").updateView("B = K").lazyUpdate("C = K"), "appendOnly", "blink"],
  [(t) => t.dropColumns("V").renameColumns("A = K").moveColumnsUp("A"), "appendOnly", "blink"],
  [(t) => t.where("K > 0").wouldMatch("M = K > 1"), "appendOnly", "blink"],
  [(t, { keys }) => t.whereIn(keys, "K").naturalJoin(keys, "K").exactJoin(keys, "K", "Z = R"), "appendOnly", "blink"],
  [(t) => t.naturalJoin(t.lastBy("K"), "K", "Z = V"), "general", "blink"],
  [(t) => t.sort("K").reverse(), "addOnly", "blink"],
  [(t) => t.update("A = new int[]{1, 2}").ungroup(), "appendOnly", "blink"],
  [(t, { merge }) => merge(t, t), "addOnly", "blink"],
  [(t, { merge }) => merge(t.snapshot(), t), "appendOnly", "general"],
  [(t) => t.head(2), "appendOnly", "appendOnly"],
  [(t) => t.tail(2), "general", "general"],
  [(t) => t.selectDistinct("K"), "appendOnly", "appendOnly"],
  [(t) => t.firstBy("K"), "appendOnly", "appendOnly"],
  [(t) => t.sumBy("K"), "general", "general"],
  [(t, { keys }) => t.join(keys, "K"), "appendOnly", "general"],
  [(t, { keys }) => t.aj(keys, "K"), "appendOnly", "general"],
  [(t) => t.headPct(0.5), "appendOnly", "error"],
  [(t) => t.tailPct(0.5), "general", "error"],
  [(t) => t.slice(0, 1), "general", "error"],
  [(t) => t.slicePct(0, 1), "general", "error"],
  [(t) => t.groupBy("K"), "general", "error"],
  [(t) => t.headBy(1, "K"), "general", "error"],
  [(t) => t.partitionBy("K").constituentFor(1) ?? t, "appendOnly", "error"],
];

test.each(KINDS)("%s is %s, or on a blink table %s", async (query, ...expected) => {
  const rig = await createRig();
  const keys = rig.emptyTable(3).update("K = i", "R = i");
  const kinds = [false, true].map((blinkTable) => {
    const source = rig.timeTable("2024-01-02T14:29:58Z", "PT1S").view("K = i", "V = 1.5");
    try {
      return nodeOf(query(blinkTable ? rig.toBlink(source) : source, { ...rig, keys })).kind;
    } catch (error) {
      return /blink table/.test(error.message) ? "error" : error.message;
    }
  });
  expect(kinds).toEqual(expected);
});

blinkProperty("a chain of operations that keep a blink table one", {
  query: (t, { merge }) => merge(t.where("N > 0"), t).sort("Key").reverse().update("P = i"),
  model: (rows) =>
    sortRows([...rows.filter((row) => row.N > 0), ...rows], ["Key"])
      .reverse()
      .map((row, P) => ({ ...row, P })),
  largest: 1000,
});

blinkProperty("a join sees a blink table's current rows only", {
  query: (t) => t.view("Id", "Key").join(t.view("Key", "Other = Id"), "Key"),
  model: (rows) =>
    rows.flatMap(({ Id, Key }) => rows.filter((row) => row.Key === Key).map((row) => ({ Id, Key, Other: row.Id }))),
  largest: 150,
});
