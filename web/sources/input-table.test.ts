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

test("the Java factories make input tables, which are their own editors", async () => {
  const { AppendOnlyArrayBackedInputTable, KeyedArrayBackedInputTable, Table, newTable, tick } = await createRig();
  const initial = newTable({ K: ["a"], V: [1] });
  const log = AppendOnlyArrayBackedInputTable.make(initial.getDefinition());
  const keyed = KeyedArrayBackedInputTable.make(initial, "K");
  for (const table of [log, keyed]) table.getAttribute(Table.INPUT_TABLE_ATTRIBUTE).add(newTable({ V: [2], K: ["a"] }));
  log.add(initial);
  await tick();
  expect([log.toColumns().V, keyed.toColumns().V]).toEqual([[2, 1], [2]]);
  const derived = keyed.where("V > 0");
  expect([derived.add, derived.getAttribute(Table.INPUT_TABLE_ATTRIBUTE)]).toEqual([undefined, null]);
  expect([keyed instanceof Table, {} instanceof Table]).toEqual([true, false]);
  expect(() => KeyedArrayBackedInputTable.make(initial)).toThrow(/at least one key/);
  expect(() => KeyedArrayBackedInputTable.make(initial, "Z")).toThrow('Unknown column "Z"');
});

test("an async edit is checked at the call, and its listener hears once, when the edit shows", async () => {
  const { inputTable, InputTableStatusListener, failures, tick } = await createRig();
  const table = inputTable({ K: "int" }, { keyCols: "K" });
  const sizes = [];
  const onSuccess = () => {
    sizes.push(table.size);
    table.deleteAsync({ K: [1] }, { onSuccess: () => sizes.push(table.size) });
    throw new Error("from the listener");
  };
  table.addAsync({ K: [1, 2] }, { onSuccess });
  table.addAsync({ K: [3] }, InputTableStatusListener.DEFAULT);
  expect(() => table.addAsync({ X: [1] }, { onSuccess })).toThrow(/"K" is missing/);
  expect(() => table.addAsync({ K: [9] }, onSuccess)).toThrow(/object with onSuccess/);
  for (let cycle = 0; cycle < 3; cycle++) await tick();
  expect(sizes).toEqual([3, 2]);
  expect(failures.map((error) => error.message)).toEqual(["from the listener"]);
});
