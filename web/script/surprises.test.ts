// Results that are right by the rules and yet surprise, and what a script is told of them.

import { expect, test } from "vitest";
import { createScriptRig } from "./testing/script-rig.ts";

const DATA = `
  const t = newTable(intCol("Qty", 60000, 2, null), intCol("Px", 50000, 3, 1), longCol("L", 2n ** 62n, 2n ** 62n, 1), doubleCol("D", 1, 2, null));
  const px = 50000.0;`;

async function warningsOf(line, duration = 0) {
  const { run, advance, lines } = await createScriptRig();
  await run(`${DATA}\nresult = ${line};`);
  await advance(duration);
  await run("result.toRows();");
  return lines;
}

test("an overflow keeps its result, and says what, where and what to write", async () => {
  const { run, get, lines } = await createScriptRig();
  await run(`${DATA}\nresult = t.update("Total = Qty * Px");`);
  expect(get("result").toColumns().Total).toEqual([-1294967296, 6, null]);
  expect(lines).toEqual([
    "Line 4: 60000 * 50000 overflowed its type, int, and wrapped around. Cast one side first, as in (long) A * B.\n" +
      "  Total = Qty * Px\n" +
      "              ^",
  ]);
});

test.each([
  't.update("A = Qty * px")',
  't.view("A = Qty * Px * Px + Qty * Px")',
  't.where("Qty * Px > 0")',
  't.update("A = MAX_INT + Px - 1")',
  't.update("A = -MAX_INT - Px")',
  't.update("A = 24 * 60 * 60 * 1000 * 1000")',
  't.update("A = L + L")',
  't.update("A = L * Px")',
  't.update("A = Px > 3 ? Qty * Px : 0")',
  't.groupBy().update("A = Qty * Px")',
  't.groupBy().update("A = sum(L)")',
  't.groupBy().update("A = cumprod(L)")',
  't.groupBy().update("A = wsum(L, Px)")',
  't.update("A = diff(1, MAX_INT, -Px)")',
  't.update("A = upperBin(MAX_INT, Px)")',
  't.view("L").sumBy()',
  't.aggBy(AggWSum("Px", "L"))',
  't.updateBy(CumSum("L"))',
  't.updateBy(CumProd("L"))',
  't.updateBy(RollingSum(2, "L"))',
  't.update("A = Px == 3 ? -MAX_INT : MAX_INT").updateBy(Delta("A"))',
  't.partitionBy("Px").proxy().update("A = MAX_INT * (Px + 1)").target().merge()',
  'timeTable("PT0.1S").update("A = MAX_INT + i")',
])("%s warns once that it overflowed", async (line) => {
  expect(await warningsOf(line, "PT1S")).toEqual([expect.stringMatching(/^Line 4: .*overflowed.*Cast/)]);
});

test.each([
  't.where("Qty < -1000")',
  't.where("5 >= Qty")',
  't.where("D + 1 < Px")',
  't.where("Px > 0", "Qty <= 2")',
  't.where("Qty < 0 || Px > 5")',
  't.where("!(Qty > 5)")',
  't.where(Filter.not("Qty > 5"))',
  't.update("Band = Qty < 5 ? `low` : `high`")',
  't.update("IsLow = D < 0")',
  't.wouldMatch("IsLow = D < 0")',
  't.aggBy(AggCountWhere("Low", "Qty < 0"))',
  'timeTable("PT0.1S").update("X = i > 3 ? NULL_INT : i").where("X < 0")',
])("%s warns once that nulls passed", async (line) => {
  expect(await warningsOf(line, "PT1S")).toEqual([expect.stringMatching(/^Line 4: Rows with a null passed.*isNull/)]);
});

test.each([
  'timeTable("PT0.1S").where("Timestamp > now() - SECOND")',
  'timeTable("PT0.1S").where("formatDate(Timestamp, timeZone(`UTC`)) == today() || now() > Timestamp")',
])("%s says what keeps a moving window", async (line) => {
  expect(await warningsOf(line, "PT1S")).toEqual([expect.stringMatching(/^Line 4: .*never tested again.*timeWindow/)]);
});

test.each([
  't.update("A = (long) Qty * Px", "B = Qty + Px", "C = MAX_INT - Px + Px", "E = L - 1 + L")',
  't.update("A = Px < 10 ? Qty * Px : 0")',
  't.view("A = Qty * Px", "Px").where("Px < 10").update("B = A")',
  't.view("A = Qty * Px", "Px").view("B = Px > 10 ? 0 : A")',
  't.where("Px < 10 && Qty * Px > 0")',
  't.where("Px < 10", "Qty * Px > 0")',
  't.groupBy().view("A = sum(L[0], L[1], -L[0])", "B = product(L[0], L[1], 0)")',
  't.update("M = i == 2 ? -L : L - 1").view("M").sumBy()',
  't.where("Px < 5")',
  't.where("Qty > 5")',
  't.where("Qty != null && Qty < 5")',
  't.where("Qty < 5", "!isNull(Qty)")',
  't.where("Qty < 5 && Qty > 0")',
  't.where("isNull(Qty) || Qty < 5")',
  't.where("Qty < 5 || Px == 1")',
  't.where("Qty < 5 && Px > 1")',
  't.where("!(Qty < 5)")',
  't.update("Band = isNull(Qty) ? null : Qty < 5 ? `low` : `high`")',
  't.update("A = Math.signum(D)")',
  't.update("At = now()").where("At <= now()")',
  'timeTable("PT0.1S").update("Lag = now() - Timestamp")',
  'timeTable("PT0.1S", { blinkTable: true }).where("Timestamp > now() - SECOND")',
])("%s prints nothing", async (line) => {
  expect(await warningsOf(line, "PT1S")).toEqual([]);
});

test.each([
  ["Qty > 1 AND Qty < 5", "Write && in place of AND."],
  ["(Qty > 1) or (Px < 5)", "Write || in place of or."],
  ["Qty in 1, 2 AND Px > 1", "Write && in place of AND."],
  ["Qty IS NULL", "isNull(X) or !isNull(X)"],
  ["Qty is not null", "isNull(X) or !isNull(X)"],
  ["Qty = NULL", "Write null in place of NULL."],
  ["Qty LIKE 'a%'", "S.startsWith(`a`)"],
  ["Qty NOT LIKE 'a%'", "S.startsWith(`a`)"],
  ["Qty BETWEEN 1 AND 5", "X >= a && X <= b"],
  ["Qty <> 5", "Write != in place of <>."],
  ["NOT Qty > 5", "Write !"],
  ["NOT (Qty > 5)", "Write !"],
  ["NOT Qty in 5", "Write !"],
  ["CASE WHEN Qty > 1 THEN true ELSE false END", "c ? a : b"],
  ["CAST(Qty AS double) > 1", "(int) X for a cast"],
  ["COALESCE(Qty, 0) > 1", "replaceIfNull(X, other)"],
])("%s names the spelling that works", async (filter, advice) => {
  const { run } = await createScriptRig();
  await expect(run(`${DATA}\nt.where(${JSON.stringify(filter)});`)).rejects.toThrow(advice);
});

test.each([
  ["S in `a`, `b` && X > 1", [2]],
  ["X > 2 || S icase not in 'A', `B`", [3]],
  ["(S in `a`, `c`) && !(X in 1)", [3]],
  ["S includes `a`, `c` && X not in names, 1", [3]],
  ["S IN ('a', 'b') && X>1", [2]],
  ["X in 1,2?S in `b`:true", [2, 3]],
])("the match in %s is part of the expression", async (filter, kept) => {
  const { run, get } = await createScriptRig();
  await run(
    `names = [7]; t = newTable(stringCol("S", "a", "b", "c"), intCol("X", 1, 2, 3)).where(${JSON.stringify(filter)});`,
  );
  expect(get("t").toColumns().X).toEqual(kept);
});

test("round takes a number of places, unless the script has a round of its own", async () => {
  const { run, get } = await createScriptRig();
  const query = `t = emptyTable(1).view("A = round(1.005, 2)", "B = round(-2.5, 0)", "C = round(9007199254740995L, -1)", "D = round(0.15f, 1)", "E = round(2.5)");`;
  await run(query);
  expect(get("t").toRows()).toEqual([{ A: 1.01, B: -3, C: 9007199254741000n, D: Math.fround(0.2), E: 3 }]);
  await run(`const round = (x, places) => places; ${query}`);
  expect(get("t").toRows()).toEqual([{ A: 2, B: 0, C: -1, D: 1, E: 3 }]);
});

test.each([
  ["new TableReplayer(now(), now(), { sped: 10 })", 'Unknown option "sped". Did you mean "speed"?'],
  ["new TableReplayer(now(), now(), { speed: 0 })", "speed must be a number above 0"],
  ["t.head(1, { by: 'Px' })", 'head takes 1 argument, so it has no place for the option "by".'],
  ["t.snapshot({ initial: true })", '"initial"'],
  ["t.toRows({ limit: 1 })", '"limit"'],
  ["emptyTable(1, { types: {} })", '"types"'],
  ['ringTable(t, 5, true, { by: "Px" })', '"by"'],
  ['blinkToAppendOnly(timeTable("PT1S", { blinkTable: true }), 5, { by: "Px" })', '"by"'],
  ['inputTable({ X: "int" }).add({ X: [1] }, { upsert: true })', '"upsert"'],
  ['t.partitionBy("Px").merge({ sorted: true })', '"sorted"'],
  ['Figure().show({ title: "T" })', '"title"'],
  ['await readCsv("a.csv", {}, { header: false })', '"header"'],
])("%s is refused", async (line, message) => {
  const { run } = await createScriptRig();
  await expect(run(`${DATA}\n${line};`)).rejects.toThrow(message);
});

test("a replay runs at the speed that it is given", async () => {
  const { run, advance, get } = await createScriptRig();
  await run(`
    const replayer = new TableReplayer("2020-01-01T00:00Z", "2020-01-02T00:00Z", { speed: 10 });
    t = replayer.addTable(emptyTable(100).update("At = '2020-01-01T00:00Z' + (i + 1) * SECOND"), "At");
    replayer.start();`);
  await advance("PT2S");
  expect(get("t").size).toBe(20);
});
