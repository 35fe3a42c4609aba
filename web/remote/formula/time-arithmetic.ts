// Sums, products and bins of times. A result that is out of range is null. No argument here is null.

import { type DataType, INSTANT, LOCAL_DATE, LONG, PERIOD } from "../../engine/types/data-type.ts";
import { DAY, SECOND } from "../../time/duration.ts";
import { unpackPeriod } from "../../wasm/calendar/period-cell.ts";
import { long } from "../sql/literals.ts";
import { call, choose, FALSE, infix, negated, type Sql, sql } from "../sql/sql.ts";
import { constantOf, greatestOf, mostOf, nullWhere, present, type Value } from "../values/value.ts";
import { monthsOf, startOfMonth } from "./civil.ts";
import { distanceToEdge } from "./decimals.ts";
import { divisorOf, floorRemainder, type Pair, quotientOf } from "./numbers.ts";
import { type Scope, strict, type Translator } from "./scope.ts";
import { secondsOf, Zone } from "./zones.ts";

const MOST_DAYS = 100_000_000n;
const MOST_LONG: bigint = greatestOf(LONG);
/** Weeks are counted from the Monday before 1970. */
const FIRST_MONDAY = -3n;

export function sumOf(type: DataType, [a, b]: Pair, operator: "+" | "-"): Value {
  const most = mostOf(a) + mostOf(b);
  const left = call("toInt64", a.sql);
  const sum = infix(operator, left, b.sql);
  if (most <= MOST_LONG) return present(type, sum, most);
  const right = operator === "+" ? call("toInt64", b.sql) : negated(call("toInt64", b.sql));
  const overflows = sql`(bitAnd(bitXor(${left}, ${sum}), bitXor(${right}, ${sum})) < 0 OR ${sum} < ${-MOST_LONG})`;
  return nullWhere(overflows, present(type, sum));
}

export function productOf(type: DataType, [a, b]: Pair): Value {
  const most = mostOf(a) * mostOf(b);
  const product = sql`(toInt64(${a.sql}) * ${b.sql})`;
  if (most <= MOST_LONG) return present(type, product, most);
  const room = b.constant ? MOST_LONG / mostOf(b) : sql`intDiv(${MOST_LONG}, greatest(abs(${b.sql}), 1))`;
  return nullWhere(sql`(abs(${a.sql}) > ${room})`, present(type, product));
}

export function scaled(type: DataType, count: Value, unit: bigint): Value {
  return unit === 1n ? present(type, count.sql, mostOf(count)) : productOf(type, [count, constantOf(LONG, unit)]);
}

/** Null for a number of days that is no date. */
export function dateOf(days: Value, scope: Scope): Value {
  return scope.strictly([days], ([count]) => {
    const value = count as Value;
    const most = mostOf(value) < MOST_DAYS ? mostOf(value) : MOST_DAYS;
    return nullWhere(
      mostOf(value) > most ? sql`(abs(${value.sql}) > ${most})` : FALSE,
      present(LOCAL_DATE, value.sql, most),
    );
  });
}

export function instantOfSeconds(seconds: Sql): Value {
  return scaled(INSTANT, present(LONG, seconds), SECOND);
}

function periodOf({ constant }: Value, scope: Scope): { months: bigint; days: bigint } {
  if (typeof constant !== "bigint") scope.refuse("A Period that is no constant");
  const { years, months, days } = unpackPeriod(constant);
  return { months: BigInt(years * 12 + months), days: BigInt(days) };
}

function monthsLater(days: Sql, months: bigint): Sql {
  const own = monthsOf(days);
  const [start, next] = [months, months + 1n].map((step) => startOfMonth(sql`(${own} + ${long(step)})`)) as [Sql, Sql];
  return sql`least(${start} + ${days} - ${startOfMonth(own)}, ${next} - 1)`;
}

export function timeSum(operator: "+" | "-"): Translator {
  return strict((args, type, scope) => {
    const [time, length] = args as Pair;
    if (length.type !== PERIOD) return sumOf(type, [time, length], operator);
    const { months, days } = periodOf(length, scope);
    if (type !== LOCAL_DATE)
      return months === 0n && mostOf(constantOf(LONG, days * DAY)) <= MOST_LONG
        ? sumOf(type, [time, constantOf(LONG, days * DAY)], operator)
        : undefined;
    const moved =
      months === 0n ? time : present(LONG, monthsLater(time.sql, operator === "+" ? months : -months), 4n * MOST_DAYS);
    return dateOf(sumOf(LONG, [moved, constantOf(LONG, days)], operator), scope);
  });
}

export const TIME_OPERATORS: Readonly<Record<string, Translator>> = {
  "+": timeSum("+"),
  "-": timeSum("-"),
  "*": strict((args, type) => productOf(type, args as Pair)),
  "/": strict(([a, b], type, scope) =>
    present(type, quotientOf((a as Value).sql, divisorOf(b as Value, scope), b as Value), mostOf(a as Value)),
  ),
};

/** Gives the first day of the bin that is so many after that of a date. */
function calendarBins(days: Sql, period: Value, scope: Scope): (step: bigint) => Sql {
  const { months, days: length } = periodOf(period, scope);
  if (months < 0n || length < 0n || months > 0n === length > 0n) scope.refuse("A bin of this Period");
  const count = months > 0n ? monthsOf(days) : days;
  const width = months + length;
  const into = floorRemainder(length > 0n && length % 7n === 0n ? sql`(${count} - ${FIRST_MONDAY})` : count, width);
  const first = width === 1n ? count : sql`(${count} - ${into})`;
  return (step) => {
    const start = step === 0n ? first : sql`(${first} + ${long(step * width)})`;
    return months > 0n ? startOfMonth(start) : start;
  };
}

function periodBin([time, period, zoneValue]: readonly [Value, Value, Value?], isUpper: boolean, scope: Scope): Value {
  if (time.type === LOCAL_DATE) {
    const startOf = calendarBins(time.sql, period, scope);
    const edge = isUpper ? choose(sql`(${startOf(0n)} = ${time.sql})`, time.sql, startOf(1n)) : startOf(0n);
    return dateOf(present(LONG, edge), scope);
  }
  const zone = new Zone(zoneValue, scope);
  const startOf = calendarBins(zone.wallOf(time).days, period, scope);
  const [own, next, last] = [0n, 1n, 2n].map((step) => zone.startOfDay(startOf(step))) as [Sql, Sql, Sql];
  // Clocks that go back across midnight show the old date again, after the new day has begun.
  const hasBegun = sql`(${next} <= ${secondsOf(time)})`;
  const lower = choose(hasBegun, next, own);
  if (!isUpper) return instantOfSeconds(zone.checked(lower));
  const isOnEdge = sql`(${lower} * ${SECOND} = ${time.sql})`;
  return instantOfSeconds(zone.checked(choose(isOnEdge, lower, choose(hasBegun, last, next))));
}

export function timeBin(isUpper: boolean): Translator {
  return strict((args, type, scope) => {
    const [time, width, offset] = args as [Value, Value, Value?];
    if (width.type === PERIOD) return periodBin([time, width, offset as Value], isUpper, scope);
    const [length, origin] = [width.constant, offset === undefined ? 0n : offset.constant];
    if (typeof length !== "bigint" || length <= 0n || typeof origin !== "bigint")
      return scope.refuse("A bin whose width is no positive constant, or whose offset is no constant,");
    const distance = present(LONG, distanceToEdge(time.sql, length, origin, isUpper), length);
    return sumOf(type, [time, distance], isUpper ? "+" : "-");
  });
}
