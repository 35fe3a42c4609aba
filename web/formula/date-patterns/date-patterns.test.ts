import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { Temporal } from "../../time/temporal.ts";
import { oneRow } from "../testing/one-row.ts";

const { gives, fails } = oneRow();

const two = (number) => String(number).padStart(2, "0");
const english = (time, options) =>
  new Date(`${time.toPlainDate()}T00:00Z`).toLocaleDateString("en-US", { timeZone: "UTC", ...options });

/** Each pattern has a model, and shows the whole second. */
const PATTERNS = {
  "yyyy-MM-dd'T'HH:mm:ss": (time) => time.toPlainDateTime().toString({ smallestUnit: "second" }),
  "%Y%m%d%H%M%S": (time) => time.toPlainDateTime().toString({ smallestUnit: "second" }).replace(/\D/g, ""),
  "EEEE, d MMMM yyyy 'at' h:mm:ss a": (time) =>
    `${english(time, { weekday: "long" })}, ${time.day} ${english(time, { month: "long" })} ${time.year} at ` +
    `${time.hour % 12 || 12}:${two(time.minute)}:${two(time.second)} ${time.hour < 12 ? "AM" : "PM"}`,
  "yyyy年D日 H.m.s": (time) => `${time.year}年${time.dayOfYear}日 ${time.hour}.${time.minute}.${time.second}`,
};

test("patterns agree with Temporal, with a different one and another zone in each row", async () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 400 }, () => {
    const zone = random.pick(["America/New_York", "Australia/Lord_Howe", "UTC", "-09:30"]);
    const start = new Temporal.ZonedDateTime(BigInt(random.below(2e9) - 5e8) * 1_000_000_000n, zone);
    const near = (random.chance(0.5) && start.getTimeZoneTransition("next")) || start;
    const Z = near.add({ seconds: random.below(7200) - 3600 }).add({ nanoseconds: random.below(1e9) });
    const Pattern = random.pick(Object.keys(PATTERNS));
    return { Z, Pattern, Text: PATTERNS[Pattern](Z) };
  });
  const table = (await createRig({}, 1, CHECKED_KERNELS)).newTable(rows).update("Zone = Z.getZone()");
  const wall = (Z) => Z.toPlainDateTime().round({ smallestUnit: "second", roundingMode: "floor" });
  const exact = "`yyyy-MM-dd HH:mm:ss.SSSSSSSSSX`";
  const models = {
    "formatDateTime(toInstant(Z), Zone, Pattern)": ({ Text }) => Text,
    "formatDateTime(toLocalDateTime(Z), Pattern)": ({ Text }) => Text,
    "parseInstant(Text, Pattern, Zone)": ({ Z }) => wall(Z).toZonedDateTime(Z.timeZoneId).toInstant(),
    "parseLocalDate(Text, Pattern)": ({ Z }) => Z.toPlainDate(),
    "parseLocalTimeQuiet(Text, Pattern)": ({ Z }) => wall(Z).toPlainTime(),
    "parseInstantQuiet(Text + `!`, Pattern, Zone)": () => null,
    [`parseInstant(formatDateTime(Z, ${exact}), ${exact})`]: ({ Z }) => Z.toInstant(),
  };
  for (const [formula, model] of Object.entries(models)) {
    expect(table.view(`R = ${formula}`).toColumns().R.map(String), formula).toEqual(rows.map(model).map(String));
  }
});

gives([
  [
    "formatDateTime('2024-07-04T09:30:15.25 ET', 'ET', `yy'Q'Q EEE MMM SS z Z X ''`)",
    "String",
    "24Q3 Thu Jul 25 ET -0400 -04:00 '",
  ],
  ["formatDate('2024-07-04', `%A %-d %B, 100%%`)", "String", "Thursday 4 July, 100%"],
  ["formatDateTime('9:05', `%H o'clock, %M' 'til`)", "String", "09 o'clock, 05' 'til"],
  ["parseLocalTime(`09 o'clock, 05' 'til`, `%H o'clock, %M' 'til`)", "LocalTime", "09:05:00"],
  ["formatDateTime('0:05', `hh:mm a`)", "String", "12:05 AM"],
  ["formatDate(true ? null : '2024-07-04', `yyyy`)", "String", null],
  ["parseInstant(`2024-07-04 09:30 +0200`, `yyyy-MM-dd HH:mm Z`, 'ET')", "Instant", "2024-07-04T07:30:00Z"],
  ["parseLocalDate(`4.7.99`, `d.M.yy`)", "LocalDate", "2099-07-04"],
  ["parseLocalDate(Z, `yyyy`)", "LocalDate", null],
  ["parseLocalDateQuiet(`2023-02-29`, `yyyy-MM-dd`)", "LocalDate", null],
]);

fails([
  ["parseLocalDate(S, `yyyy`)", '"Hello, World!" is no LocalDate of the pattern "yyyy".'],
  ["parseInstant(`9999`, `yyyy`, 'ET')", '"9999" is no Instant'],
  ["parseInstant(S, `yyyy`)", "It has no offset, so a zone must follow it."],
  ["parseLocalDateQuiet(S, `HH:mm`)", "It needs a year."],
  ["parseLocalTime(S, `yyyy`)", "It needs an hour."],
  ["parseLocalDate(S, S)", '"Hello, World!" will not do as a date pattern.'],
  ["formatDate('2024-07-04', `HH`)", "It has the letter H, for which a LocalDate has no value."],
  ["formatDate('2024-07-04', `yyyy 'x`)", "a quote that is not closed"],
  ["formatDate('2024-07-04', `ww`)", "It has no letter w."],
]);

test("scripts have them too, and a zone's name is still no pattern", async () => {
  const { formatDate, formatDateTime, parseInstant } = await createRig();
  const time = parseInstant("4/7/2024 23:00", "d/M/yyyy HH:mm", "ET");
  expect([formatDateTime(time, "UTC", "d MMM H:mm"), formatDate("2024-07-04T23:00 ET", "Z")]).toEqual([
    "5 Jul 3:00",
    "2024-07-05",
  ]);
});
