import { expect, test } from "vitest";
import * as exact from "./testing/exact.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

const times = (a, b) => (a === null || b === null ? null : exact.asDouble(Number(a) * Number(b)));

property("update", {
  query: (t) => t.update("Y = X * N", "N = Key * 2", "Z = N > 2 ? Sym : `small`", "Same = Y"),
  model: (rows) =>
    rows.map((row) => {
      const Y = times(row.X, row.N);
      const N = times(row.Key, 2);
      return { ...row, N, Y, Z: N > 2 ? row.Sym : "small", Same: Y };
    }),
});

property("view", {
  variables: { label: (sym) => `<${sym}>` },
  query: (t) => t.view("Sym", "Y = X * N", "Z = Y * Key", "L = (String) label(Sym)", "One = 1"),
  model: (rows) =>
    rows.map(({ Sym, X, N, Key }) => ({ Sym, Y: times(X, N), Z: times(times(X, N), Key), L: `<${Sym}>`, One: 1 })),
});

property("i and ii are positions", {
  shapes: ["static", "appendOnly", "sparse"],
  query: (t) => t.update("A = i").view("A", "B = ii * 2"),
  model: (rows) => rows.map((_, index) => ({ A: index, B: index * 2 })),
});

test("i follows a static sort, and is refused where rows can move", async () => {
  const { emptyTable, timeTable } = await createRig();
  const sorted = emptyTable(3).update("A = i").sortDescending("A").update("B = i");
  expect(sorted.toColumns()).toEqual({ A: [2, 1, 0], B: [0, 1, 2] });
  expect(() => timeTable("PT1S").tail(3).update("A = i")).toThrow(/i needs a static or append-only table/);
});

test("a random value is drawn once, even in a view", async () => {
  const { emptyTable } = await createRig();
  const table = emptyTable(50).view("R = random()", "S = R");
  const { R, S } = table.toColumns();
  expect(new Set(R).size).toBe(50);
  expect(S).toEqual(R);
  expect(table.toColumns().R).toEqual(R);
});

test("a formula runs again only when its own inputs change", async () => {
  const seen = [];
  const { inputTable, tick } = await createRig({ note: (value) => seen.push(value) });
  const source = inputTable({ Id: "int", A: "int" }, { keyCols: "Id" });
  const result = source.update("Calls = (int) note(Id)");
  source.add([{ Id: 7, A: 1 }]);
  await tick();
  source.add([{ Id: 7, A: 2 }]);
  await tick();
  expect(result.toRows()).toEqual([{ Id: 7, A: 2, Calls: 1 }]);
  expect(seen).toEqual([7]);
});

test("views of views do not double their work at each step", async () => {
  const { emptyTable } = await createRig();
  let table = emptyTable(2).view("A = ii");
  for (let step = 0; step < 60; step++) table = table.view("A = A + A");
  expect(table.toColumns().A).toEqual([0, 2n ** 60n]);
});

property("lazyUpdate and wouldMatch", {
  variables: { label: (sym, key) => `${sym}/${key}` },
  query: (t) => t.lazyUpdate("L = (String) label(Sym, Key)").wouldMatch("Big = N > 0", "Listed = Sym in `a`, `B`"),
  model: (rows) =>
    rows.map((row) => ({ ...row, L: `${row.Sym}/${row.Key}`, Big: row.N > 0, Listed: ["a", "B"].includes(row.Sym) })),
  largest: 1000,
});

test("lazyUpdate calls a function once for each distinct set of inputs", async () => {
  const seen = [];
  const { timeTable, advance } = await createRig({ note: (value) => seen.push(value) });
  const result = timeTable("PT0.01S").view("K = i % 3").lazyUpdate("Calls = (int) note(K)");
  await advance("PT1S");
  expect(seen.toSorted()).toEqual([0, 1, 2]);
  expect(result.selectDistinct().size).toBe(3);
});

test("wouldMatch is never null, and refuses old names and positions", async () => {
  const { newTable, booleanCol } = await createRig();
  const table = newTable(booleanCol("B", null, true));
  expect(table.wouldMatch("M = B").toColumns().M).toEqual([false, true]);
  expect(() => table.wouldMatch("B = true")).toThrow('cannot replace the column "B"');
  expect(() => table.wouldMatch("M = i > 0")).toThrow(/cannot be used/);
  expect(() => table.wouldMatch("M = B_[0]")).toThrow(/cannot be used/);
});
