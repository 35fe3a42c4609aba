import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { expectFlatMemory } from "../operators/testing/blink-history.ts";
import { createRandom } from "../operators/testing/random.ts";
import { createRig } from "../operators/testing/rig.ts";
import { validate } from "../operators/testing/validator.ts";
import { Temporal } from "../time/temporal.ts";

const timesOf = (table) => table.toColumns().Timestamp.map((instant) => String(instant).slice(11));

test("with no start it is empty until a cycle, whose time is floored to the period", async () => {
  const { timeTable, advance } = await createRig();
  await advance("PT3S");
  const table = timeTable("PT2S");
  const checkUpdates = validate(table);
  expect(table.size).toBe(0);
  await advance("PT3S");
  expect(timesOf(table)).toEqual(["14:30:02Z", "14:30:04Z", "14:30:06Z"]);
  checkUpdates();
});

test("a past start fills it at once, and a future one waits", async () => {
  const { timeTable, advance } = await createRig();
  const past = timeTable("2024-01-02T14:29:57.5Z", "PT1S");
  const future = timeTable("PT1S", { startTime: "2024-01-02T14:30:02Z" });
  expect(timesOf(past)).toEqual(["14:29:57.5Z", "14:29:58.5Z", "14:29:59.5Z"]);
  await advance("PT1.9S");
  expect(future.size).toBe(0);
  await advance("PT0.1S");
  expect(timesOf(future)).toEqual(["14:30:02Z"]);
});

test("a cycle adds every row that is due", async () => {
  const { timeTable, advance } = await createRig();
  const table = timeTable(10_000, { startTime: "2024-01-02T14:30:00Z" });
  await advance("PT1S");
  expect(table.size).toBe(100_001);
  expect(timesOf(table.tail(2))).toEqual(["14:30:00.99999Z", "14:30:01Z"]);
});

test("a period must be positive", async () => {
  const { timeTable } = await createRig();
  expect(() => timeTable("PT0S")).toThrow(/must be positive/);
});

test("every way to write a period and a start gives the same table", async () => {
  const { timeTable, timeTableBuilder, advance } = await createRig();
  const start = "2024-01-02T14:29:59Z";
  const periods = [2e9, 2_000_000_000n, "PT2s", "PT00:00:02", "00:00:02", Temporal.Duration.from("PT2S")];
  const tables = periods.flatMap((period) => [
    timeTable(start, period),
    timeTable(period, { startTime: new Date(start), blinkTable: false }),
    timeTableBuilder().startTime(Temporal.Instant.from(start)).period(period).build(),
  ]);
  await advance("PT2S");
  for (const table of tables) expect(timesOf(table)).toEqual(["14:29:59Z", "14:30:01Z"]);
  expect(() => timeTableBuilder().blinkTable(true).build()).toThrow(/needs a period/);
  expect(() => timeTable("PT1S", { blink_table: true })).toThrow('Did you mean "blinkTable"?');
});

test("a blink time table holds the rows that fell due in the last cycle", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = createRandom(seed);
    const { timeTableBuilder, engine, advance } = await createRig();
    const period = BigInt(random.pick([21_000, 7_000_000, 100_000_000, 270_000_000]));
    let next = engine.clock.now() + BigInt(random.below(5e8) - 2e8);
    const table = timeTableBuilder().period(period).startTime(new Temporal.Instant(next)).blinkTable(true).build();
    const checkUpdates = validate(table);
    const times = nodeOf(table).columns.get("Timestamp");
    expect(table.isBlink()).toBe(true);
    for (let cycle = 0; cycle < 20; cycle++) {
      const [actual, expected] = [[], []];
      for (; next <= engine.clock.now(); next += period) expected.push(next);
      nodeOf(table).rows.forEachBatch((batch) => actual.push(...times.read(batch, false).cells()));
      expect(actual.join()).toBe(expected.join());
      checkUpdates();
      await advance(random.pick([0, 100_000_000, random.below(100_000_000)]));
    }
  }
});

test("at a million rows a second, a blink time table runs out of neither ids nor memory", async () => {
  const rig = await createRig();
  const table = rig.timeTable(1000, { blinkTable: true });
  const { rows } = nodeOf(table);
  const step = async () => {
    await rig.advance("PT0.1S");
    expect(rows.idAt(rows.size - 1)).toBeLessThan(300_000);
  };
  await expectFlatMemory(rig, step, 20);
  await step();
  expect(table.size).toBe(100_000);
  expect(timesOf(table.removeBlink().tail(1))).toEqual(["14:30:08.1Z"]);
});
