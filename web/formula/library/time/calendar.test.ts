// The calendar kernels against Temporal.

import { expect, test } from "vitest";
import { createRandom } from "../../../operators/testing/random.ts";
import { createRig } from "../../../operators/testing/rig.ts";
import { DAY, HOUR, SECOND } from "../../../time/duration.ts";
import { dateFromEpochDays } from "../../../time/local.ts";
import { Temporal } from "../../../time/temporal.ts";
import { fitsInLong } from "../../../time/time-value.ts";

const ROUNDS = Number(process.env.TICKPAD_ROUNDS ?? 1);
const LAST_NANO = 2n ** 63n - 1n;

// Among them are half-hour shifts, gaps at midnight, a skipped day, and shifts a week apart.
const ZONES = [
  "America/New_York",
  "Europe/London",
  "Australia/Lord_Howe",
  "America/Sao_Paulo",
  "Pacific/Apia",
  "Africa/Casablanca",
  "America/Boa_Vista",
  "Asia/Kathmandu",
  "UTC",
  "-09:30",
];

/** The ends of the range, moments from all over it, and many that are at or near a change of offset. */
function momentsIn(zone, random) {
  const between = (low, high) => BigInt(Math.floor(low + random.fraction() * (high - low))) * SECOND;
  const nanos = [LAST_NANO, -LAST_NANO, 0n, -1n, 1_325_239_200n * SECOND, 2n ** 25n * SECOND, 2n ** 25n * SECOND - 1n];
  for (let round = 0; round < 12 * ROUNDS; round++) {
    nanos.push(between(-9.2e9, 9.2e9) + BigInt(random.below(1e9)));
    const change = new Temporal.ZonedDateTime(between(-3e9, 3e9), zone).getTimeZoneTransition("previous");
    if (change === null) continue;
    const distances = [0n, -1n, between(-7200, 7200), between(-7200, 7200) - DAY, between(-7200, 7200) + DAY];
    nanos.push(...distances.map((distance) => change.epochNanoseconds + distance));
  }
  return nanos.map((each) => new Temporal.ZonedDateTime(each, zone));
}

function inRange(moment) {
  return fitsInLong(moment.epochNanoseconds) ? moment.toInstant() : null;
}

function expectColumns(table, inputs, oracles) {
  for (const [formula, oracle] of Object.entries(oracles)) {
    const actual = table.view(`R = ${formula}`).toColumns().R;
    const describe = (value, row) => `${formula} at ${inputs[row]} is ${value}`;
    expect(actual.map(describe)).toEqual(inputs.map(oracle).map(describe));
  }
}

test("fields and conversions agree with Temporal, with a different zone in each row", async () => {
  const random = createRandom(1);
  const moments = ZONES.flatMap((zone) => momentsIn(zone, random)).sort(() => random.fraction() - 0.5);
  const { newTable } = await createRig();
  const table = newTable({
    T: moments.map((moment) => moment.toInstant()),
    Name: moments.map((moment) => moment.timeZoneId),
  }).update("Zone = timeZone(Name)", "Z = toZonedDateTime(T, Zone)");

  const sinceMidnight = (moment) => {
    const start = inRange(moment.startOfDay());
    return start && moment.epochNanoseconds - start.epochNanoseconds;
  };
  expectColumns(table, moments, {
    "toLocalDate(T, Zone)": (moment) => moment.toPlainDate(),
    "toLocalTime(Z)": (moment) => moment.toPlainTime(),
    "dayOfYear(T, Zone)": (moment) => moment.dayOfYear,
    "hourOfDay(T, Zone, true)": (moment) => moment.hour,
    "nanosOfDay(Z, false)": sinceMidnight,
    "toInstant(toLocalDate(Z), toLocalTime(Z), Zone)": (moment) =>
      inRange(moment.toPlainDateTime().toZonedDateTime(moment.timeZoneId)),
    "toInstant(toLocalDate(Z) + 'P1D', toLocalTime(Z), Zone)": (moment) => inRange(moment.add({ days: 1 })),
    "toInstant(Z - 'P1D')": (moment) => {
      const { year, month, day } = moment.toPlainDate().subtract({ days: 1 });
      return inRange(moment.with({ year, month, day }, { offset: "prefer" }));
    },
    "formatDateTime(Z).substring(0, 29)": (moment) => moment.toPlainDateTime().toString({ fractionalSecondDigits: 9 }),
    "lowerBin(T, 7 * HOUR, 5)": ({ epochNanoseconds: nanos }) => {
      const width = 7n * HOUR;
      return inRange(new Temporal.ZonedDateTime(nanos - ((((nanos - 5n) % width) + width) % width), "UTC"));
    },
  });
});

test("dates agree with Temporal over half a million years", async () => {
  const random = createRandom(2);
  const dates = Array.from({ length: 600 * ROUNDS }, () => {
    const reach = random.pick([30_000, 800_000, 99_000_000]);
    const date = dateFromEpochDays(random.below(2 * reach) - reach);
    return random.chance(0.3) ? date.with({ day: 31 }) : date;
  });
  const { newTable } = await createRig();
  expectColumns(newTable({ D: dates }), dates, {
    "LocalDate.of(year(D), monthOfYear(D), dayOfMonth(D))": (date) => date,
    "year(D) * 1000 + dayOfYear(D)": (date) => date.year * 1000 + date.dayOfYear,
    "dayOfWeekValue(D)": (date) => date.dayOfWeek,
    "D + 'P1Y1M3D'": (date) => date.add({ years: 1, months: 1, days: 3 }),
    "D - 'P1M' * (i % 40)": (date, row) => date.subtract({ months: row % 40 }),
  });
});

test("zones work across many batches, and leave no memory in use", async () => {
  const { emptyTable, engine } = await createRig();
  const hours = emptyTable(366 * 24).view("T = '2024-01-01 ET' + ii * HOUR");
  const before = engine.stats().usedBytes;
  const counts = new Map();
  const days = hours.view("Day = formatDate(T, 'ET')");
  for (const day of days.toColumns().Day) counts.set(day, (counts.get(day) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count !== 24)).toEqual([
    ["2024-03-10", 23],
    ["2024-11-03", 25],
  ]);
  expect(engine.stats().usedBytes - before).toBeLessThan(1000);
});
