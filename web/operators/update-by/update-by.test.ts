import { expect, test } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { blinkProperty, expectFlatMemory } from "../testing/blink-history.ts";
import { createRig } from "../testing/rig.ts";
import { byRows, over, running, total, updateByModel } from "../testing/update-by-model.ts";

const TYPES = ["byte", "short", "int", "long", "float", "double", "char", "boolean", "String", "Instant"];
const describe = (t) => t.columns.map(({ name, type }) => `${name} ${type}`);

test("outputs are appended or replace a column in place, and read only the source", async () => {
  const { newTable, intCol, CumSum, CumMax } = await createRig();
  const t = newTable(intCol("A", 1, 2), intCol("B", 4, 3)).updateBy([CumSum("Z = B", "A"), CumMax("C = A")]);
  expect(describe(t)).toEqual(["A long", "B int", "Z long", "C int"]);
  expect(t.toColumns()).toEqual({ A: [1, 3], B: [4, 3], Z: [4, 7], C: [1, 2] });
  expect(() => t.updateBy([CumSum("D = A"), CumSum("E = D")])).toThrow('Unknown column "D"');
});

test.each([
  ["CumSum", [], "long long long long double double long long - -"],
  ["CumProd", [], "long long long long double double long - - -"],
  ["CumMin", [], TYPES.join(" ")],
  ["CumMax", [], TYPES.join(" ")],
  ["Fill", [], TYPES.join(" ")],
  ["Delta", [], "byte short int long float double char - - long"],
  ...["Ema", "Ems", "EmMin", "EmMax", "EmStd", "RollingAvg", "RollingProduct", "RollingStd"].map((title) => [
    title,
    [2],
    `${"double ".repeat(7)}- - -`,
  ]),
  ["RollingWAvg", [2, "C2"], `${"double ".repeat(7)}- - -`],
  ["RollingSum", [2], "long long long long double double long long - -"],
  ["RollingMin", [2], TYPES.join(" ")],
  ["RollingMax", [2], TYPES.join(" ")],
  ["RollingCount", [2], TYPES.map(() => "long").join(" ")],
  ["RollingGroup", [2], TYPES.map((type) => `${type}[]`).join(" ")],
])("the result types of %s", async (title, leading, expected) => {
  const rig = await createRig();
  const values = [1, 1, 1, 1, 1.5, 1.5, "a", true, "a", "2024-01-01T00:00Z"];
  const t = rig.newTable(Object.fromEntries(values.map((value, index) => [`C${index}`, [value, null]])), {
    types: Object.fromEntries(TYPES.map((type, index) => [`C${index}`, type])),
  });
  for (const [index, type] of expected.split(" ").entries()) {
    const run = () => t.updateBy(rig[title](...leading, `Out = C${index}`));
    if (type === "-") expect(run).toThrow(new RegExp(`${title} needs .* "C${index}" is ${TYPES[index]}`));
    else expect(run().columns.at(-1)).toEqual({ name: "Out", type });
    if (expected !== TYPES.join(" ")) continue;
    const columns = run().toColumns();
    expect(columns.Out.map(String)).toEqual(Array(2).fill(String(columns[`C${index}`][0])));
  }
});

test("without pairs an operation replaces every suitable column that is not a key", async () => {
  const { newTable, intCol, stringCol, floatCol, CumSum, Fill } = await createRig();
  const t = newTable(intCol("K", 1, 1), stringCol("S", "a", null), intCol("N", 1, 2), floatCol("X", 0.5, 1));
  expect(t.updateBy(CumSum(), "K").toColumns()).toEqual({ K: [1, 1], S: ["a", null], N: [1, 3], X: [0.5, 1.5] });
  expect(t.updateBy(Fill(), "K").toColumns().S).toEqual(["a", "a"]);
});

test.each([
  [() => [], "at least one operation"],
  [() => "CumSum", 'Expected an operation such as CumSum("Total = X"), but got "CumSum"'],
  [(u) => [u.CumSum("A = N"), u.Fill("A = N")], 'two outputs named "A"'],
  [(u) => u.CumSum("A = Nn"), 'Unknown column "Nn"'],
  [(u) => u.CumSum("N, T"), "Give each name as an argument of its own"],
  [(u) => u.CumSum("2A = N"), "cannot name a column"],
  [(u) => u.CumSum(3), "but got 3"],
  [(u) => u.CumCountWhere("in", "N > 0"), "cannot name a column"],
  [(u) => u.CumCountWhere("C", "i > 0"), "i cannot be used"],
  [
    (u) => [u.RollingSum("T", 1, "A = N"), u.Ema("U", 1, "B = N")],
    'only one time column, but this one has "T" and "U"',
  ],
  [(u) => u.RollingSum("N", 1, "A = N"), 'The time column "N" must be Instant, ZonedDateTime or long, but is int'],
  [(u) => u.RollingSum("U", 1, "A = N"), 'The times in "U" must not decrease, but 4 comes after 6'],
  [(u) => u.Ema("U", 1, "A = N"), 'The times in "U" must not decrease'],
  [(u) => u.RollingSum(1, -2, "N"), "1 rows back and -2 forward has a negative size"],
  [(u) => u.RollingSum("T", -1, "N"), "has a negative size"],
  [(u) => u.RollingSum(1.5, "N"), "a whole number of rows"],
  [(u) => u.RollingSum(1e30, "N"), "must fit in a long"],
  [(u) => u.RollingSum("A = N"), 'Expected a duration such as "PT5M" after the time column "A = N"'],
  [(u) => u.RollingWAvg(2), "Expected the column of weights"],
  [(u) => u.RollingWAvg(2, "S", "N"), 'the column "S" is String'],
  [(u) => u.RollingFormula(2, "sum(N)"), "needs a name"],
  [(u) => u.Ema(0, "N"), "above 0, but is 0"],
  [(u) => u.Ema("T", "-PT1S", "N"), "above 0"],
  [(u) => u.OperationControl.builder().onNullValue("SKIP"), "Expected BadDataBehavior.SKIP"],
])("a wrong call fails at once: %s", async (operations, message) => {
  const rig = await createRig();
  const { newTable, intCol, longCol, stringCol } = rig;
  const t = newTable(intCol("N", 1, 2, 3), longCol("T", 1, 2, 3), longCol("U", 6, null, 4), stringCol("S", "", "", ""));
  expect(() => t.updateBy(operations(rig))).toThrow(message);
});

test.each([
  ["an appended row", { Id: 9, K: "a", T: 25 }, "25 comes after 30"],
  ["a time that rises", { Id: 1, K: "a", T: 35 }, "30 comes after 35"],
  ["a row that changes its key", { Id: 2, K: "a", T: 5 }, "5 comes after 10"],
])("times may decrease across keys, but %s fails the table if they do within one", async (_, row, message) => {
  const { inputTable, RollingCount, tick } = await createRig();
  const source = inputTable({ Id: "int", K: "String", T: "long" }, { keyCols: "Id" });
  const t = source.updateBy(RollingCount("T", 20, "C = Id"), "K");
  source.add({ Id: [1, 2, 3], K: ["a", "b", "a"], T: [10, 5, 30] });
  await tick();
  expect(t.toColumns().C).toEqual([1, 1, 2]);
  source.add([row]);
  await tick();
  expect(t.error.message).toContain(`must not decrease within a key, but ${message}`);
});

test("a ZonedDateTime counts as its instant, also when it is modified", async () => {
  const { inputTable, RollingSum, Delta, tick } = await createRig();
  const source = inputTable({ Id: "int", T: "Instant" }, { keyCols: "Id" });
  const t = source
    .update("Z = toZonedDateTime(T, timeZone(Id == 2 ? `Asia/Tokyo` : `UTC`))")
    .updateBy([RollingSum("Z", "PT2S", "Sum = Id"), Delta("Gap = Z")])
    .view("Sum", "Gap");
  source.add({ Id: [1, 2, 3], T: ["2024-01-01T00:00:00Z", "2024-01-01T00:00:01Z", null] });
  await tick();
  expect(t.toColumns()).toEqual({ Sum: [1, 3, null], Gap: [null, 1e9, null] });
  source.add({ Id: [2], T: ["2024-01-01T00:00:03Z"] });
  await tick();
  expect(t.toColumns()).toEqual({ Sum: [1, 2, null], Gap: [null, 3e9, null] });
});

test("only the rows and columns whose outputs change are reported as modified", async () => {
  const { inputTable, newTable, intCol, RollingSum, CumMax, engine, tick } = await createRig();
  const source = inputTable(newTable(intCol("Id", 0, 1, 2, 3, 4, 5), intCol("N", 9, 1, 1, 1, 1, 1)), { keyCols: "Id" });
  const node = nodeOf(source.updateBy([RollingSum(2, 1, "Near = N"), CumMax("Most = N")]));
  let seen = null;
  const apply = ([{ modified, modifiedColumns }]) => {
    const names = [...node.columns].filter(([, column]) => modifiedColumns.has(column)).map(([name]) => name);
    seen = { ids: Array.from({ length: modified.size }, (_, index) => modified.idAt(index)), names };
    return {};
  };
  new TableNode(engine, { parents: [node] }, () => ({ rows: node.rows, columns: new Map(), apply }));
  source.add({ Id: [6], N: [2] });
  await tick();
  expect(seen).toEqual({ ids: [5], names: ["Near"] });
  source.delete({ Id: [2] });
  await tick();
  expect(seen).toEqual({ ids: [], names: [] });
});

test("an append-only table stays so unless a window can reach later rows", async () => {
  const { inputTable, CumSum, Ema, Delta, RollingSum } = await createRig();
  const source = inputTable({ T: "long" });
  const kindOf = (...operations) => nodeOf(source.updateBy(operations)).kind;
  expect(kindOf(CumSum("A = T"), Ema("T", 5, "B = T"), Delta("C = T"), RollingSum(3, "D = T"))).toBe("appendOnly");
  expect(kindOf(RollingSum(3, 1))).toBe("general");
  expect(kindOf(RollingSum("T", 3))).toBe("general");
});

blinkProperty("on a blink table it sees the current rows only", {
  query: (t, { CumSum, RollingSum }) => t.updateBy([CumSum("All = N"), RollingSum(2, 1, "Near = N")]),
  model: (rows) =>
    updateByModel(rows, [], { All: running("N", (sum, n) => sum + n), Near: byRows(2, 1, over("N", total)) }),
  largest: 50,
  isTame: true,
});

test("the result of a blink table is not blink", async () => {
  const { tablePublisher, CumSum } = await createRig();
  const { table } = tablePublisher("p", { K: "int", N: "int" });
  expect(nodeOf(table.updateBy(CumSum("N"))).kind).toBe("general");
  expect(nodeOf(table.updateBy(CumSum("N"), "K")).kind).toBe("general");
});

test("memory stays flat while keys and strings pass through a bounded table", async () => {
  const rig = await createRig();
  const { table, publisher } = rig.tablePublisher("p", { K: "String", T: "long", S: "String" });
  const operations = [
    rig.RollingMax(80, "Most = S"),
    rig.RollingAvg("T", 80, "Mean = T"),
    rig.RollingGroup(3, "Some = S"),
    rig.EmStd("T", 9, "Spread = T"),
  ];
  const t = rig.ringTable(table, 400).updateBy(operations, "K");
  const rowOf = (T) => ({ K: `key ${Math.floor(T / 200)}`, T, S: `text ${T}` });
  await expectFlatMemory(rig, (cycle) => publisher.add(Array.from({ length: 50 }, (_, n) => rowOf(cycle * 50 + n))));
  expect(t.size).toBe(400);
});
