import { expect, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const TOO_DEEP = "can nest 100 levels, and more only while the stack has room";
const TOO_MANY_DIMENSIONS = "can nest 5,000 levels at most";
const PRELUDE = `ticks = timeTable("PT1S");
  nest = (depth, inner, wrap) => Array.from({ length: depth }).reduce((last) => wrap(last), inner);
  row = emptyTable(1).update("X = 1", "S = \`a\`");
  list = nest(50000, 1, (item) => [item]);
  give = () => list;`;

test.each([
  [`inputTable({ A: "int" + "[]".repeat(5000) }).groupBy()`, TOO_MANY_DIMENSIONS],
  [`inputTable({ A: "int" + "[]".repeat(20000) })`, TOO_MANY_DIMENSIONS],
  ["nest(2000, row, (t) => t.groupBy()).toRows()", TOO_DEEP],
  ["nest(2000, row, (t) => t.groupBy()).toString()", TOO_DEEP],
  ["newTable({ A: [list] })", TOO_DEEP],
  ["const own = []; own.push(own); newTable({ A: [own] })", TOO_DEEP],
  ['row.update("T = `` + give()")', TOO_DEEP],
  [`await row.update("O = give()").toCsv()`, TOO_DEEP],
  [`await row.update("O = give()").toJson()`, TOO_DEEP],
  ["await runInWorker((value) => 1, list)", TOO_DEEP],
  ["ui.flex(list)", TOO_DEEP],
  [
    'row.update("R = S.repeat(3000000).matches(`(?=a)((((a|b))))*`)")',
    "A regular expression has 64 MB to backtrack in",
  ],
])("%s names its limit, and the runtime goes on", async (script, message) => {
  const { run, advance, get } = await createScriptRig();
  await run(PRELUDE);
  await run(`try { ${script} } catch (error) { caught = error.message; }`);
  expect(get("caught")).toContain(message);
  await advance("PT2S");
  expect(get("ticks").groupBy().toRows()[0].Timestamp).toHaveLength(3);
});

test("a script that nests too deeply to parse says so", async () => {
  const { run } = await createScriptRig();
  await expect(run(`x = ${"[".repeat(50_000)}${"]".repeat(50_000)}`)).rejects.toThrow(TOO_DEEP);
});

test("a script's own endless recursion keeps JavaScript's words", async () => {
  const { run } = await createScriptRig();
  const script = `const again = (x) => again(x) + 1; emptyTable(1).update("X = again(i)")`;
  await expect(run(script)).rejects.toThrow("again threw: Maximum call stack size exceeded");
});

test("a chain of views that do nothing can be read", async () => {
  const { run, get } = await createScriptRig();
  await run(`${PRELUDE} t = row.updateView(Array(20000).fill("X = (int) X"))`);
  expect(get("t").toColumns().X).toEqual([1]);
});

test("the deepest array survives a sweep", async () => {
  const { run, get, stats } = await createScriptRig();
  await run(`${PRELUDE} t = row.update(Array(5000).fill("X = repeat(X, 1)"))`);
  stats();
  expect(get("t").view("N = len(X)").toRows()).toEqual([{ N: 1 }]);
});
