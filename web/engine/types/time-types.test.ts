import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { Temporal } from "../../time/temporal.ts";
import { arrayOf, DAY_OF_WEEK, publicNameOf, ZONE_ID, ZONED_DATE_TIME } from "./data-type.ts";
import { typeOfValues } from "./infer-type.ts";

const zoned = (text) => Temporal.ZonedDateTime.from(text);
const texts = (values) => values.map(String);

test("ZonedDateTimes sort by instant, group by instant and zone, and survive a collection", async () => {
  const { newTable, engine } = await createRig();
  const tokyo = zoned("2024-07-04T20:00[Asia/Tokyo]");
  const paris = zoned("2024-07-04T14:00[Europe/Paris]");
  const early = zoned("1960-01-01T00:00[UTC]");
  const table = newTable({ Z: [paris, tokyo, null, early, paris.withTimeZone("UTC"), paris] });
  engine.stats();
  expect(table.columns).toEqual([{ name: "Z", type: "ZonedDateTime" }]);
  expect(texts(table.update("N = i").lastBy("Z").sort("Z").toColumns().Z)).toEqual(
    texts([null, early, tokyo, paris, paris.withTimeZone("UTC")]),
  );
});

test("a Period goes in as a value or as text, and what comes out goes in again", async () => {
  const { newTable } = await createRig();
  const given = [Temporal.Duration.from("P1Y2W"), "-P65535Y", "P1M-2D", "P0D", null];
  const { P } = newTable({ P: given }, { types: { P: "Period" } }).toColumns();
  expect(texts(P)).toEqual(["P1Y14D", "-P65535Y", "P1M-2D", "PT0S", "null"]);
  expect(texts(newTable({ P }, { types: { P: "Period" } }).toColumns().P)).toEqual(texts(P));
  expect(newTable({ P: [P[3]] }).columns[0].type).toBe("Period");
  expect(() => newTable({ P: [Temporal.Duration.from("PT1H")] }, { types: { P: "Period" } })).toThrow("as a period");
});

test.each([
  [["P1D"], "Period"],
  [["PT24H"], "Duration"],
  [["PT0S"], "Duration"],
  [["P1M", "PT0S"], "Period"],
  [["P1D", "PT1H"], "Duration"],
  [["P1M", "PT1H"], "Object"],
])("the Temporal durations %j make a column of %s", (durations, name) => {
  const values = durations.map((text) => Temporal.Duration.from(text));
  expect(typeOfValues(values, "double").name).toBe(name);
});

test("days of the week sort from Monday", async () => {
  const { emptyTable } = await createRig();
  const { Day } = emptyTable(4).view("Day = dayOfWeek(plusDays('2024-07-05', i))").sort("Day").toColumns();
  expect(Day).toEqual(["MONDAY", "FRIDAY", "SATURDAY", "SUNDAY"]);
});

test("a type that only formulas know is an Object outside them", () => {
  const types = [ZONE_ID, arrayOf(DAY_OF_WEEK), ZONED_DATE_TIME];
  expect(types.map(publicNameOf)).toEqual(["Object", "Object[]", "ZonedDateTime"]);
});

// A cost that grew with the square of the length would run past the timeout.
test.each([
  ["Instant", `2024-01-01T1:${"1".repeat(2_000_000)}x`],
  ["Instant", "1".repeat(2_000_000)],
  ["ZonedDateTime", `2024-01-01T1:${"1".repeat(2_000_000)}x`],
  ["Duration", `PT${"1".repeat(2_000_000)}S`],
  ["Period", `P${"1".repeat(400)}W-${"1".repeat(400)}D`],
])("a long text is no %s", async (type, text) => {
  const { newTable } = await createRig();
  expect(() => newTable({ X: [text] }, { types: { X: type } })).toThrow(/^.{0,400} 200 characters at most/);
});
