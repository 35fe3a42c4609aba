import { expect, test } from "vitest";
import { blinkProperty } from "../operators/testing/blink-history.ts";
import { createRig } from "../operators/testing/rig.ts";

const USES = ["i", "ii", "k", "X_[i - 1] + (X > 0 ? (X_[ii + 2]) : 0)", "X_[0]", "X_.size()"];
const NOT_CONSTANT = ["-X_[i - 1]", "(long) X_[i - 1]", "String.valueOf(X_[i - 1])", "X_[i - n]"];

test.each([
  ["static", (rig) => rig.emptyTable(2).view("X = i"), [...USES, ...NOT_CONSTANT]],
  ["append-only", (rig) => rig.inputTable({ X: "int" }), USES.slice(0, 4)],
  ["add-only", (rig) => rig.inputTable({ X: "int" }).sort("X"), USES.slice(2, 4)],
  ["blink", (rig) => rig.tablePublisher("", { X: "int" }).table, [...USES, ...NOT_CONSTANT]],
  ["keyed", (rig) => rig.inputTable({ X: "int" }, { keyCols: "X" }), USES.slice(3, 4)],
])("what a %s table allows", async (_, create, allowed) => {
  const table = create(await createRig({ n: 1 }));
  const works = (query) => (use) => {
    try {
      return query(use) !== undefined;
    } catch (error) {
      expect(error.message).toMatch(/needs a static|only at a constant offset/);
      return false;
    }
  };
  expect([...USES, ...NOT_CONSTANT].filter(works((use) => table.update(`R = ${use}`)))).toEqual(allowed);
  expect([...USES, ...NOT_CONSTANT].filter(works((use) => table.where(`${use} != null`)))).toEqual(allowed);
});

test("k has gaps after a filter, and follows the order after a sort", async () => {
  const { emptyTable } = await createRig();
  const odd = emptyTable(6).where("i % 2 == 1").update("K = k", "I = i");
  expect(odd.toColumns()).toEqual({ K: [1, 3, 5], I: [0, 1, 2] });
  expect(odd.sortDescending("K").view("K = k").toColumns().K).toEqual([0, 1, 2]);
});

test("a column array follows the table's order, and sees a column of the same call", async () => {
  const { newTable, intCol } = await createRig();
  const table = newTable(intCol("X", 3, 1, 2))
    .sort("X")
    .view("Y = X * 10", "First = Y_[0]", "Back = Y_[2 - i * 2]", "Near = X_.subVector(i - 1, i + 1)", "All = Y_ + X");
  expect(table.toRows()).toEqual([
    { Y: 10, First: 10, Back: 30, Near: [null, 1], All: [11, 21, 31] },
    { Y: 20, First: 10, Back: 10, Near: [1, 2], All: [12, 22, 32] },
    { Y: 30, First: 10, Back: null, Near: [2, 3], All: [13, 23, 33] },
  ]);
});

test("reading by position does not copy the column", async () => {
  const { emptyTable, engine } = await createRig();
  const source = emptyTable(200_000).update("X = ii");
  const before = engine.wasm.usedBytes;
  expect(source.where("X_[i * 2] == 8 && X_.get(1) == 1").toColumns().X).toEqual([4]);
  expect(engine.wasm.usedBytes - before).toBeLessThan(100_000);
});

test("a whole column is worked through once, not once for each row", async () => {
  const seen = new Set();
  const { emptyTable } = await createRig({ note: (values) => seen.add(values).size });
  const table = emptyTable(100_000).update("X = ii", "Y = (X_ * X_ - X_[1])[i]", "Copies = (int) note(X_)");
  expect(table.tail(1).toRows()).toEqual([{ X: 99_999, Y: 99_999 ** 2 - 1, Copies: 1 }]);
});

blinkProperty("positions and column arrays on a blink table", {
  largest: 1500,
  query: (t) => t.view("I = i", "Size = Id_.size()", "Last = Sym_[Size - 1]", "Before = N_[i - 1]"),
  model: (rows) =>
    rows.map((_, I) => ({ I, Size: rows.length, Last: rows.at(-1).Sym, Before: rows[I - 1]?.N ?? null })),
});

test("a statistic of a column is one value, beside a random number that is drawn for each row", async () => {
  const { emptyTable } = await createRig();
  const table = emptyTable(200_000).update("X = i", "Y = X - avg(X_ * 2)", "R = randomLong(0, sum(X_))");
  expect(table.tail(1).toColumns().Y).toEqual([0]);
  expect(new Set(table.head(20).toColumns().R).size).toBe(20);
});
