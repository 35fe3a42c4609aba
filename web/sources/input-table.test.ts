import { expect, test } from "vitest";
import { property } from "../operators/testing/property.ts";
import { createRig } from "../operators/testing/rig.ts";

property("input tables follow their edits", {
  shapes: ["appendOnly", "keyed"],
  query: (t) => t,
  model: (rows) => rows,
});

test("an edit is copied at the call and shows in the next cycle", async () => {
  const { inputTable, tick } = await createRig();
  const table = inputTable({ X: "int" });
  const values = Int32Array.of(1, 2);
  table.add({ X: values });
  values[0] = 9;
  expect(table.size).toBe(0);
  await tick();
  table.add(table);
  await tick();
  expect(table.toColumns()).toEqual({ X: [1, 2, 1, 2] });
});

test("a keyed row is replaced in place, the last duplicate wins, and a deleted key returns at the end", async () => {
  const { inputTable, tick } = await createRig();
  const table = inputTable({ K: "String", V: "int" }, { keyCols: ["K"] });
  table.add({ K: ["a", "b", "c", "a"], V: [1, 2, 3, 4] });
  await tick();
  table.delete([{ K: "b" }, { K: "absent" }]);
  await tick();
  table.add([
    { V: 5, K: "b" },
    { K: "c", V: null },
  ]);
  await tick();
  expect(table.toColumns()).toEqual({ K: ["a", "c", "b"], V: [4, null, 5] });
});

test("a refused edit changes nothing", async () => {
  const { inputTable, emptyTable, tick } = await createRig();
  for (const keyCols of [[], ["K"]]) {
    const table = inputTable({ K: "int", V: "int" }, { keyCols });
    expect(() => table.add({ K: [1, 2], V: [1, "x"] })).toThrow(/Column "V", row 1/);
    expect(() => table.add([{ K: 1 }])).toThrow('the column "V" is missing');
    expect(() => table.add(emptyTable(1).update("K = 1", "V = 1.5"))).toThrow('"V" is double instead of int');
    expect(() => table.delete([{ K: 1, V: 1 }])).toThrow(keyCols.length ? /extra column "V"/ : /append-only/);
    table.add([{ K: 3, V: null }]);
    await tick();
    expect(table.toRows()).toEqual([{ K: 3, V: null }]);
  }
  expect(() => inputTable({ K: "int" }, { keyCols: "Key" })).toThrow('Unknown column "Key"');
});
