import { expect, test } from "vitest";
import { operationsOf } from "../api/table/operation-guard.ts";
import { Table } from "../api/table/table.ts";
import { nodeOf } from "../api/table/table-handle.ts";
import { QUERIES, SOURCES } from "../operators/testing/every-operator.ts";
import { createRuntime } from "./index.ts";
import { createScriptRig } from "./testing/script-rig.ts";
import { growthOf, soakOperators } from "./testing/soak.ts";

test("every operator runs in flat memory while keys and strings are ever new", async () => {
  const { samples, lines, sizes } = await soakOperators(createRuntime, 400);
  expect(lines).toEqual([]);
  expect(sizes).not.toContain(0);
  expect(growthOf(samples, "nodes")).toBeLessThanOrEqual(0);
  expect(growthOf(samples, "usedBytes")).toBeLessThan(4_000);
  // So early, the compiler's own output still grows.
  expect(growthOf(samples, "heapBytes")).toBeLessThan(16_000_000);
});

test("the soak leaves out no operation", () => {
  const script = SOURCES + Object.values(QUERIES).join();
  const missing = operationsOf(Table.prototype).filter((name) => !script.includes(`.${name}(`));
  // meta is static, and the others are spellings of aggBy.
  expect(missing.sort().join(" ")).toBe(
    "absSumBy aggAllBy avgBy countBy firstBy maxBy medianBy meta minBy stdBy varBy wavgBy wsumBy",
  );
});

test("a blink table and a ring pass 2^32 rows", async () => {
  const { run, advance, get } = await createScriptRig();
  await run(`
    const stream = timeTable(100, { blinkTable: true, startTime: "2024-01-02T14:30:00Z" });
    const ring = ringTable(stream, 1000);
    let seen = stream.size;
    listen(stream, () => void (seen += stream.size));
  `);
  await advance("PT430S");
  expect(get("seen")).toBe(4_300_000_001);
  const times = get("ring").toColumns().Timestamp.map(String);
  expect(times).toHaveLength(1000);
  expect([times[0], times.at(-1)]).toEqual(["2024-01-02T14:37:09.9999001Z", "2024-01-02T14:37:10Z"]);
  expect(String(get("stream").head(1).toRows()[0].Timestamp)).toBe("2024-01-02T14:37:09.9000001Z");
});

// The soak puts all 2^32 rows through a ring. This shows sooner why that works.
test("a ring's ids stay within twice its capacity", async () => {
  const { run, advance, get } = await createScriptRig();
  await run(`const ring = ringTable(timeTable("PT0.001S", { blinkTable: true }), 250);`);
  await advance("PT60S");
  const ids = [...nodeOf(get("ring")).rows.read(0, 250).cells()];
  expect(new Set(ids).size).toBe(250);
  expect(Math.max(...ids)).toBeLessThan(500);
});
