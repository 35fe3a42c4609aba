import { expect, test } from "vitest";
import { pretendSmallHeap } from "../../operators/testing/small-heap.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const ARRAYS = `emptyTable(500).update("V = repeat(1, 10000)")`;
const NESTED = `emptyTable(1).update("V = repeat(repeat(1, 10000), 500)")`;

function smallRig() {
  pretendSmallHeap();
  return createScriptRig();
}

test.each([
  `${ARRAYS}.toRows()`,
  `${ARRAYS}.toColumns()`,
  `${NESTED}.toRows()`,
  `listen(${ARRAYS}, (update) => update.added(), { doReplay: true, onError })`,
  'emptyTable(20).update("S = `€`.repeat(1000000)").toRows()',
  'emptyTable(200000).updateView("S = pad + (i % 70000)").toColumns()',
  `emptyTable(20).update("A = repeat(1, 100000)", "B = A", "C = A").toColumns()`,
  `emptyTable(25).update("V = concat(repeat(0.5, 100000), repeat(NULL_DOUBLE, 1))").toColumns()`,
  `emptyTable(500000).updateView("X = i").toRows()`,
  `emptyTable(300000).updateView("T = '2024-01-01T00:00Z' + ii").toColumns()`,
  `${NESTED}.update("N = count_(V)")`,
  `${NESTED}.update("O = (Object) V")`,
  `emptyTable(1).update("V = repeat(1, 1000000)", "N = count_(V, V, V, V, V)")`,
  'emptyTable(1).update("P = `a,`.repeat(1000000).split(`(?!a),`)")',
])("%s is refused for the heap's sake, and the runtime goes on", async (script) => {
  const { run, advance, get } = await smallRig();
  await run(`ticks = timeTable("PT1S"); failures = []; onError = (error) => failures.push(error);
    count_ = (values) => values.length; pad = "x".repeat(200);`);
  await expect(run(`${script}; throw failures[0];`)).rejects.toThrow("A script can hold 31 MB of JavaScript values");
  await advance("PT2S");
  expect(get("ticks").toRows()).toHaveLength(3);
});

test("rows share a short text, and null times take nothing", async () => {
  const { run, get } = await smallRig();
  await run('t = emptyTable(300000).update("S = `x`.repeat(200)", "T = (Instant) null")');
  expect(get("t").toColumns().S).toHaveLength(300_000);
});

test("a function's arguments are decoded a row at a time", async () => {
  const { run, get } = await smallRig();
  await run(`used = [];
    const size = (values) => {
      if (used.length === 0) { gc(); used.push(process.memoryUsage().heapUsed - before); }
      return values.length;
    };
    const source = ${ARRAYS};
    gc();
    const before = process.memoryUsage().heapUsed;
    t = source.view("N = (int) size(V)").sumBy();`);
  expect(get("t").toRows()).toEqual([{ N: 5_000_000 }]);
  expect(get("used")[0]).toBeLessThan(10_000_000);
});

test("a table of vast cells prints", async () => {
  const { run, lines } = await smallRig();
  await run('println(emptyTable(1).view("V = repeat(repeat(repeat(1, 10000), 10000), 10000)", "S = `ab`.repeat(99)"))');
  expect(lines[0].split("\n")[1]).toBe(`[[[${"1, ".repeat(18)}1,…  ${"ab".repeat(29)}a…`);
});

test("a value whose parts are shared is printed only so far", async () => {
  const { run, lines } = await smallRig();
  await run(`println(Array(100).fill(Array(100).fill("x".repeat(3000))))`);
  expect(lines[0].length).toBeLessThan(11_000_000);
  expect(lines[0]).toMatch(/\.\.\. 66 more\n]$/);
});

test("a grid shows the start of vast cells, and refuses to copy them", async () => {
  const { run, send, messages } = await createPageRig();
  await run(`t = emptyTable(3).view("V = repeat(repeat(\`x\`.repeat(10000), 10000), 10000)")`);
  await send({ type: "subscribe", panel: "t", viewport: { firstRow: 0, rowCount: 3 } });
  const { content } = messages.findLast(({ type }) => type === "viewport");
  expect(content.cells[0][2]).toBe(`[[${"x".repeat(997)}…`);
  const request = { kind: "read", rows: { from: { row: 0 }, to: { row: 2 } }, columns: ["V"] };
  await send({ type: "gridRequest", requestId: 1, panel: "t", request });
  expect(messages.findLast(({ type }) => type === "gridAnswer").answer.problem).toContain("10,000,000 characters");
});

test("a hook is refused in its panel", async () => {
  pretendSmallHeap();
  const { run, text } = await createPageRig();
  await run(`const _t = ${ARRAYS}; app = ui.component(() => ui.text(ui.useTableData(_t).V.length))()`);
  expect(text()).toContain("A script can hold 31 MB");
});
