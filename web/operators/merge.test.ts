import { expect, test } from "vitest";
import { sortRows } from "./testing/model.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

property("merge", {
  inputs: 2,
  query: (a, b, { merge }) => merge(a, b),
  model: (a, b) => [...a, ...b],
});

property("merge of one table with itself, in another column order", {
  query: (t, { merge }) => merge([t.view("Id", "X"), null, t.where("N > 0").view("X", "Id"), t.view("Id", "X")]),
  model: (rows) => [...rows, ...rows.filter((row) => row.N > 0), ...rows].map(({ Id, X }) => ({ Id, X })),
});

test("the tables must have the same columns", async () => {
  const { emptyTable, merge } = await createRig();
  const ints = emptyTable(1).update("A = 1");
  expect(() => merge(ints, emptyTable(1).update("A = 1L"))).toThrow('in table 2 the column "A" is long instead of int');
  expect(() => merge(ints, ints.update("B = 1"))).toThrow('an extra column "B"');
  expect(() => merge(null)).toThrow(/at least one table/);
  expect(() => merge(ints, 5)).toThrow("Expected a table, but got 5.");
});

test("mergeSorted interleaves static tables, with ties to the earlier", async () => {
  const { newTable, mergeSorted, timeTable } = await createRig();
  const merged = mergeSorted(
    "K",
    newTable({ K: [1, 3, 3], V: ["a", "b", "c"] }),
    newTable({ K: [2, 3], V: ["d", "e"] }),
  );
  expect(merged.toColumns()).toEqual({ K: [1, 2, 3, 3, 3], V: ["a", "d", "b", "c", "e"] });
  expect(() => mergeSorted("Timestamp", timeTable("PT1S"))).toThrow(/static tables/);
});

property("mergeSorted", {
  inputs: 2,
  shapes: ["static"],
  query: (a, b, { mergeSorted }) => mergeSorted("Sym", a.sort("Sym"), b.sort("Sym")),
  model: (a, b) => sortRows([...a, ...b], ["Sym"]),
  largest: 500,
});
