import { expect, test } from "@playwright/test";
import { createRuntime } from "../../dist/lib/index.js";
import { growthOf, soakOperators } from "../../web/script/testing/soak.ts";

test("every operator runs for 1,000,000 cycles in flat memory", async () => {
  const report = (sample) => console.log("operators", JSON.stringify(sample));
  const { samples, lines, sizes } = await soakOperators(createRuntime, 1_000_000, report);
  expect(lines).toEqual([]);
  expect(sizes).not.toContain(0);
  expect(growthOf(samples, "nodes")).toBeLessThanOrEqual(0);
  // The halves are 500,000 cycles apart, so one small object left in each cycle would be many times these.
  expect(growthOf(samples, "usedBytes")).toBeLessThan(20_000);
  expect(growthOf(samples, "wasmBytes")).toBeLessThan(500_000);
  // This heap holds the runner and compiled code too, and its samples span 0.8 MB. The bound is two bytes a cycle.
  expect(growthOf(samples, "heapBytes")).toBeLessThan(1_000_000);
});

test("a ring stores more than 2^32 rows in turn, and an aggregation counts them", async () => {
  const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z" });
  await runtime.run(`
    const stream = timeTable("PT0.000001S", { blinkTable: true, startTime: "2024-01-02T14:30:00Z" });
    const ring = ringTable(stream, 150_000);
    const total = stream.aggBy([AggCount("Rows"), AggLast("Timestamp")]);`);
  const samples = [];
  for (let sample = 0; sample < 12; sample++) {
    await runtime.advance("PT6M");
    samples.push(runtime.stats());
    console.log("ring", JSON.stringify(samples.at(-1)));
  }
  const [{ Rows, Timestamp }] = runtime.get("total").toRows();
  expect([Rows, String(Timestamp)]).toEqual([4_320_000_001, "2024-01-02T15:42:00Z"]);
  const times = runtime.get("ring").toColumns().Timestamp;
  const last = Timestamp.epochNanoseconds;
  expect(times).toHaveLength(150_000);
  expect(times.every((time, row) => time.epochNanoseconds === last - BigInt(149_999 - row) * 1000n)).toBe(true);
  // The size swings by a quarter, as the reused ids spread over their pages and gather again. So medians are
  // compared, and not two samples. They are 2,160,000,000 rows apart, which makes the bound a byte for 10,000 rows.
  expect(growthOf(samples, "usedBytes")).toBeLessThan(samples[0].usedBytes * 0.05);
  await runtime.close();
});
