import { expect, test } from "vitest";
import { createRig } from "../operators/testing/rig.ts";
import { validate } from "../operators/testing/validator.ts";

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

test("a period must be positive, and the rows must fit", async () => {
  const { timeTable, emptyTable } = await createRig();
  expect(() => timeTable("PT0S")).toThrow(/must be positive/);
  expect(() => timeTable("2023-01-02T00:00Z", 1)).toThrow(/2,147,483,647 rows at most/);
  expect(() => emptyTable(1e12)).toThrow(/needs 1,000,000,000,000/);
});
