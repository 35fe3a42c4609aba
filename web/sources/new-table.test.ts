import { expect, test } from "vitest";
import { createRig } from "../operators/testing/rig.ts";

const typesOf = (table) => table.columns.map((column) => column.type).join(" ");

test("column builders keep their types, values and nulls", async () => {
  const rig = await createRig();
  const table = rig.newTable(
    rig.byteCol("A", 1, null),
    rig.shortCol("B", [2, rig.NULL_SHORT]),
    rig.intCol("C", 3n, rig.NULL_INT),
    rig.longCol("D", 9007199254740993n, rig.NULL_LONG),
    rig.floatCol("E", 0.5, rig.NULL_FLOAT),
    rig.doubleCol("F", Number.NaN, rig.NULL_DOUBLE),
    rig.charCol("G", "x", rig.NULL_CHAR),
    rig.booleanCol("H", false, undefined),
    rig.stringCol("I", "\ud800 alone", null),
    rig.instantCol("J", "2024-07-04T09:30:00.000000001 ET", null),
    rig.col("K", 1, null),
  );
  const [first, second] = table.toRows().map(Object.values);
  expect(typesOf(table)).toBe("byte short int long float double char boolean String Instant int");
  expect(first.slice(0, 9)).toEqual([1, 2, 3, 9007199254740993n, 0.5, Number.NaN, "x", false, "\ud800 alone"]);
  expect(String(first[9])).toBe("2024-07-04T13:30:00.000000001Z");
  expect(second).toEqual(Array(11).fill(null));
});

test("rows and arrays give their own types, unless types says otherwise", async () => {
  const { newTable } = await createRig();
  const rows = newTable(
    [
      { A: 1, B: 1n, C: new Date(0) },
      { A: 2, B: 2, D: [1] },
    ],
    { types: { A: "int" } },
  );
  expect(typesOf(rows)).toBe("int long Instant double[]");
  expect(rows.toColumns().D).toEqual([null, [1]]);
  const arrays = newTable({ A: [1], B: Int32Array.of(2), C: Uint8Array.of(200), D: BigInt64Array.of(4n) });
  expect(typesOf(arrays)).toBe("double int short long");
  expect(arrays.toRows()).toEqual([{ A: 1, B: 2, C: 200, D: 4 }]);
});

test("bad input names its column and row, and takes no memory", async () => {
  const { newTable, intCol, engine } = await createRig();
  const before = engine.stats().usedBytes;
  expect(() => newTable(intCol("A", 1, 1.5))).toThrow(/Column "A", row 1: Expected a whole number .* but got 1.5/);
  expect(() => newTable({ A: [1], B: [] })).toThrow('"A" has 1, and "B" has 0');
  expect(() => newTable({ "a b": [1] })).toThrow('"a b" cannot name a column');
  expect(() => newTable({ ii: [1] })).toThrow(/reserved word/);
  expect(() => newTable({ A: 1 })).toThrow(/single row goes in an array/);
  expect(() => newTable({ A: [1] }, { types: { A: "string" } })).toThrow('Did you mean "String"?');
  expect(engine.stats().usedBytes).toBe(before);
});

test("a table prints as aligned text", async () => {
  const { newTable, floatCol, stringCol } = await createRig();
  expect(String(newTable(stringCol("Sym", "ACME", null), floatCol("Px", 0.1, 100)))).toBe(
    "Sym    Px\nACME  0.1\nnull  100\n(2 rows)",
  );
});
