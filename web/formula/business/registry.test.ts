import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { BUSINESS_FUNCTIONS, CALENDARS } from "../library/business/functions.ts";
import { oneRow } from "../testing/one-row.ts";

const { gives, fails } = oneRow();
const NYSE = "calendar(`usnyse_example`)";

gives([
  ["calendarName()", "String", "UTC"],
  ["isBusinessTime() && isBusinessDay()", "boolean", true],
  ["standardBusinessNanos() == DAY", "boolean", true],
  ["diffBusinessYears('1900-01-01T00:00Z', '2100-01-01T00:00Z')", "double", 200],
  ["isBusinessDay(Z) || isBusinessTime(null)", "boolean", false],
  ["plusBusinessDays(Z, 1)", "String", null],
  ["numberBusinessDates(`2024-01-01`, '2024-01-02', true, B)", "int", null],
  ["plusDays(null, 1)", "LocalDate", null],
  ["plusDays('2024-03-09T12:00Z', 1)", "Instant", "2024-03-10T12:00:00Z"],
  ["calendarDayOfWeekValue()", "int", 2],
  [`${NYSE}.pastBusinessDate(1)`, "LocalDate", "2023-12-29"],
  [`${NYSE}.futureNonBusinessDate(1)`, "LocalDate", "2024-01-06"],
  [`${NYSE}.calendarDay('2024-07-03').businessEnd()`, "Instant", "2024-07-03T17:00:00Z"],
  [`${NYSE}.businessDates(\`2024-07-03\`, \`2024-07-05\`)`, "String[]", ["2024-07-03", "2024-07-05"]],
]);

fails([
  ["isBusinessDay('1899-12-31')", "1899-12-31 is outside the calendar UTC, which runs from 1900-01-01 to 2100-12-31."],
  ["plusBusinessDays('2100-12-31', 1)", "The answer for 2100-12-31 needs a date that is outside"],
  ["plusBusinessDays('2024-01-01', MAX_LONG)", "needs a date that is outside"],
  ["plusNonBusinessDays('2024-01-01', -1)", "needs a date that is outside"],
  ["isLastBusinessDayOfWeek('2100-12-31')", "needs a date that is outside"],
  ["isBusinessDay(S)", 'Cannot read "Hello, World!" as a date'],
  ["calendar(`Mars`)", 'There is no calendar "Mars". The calendars are: USBANK_EXAMPLE, USNYSE_EXAMPLE, UTC.'],
  [`${NYSE}.isBusinessTime('2024-07-03')`, "isBusinessTime takes (time), but was given (LocalDate)."],
  [`${NYSE}.isBusinesDay()`, "isBusinessDay"],
]);

test("the calendars that ship have their years' holidays", async () => {
  const { calendar } = await createRig();
  const [nyse, bank] = [calendar("USNYSE_EXAMPLE"), calendar("USBANK_EXAMPLE")];
  const closed = (of, year) =>
    of
      .nonBusinessDates(`${year}-01-01`, `${year}-12-31`)
      .filter((date) => new Date(date).getUTCDay() % 6 !== 0)
      .map((date) => date.slice(5))
      .join(" ");
  expect(closed(nyse, 2021)).toBe("01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24");
  expect(closed(nyse, 2022)).toBe("01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26");
  expect(closed(bank, 2023)).toBe("01-02 01-16 02-20 05-29 06-19 07-04 09-04 10-09 11-23 12-25");
  const counts = [2001, 2008, 2012, 2018, 2023, 2024, 2025].map((year) =>
    nyse.numberBusinessDates(`${year}-01-01`, `${year}-12-31`),
  );
  expect(counts).toEqual([248, 253, 250, 251, 250, 252, 250]);
  expect(["2000-04-21", "2011-04-22", "2038-04-23", "2049-04-16"].filter((date) => nyse.isBusinessDay(date))).toEqual(
    [],
  );
  const short = nyse
    .businessDates("2024-01-01", "2024-12-31")
    .filter((date) => nyse.fractionStandardBusinessDay(date) < 1);
  expect(short).toEqual(["2024-07-03", "2024-11-29", "2024-12-24"]);
});

test("a runtime has its own registry, and a formula keeps its calendar", async () => {
  const [rig, other] = [await createRig(), await createRig()];
  rig.Calendars.setCalendar("usnyse_example");
  const ticks = rig.timeTable("PT1S").update("Open = isBusinessDay('2024-07-04')");
  const nyse = rig.calendar();
  rig.removeCalendar("USNYSE_EXAMPLE");
  await rig.advance("PT1S");
  expect(new Set(ticks.toColumns().Open)).toEqual(new Set([false]));
  expect(() => rig.calendar()).toThrow("The default calendar, USNYSE_EXAMPLE, was removed.");
  expect([rig.calendarNames().length, other.calendarNames().length, other.calendarName()]).toEqual([2, 3, "UTC"]);
  expect(rig.addCalendar(nyse)).toBe(rig.calendar());
  expect(() => rig.addCalendar(nyse)).toThrow("already");
});

test("calendars and days in columns are called row by row, and a script's own function wins", async () => {
  const { newTable, calendar } = await createRig({ isBusinessDay: () => "mine" });
  const table = newTable({ Name: ["UTC", "USBANK_EXAMPLE"] }).update(
    "Cal = calendar(Name)",
    "Open = (boolean) Cal.isBusinessDay(`2024-07-04`)",
    "Day = calendarDay('2024-07-04')",
    "Nanos = (long) Day.businessNanos()",
    "Mine = isBusinessDay('2024-07-04')",
  );
  expect(table.view("Open", "Nanos", "Mine").toColumns()).toEqual({
    Open: [true, false],
    Nanos: [864e11, 864e11],
    Mine: ["mine", "mine"],
  });
  expect(String(calendar().calendarDay("2024-07-04").businessEnd())).toBe("2024-07-04T23:59:59.999999999Z");
});

const ALWAYS = { open: "0:00", close: "23:59:59.999999999", includeClose: true };
const SHOP = { name: "Shop", timeZone: "ET", businessTime: ALWAYS, holidays: ["2011-01-01", "2018-12-31"] };

test("a calendar that is always open loses no time where the clocks change at midnight", async () => {
  const { addCalendar } = await createRig();
  const brazil = addCalendar({ ...SHOP, timeZone: "America/Sao_Paulo" });
  const samoa = addCalendar({ ...SHOP, name: "Samoa", timeZone: "Pacific/Apia" });
  expect(brazil.diffNonBusinessNanos("2012-01-01T00:00Z", "2018-06-01T00:00Z")).toBe(0);
  expect(samoa.plusBusinessDays("2011-12-29", 1)).toBe("2011-12-31");
});

test.each([
  [{ weekends: [] }, '"weekends" is unknown.'],
  [{ name: undefined }, "name is missing."],
  [{ weekend: ["Sun"] }, 'weekend: Cannot read "Sun"'],
  [{ holidays: [] }, "it needs firstValidDate and lastValidDate"],
  [{ holidays: ["2024-01-01", "2024-1-1"] }, "holiday 2: 2024-01-01 is a holiday already."],
  [{ lastValidDate: "2300-01-01" }, "must lie from"],
  [{ firstValidDate: "2020-01-01" }, "after the last"],
  [{ businessTime: { open: "17:00", close: "9:00" } }, "businessTime: The close, 9:00, must be after the open, 17:00."],
  [{ businessTime: [ALWAYS, ALWAYS] }, "overlap"],
])("a definition with %j is refused", async (change, message) => {
  const { addCalendar } = await createRig();
  expect(() => addCalendar({ ...SHOP, ...change })).toThrow(message);
});

const FILE = `<?xml version="1.0"?>
<!-- A <shop> -->
<calendar xmlns="urn:shop">
  <name>Shop</name><description>Fish &amp; chips&#x21;</description>
  <timeZone>Europe/London</timeZone>
  <default>
    <businessTime><open>09:00</open><close>17:00</close><includeClose>true</includeClose></businessTime>
    <weekend>Sunday</weekend>
  </default>
  <holiday><date>20240101</date></holiday>
  <holiday><date>2024-12-24</date><businessTime><open>09:00</open><close>12:00</close></businessTime></holiday>
</calendar>`;

async function addFile(text) {
  const { engine, addCalendarFromFile } = await createRig();
  engine.host.readFile = async () => new Blob([text]);
  return addCalendarFromFile("shop.calendar");
}

test("a file defines a calendar", async () => {
  const shop = await addFile(FILE);
  const facts = [shop.name(), shop.description(), shop.timeZone(), shop.firstValidDate(), shop.lastValidDate()];
  expect(facts.join()).toBe("Shop,Fish & chips!,Europe/London,2024-01-01,2024-12-24");
  expect(
    ["2024-12-22T12:00Z", "2024-12-23T17:00Z", "2024-12-24T12:00Z"].map((time) => shop.isBusinessTime(time)),
  ).toEqual([false, true, false]);
});

test.each([
  ["</default>", "", "shop.calendar, line 10: <holiday> does not belong in <default>"],
  ["</weekend>", "</week>", "line 8: </week> does not close <weekend>."],
  ["</calendar>", "", "line 3: <calendar> is never closed."],
  ["<timeZone>", "<name/><timeZone>", "line 5: There is a second <name>"],
  ["&amp;", "&", "line 4: & is no entity."],
  ["<default>", "<default", "line 6: This tag is malformed."],
  ["12:00", "24:00", 'shop.calendar: holiday 2: Cannot read "24:00" as a time of day.'],
])("a file in which %s is %s is refused", async (part, replacement, message) => {
  await expect(addFile(FILE.replace(part, replacement))).rejects.toThrow(message);
});

test("every name loads the calendars' code", async () => {
  const names = [...BUSINESS_FUNCTIONS.map(({ name }) => name), ...Object.keys((await createRig()).Calendars)];
  expect(names.filter((name) => !CALENDARS.names.test(name))).toEqual([]);
});
