import { expect, test } from "vitest";
import { groupRows, sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

property("columnsToRows", {
  query: (t, { columnsToRows }) =>
    columnsToRows(
      t.update("Y = (double) Id"),
      "Of",
      ["Int", "Real"],
      ["x", "y"],
      [
        ["Key", "Id"],
        ["X", "Y"],
      ],
    ),
  model: (rows) =>
    rows.flatMap(({ Id, Sym, Key, X, N }) => [
      { Sym, N, Of: "x", Int: Key, Real: X },
      { Sym, N, Of: "y", Int: Id, Real: Id },
    ]),
});

property("keyedTranspose", {
  query(t, { keyedTranspose, newTable, AggCount, AggMax }) {
    const initial = newTable({ Key: [-9, -9], Odd: [false, true] }, { types: { Key: "int" } });
    const wide = keyedTranspose(t.update("Odd = Id % 2 == 1"), [AggCount("N"), AggMax("Id")], "Key", "Odd", initial);
    // A combination that has had rows keeps its count of 0.
    return wide.where("N_false > 0 || N_true > 0").view("Key", "Id_false", "Id_true").sort("Key");
  },
  model: (rows) =>
    Array.from(groupRows(sortRows(rows, ["Key"]), ["Key"]).values(), (own) => {
      const most = (rest) => own.reduce((best, { Id }) => (Id % 2 === rest ? Math.max(best ?? Id, Id) : best), null);
      return { Key: own[0].Key, Id_false: most(0), Id_true: most(1) };
    }),
  largest: 150,
});

test("keyedTranspose orders and names as its parts come", async () => {
  const { keyedTranspose, newTable, AggCount, AggSum } = await createRig();
  const t = newTable({ Row: ["p", "q", "r"], Col: ["x", "y", "x"], V: [-4.5, 1, 1], W: [1, 2, 3] });
  expect(keyedTranspose(t, AggCount("N"), "Row", "Col").toColumns()).toEqual({
    Row: ["p", "r", "q"],
    x: [1, 1, null],
    y: [null, null, 1],
  });
  const names = (table) => table.columns.map(({ name }) => name).join(" ");
  expect(names(keyedTranspose(t, AggSum("V", "W"), "Row", "Col"))).toBe("Row x x2 y y2");
  expect(names(keyedTranspose(t, AggCount("N"), "Row", "V"))).toBe("Row column_45 column_1");
  expect(names(keyedTranspose(t, [AggSum("W"), AggCount("N")], "Row", ["Col", "V"]))).toBe(
    "Row W_x_45 N_x_45 W_y_1 N_y_1 W_x_1 N_x_1",
  );
  expect(() => keyedTranspose(t.update("Col = `Row`"), AggCount("N"), "Row", "Col")).toThrow("which is a key");
  expect(() => keyedTranspose(t.update("Col = `?`"), AggCount("N"), "Row", "Col")).toThrow("no letter or digit");
  expect(() => keyedTranspose(t.head(0), AggCount("N"), "Row", "Col")).toThrow("there are none");
  expect(() => keyedTranspose(t, AggCount("N"), [], "Col")).toThrow("key for its rows");
});

test("a new value fails a keyedTranspose, or is left out", async () => {
  const { keyedTranspose, inputTable, newTable, AggCount, NewColumnBehavior, tick } = await createRig();
  const t = inputTable(newTable({ Row: ["p"], Col: ["x"] }));
  const [strict, lax] = [NewColumnBehavior.FAIL, NewColumnBehavior.IGNORE].map((each) =>
    keyedTranspose(t, AggCount("N"), "Row", "Col", null, each),
  );
  t.add({ Row: ["p", "q"], Col: ["x", "z"] });
  await tick();
  expect(strict.error.message).toContain("Col = z");
  expect(lax.toRows()).toEqual([{ Row: "p", x: 2 }]);
});

test("columnsToRows takes names or labels, and refuses what does not line up", async () => {
  const { columnsToRows, newTable, intCol, longCol } = await createRig();
  const t = newTable(intCol("A", 1), intCol("B", 2), longCol("C", 3));
  expect(columnsToRows(t, "Name", "Value", "A", "B").toColumns()).toEqual({
    C: [3, 3],
    Name: ["A", "B"],
    Value: [1, 2],
  });
  expect(columnsToRows(t, "A", "B", ["b b", "a"], ["B", "A"]).toColumns()).toEqual({
    C: [3, 3],
    A: ["b b", "a"],
    B: [2, 1],
  });
  expect(() => columnsToRows(t, "Name", "Value", "A", "C")).toThrow('"A" is int and "C" is long');
  expect(() => columnsToRows(t, "Name", "Value", ["a"], ["A", "B"])).toThrow("has 2 for 1");
  expect(() => columnsToRows(t, "C", "Value", "A")).toThrow('two columns named "C"');
});
