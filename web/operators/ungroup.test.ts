import { expect, test } from "vitest";
import { groupModel } from "./testing/model.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

const copies = (value, count) =>
  count === null ? null : Array.from({ length: Math.abs(count) % 4 }, (_, index) => `${value}${index}`);

property("ungroup, padding with nulls", {
  variables: { copies },
  query: (t) => t.view("Id", "A = (String[]) copies(Sym, N)", "X", "B = (String[]) copies(`b`, Key)").ungroup(true),
  model: (rows) =>
    rows.flatMap(({ Id, Sym, N, X, Key }) => {
      const [a, b] = [copies(Sym, N) ?? [], copies("b", Key) ?? []];
      return Array.from({ length: Math.max(a.length, b.length) }, (_, index) => ({
        Id,
        A: a[index] ?? null,
        X,
        B: b[index] ?? null,
      }));
    }),
  largest: 2000,
  isTame: true,
});

property("ungroup undoes groupBy", {
  query: (t) => t.view("Key", "X", "Sym").groupBy("Key").ungroup(),
  createModel: () => {
    const model = groupModel(["Key"], (rows) => ({ rows }));
    return (rows, facts) =>
      model(rows, facts).flatMap((group) => group.rows.map(({ Key, X, Sym }) => ({ Key, X, Sym })));
  },
  largest: 2000,
});

test("the columns to expand", async () => {
  const { newTable } = await createRig();
  const table = newTable({ A: [[1, 2], null], B: [["x"], []], C: [1, 2] });
  expect(table.ungroup("A").toColumns()).toEqual({ A: [1, 2], B: [["x"], ["x"]], C: [1, 1] });
  expect(() => table.ungroup()).toThrow('"A" and "B" differ in length');
  expect(() => table.ungroup("C")).toThrow('"C" is no vector');
  expect(table.view("C").ungroup().toColumns()).toEqual({ C: [1, 2] });
});
