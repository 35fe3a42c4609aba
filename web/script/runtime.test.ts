import { expect, onTestFinished, test, vi } from "vitest";
import { createRuntime } from "./index.ts";

async function start(options = {}) {
  const logs = [];
  const onLog = (line) => logs.push(line);
  const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z", onLog, ...options });
  onTestFinished(() => runtime.close());
  return { runtime, logs };
}

test("a time table ticks as the clock is advanced, with variables in its formulas", async () => {
  const { runtime } = await start();
  await runtime.run(`const step = 10; t = timeTable("PT1S").update("X = i * step")`);
  await runtime.advance("PT2S");
  expect(runtime.get("t").toColumns().X).toEqual([0, 10, 20]);
  expect(runtime.stats().cycles).toBe(20);
  expect(runtime.get("missing")).toBeUndefined();
});

test("a seed fixes the random functions", async () => {
  const draw = async (seed) => {
    const { runtime } = await start({ seed });
    await runtime.run(`t = emptyTable(5).update("X = randomInt(0, 1000000)")`);
    return runtime.get("t").toColumns().X;
  };
  expect(await draw(1)).toEqual(await draw(1));
  expect(await draw(1)).not.toEqual(await draw(2));
});

test("sleep and timers follow the clock", async () => {
  const { runtime, logs } = await start();
  const run = runtime.run(`
    let ticks = 0;
    const id = setInterval(() => ++ticks === 4 && clearInterval(id), 30);
    clearTimeout(setTimeout(() => println("never"), 10));
    setTimeout(println, 50, "at", 50);
    await sleep(250);
    await sleep("PT1S");
    println(ticks, now());`);
  await runtime.advance("PT2S");
  await run;
  expect(logs).toEqual(["at 50", "4 2024-01-02T14:30:01.25Z"]);
});

test("an error in a timer is logged with its line, and the rest goes on", async () => {
  const { runtime, logs } = await start();
  await runtime.run(`setTimeout(() => { throw new Error("now"); }, 1);
    setTimeout(async () => { await sleep(5); throw "later"; }, 2);
    setTimeout(() => println("done"), 20);`);
  await runtime.advance("PT0.1S");
  expect(logs).toEqual(["Line 1: now", "Line 2: later", "done"]);
});

test("a table that fails on a later tick is logged with the line that made it", async () => {
  const { runtime, logs } = await start();
  await runtime.run(`const source = timeTable("PT1S");
    const failing = source.update("X = (int) check(i)");
    function check(row) { if (row === 1) throw new Error("bad row"); return row; }`);
  await runtime.advance("PT3S");
  expect(logs).toEqual([expect.stringMatching(/^Line 2: .*bad row/s)]);
  expect(runtime.get("source").size).toBe(4);
});

test.each([
  [`t = emptyTable(1);\nt.last_by("X")`, "Line 2: t.last_by is not a function. Did you mean lastBy?"],
  [`emptyTable(1)\n  .sum_by()`, "Line 2: emptyTable(...).sum_by is not a function. Did you mean sumBy?"],
  ["Figure().plot_xy()", "Line 1: Figure(...).plot_xy is not a function. Did you mean plotXy?"],
  [`f = Figure(); f.plotXy({ seriesName: "A", x: [1], y: [2] }).chart_title()`, "Did you mean chartTitle?"],
  ["emptyTable(1).size()", "size is a property, not a method"],
  [`time_table("PT1S")`, "Did you mean timeTable?"],
  [`emptyTable(1)\n  .update("X = 1")\n  .where("Y > 1")`, /^Line 3: .*Y > 1/s],
  [`\ntimeTable("soon")`, /^Line 2: .*"soon"/],
])("%j is explained", async (source, message) => {
  const { runtime } = await start();
  await expect(runtime.run(source)).rejects.toThrow(message);
});

test("a table prints as its aligned text", async () => {
  const { runtime, logs } = await start();
  await runtime.run(`t = emptyTable(2).update("X = i * 100"); println(t)`);
  expect(logs).toEqual([runtime.get("t").toString()]);
  expect(logs[0]).toContain("100");
});

test.each([
  [{ clock: "fake" }, 'The option clock must be "real" or "manual", not "fake".'],
  [{ onlog() {} }, "Did you mean onLog?"],
  [{ seed: 0.5 }, "a whole number"],
  [{ files: { "a.csv": 1 } }, "The file a.csv must be text, bytes or a Blob"],
  [{ now: "2024-01-02T14:30:00Z" }, 'Add clock: "manual"'],
  [{ clock: "manual", now: "noon" }, 'Cannot read "noon" as an instant'],
  [null, "must be an object"],
])("the options %j are refused", async (options, message) => {
  await expect(createRuntime(options)).rejects.toThrow(message);
});

test("a real clock cannot be advanced, and closing it leaves no timer", async () => {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const runtime = await createRuntime();
  await runtime.run("setInterval(() => {}, 1000); sleep(1e6)");
  await expect(runtime.advance(0)).rejects.toThrow("Only the manual clock");
  const before = timers();
  runtime.close();
  expect(timers()).toBe(before - 3);
  await expect(runtime.run("1")).rejects.toThrow("The runtime is closed.");
});

test.each([
  ["throws", "manual", () => JSON.parse("{")],
  ["throws", "real", () => JSON.parse("{")],
  ["rejects", "manual", async () => JSON.parse("{")],
])("an onLog that %s disturbs nothing on the %s clock", async (_how, clock, onLog) => {
  const platformError = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => platformError.mockRestore());
  const { runtime } = await start({ clock, now: undefined, onLog });
  const run = runtime.run(`
    println("first");
    setTimeout(() => JSON.parse("{"), 1);
    const fail = () => JSON.parse("{");
    const good = timeTable("PT0.01S");
    const bad = [good.update("X = (int) fail()"), good.update("Y = (int) fail()")];
    while (good.size < 20) await sleep(50);`);
  if (clock === "manual") await runtime.advance("PT1S");
  await run;
  expect(platformError.mock.calls.map(([, error]) => error.name)).toEqual(Array(4).fill("SyntaxError"));
});

test.each([
  [`t = load("a.csv"); t.where("X > 1")`, "t is a promise: put await before the call that made it."],
  [`t = await load("a.csv").where("X > 1")`, "await it first: (await load(...)).where(...)"],
])("a missing await is pointed out in %s", async (source, advice) => {
  const { runtime } = await start({ files: { "a.csv": "X\n1\n" } });
  await runtime.run("load = (name) => (reading = readCsv(name))");
  await expect(runtime.run(source)).rejects.toThrow(advice);
  // A read that outlived the runtime would be an unhandled rejection.
  expect((await runtime.get("reading")).size).toBe(1);
});

test("a thrown value that cannot be shown still gives its line, and stops nothing else", async () => {
  const { runtime, logs } = await start();
  await expect(runtime.run("throw { toString() { throw 1 } }")).rejects.toMatchObject({ line: 1 });
  await runtime.run("\nsetTimeout(() => { throw { get broken() { throw 1 } } }, 1)");
  await runtime.advance("PT1S");
  expect(logs).toEqual(["Line 2: A value was thrown that cannot be shown."]);
});
