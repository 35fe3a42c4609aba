// Java's methods on times. Most are a function of the library under another name.

import {
  DAY_NAMES,
  DAY_OF_WEEK,
  type DataType,
  DURATION,
  INSTANT,
  INT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  LONG,
  PERIOD,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { DAY, HOUR, MILLI, MINUTE, SECOND } from "../../../time/duration.ts";
import { datesFromFields, PeriodPart, periodPart, scalePeriods } from "../../../wasm/calendar/calendar.ts";
import { packPeriod } from "../../../wasm/calendar/period-cell.ts";
import { longsLike, Scaling, scaleCounts } from "../../../wasm/calendar/time-counts.ts";
import { joinWall, packZoned, unpackZoned } from "../../../wasm/calendar/wall-time.ts";
import { perDistinctCells } from "../../evaluation/per-distinct.ts";
import { convert, derived, type Expression } from "../../expression.ts";
import type { Site } from "../../site.ts";
import { startOfDay, wallOf } from "../../time/zones.ts";
import { type LibraryFunction, type Overload, overload } from "../definition.ts";
import { entry } from "../entries.ts";
import { TIME_FUNCTIONS } from "./functions.ts";
import { DIVIDED_BY, MINUS, PLUS, TIMES } from "./operators.ts";
import { onVectors, receiving, throwing } from "./overloads.ts";

/** A function's overloads that take `count` arguments, of which the receiver is the first. */
function overloadsOf(name: string, count: number): Overload[] {
  const found = TIME_FUNCTIONS.filter((other) => other.name === name).flatMap(({ overloads }) => overloads);
  return found.filter(({ params }) => params.length === count);
}

function alias(name: string, original: string, count: number): LibraryFunction {
  return entry(name, `As \`${original}\`.`, overloadsOf(original, count));
}

function takesLength({ params }: Overload): boolean {
  return params[1] === DURATION || params[1] === PERIOD;
}

function nanosAsInt(base: Overload): Overload {
  return { ...base, plan: (args, site) => convert(base.plan(args, site), INT) };
}

const DURATION_UNITS = Object.entries({
  Nanos: 1n,
  Millis: MILLI,
  Seconds: SECOND,
  Minutes: MINUTE,
  Hours: HOUR,
  Days: DAY,
});

const PERIOD_PARTS = [
  ["Years", PeriodPart.Years, packPeriod(1, 0, 0)],
  ["Months", PeriodPart.Months, packPeriod(0, 1, 0)],
  ["Days", PeriodPart.Days, packPeriod(0, 0, 1)],
] as const;

function ofInstant(result: DataType, scaling: Scaling, unit: bigint): Overload {
  return onVectors([INSTANT], result, (instants) => scaleCounts(scaling, instants, unit).cast(result.storage));
}

/** The hour and the minute, then the second, then the nanosecond. */
const CLOCK_FIELDS: readonly (readonly DataType[])[] = [
  [INT, INT],
  [INT, INT, INT],
  [INT, INT, INT, INT],
];

function nanosOfClock(hour: number, minute: number, second: number = 0, nano: number = 0): bigint {
  if (Math.min(hour, minute, second, nano) < 0 || hour > 23 || minute > 59 || second > 59 || nano >= SECOND) {
    throw new RangeError(`No time of day has hour ${hour}, minute ${minute}, second ${second} and nanosecond ${nano}.`);
  }
  return BigInt(hour) * HOUR + BigInt(minute) * MINUTE + BigInt(second) * SECOND + BigInt(nano);
}

function timeFromFields(fields: readonly Expression[], site: Site): Expression {
  return perDistinctCells<[number, number]>(LOCAL_TIME, fields, nanosOfClock, site);
}

function atClockFields(fields: readonly DataType[]): Overload {
  return overload([LOCAL_DATE, ...fields], ([date, ...values], site) =>
    derived(LOCAL_DATE_TIME, [date, timeFromFields(values, site)], ([dates, times]) => joinWall({ dates, times })),
  );
}

/** Each overload's first parameter is the receiver. A static method has its class in its name: `LocalDate.of`. */
export const TIME_METHODS: readonly LibraryFunction[] = [
  entry("plus", "As `+`.", PLUS.filter(takesLength)),
  entry("minus", "As `-`.", MINUS.filter(takesLength)),
  entry("multipliedBy", "As `*`.", receiving([DURATION, PERIOD], TIMES)),
  entry("dividedBy", "As `/`.", DIVIDED_BY),
  alias("plusDays", "plusDays", 2),
  alias("minusDays", "minusDays", 2),
  alias("isBefore", "isBefore", 2),
  alias("isAfter", "isAfter", 2),
  alias("toInstant", "toInstant", 1),
  alias("toLocalDate", "toLocalDate", 1),
  alias("toLocalTime", "toLocalTime", 1),
  alias("toLocalDateTime", "toLocalDateTime", 1),
  alias("atZone", "toZonedDateTime", 2),
  entry(
    "atTime",
    "The LocalDateTime, at a LocalTime or at what `LocalTime.of` takes.",
    receiving([LOCAL_DATE], overloadsOf("toLocalDateTime", 2)),
    CLOCK_FIELDS.map(atClockFields),
  ),
  entry(
    "atStartOfDay",
    "The ZonedDateTime at which the day begins.",
    onVectors([LOCAL_DATE, ZONE_ID], ZONED_DATE_TIME, (dates, zones) => packZoned(startOfDay(dates, zones))),
  ),
  entry(
    "getZone",
    "The ZoneId.",
    onVectors([ZONED_DATE_TIME], ZONE_ID, (values) => unpackZoned(values).zones),
  ),
  alias("getYear", "year", 1),
  alias("getMonthValue", "monthOfYear", 1),
  alias("getDayOfMonth", "dayOfMonth", 1),
  alias("getDayOfYear", "dayOfYear", 1),
  alias("getDayOfWeek", "dayOfWeek", 1),
  entry(
    "getHour",
    "The hour on the clock's face.",
    onVectors([ZONED_DATE_TIME], INT, (values) =>
      scaleCounts(Scaling.Floor, wallOf(unpackZoned(values)).times, HOUR).cast(INT.storage),
    ),
    receiving([LOCAL_TIME], overloadsOf("hourOfDay", 1)),
  ),
  alias("getMinute", "minuteOfHour", 1),
  alias("getSecond", "secondOfMinute", 1),
  entry(
    "getNano",
    "The nanoseconds past the second, as an int.",
    ofInstant(INT, Scaling.Modulo, SECOND),
    overloadsOf("nanosOfSecond", 1).map(nanosAsInt),
  ),
  entry("getEpochSecond", "As `epochSeconds`.", ofInstant(LONG, Scaling.Floor, SECOND)),
  entry("toEpochMilli", "As `epochMillis`.", ofInstant(LONG, Scaling.Floor, MILLI)),
  alias("toEpochDay", "epochDays", 1),
  entry(
    "getValue",
    "From 1 for Monday to 7 for Sunday.",
    onVectors([DAY_OF_WEEK], INT, (days) => days),
  ),
  // Java rounds whole seconds down, and the other units toward zero.
  ...DURATION_UNITS.map(([name, unit]) =>
    entry(
      `to${name}`,
      "The whole units, as a long.",
      onVectors([DURATION], LONG, (nanos) =>
        scaleCounts(unit === SECOND ? Scaling.Floor : Scaling.Truncate, nanos, unit),
      ),
    ),
  ),
  ...PERIOD_PARTS.map(([name, part]) =>
    entry(
      `get${name}`,
      "That part, as an int.",
      onVectors([PERIOD], INT, (periods) => periodPart(periods, part)),
    ),
  ),
  entry(
    "LocalDate.of",
    "The date with that year, month and day. Throws if there is none.",
    throwing(onVectors([INT, INT, INT], LOCAL_DATE, datesFromFields)),
  ),
  entry(
    "LocalTime.of",
    "The time with that hour and minute, and optionally second and nanosecond. Throws if there is none.",
    CLOCK_FIELDS.map((fields) => overload(fields, timeFromFields)),
  ),
  ...DURATION_UNITS.map(([name, unit]) =>
    entry(
      `Duration.of${name}`,
      "A Duration of that many units.",
      onVectors([LONG], DURATION, (counts) => scaleCounts(Scaling.Multiply, counts, unit)),
    ),
  ),
  ...PERIOD_PARTS.map(([name, , unit]) =>
    entry(
      `Period.of${name}`,
      "A Period of that many units.",
      onVectors([INT], PERIOD, (counts) => scalePeriods(longsLike(counts, unit), counts)),
    ),
  ),
  entry("ZoneId.of", "As `timeZone`.", overloadsOf("timeZone", 1)),
  ...DAY_NAMES.map((name) =>
    entry(
      `DayOfWeek.${name}`,
      "That day. It is written without brackets.",
      overload([], (_, site) => site.constant(DAY_OF_WEEK, name)),
    ),
  ),
];
