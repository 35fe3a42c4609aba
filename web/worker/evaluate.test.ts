import { expect, test } from "vitest";
import { createPageRig } from "./testing/page-rig.ts";

async function createRig(script) {
  const page = await createPageRig();
  await page.run(script);
  const last = (type) => page.messages.findLast((message) => message.type === type);
  const evaluate = async (source, firstLine = null) => {
    await page.send({ type: "evaluate", source, firstLine });
    return last("evaluated").failure;
  };
  return { ...page, last, evaluate };
}

test("the value of a last expression is printed, and that of an assignment is not", async () => {
  const page = await createRig("const n = 20");
  const sources = [
    "n + 1",
    "m = n * 2",
    "let k = 1",
    "k++; ({ m, k });",
    "await sleep(0), null",
    "Promise.resolve(7) // later",
    'println("once")',
    '"text"',
    "emptyTable(1).update('X = n').toRows()",
  ];
  for (const source of sources) {
    await Promise.all([page.evaluate(source), page.advance("PT0.1S")]);
  }
  expect(await page.lines()).toEqual(["21", "{ m: 40, k: 2 }", "null", "7", "once", "text", "[{ X: 20 }]"]);
});

test("a selection fails on the script's own line, and a console line on none", async () => {
  const page = await createRig("\nconst fail = () => { throw 'old' }");
  expect(await page.evaluate("1;\nmissing", 7)).toMatchObject({ run: 2, line: 8 });
  expect(await page.evaluate("1 +* 2", 4)).toMatchObject({ run: 3, line: 4 });
  expect(await page.evaluate("fail()")).toEqual({ run: 1, line: 2, message: "Line 2: old" });
  for (const source of ["missing", "1 +* 2", "throw 1", "emptyTable(1).where('Y')", "Promise.reject(1)"]) {
    expect(await page.evaluate(source)).toEqual({ run: null, line: null, message: expect.not.stringMatching(/^Line/) });
  }
  await page.evaluate("setTimeout(() => missing)");
  await page.evaluate("setTimeout(() => missing)", 5);
  await page.advance("PT0.1S");
  const later = page.messages.filter(({ type }) => type === "lineFailed");
  expect(later).toMatchObject([{ failure: { run: 11, line: 5 } }]);
});

test("the variables are listed with their columns, also those of hidden and released tables", async () => {
  const page = await createRig(`n = 1; livenessScope(() => { _gone = timeTable("PT1S") })`);
  await page.send({ type: "listVariables" });
  expect(page.last("variables").variables).toEqual([
    { name: "n", columns: null },
    { name: "_gone", columns: [{ name: "Timestamp", type: "Instant" }] },
  ]);
});
