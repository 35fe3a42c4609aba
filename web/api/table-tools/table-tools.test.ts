import { expect, test } from "vitest";
import { property } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const ADD_ONLY = { shapes: ["static", "appendOnly", "sparse"] };

/** `arrange` gives the source's rows, and `choose` those of the first cycle that stay. */
function tailModel(arrange, choose) {
  return () => {
    let dropped = null;
    return (all) => {
      const rows = arrange(all);
      dropped ??= new Set(rows.slice(0, rows.length - choose(rows).length).map(({ Id }) => Id));
      return rows.filter(({ Id }) => !dropped.has(Id));
    };
  };
}

property("mostRecentRows", {
  ...ADD_ONLY,
  query: (t, { TailInitializationFilter }) => TailInitializationFilter.mostRecentRows(t.reverse(), 3),
  createModel: tailModel(
    (rows) => rows.toReversed(),
    (rows) => rows.slice(-3),
  ),
});

property("mostRecent", {
  ...ADD_ONLY,
  query: (t, { TailInitializationFilter }) =>
    TailInitializationFilter.mostRecent(t.update("T = epochSecondsToInstant(Id - Id % 3)"), "T", "PT6S").dropColumns(
      "T",
    ),
  createModel: tailModel(
    (rows) => rows,
    (rows) => rows.filter(({ Id }) => Math.floor(Id / 3) >= Math.floor(rows.at(-1).Id / 3) - 2),
  ),
});

flatWork("a tail initialization", {
  query: (t, { TailInitializationFilter }) => TailInitializationFilter.mostRecentRows(t, 5000),
  appendOnly: true,
});

test("a tail initialization refuses what it cannot rely on", async () => {
  const { TailInitializationFilter: filter, emptyTable, timeTable } = await createRig();
  const timed = (formula) => emptyTable(9000).update(`T = epochNanosToInstant(${formula})`);
  expect(filter.mostRecent(timed("ii"), "T", 5000).size).toBe(5001);
  expect(() => filter.mostRecent(timed("-ii"), "T", 1)).toThrow('"T" must ascend');
  expect(() => filter.mostRecent(timed("i == 8500 ? 7 : ii"), "T", 5000)).toThrow('"T" must ascend');
  expect(() => filter.mostRecent(timed("i == 8500 ? NULL_LONG : ii"), "T", 5000)).toThrow('"T" has a null');
  expect(() => filter.mostRecent(timed("ii"), "T", "-PT1S")).toThrow("cannot be negative");
  expect(() => filter.mostRecent(emptyTable(1).update("T = i"), "T", 1)).toThrow("must be Instant");
  expect(() => filter.mostRecentRows(timeTable("PT1S").tail(1), 1)).toThrow("static or add-only");
  expect(() => filter.mostRecentRows(timed("ii"), -1)).toThrow("0 or more");
});

test("awaitUpdate follows the runtime's clock", async () => {
  const { runFor, lines } = await createScriptRig();
  await runFor(
    "PT5S",
    `const t = timeTable("PT1S"), twice = t.update("X = i");
    await t.awaitUpdate();
    const start = t.size;
    println(await t.awaitUpdate(300), now());
    println(await t.awaitUpdate(), twice.size - start, now());
    println(await t.awaitUpdate(5000), await emptyTable(1).awaitUpdate(100), now());`,
  );
  expect(lines).toEqual([
    "false 2024-01-02T14:30:00.4Z",
    "true 1 2024-01-02T14:30:01Z",
    "true false 2024-01-02T14:30:02.1Z",
  ]);
});

test("awaitUpdate rejects when no update can come", async () => {
  const refuse = () => {
    throw new Error("boom");
  };
  const { emptyTable, inputTable, livenessScope, tick } = await createRig({ refuse });
  await expect(emptyTable(1).awaitUpdate()).rejects.toThrow("never updates");
  const input = inputTable({ X: "int" });
  await expect(input.awaitUpdate("1s")).rejects.toThrow('milliseconds, 0 or more, but is "1s"');
  const waits = [expect(input.update("Y = (int) refuse(X)").awaitUpdate()).rejects.toThrow("boom")];
  livenessScope(() => void waits.push(expect(input.tail(1).awaitUpdate()).rejects.toThrow("released")));
  input.add({ X: [1] });
  await tick();
  await Promise.all(waits);
});

test("diff reports the size, the columns, and each column's first difference", async () => {
  const { diff, emptyTable } = await createRig();
  const expected = emptyTable(9000).update("A = i", "B = `b`", "C = 1", "D = 1");
  const actual = emptyTable(9001).update("B = i < 5000 ? `b` : null", "A = i < 8999 ? i : 0", "C = 1L", "E = 1");
  const lines = [
    "The size is 9001, but expected to be 9000.\n",
    "The column E is not expected.\n",
    "The column A is at index 1, but expected at 0.\n",
    "The column B is at index 0, but expected at 1.\n",
    "The column C is long, but expected to be int.\n",
    "The column D is missing.\n",
    "The column A first differs at row 8999: 0, but expected 8999.\n",
    'The column B first differs at row 5000: null, but expected "b".\n',
  ];
  expect(diff(actual, expected, 20)).toBe(lines.join(""));
  expect(diff(actual, expected, 2)).toBe(lines.slice(0, 2).join(""));
  expect(diff(expected.moveColumnsUp("D").formatColumns("A = RED"), expected, 1, { ignoreColumnOrder: true })).toBe("");
  expect(diff(expected.groupBy("B"), expected.reverse().reverse().groupBy("B"))).toBe("");
  expect(() => diff(actual, expected, 0)).toThrow("1 or more");
  expect(() => diff(actual, [])).toThrow("Expected a table");
  expect(() => diff(actual, expected, 1, { floatingComparison: "near" })).toThrow('but is "near"');
});

test.each([
  ["double", 0, -0, "exact absolute relative"],
  ["double", Number.NaN, Number.NaN, "exact absolute relative"],
  ["double", Infinity, Infinity, "exact absolute relative"],
  ["double", null, null, "exact absolute relative"],
  ["double", null, 0, ""],
  ["double", Number.NaN, null, ""],
  ["double", Number.NaN, 1, ""],
  ["double", 1, 1.00005, "absolute relative"],
  ["double", -1e6, -1e6 - 1, "relative"],
  ["double", 0, 1e-9, "absolute"],
  ["double", 1, 1.004, ""],
  ["float", 1, 1.004, "absolute relative"],
])("as %s, %s and %s are equal by: %s", async (type, left, right, comparisons) => {
  const { diff, newTable } = await createRig();
  const tables = [left, right].map((X) => newTable({ X: [X] }, { types: { X: type } }));
  const isEqualBy = (floatingComparison) => diff(...tables, 1, { floatingComparison }) === "";
  expect(["exact", "absolute", "relative"].filter(isEqualBy).join(" ")).toBe(comparisons);
});

test("html escapes markup, and leaves no table behind", async () => {
  const { html, newTable, inputTable, engine, formatDateTime, timeZone } = await createRig();
  const at = new Date(0);
  const table = inputTable(newTable({ S: [`<b a="1">&'`, null], T: [at, null] })).formatColumns("S = RED");
  const { nodes } = engine.stats();
  expect(html(table).split("\n")).toEqual([
    '<table border="1">',
    "<tr><th>S</th><th>T</th></tr>",
    `<tr><td>&lt;b a=&quot;1&quot;&gt;&amp;&#39;</td><td>${formatDateTime(at, timeZone())}</td></tr>`,
    "<tr><td>(null)</td><td>(null)</td></tr>",
    "</table>",
    "",
  ]);
  expect(engine.stats().nodes).toBe(nodes);
});

test("JoinMatch and JoinAddition stand for a join's texts", async () => {
  const { JoinMatch, JoinAddition, newTable } = await createRig();
  const right = newTable({ B: [1], C: [2], D: [3] });
  const joined = newTable({ A: [1] }).join(right, JoinMatch.from("A = B"), [JoinAddition.parse("E = D")]);
  expect(joined.toRows()).toEqual([{ A: 1, E: 3 }]);
  expect(() => JoinMatch.parse("A < B")).toThrow('"Left = Right"');
  expect(() => JoinAddition.from("A", 1)).toThrow("a column to add as a string");
});
