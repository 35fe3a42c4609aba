// The functions of times.

import { BOOLEAN, DOUBLE, INSTANT, LOCAL_DATE, LOCAL_TIME, LONG } from "../../engine/types/data-type.ts";
import { DAY, HOUR, MICRO, MILLI, MINUTE, SECOND, YEAR_365, YEAR_AVG } from "../../time/duration.ts";
import { double, long } from "../sql/literals.ts";
import { and, type Sql, sql } from "../sql/sql.ts";
import { isThere, mostOf, present, type Value } from "../values/value.ts";
import { dayOfMonthOf, dayOfWeekOf, dayOfYearOf, monthOf, yearOf } from "./civil.ts";
import { comparisonOf } from "./comparison.ts";
import { floorDivided, floorRemainder, type Pair } from "./numbers.ts";
import { family, type Scope, strict, type Translator, type Translators } from "./scope.ts";
import { dateOf, instantOfSeconds, scaled, sumOf, timeSum } from "./time-arithmetic.ts";
import { secondsOf, Zone } from "./zones.ts";

const UNITS: Readonly<Record<string, bigint>> = { Nanos: 1n, Micros: MICRO, Millis: MILLI, Seconds: SECOND };
/** The server's clock, for the next two centuries. */
const MOST_NOW: bigint = 250n * YEAR_365;
const MOST_INSTANT_DAYS = 110_000n;
const MOST_YEAR = 300_000n;

/** The date of a LocalDate, or of an Instant in a zone. */
export function daysOf([time, zone]: readonly Value[], scope: Scope): Sql {
  const value = time as Value;
  return value.type === LOCAL_DATE ? value.sql : new Zone(zone, scope).wallOf(value).days;
}

/** The nanoseconds on the clock's face, for a LocalTime, or for an Instant in a zone. */
export function clockOf([time, zone]: readonly Value[], scope: Scope): Sql {
  const value = time as Value;
  if (value.type === LOCAL_TIME) return value.sql;
  const whole = sql`(${new Zone(zone, scope).wallOf(value).seconds} * ${long(SECOND)})`;
  return value.stored?.unit === SECOND ? whole : sql`(${whole} + ${floorRemainder(value.sql, SECOND)})`;
}

function sinceMidnight(args: readonly Value[], scope: Scope): Sql {
  const [time, zone, readsFace] = args as [Value, Value?, Value?];
  if (readsFace === undefined || readsFace.constant === 1n) return clockOf(args, scope);
  if (readsFace.constant === undefined) scope.refuse("A time of day whose Boolean is no constant");
  const start = new Zone(zone, scope).startOfDay(daysOf(args, scope));
  return sql`((${secondsOf(time)} - ${start}) * ${long(SECOND)} + ${floorRemainder(time.sql, SECOND)})`;
}

function divided(count: Sql, unit: bigint): Sql {
  return unit === 1n ? count : sql`intDiv(toInt64(${count}), ${long(unit)})`;
}

function difference(finish: (nanos: Value) => Value): Translator {
  return strict(([start, end], _, scope) =>
    scope.strictly([sumOf(LONG, [end, start] as Pair, "-")], ([nanos]) => finish(nanos as Value)),
  );
}

function now({ dialect }: Scope): Value {
  const nanos = dialect.isLegacy ? sql`(toInt64(now()) * ${SECOND})` : sql`toUnixTimestamp64Nano(now64(9))`;
  return present(INSTANT, nanos, MOST_NOW);
}

function toInstant(args: readonly Value[], scope: Scope): Value {
  const local = args.slice(0, -1);
  const clock = clockOf(local.slice(-1), scope);
  const wall = { days: daysOf(local.slice(0, 1), scope), seconds: divided(clock, SECOND) };
  const fraction = present(LONG, floorRemainder(clock, SECOND), SECOND);
  return scope.strictly([instantOfSeconds(new Zone(args.at(-1), scope).secondOfWall(wall))], ([whole]) =>
    sumOf(INSTANT, [whole as Value, fraction], "+"),
  );
}

function prefixed<Trait>(
  prefix: string,
  traits: Readonly<Record<string, Trait>>,
  suffix: string = "",
): Record<string, Trait> {
  return Object.fromEntries(Object.entries(traits).map(([name, trait]) => [prefix + name + suffix, trait]));
}

const DATE_FIELDS = {
  year: yearOf,
  monthOfYear: monthOf,
  dayOfMonth: dayOfMonthOf,
  dayOfYear: dayOfYearOf,
  dayOfWeek: dayOfWeekOf,
  dayOfWeekValue: dayOfWeekOf,
} as const;

const CLOCK_FIELDS = {
  minuteOfHour: [MINUTE, HOUR],
  secondOfMinute: [SECOND, MINUTE],
  millisOfSecond: [MILLI, SECOND],
  microsOfSecond: [MICRO, SECOND],
  nanosOfSecond: [1n, SECOND],
} as const;

const DAY_FIELDS = { hourOfDay: HOUR, minuteOfDay: MINUTE, secondOfDay: SECOND, millisOfDay: MILLI, nanosOfDay: 1n };
const ORDERS = { isBefore: "<", isBeforeOrEqual: "<=", isAfter: ">", isAfterOrEqual: ">=" };
const LONG_UNITS = { Seconds: SECOND, Minutes: MINUTE, Days: DAY, Years365: YEAR_365, YearsAvg: YEAR_AVG };

const epochDays: Translator = ([date], type) => ({ ...(date as Value), type, most: mostOf(date as Value) });
const dateOfDays: Translator = ([days], _, scope) => dateOf(days as Value, scope);

export const TIME_FUNCTIONS: Translators = {
  ...family(DATE_FIELDS, (read) => strict((args, type, scope) => present(type, read(daysOf(args, scope)), MOST_YEAR))),
  ...family(DAY_FIELDS, (unit) =>
    strict((args, type, scope) => present(type, divided(sinceMidnight(args, scope), unit), (2n * DAY) / unit)),
  ),
  ...family(CLOCK_FIELDS, ([unit, whole]) =>
    strict((args, type, scope) =>
      present(type, divided(sql`(${clockOf(args, scope)} % ${long(whole)})`, unit), whole / unit),
    ),
  ),
  ...family(
    ORDERS,
    (operator) => (args) => present(BOOLEAN, and(...args.map(isThere), comparisonOf(operator, args as Pair))),
  ),
  ...family(prefixed("diff", { Nanos: 1n, Micros: MICRO, Millis: MILLI }), (unit) =>
    difference((nanos) => present(LONG, divided(nanos.sql, unit))),
  ),
  ...family(prefixed("diff", LONG_UNITS), (unit) =>
    difference((nanos) => present(DOUBLE, sql`(toFloat64(${nanos.sql}) / ${double(Number(unit))})`)),
  ),
  ...family(prefixed("epoch", UNITS), (unit) =>
    strict(([time]) =>
      present(LONG, floorDivided((time as Value).sql, unit), mostOf(time as Value) / unit + (unit > 1n ? 1n : 0n)),
    ),
  ),
  ...family(prefixed("epoch", UNITS, "ToInstant"), (unit) =>
    strict(([count]) => scaled(INSTANT, count as Value, unit)),
  ),
  ...family({ plusDays: "+", minusDays: "-" } as const, (operator) =>
    strict((args, type, scope) =>
      type === LOCAL_DATE && args[0]?.type === LOCAL_DATE
        ? dateOf(sumOf(LONG, args as Pair, operator), scope)
        : undefined,
    ),
  ),
  plus: timeSum("+"),
  minus: timeSum("-"),
  epochDays,
  epochDaysAsInt: epochDays,
  epochDaysToLocalDate: dateOfDays,
  epochDaysAsIntToLocalDate: dateOfDays,
  toLocalDate: strict((args, type, scope) => present(type, daysOf(args, scope), MOST_INSTANT_DAYS)),
  toLocalTime: strict((args, type, scope) => present(type, clockOf(args, scope), DAY)),
  toInstant: strict((args, _, scope) => toInstant(args, scope)),
  atMidnight: strict((args, _, scope) => {
    const zone = new Zone(args[1], scope);
    const days = daysOf(args, scope);
    if (args[0]?.type === LOCAL_DATE) zone.checked(sql`(toInt64(${days}) * ${DAY / SECOND})`);
    return instantOfSeconds(zone.startOfDay(days));
  }),
  now: (_args, _type, scope) => now(scope),
  todayLocalDate: ([zone], type, scope) => zone && present(type, daysOf([now(scope), zone], scope), MOST_INSTANT_DAYS),
};

/** The function that each method of a time is, once its receiver is known not to be null. */
const METHOD_FUNCTIONS = {
  plus: "plus",
  minus: "minus",
  plusDays: "plusDays",
  minusDays: "minusDays",
  isBefore: "isBefore",
  isAfter: "isAfter",
  getYear: "year",
  getMonthValue: "monthOfYear",
  getDayOfMonth: "dayOfMonth",
  getDayOfYear: "dayOfYear",
  getDayOfWeek: "dayOfWeek",
  getHour: "hourOfDay",
  getMinute: "minuteOfHour",
  getSecond: "secondOfMinute",
  getEpochSecond: "epochSeconds",
  toEpochMilli: "epochMillis",
  toEpochDay: "epochDays",
};

export const TIME_METHODS: Translators = family(METHOD_FUNCTIONS, (name) => TIME_FUNCTIONS[name] as Translator);
