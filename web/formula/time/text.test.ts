import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test.each([
  ["'2024-07-04T09:30 ET'", "2024-07-04T13:30:00Z"],
  ["'2024-07-04T09:30:00.5Z'", "2024-07-04T09:30:00.500Z"],
  ["'1969-12-31T23:59:59.00001Z'", "1969-12-31T23:59:59.000010Z"],
  ["epochNanosToInstant(MIN_LONG)", "1677-09-21T00:12:43.145224193Z"],
  ["'0033-4-3'", "0033-04-03"],
  ["LocalDate.of(12345, 1, 2)", "+12345-01-02"],
  ["LocalDate.of(-1, 1, 2)", "-0001-01-02"],
  ["'9:30'", "09:30"],
  ["'9:30:00.25'", "09:30:00.250"],
  ["'2024-07-04'.atTime('9:30:01')", "2024-07-04T09:30:01"],
  ["parseZonedDateTime(`2024-07-04T09:30 ET`)", "2024-07-04T09:30-04:00[America/New_York]"],
  ["parseZonedDateTime(`1880-01-01 ET`)", "1880-01-01T00:00-04:56:02[America/New_York]"],
  ["parseZonedDateTime(`2024-07-04T09:30:15 UTC`)", "2024-07-04T09:30:15Z[UTC]"],
  ["parseZonedDateTime(`2024-07-04T09:30+05:30`)", "2024-07-04T09:30+05:30"],
  ["'P1DT2H5M'", "PT26H5M"],
  ["'PT0S'", "PT0S"],
  ["'PT1H0.25S'", "PT1H0.25S"],
  ["'-PT1M30.5S'", "PT-1M-30.5S"],
  ["'-PT0.000000001S'", "PT-0.000000001S"],
  ["'P1Y18M1W'", "P1Y18M7D"],
  ["'-P2D'", "P-2D"],
  ["'P0Y'", "P0D"],
  ["'ET'", "America/New_York"],
  ["dayOfWeek('2024-07-01')", "MONDAY"],
  ["toZonedDateTime((Instant) null, 'ET')", "null"],
  ["(Duration) null", "null"],
])("%s reads %s", async (formula, text) => {
  const { emptyTable } = await createRig();
  const table = emptyTable(1).update(`Time = ${formula}`).view("R = `at ` + Time");
  expect(table.toRows()).toEqual([{ R: `at ${text}` }]);
});
