import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRuntime } from "../index.ts";
import { createScriptRig } from "../testing/script-rig.ts";

const START = Date.parse("2024-01-02T14:30:00Z");

/** A table's timestamps, in milliseconds since the clock's start. */
const offsetsOf = (table) => table.toColumns().Timestamp.map((time) => time.epochMilliseconds - START);
const steps = (count, step, first = 0) => Array.from({ length: count }, (_, index) => first + index * step);

test.each([
  [`"PT1S"`, 1000],
  [`"PT1s"`, 1000],
  [`"PT2S"`, 2000],
  [`"PT00:00:02"`, 2000],
  [`"00:00:01"`, 1000],
  ["60_000_000_000", 60_000],
  ["60n * 10n ** 9n", 60_000],
  ["MINUTE", 60_000],
  ["Temporal.Duration.from({ milliseconds: 250 })", 250],
])("a period of %s gives a row every %i ms", async (period, millis) => {
  const rig = await createScriptRig();
  await rig.run(`const beats = timeTable(${period});`);
  expect(rig.get("beats").columns).toEqual([{ name: "Timestamp", type: "Instant" }]);
  expect(rig.get("beats").size).toBe(0);
  await rig.advance(3 * millis * 1e6);
  expect(offsetsOf(rig.get("beats"))).toEqual(steps(4, millis));
});

test("a start two hours ago fills the table at once, and it goes on from there", async () => {
  const rig = await createScriptRig();
  await rig.run(`const beats = timeTable("PT1S", { startTime: now().subtract({ hours: 2 }) });`);
  expect(offsetsOf(rig.get("beats"))).toEqual(steps(7201, 1000, -7_200_000));
  await rig.advance("PT2S");
  expect(offsetsOf(rig.get("beats"))).toEqual(steps(7203, 1000, -7_200_000));
});

test.each([
  `timeTable(minus(now(), parseDuration("PT1H")), "PT2S")`,
  `timeTable("PT2S", { startTime: new Date(now().epochMilliseconds - 3_600_000) })`,
  `timeTableBuilder().startTime("2024-01-02T08:30:00 ET").period("PT2S").build()`,
])("the last hour, newest first: %s", async (source) => {
  const rig = await createScriptRig();
  await rig.run(`const newestFirst = ${source}.reverse();`);
  expect(offsetsOf(rig.get("newestFirst"))).toEqual(steps(1801, -2000));
  await rig.advance("PT2S");
  expect(offsetsOf(rig.get("newestFirst"))).toEqual(steps(1802, -2000, 2000));
});

test("a start after the period is refused, with the forms that work", async () => {
  const rig = await createScriptRig();
  await expect(rig.run(`timeTable("PT1S", now());`)).rejects.toThrow("before the period, or after it as { startTime }");
});

test("a start in the future is waited for, and is not rounded", async () => {
  const rig = await createScriptRig();
  await rig.runFor("PT2.2S", `const beats = timeTable("2024-01-02T14:30:02.250Z", "PT1S");`);
  expect(rig.get("beats").size).toBe(0);
  await rig.advance("PT1.1S");
  expect(offsetsOf(rig.get("beats"))).toEqual([2250, 3250]);
});

test.each([
  `timeTable("PT00:00:02", { blinkTable: true })`,
  `timeTableBuilder().period("PT2S").blinkTable(true).build()`,
])("a row stays for one cycle in %s", async (source) => {
  const rig = await createScriptRig();
  await rig.runFor("PT2S", `const flashes = ${source};`);
  expect(offsetsOf(rig.get("flashes"))).toEqual([2000]);
  await rig.advance("PT0.1S");
  expect(offsetsOf(rig.get("flashes"))).toEqual([]);
  await rig.advance("PT1.9S");
  expect(offsetsOf(rig.get("flashes"))).toEqual([4000]);
});

describe("when time passes and no cycle runs", () => {
  /** The manual clock never skips a cycle, so this is the real one, over faked timers. */
  async function createSleeper(script) {
    vi.useFakeTimers({ now: START });
    const runtime = await createRuntime();
    onTestFinished(() => runtime.close().finally(() => vi.useRealTimers()));
    await runtime.run(script);
    return { ...runtime, skip: (millis) => vi.setSystemTime(Date.now() + millis) };
  }

  test("a table with no start begins at its first cycle, not at the call", async () => {
    const runtime = await createSleeper(`const calledAt = now(); const beats = timeTable("PT1s");`);
    runtime.skip(5300);
    vi.advanceTimersByTime(100);
    await runtime.run(`const lags = beats.snapshot().view("Seconds = (Timestamp - calledAt) / SECOND");`);
    expect(runtime.get("lags").toRows()).toEqual([{ Seconds: 5 }]);
  });

  test.each([
    { blinkTable: false, period: 7 },
    { blinkTable: false, period: 1000 },
    { blinkTable: true, period: 7 },
    { blinkTable: true, period: 1000 },
  ])("one cycle makes up for a minute, with no gap and no duplicate: %o", async ({ blinkTable, period }) => {
    const runtime = await createSleeper(`
      const beats = timeTable(${period} * MILLI, { blinkTable: ${blinkTable} });
      const kept = beats.isBlink() ? blinkToAppendOnly(beats) : beats;
      const heard = [];
      listen(beats, (update) => heard.push(...update.added().Timestamp));`);
    const first = Math.floor((START + 100) / period) * period - START;
    const dueBy = (millis) => steps(Math.floor((millis - first) / period) + 1, period, first);
    vi.advanceTimersByTime(2000);
    runtime.skip(60_000);
    expect(offsetsOf(runtime.get("kept"))).toEqual(dueBy(2000));

    vi.advanceTimersByTime(100);
    expect(runtime.stats().cycles).toBe(21);
    expect(offsetsOf(runtime.get("beats"))).toEqual(dueBy(62_100).slice(blinkTable ? dueBy(2000).length : 0));

    vi.advanceTimersByTime(1900);
    expect(offsetsOf(runtime.get("kept"))).toEqual(dueBy(64_000));
    expect(runtime.get("heard").map((time) => time.epochMilliseconds - START)).toEqual(dueBy(64_000));
  });
});
