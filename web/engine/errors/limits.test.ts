import { expect, test, vi } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const TOO_MANY_ROWS = /A table can have 2,147,483,647 rows at most, and this one needs [\d,]{13,}\./;
const HUGE = `emptyTable(6e8).updateView("X = ii")`;
const YEAR_AGO = "startTime: minus(now(), 365 * DAY)";
const names = (count) => `Array.from({ length: ${count} }, (_, n) => "C" + n + " = 1")`;

test.each([
  ["emptyTable(1e12)", TOO_MANY_ROWS],
  [`timeTable(1, { ${YEAR_AGO} })`, TOO_MANY_ROWS],
  [`timeTable(1, { ${YEAR_AGO}, blinkTable: true })`, TOO_MANY_ROWS],
  [`emptyTable(1e5).update("A = i").join(emptyTable(1e5).update("B = i"))`, TOO_MANY_ROWS],
  [`emptyTable(1e5).update("K = 1").join(emptyTable(1e5).update("K = 1", "B = i"), "K")`, TOO_MANY_ROWS],
  ["merge(Array(300).fill(emptyTable(1e7)))", TOO_MANY_ROWS],
  [`emptyTable(6e8).update("X = ii")`, "Out of memory: 600,000,000 rows take 4.5 GB here."],
  [`${HUGE}.snapshot()`, "Out of memory: 600,000,000 rows take 4.5 GB here."],
  [`ringTable(${HUGE}, 6e8)`, "Out of memory: 600,000,000 rows take 4.5 GB here."],
  [`merge(Array(60).fill(emptyTable(1e7).updateView("X = ii")))`, "Out of memory: 600,000,000 rows take 4.5 GB here."],
  ["emptyTable(1.1e9).reverse()", "Out of memory: 1,100,000,000 rows take 4.1 GB here."],
  [`emptyTable(1).update(${names(10_001)})`, "A table can have 10,000 columns at most, and this one needs 10,001."],
  [
    `emptyTable(1).update(${names(10_000)}).naturalJoin(emptyTable(1).update("Other = 1"), [])`,
    "10,000 columns at most",
  ],
  [`emptyTable(200_001).update("K = i").partitionBy("K")`, "200,000 partitions at most, and these keys need 200,001."],
  [`emptyTable(3e7).updateView("X = i", "Y = i").toRows()`, "50,000,000 values at once, and this would be 60,000,000."],
  [`emptyTable(6e7).toRows()`, "50,000,000 values at once"],
  [`listen(emptyTable(6e7).updateView("X = i"), (update) => update.added(), { doReplay: true, onError })`, "at once"],
  [`newTable({ S: ["x".repeat(100_000_001)] })`, "A cell can hold 100,000,000 characters at most"],
  ['emptyTable(1).update("S = `x`.repeat(1000000)", "S = S" + " + S".repeat(100))', "this text has 101,000,000."],
  [
    `let t = emptyTable(1).update("K = i", "X = i");
    for (let n = 0; n < 600; n++) t = emptyTable(1).update("K = i").naturalJoin(t, "K");`,
    "too many joins in a row. Copy its table on the way",
  ],
])("%s is refused, and the runtime goes on", async (script, message) => {
  const { run, advance, get, stats } = await createScriptRig();
  await run(`ticks = timeTable("PT1S"); failures = []; onError = (error) => failures.push(error);`);
  await expect(run(`livenessScope(() => { ${script} }); throw failures[0];`)).rejects.toThrow(message);
  await advance("PT2S");
  expect(get("ticks").size).toBe(3);
  expect(stats().usedBytes).toBeLessThan(100_000);
});

test("formats do not count as columns", async () => {
  const { run, get } = await createScriptRig();
  await run(`t = emptyTable(1).update(${names(10_000)}).formatColumns("C0 = RED")`);
  expect(get("t").numColumns()).toBe(10_000);
});

test("a column can be read through 200 joins, and through any number if it is copied on the way", async () => {
  const { run, get } = await createScriptRig();
  await run(`let t = emptyTable(2).update("K = i", "X = i + 7");
    for (let n = 1; n < 600; n++) {
      t = emptyTable(2).update("K = i").naturalJoin(t, "K");
      if (n % 200 === 0) t = n === 200 ? t.snapshot() : merge(t);
    }`);
  expect(get("t").toColumns().X).toEqual([7, 8]);
});

test("a listener can read the end of a chain of tables that is longer than the call stack is deep", async () => {
  const { run, advance, lines } = await createScriptRig();
  await run(`const ticks = timeTable("PT1S");
    let last = ticks;
    for (let n = 0; n < 15000; n++) last = last.view("Timestamp");
    listen(ticks, () => println(last.size));`);
  await advance("PT1S");
  expect(lines).toEqual(["1", "2"]);
});

test("a grouped column can be read through joins, an ungroup and an offset", async () => {
  const { run, get } = await createScriptRig();
  await run(`const groups = emptyTable(4).update("K = i % 2", "X = i", "Y = i").groupBy("K");
    t = emptyTable(2).update("K = i").naturalJoin(groups, "K").join(groups, "K", "Z = Y").ungroup("Z")
      .updateView("Before = X_[i - 1]");`);
  const { X, Before } = get("t").toColumns();
  expect([X.join(" "), Before.join(" ")]).toEqual(["0,2 0,2 1,3 1,3", " 0,2 0,2 1,3"]);
});

test.each([
  ["a time table under a tail", (rig) => rig.timeTable(1).tail(100)],
  ["blinkToAppendOnly", (rig) => rig.blinkToAppendOnly(rig.timeTable(100, { blinkTable: true }))],
  ["a history of snapshots", (rig) => rig.emptyTable(1e3).snapshotWhen(rig.timeTable(1000), { history: true })],
])("%s that outgrows the limits says what to use", async (_, make) => {
  const rig = await createRig();
  const { kernels } = rig.engine.wasm;
  // Untouched ballast, so that a table that stores its rows soon finds the end of the memory.
  const owner = kernels.ownerCreate();
  kernels.heapAllocate(owner, 2 ** 31);
  kernels.heapAllocate(owner, 2 ** 31 - 2 ** 25);
  const [ticks, table] = [rig.timeTable("PT1S"), make(rig)];
  await rig.tick();
  // One late cycle, so that the rows up to the limit need not be made.
  const later = rig.engine.clock.now() + 3_000_000_000n;
  vi.spyOn(rig.engine.clock, "now").mockReturnValue(later);
  await rig.tick();
  expect(table.error.message).toMatch(
    /(rows at most|Out of memory).*ringTable\(timeTable\(period, \{ blinkTable: true/,
  );
  expect([ticks.error, ticks.size > 1]).toEqual([null, true]);
});
