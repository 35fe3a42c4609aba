import { expect, onTestFinished, test, vi } from "vitest";
import { createPageRig } from "./testing/page-rig.ts";

const SCRIPT = `const ticks = timeTable("PT0.01S").update("X = i");
const scope = new LivenessScope();
const even = scope.open(() => ticks.where("X % 2 == 0"));
const fixed = emptyTable(3);`;

async function inspect(script = SCRIPT) {
  const page = await createPageRig();
  await page.run(script);
  await page.send({ type: "watchStatus" });
  await page.send({ type: "watchGraph", isWatching: true, opened: null });
  const last = (type) => page.messages.findLast((message) => message.type === type);
  const node = (name) =>
    last("graph").nodes.find(({ variables, operation }) => variables[0] === name || operation === name);
  return { page, last, node };
}

test("the graph has each table's call, line, inputs, rows, changes and scope", async () => {
  const { page, last, node } = await inspect();
  await page.advance("PT1S");
  const source = node('timeTable("PT0.01S")');
  expect(last("graph").nodes).toHaveLength(4);
  expect(source).toMatchObject({ line: 1, inputs: [], rowsChanged: 10, scope: null });
  expect(node("ticks")).toMatchObject({ operation: 'update("X = i")', inputs: [source.id], rows: 101 });
  expect(node("even")).toMatchObject({ line: 3, inputs: [node("ticks").id], rowsChanged: 5, scope: "scope 1" });
  expect(node("even").millis).toBeGreaterThan(0);
  expect(node("even").bytes).toBeGreaterThan(0);
  expect(node("fixed")).toMatchObject({ operation: "emptyTable(3)", state: "static", rows: 3 });
  expect(last("status").status).toMatchObject({ rowsPerSecond: 100, isOverloaded: false, isPaused: false });
});

test("a pause holds the tables, a step takes in all that waited, and resuming goes on", async () => {
  const { page, last, node } = await inspect();
  await page.send({ type: "control", action: "pause" });
  const { rows } = node("ticks");
  const { cycles } = last("status").status;
  await page.advance("PT2S");
  await page.send({ type: "control", action: "step" });
  expect(last("status").status).toMatchObject({ cycles: cycles + 1, isPaused: true });
  expect(node("ticks")).toMatchObject({ rows: rows + 200, rowsChanged: 200 });
  await page.send({ type: "control", action: "resume" });
  await page.advance("PT1S");
  expect(node("ticks").rows).toBe(rows + 300);
});

test("an opened node's rows can be read, and that does not keep it from being released", async () => {
  const { page, last, node } = await inspect();
  const { id } = node("even");
  await page.send({ type: "watchGraph", isWatching: true, opened: id });
  expect(last("graph").opened.columns.map(({ name }) => name)).toEqual(["Timestamp", "X"]);
  await page.send({
    type: "subscribe",
    panel: `node ${id}`,
    viewport: { firstRow: 0, rowCount: 3, columns: ["X"] },
  });
  await page.advance("PT1S");
  expect(last("viewport").content.cells).toEqual([["0", "2", "4"]]);
  expect(node("even").scope).toBe("scope 1");
  const { nodes } = page.stats();
  await page.run("scope.release()");
  await page.advance("PT1S");
  expect(page.stats().nodes).toBe(nodes - 1);
  expect(last("graph").nodes.map((each) => each.id)).not.toContain(id);
});

test("a graph that nobody watches is not sent, and a large one is cut short", async () => {
  const { page, last } = await inspect(
    `const ticks = timeTable("PT1S"); const all = Array.from({ length: 400 }, () => ticks.tail(1));`,
  );
  expect(last("graph").omitted).toBe(101);
  await page.send({ type: "watchGraph", isWatching: false, opened: null });
  page.messages.length = 0;
  await page.advance("PT2S");
  expect(page.messages.map(({ type }) => type)).toEqual(["status", "status", "status", "status"]);
});

test("a chart's own tables follow the one that it plots, whose rows count once", async () => {
  const { page, last, node } = await inspect(`const ticks = timeTable("PT0.01S").update("K = 1", "X = i");
    const chart = Figure().plotXy({ seriesName: "X", t: ticks, x: "X", y: "X", by: "K" }).show();`);
  await page.advance("PT1S");
  expect(last("graph").nodes.filter(({ inputs }) => inputs.length === 0)).toEqual([node('timeTable("PT0.01S")')]);
  expect(last("status").status.rowsPerSecond).toBe(100);
});

/** `spend(ms)` in the script makes that much time seem to pass. */
async function startSlow(script) {
  let spent = 0;
  const spy = vi.spyOn(performance, "now").mockImplementation(() => spent);
  onTestFinished(() => spy.mockRestore());
  const { page, last } = await inspect("let spend; let millis = 0;");
  page.server.session.variables.set("spend", (millis) => {
    spent += millis;
  });
  await page.run(script);
  const isOverloadedAt = async (millis) => {
    await page.run(`millis = ${millis}`);
    await page.advance("PT2S");
    return last("status").status.isOverloaded;
  };
  return isOverloadedAt;
}

test.each([
  ["a listener", `listen(timeTable("PT0.1S"), () => spend(millis));`],
  [
    "a listener beside a quick second graph",
    `listen(timeTable("PT0.1S"), () => spend(millis));
    const quick = ExecutionContext.create({ updateGraph: new UpdateGraph({ name: "quick", cycle: "PT0.01S" }) })
      .run(() => timeTable("PT0.01S"));`,
  ],
])("%s that takes longer than the period overloads the engine, until it is quicker", async (_, script) => {
  const isOverloadedAt = await startSlow(script);
  expect([await isOverloadedAt(90), await isOverloadedAt(150), await isOverloadedAt(1)]).toEqual([false, true, false]);
});

test("a step's figures stay until the next cycle, whatever is opened or hidden", async () => {
  const { page, last, node } = await inspect();
  await page.send({ type: "control", action: "pause" });
  await page.advance("PT2S");
  await page.send({ type: "control", action: "step" });
  const [stepped, { cycleMillis }] = [node("ticks"), last("status").status];
  expect(stepped.rowsChanged).toBe(200);
  await page.send({ type: "watchGraph", isWatching: true, opened: stepped.id });
  await page.send({ type: "watchGraph", isWatching: false, opened: null });
  await page.run("");
  await page.send({ type: "watchGraph", isWatching: true, opened: null });
  expect([node("ticks"), last("status").status.cycleMillis]).toEqual([stepped, cycleMillis]);
  await page.send({ type: "control", action: "step" });
  expect(node("ticks").rowsChanged).toBe(0);
});
