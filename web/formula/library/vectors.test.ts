// The library on the vectors that tables make: groups and whole columns.

import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../../script/index.ts";

const SOURCE = `
  source = newTable(intCol("X", 3, null, 1, 3), doubleCol("W", 1, 5, 2, 1), stringCol("S", "b", "a", null, "b"))
    .update("T = '2024-07-04T00:00Z' + X * HOUR", "B = X > 1");
`;

/** `@X` stands for the vector of X. */
const CASES = [
  ["sum(@X) + product(@X) + absSum(@X)", "long", 23],
  ["max(@X) - min(@X)", "int", 2],
  ["avg(@W) + median(@X)", "double", 5.25],
  ["var(@X) * 3", "double", expect.closeTo(4, 12)],
  ["percentile(0, @X)", "int", 1],
  ["wavg(@X, @W)", "double", 2],
  ["wsum(@X, @W) - sum(@X * @W)", "double", 0],
  ["len(@S) * 100 + count(@X) * 10 + countDistinctObj(@S)", "long", 432],
  ["first(@X) + last(@W)", "double", 4],
  ["@S[indexOfMax(@W)] + lastObj(@S) + nthObj(2, @S)", "String", "abnull"],
  ["@X[@X.size() - 2]", "int", 1],
  ["sum(@X.subVector(-1, 3))", "long", 4],
  ["maxObj(@T) - minObj(@T)", "long", 7_200_000_000_000],
  ["indexOfMinObj(@T) * 10 + indexOfMaxObj(@S)", "long", 20],
  ["in(1, @X) && inObj(`a`, @S) && or(@B) && !and(@B)", "boolean", true],
  ["cumsum(@X)", "long[]", [3, 3, 4, 7]],
  ["replaceIfNull(@X, 0)", "int[]", [3, 0, 1, 3]],
  ["concat(@X, sort(@X))", "int[]", [3, null, 1, 3, null, 1, 3, 3]],
  ["array(@X > 1)", "boolean[]", [true, false, false, true]],
  ["arrayObj(@S)", "String[]", ["b", "a", null, "b"]],
  ["enlistObj(@S).copyToArray()", "String[]", ["b", "a", null, "b"]],
  ["distinctObj(@S)", "String[]", ["b", "a"]],
  ["reverseObj(@S)", "String[]", ["b", null, "a", "b"]],
  ["forwardFillObj(@S)", "String[]", ["b", "a", "a", "b"]],
  ["sortDescendingObj(@S)", "String[]", ["b", "b", "a", null]],
  ["rankObj(@S)", "int[]", [2, 1, 0, 3]],
  ["rankDescendingObj(distinctObj(@T))", "int[]", [0, 1]],
];

async function start(script) {
  const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z", seed: 1 });
  onTestFinished(() => runtime.close());
  await runtime.run(script);
  return runtime;
}

test.each([
  ["a group", "source.groupBy()", "$1"],
  ["a whole column", "source", "$1_"],
])("functions of %s", async (_, query, vector) => {
  const table = (await start(`${SOURCE} table = ${query}`)).get("table");
  for (const [formula, type, value] of CASES) {
    const result = table.view(`R = ${formula.replace(/@(\w)/g, vector)}`);
    expect([formula, result.columns[0].type, result.toColumns().R.at(-1)]).toEqual([formula, type, value]);
  }
});

test("functions of ticking groups and of a blink table's columns follow the rows, in flat memory", async () => {
  const runtime = await start(`
    const values = ["K = randomInt(0, 3)", "X = randomInt(0, 100)", "S = \`s\` + randomInt(0, 1000000)"];
    recent = ringTable(timeTable("PT0.01S", { blinkTable: true }).view(values), 40);
    const formulas = ["K", "Sum = sum(X)", "Top = maxObj(S)", "Last = reverse(X)[0]"];
    stored = recent.groupBy("K").select(formulas);
    unstored = recent.groupBy("K").view(formulas);
    blink = timeTable("PT0.01S", { blinkTable: true }).view(values).update("Sum = sum(X_)", "Top = maxObj(S_)");
  `);
  const summaryOf = (rows) => ({
    Sum: rows.reduce((total, { X }) => total + X, 0),
    Top: rows
      .map(({ S }) => S)
      .sort()
      .at(-1),
  });
  const mostBytesOver = async (steps) => {
    let most = 0;
    for (let step = 0; step < steps; step++) {
      await runtime.advance("PT1S");
      const recent = runtime.get("recent").toRows();
      for (const row of [...runtime.get("stored").toRows(), ...runtime.get("unstored").toRows()]) {
        const group = recent.filter(({ K }) => K === row.K);
        expect(row).toEqual({ K: row.K, ...summaryOf(group), Last: group.at(-1).X });
      }
      const blinked = runtime.get("blink").toRows();
      expect(blinked[0]).toMatchObject(summaryOf(blinked));
      most = Math.max(most, runtime.stats().usedBytes);
    }
    return most;
  };
  const early = await mostBytesOver(150);
  expect(await mostBytesOver(150)).toBeLessThan(early * 1.2);
}, 60_000);
