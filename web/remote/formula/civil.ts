// Dates as arithmetic on days, since the server's own date types end within a few centuries. Years are counted from
// March, which puts the leap day last, and from so long ago that nothing is negative.

import { long } from "../sql/literals.ts";
import { type Sql, sql } from "../sql/sql.ts";

const ERA_DAYS = 146_097;
const ERAS = 700;
const FIRST_YEAR: number = -400 * ERAS;
/** From 1 March of that year to 1970-01-01. */
const EPOCH_DAYS: number = 719_468 + ERAS * ERA_DAYS;

export function quotient(dividend: Sql, divisor: number): Sql {
  return sql`intDiv(${dividend}, ${long(divisor)})`;
}

export function rest(dividend: Sql, divisor: number): Sql {
  return sql`(${dividend} % ${long(divisor)})`;
}

interface MarchDate {
  readonly year: Sql;
  /** From 0 for March. */
  readonly month: Sql;
  readonly day: Sql;
}

/** In quarters of a day, a century and a year each have a whole length. */
function marchDateOf(days: Sql): MarchDate {
  const quarters = sql`(toInt64(${days}) * 4 + ${long(EPOCH_DAYS * 4 + 3)})`;
  const inCentury = sql`(${quotient(rest(quarters, ERA_DAYS), 4)} * 4 + 3)`;
  const fifths = sql`(${quotient(rest(inCentury, 1461), 4)} * 5 + 2)`;
  return {
    year: sql`(${quotient(quarters, ERA_DAYS)} * 100 + ${quotient(inCentury, 1461)})`,
    month: quotient(fifths, 153),
    day: sql`(${quotient(rest(fifths, 153), 5)} + 1)`,
  };
}

/** The months since January of the first year. */
function shiftedMonthsOf(days: Sql): Sql {
  const { year, month } = marchDateOf(days);
  return sql`(${year} * 12 + ${month} + 2)`;
}

/** The months since January of the year 0. */
export function monthsOf(days: Sql): Sql {
  return sql`(${shiftedMonthsOf(days)} + ${long(FIRST_YEAR * 12)})`;
}

/** The day on which such a month starts. */
export function startOfMonth(months: Sql): Sql {
  const sinceMarch = sql`(${months} - ${long(FIRST_YEAR * 12 + 2)})`;
  const year = quotient(sinceMarch, 12);
  const beforeYear = sql`(${quotient(sql`(${year} * 1461)`, 4)} - ${quotient(year, 100)} + ${quotient(year, 400)})`;
  return sql`(${beforeYear} + ${quotient(sql`(${rest(sinceMarch, 12)} * 153 + 2)`, 5)} - ${long(EPOCH_DAYS)})`;
}

export function yearOf(days: Sql): Sql {
  return sql`(${quotient(shiftedMonthsOf(days), 12)} + ${long(FIRST_YEAR)})`;
}

export function monthOf(days: Sql): Sql {
  return sql`(${rest(sql`(${marchDateOf(days).month} + 2)`, 12)} + 1)`;
}

export function dayOfMonthOf(days: Sql): Sql {
  return marchDateOf(days).day;
}

export function dayOfYearOf(days: Sql): Sql {
  return sql`(${days} - ${startOfMonth(sql`(${yearOf(days)} * 12)`)} + 1)`;
}

/** From 1 for Monday. An era is whole weeks, and 1970 began on a Thursday. */
export function dayOfWeekOf(days: Sql): Sql {
  return sql`(${rest(sql`(${days} + ${long(ERAS * ERA_DAYS + 3)})`, 7)} + 1)`;
}
