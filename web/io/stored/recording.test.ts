import { expect, test } from "vitest";
import { ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { until } from "../feeds/testing/feed-rig.ts";
import { createStore } from "./testing/store-rig.ts";

const START = Date.parse("2024-01-02T14:30:00Z");
const LIMITS = [{}, { maxRows: 25 }, { maxAge: "PT3S", timeCol: "At" }, { maxRows: 12, maxAge: "PT3S", timeCol: "At" }];

const recorder = (limits) => `
  source = tablePublisher("source", { N: "int", At: "Instant" });
  t = await recordTable("t", source.table, ${JSON.stringify(limits)})`;

test.each(LIMITS.flatMap((limits) => Array.from({ length: ROUNDS }, (_, seed) => [limits, seed])))(
  "a record within %j follows its model through restarts (%i)",
  async (limits, seed) => {
    const random = createRandom(seed + 1);
    const { open } = createStore();
    const { maxRows = Infinity, maxAge } = limits;
    let [now, count, model] = [START, 0, []];
    const start = () => open(recorder(limits), { now: new Date(now).toISOString() });
    const within = (rows) => rows.filter(({ time }) => maxAge === undefined || time > now - 3000).slice(-maxRows);
    // With both limits, which rows are left after a restart is settled only if they came in order.
    const lateness = () => (maxRows === Infinity ? random.below(4000) : 0);
    let rig = await start();
    for (let step = 0; step < 200; step++) {
      const rows = Array.from({ length: random.below(random.chance(0.05) ? 40 : 3) }, () => ({
        N: count++,
        time: now - lateness(),
      }));
      rig.get("source").publisher.add(rows.map(({ N, time }) => ({ N, At: new Date(time) })));
      await rig.advance("PT0.1S");
      now += 100;
      if (random.chance(0.7)) await rig.t.saved();
      if (random.chance(0.03)) {
        await rig.close();
        now += random.below(2500);
        rig = await start();
      }
      model = within([...model, ...rows]);
      expect(rig.t.toColumns().N).toEqual(model.map(({ N }) => N));
    }
  },
);

test("the rows that a table starts with count, and so do those that come while the log opens", async () => {
  const { open } = createStore();
  const rig = await open(`source = inputTable({ N: "int" }, { keyCols: "N" }); source.add([{ N: 1 }])`);
  await rig.advance(0);
  await rig.run('opening = recordTable("t", source.update("M = N")); source.add([{ N: 2 }])');
  await rig.advance(0);
  const t = await rig.get("opening");
  rig.get("source").add([{ N: 3 }, { N: 1 }]);
  rig.get("source").delete([{ N: 2 }]);
  await rig.advance(0);
  expect([t.toColumns().N, rig.lines]).toEqual([[1, 2, 3], [expect.stringContaining("not their later changes")]]);
});

test("it goes on with no variable, ends with its scope, and is seen by another runtime", async () => {
  const { open } = createStore();
  const watcher = await open(`t = await recordTable("t", timeTable("PT1S").where("false"))`);
  const rig = await open(`await recordTable("t", timeTable("PT1S"));
    scope = new LivenessScope();
    await scope.open(() => recordTable("u", timeTable("PT1S")));
    scope.release()`);
  gc();
  await rig.advance("PT4S");
  await rig.run('sizes = [(await readStoredTable("t")).size, (await readStoredTable("u")).size]');
  expect(rig.get("sizes")[0]).toBe(5);
  expect(rig.get("sizes")[1]).toBeLessThan(2);
  await until(() => watcher.advance(0).then(() => watcher.t.size === 5));
});

test.each([
  ["maxRows: 20_000", "PT0.00005S"],
  ['maxAge: "PT1S", timeCol: "Timestamp"', "PT0.00005S"],
  ["maxRows: 20", "PT0.1S"],
])("under %s, storage and memory stay flat", async (limits, period) => {
  const { open, bytes } = createStore();
  const { t, advance, stats } = await open(`t = await recordTable("t",
    timeTable("${period}", { blinkTable: true }).update("Text = \`row \` + epochNanos(Timestamp)"), { ${limits} })`);
  const peaks = [];
  for (let part = 0; part < 3; part++) {
    const peak = { stored: 0, used: 0 };
    for (let step = 0; step < 64; step++) {
      await advance("PT0.1S").then(() => t.saved());
      peak.stored = Math.max(peak.stored, bytes());
      if (step % 8 === 0) peak.used = Math.max(peak.used, stats().usedBytes);
    }
    peaks.push(peak);
  }
  expect(peaks[2].stored).toBeLessThan(peaks[1].stored * 1.25);
  expect(peaks[2].used).toBeLessThan(peaks[1].used * 1.1);
});

test.each(["null", "new Date(0)"])("rows with the time %s push no others out of the store", async (time) => {
  const { open } = createStore();
  const script = recorder({ maxRows: 3, maxAge: "PT1H", timeCol: "At" });
  const rig = await open(script, { now: new Date(START).toISOString() });
  for (const at of [`new Date(${START})`, time]) {
    await rig.run(`source.publisher.add([1, 2, 3].map((N) => ({ N, At: ${at} })))`);
    await rig.advance(0).then(() => rig.t.saved());
  }
  await rig.run(`filled = inputTable({ N: "int", At: "Instant" });
    filled.add([4, 5, 6].map((N) => ({ N, At: ${time} })))`);
  await rig.advance(0);
  await rig.run('await (await recordTable("t", filled, { maxRows: 3, maxAge: "PT1H", timeCol: "At" })).saved()');
  const again = await open(script, { now: new Date(START).toISOString() });
  expect([rig.t.toColumns().N, again.t.toColumns().N]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
});

test("a row from the future keeps no later ones in the store past their age", async () => {
  const { open, bytes } = createStore();
  const script = recorder({ maxAge: "PT2S", timeCol: "At" });
  const clocked = { now: new Date(START).toISOString() };
  const [rig, watcher] = [await open(script, clocked), await open(script, clocked)];
  await rig.run('source.publisher.add([{ N: -1, At: new Date("2100-01-01") }])');
  for (let step = 0; step < 20; step++) {
    await rig.run('source.publisher.add(emptyTable(30_000).view("N = i", "At = now()"))');
    await rig.advance("PT1S").then(() => rig.t.saved());
  }
  await watcher.advance("PT20S");
  await until(() => watcher.advance(0).then(() => watcher.t.size === rig.t.size));
  await rig.close();
  const again = await open(script, { now: new Date(START + 20_000).toISOString() });
  expect([again.t.size, again.t.toColumns().N[0]]).toEqual([watcher.t.size, -1]);
  expect(bytes()).toBeLessThan(7 * 30_000 * 12);
});
