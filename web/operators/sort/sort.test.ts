import { expect, test } from "vitest";
import { sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

for (const keys of [["X"], ["Sym"], ["N", "Sym"], ["Sym", "Key", "X"]]) {
  property(`sort by ${keys}`, { query: (t) => t.sort(keys), model: (rows) => sortRows(rows, keys) });
}

property("sortDescending", {
  query: (t) => t.sortDescending("Sym", "X"),
  model: (rows) => sortRows(rows, ["Sym", "X"], -1),
});

test("every type sorts with null first", async () => {
  const { newTable } = await createRig();
  const sorted = (type, values) =>
    newTable({ V: values }, { types: { V: type } })
      .sort("V")
      .toColumns().V;
  expect(sorted("char", ["b", null, "\ufffe", "A"])).toEqual([null, "A", "b", "\ufffe"]);
  expect(sorted("boolean", [true, null, false])).toEqual([null, false, true]);
  expect(sorted("byte", [5, -127, null])).toEqual([null, -127, 5]);
  expect(sorted("short", [5, -300, null])).toEqual([null, -300, 5]);
  expect(sorted("float", [Number.NaN, 1.5, -Infinity, null])).toEqual([null, -Infinity, 1.5, Number.NaN]);
  expect(sorted("long", [2n ** 62n + 1n, 2n ** 62n, null])).toEqual([null, 2n ** 62n, 2n ** 62n + 1n]);
  expect(sorted("int[]", [[2], [1, 5], null, [], [1]])).toEqual([null, [], [1], [1, 5], [2]]);
  expect(sorted("Object", [10, 9, null, -1])).toEqual([null, -1, 9, 10]);
});

test("a tree four levels deep stays in order as it fills and empties", async () => {
  const { emptyTable, inputTable, tick } = await createRig();
  const rows = emptyTable(400_000).update("Id = i", "X = randomInt(0, 1000000)");
  const source = inputTable(rows.head(10), { keyCols: "Id" });
  const sorted = source.sort("X");
  source.add(rows);
  await tick();
  expect(sorted.toColumns().X.join()).toBe(Int32Array.from(rows.toColumns().X).sort().join());
  source.delete(rows.where("Id % 1000 != 0").view("Id"));
  await tick();
  expect(sorted.toRows()).toEqual(sortRows(rows.where("Id % 1000 == 0").toRows(), ["X"]));
});

test("an unknown column is refused, with the nearest name", async () => {
  const { emptyTable } = await createRig();
  const table = emptyTable(1).update("Price = 1", "Size = 2");
  expect(() => table.sort("price")).toThrow('Unknown column "price". Did you mean "Price"?');
  expect(() => table.sort("Price, Size")).toThrow(/argument of its own/);
});

property("a sort in both directions", {
  query: (t, { SortColumn, ColumnName }) => t.sort([SortColumn.desc(ColumnName.of("Key")), SortColumn.asc("X")]),
  model: (rows) => sortRows(sortRows(rows, ["X"]), ["Key"], -1),
  largest: 150,
});

test("no columns returns the source, and a type without an order is refused", async () => {
  const table = (await createRig()).emptyTable(1).update("P = 'P1M'");
  expect(table.sort()).toBe(table);
  expect(() => table.sort("P")).toThrow('"P" has the type Period, which has no order');
});
