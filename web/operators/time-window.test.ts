import { expect, test } from "vitest";
import { expectFlatMemory } from "./testing/blink-history.ts";
import { expectRows, forEachHistory } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";
import { validate } from "./testing/validator.ts";
import { flatWork } from "./testing/work.ts";

test("the flag follows both the rows and the clock", () =>
  forEachHistory("time window", { largest: 2500, isTame: true }, ({ rig, feeds: [feed], random }) => {
    // The clock is moved by hand, so that time passes in the same cycle as the edits.
    let now = -30;
    rig.engine.clock.now = () => BigInt(now);
    const result = rig.timeWindow(feed.table, "N", 10, "Recent");
    const checkUpdates = validate(result);
    return (_, place) => {
      const expected = feed.rows.map((row) => ({ ...row, Recent: row.N === null ? null : now - row.N < 10 }));
      expectRows(result.toRows(), expected, place);
      checkUpdates();
      now += random.pick([0, 1, 5, 15]);
    };
  }));

flatWork("a time window in which ten rows expire", {
  query: (t, { engine, timeWindow }) => {
    engine.clock.now = () => BigInt(Date.parse("2024-01-01T00:20Z") + engine.graph.cycle * 10_000) * 1_000_000n;
    return timeWindow(t, "Time", "PT1S", "Recent");
  },
});

test("a row of a static table expires exactly one window after its time", async () => {
  const { WindowCheck, newTable, instantCol, advance, SECOND } = await createRig();
  const source = newTable(instantCol("T", "2024-01-02T14:29:58Z", "2024-01-02T14:30:00Z", null, "2030-01-01T00:00Z"));
  const table = WindowCheck.addTimeWindow(source, "T", 2 * SECOND, "In");
  await advance("PT1.9S");
  expect(table.toColumns().In).toEqual([false, true, null, true]);
  await advance("PT0.1S");
  expect(table.toColumns().In).toEqual([false, false, null, true]);
  expect(() => WindowCheck.addTimeWindow(source, "T", 1, "T")).toThrow('already has a column "T"');
  expect(() => WindowCheck.addTimeWindow(table, "In", 1, "F")).toThrow(/must be Instant or long/);
  expect(() => WindowCheck.addTimeWindow(source, "T", -1, "F")).toThrow(/cannot be negative/);
});

test("a window over a ring stays in flat memory", async () => {
  const rig = await createRig();
  const ring = rig.ringTable(rig.timeTable("PT0.001S", { blinkTable: true }), 1000);
  const recent = rig.addTimeWindow(ring, "Timestamp", "PT0.5S", "Recent").where("Recent");
  await expectFlatMemory(rig, () => rig.advance("PT0.1S"));
  expect(recent.size).toBe(500);
});

test("a blink table's rows stay while they are in the window, in flat memory", async () => {
  const rig = await createRig();
  const source = rig
    .timeTable("PT0.1S", { blinkTable: true })
    .update("At = ii == 0 && Timestamp < '2024-01-02T14:30:01Z' ? null : Timestamp");
  const windowed = rig.timeWindow(source, "At", "PT1S", "IsRecent");
  const checkUpdates = validate(windowed);
  const count = windowed.where("IsRecent").countBy("N");
  await rig.advance("PT0.5S");
  expect(windowed.toColumns().IsRecent).toEqual([null]);
  await rig.advance("PT9.5S");
  expect([count.toColumns().N, windowed.size]).toEqual([[10], 10]);
  const { usedBytes } = rig.engine.stats();
  await rig.advance("PT60S");
  expect([count.toColumns().N, rig.engine.stats().usedBytes]).toEqual([[10], usedBytes]);
  checkUpdates();
});

test("the window of a blink table can be made append-only, as its source can", async () => {
  const rig = await createRig();
  const windowed = rig.timeWindow(rig.timeTable("PT0.1S", { blinkTable: true }), "Timestamp", "PT1S", "IsRecent");
  const history = rig.blinkToAppendOnly(windowed.where("IsRecent"));
  await rig.advance("PT3S");
  expect(history.size).toBe(30);
});
