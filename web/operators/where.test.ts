import { expect, test } from "vitest";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

property("where", {
  query: (t) => t.where("X < 50 || Sym == `a`", "Key != 1"),
  model: (rows) => rows.filter((row) => (row.X === null || row.X < 50 || row.Sym === "a") && row.Key !== 1),
});

property("where, keeping few rows", {
  query: (t) => t.where("N == 7"),
  model: (rows) => rows.filter((row) => row.N === 7),
});

test("an earlier condition guards a later one", async () => {
  const { emptyTable } = await createRig();
  const table = emptyTable(5).update("N = i");
  expect(table.where("N != 0", "4 % N == 0").toColumns().N).toEqual([1, 2, 4]);
  expect(() => table.where("4 % N == 0", "N != 0")).toThrow(/Division by zero/);
  expect(table.where().size).toBe(5);
});

test("a filter of a million rows adds under a byte a row, and a column over a sparse one follows its rows", async () => {
  const { emptyTable, engine } = await createRig();
  const table = emptyTable(1_000_000).update("N = i");
  const before = engine.stats().usedBytes;
  const half = table.where("N % 2 == 0");
  const sparse = table.where("N % 100 == 0").update("M = N * 0.5");
  expect([half.size, sparse.size]).toEqual([500_000, 10_000]);
  expect(engine.stats().usedBytes - before).toBeLessThan(500_000);
});

property("where with Filter", {
  query: (t, { Filter, FilterOr }) =>
    t.where(FilterOr.of([...Filter.from("Sym in `a`", "N > 40"), Filter.and("Key > 1", Filter.not("N > 0"))])),
  model: (rows) => rows.filter((row) => row.Sym === "a" || row.N > 40 || (row.Key > 1 && !(row.N > 0))),
  largest: 150,
});
