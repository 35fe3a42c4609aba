// Values as text, the way Java writes them.

import {
  BOOLEAN,
  CHAR,
  DAY_NAMES,
  DAY_OF_WEEK,
  FLOAT,
  INSTANT,
  INTEGER_TYPES,
  LOCAL_DATE,
  STRING,
} from "../../engine/types/data-type.ts";
import { HOUR, MICRO, MILLI, MINUTE, SECOND } from "../../time/duration.ts";
import { shortZoneName } from "../../time/zone.ts";
import { double, long, text } from "../sql/literals.ts";
import { call, choose, type Sql, sql } from "../sql/sql.ts";
import { constantOf, filled, isFloat, isMissing, isThere, present, type Value } from "../values/value.ts";
import { dayOfMonthOf, monthOf, yearOf } from "./civil.ts";
import { type Scope, strict, type Translators } from "./scope.ts";
import { clockOf, daysOf } from "./time.ts";

function padded(number: Sql, digits: number): Sql {
  return sql`substring(toString(${number} + ${long(10 ** digits)}), 2, ${digits})`;
}

function dateText(days: Sql, scope: Scope): Sql {
  const year = yearOf(days);
  scope.refuseWhere(sql`(${year} < 0 OR ${year} > 9999)`, "The text of a date outside the years 0 to 9999");
  return sql`concat(${padded(year, 4)}, '-', ${padded(monthOf(days), 2)}, '-', ${padded(dayOfMonthOf(days), 2)})`;
}

/** An Instant on a zone's clocks, down to the second, and the nine digits after that. */
function wallTexts(args: readonly Value[], scope: Scope): readonly [Sql, Sql] {
  const clock = clockOf(args, scope);
  const field = (unit: bigint): Sql => padded(sql`(intDiv(${clock}, ${long(unit)}) % ${long(60)})`, 2);
  const date = dateText(daysOf(args, scope), scope);
  return [
    sql`concat(${date}, 'T', ${field(HOUR)}, ':', ${field(MINUTE)}, ':', ${field(SECOND)})`,
    padded(sql`(${clock} % ${long(SECOND)})`, 9),
  ];
}

function instantText(instant: Value, scope: Scope): Sql {
  const [whole, digits] = wallTexts([instant], scope);
  const groups = [SECOND, MILLI, MICRO].map((unit) => sql`(${instant.sql} % ${long(unit)} != 0)`) as [Sql, Sql, Sql];
  const length = sql`(${groups[0]} * 4 + ${groups[1]} * 3 + ${groups[2]} * 3)`;
  return sql`concat(${whole}, substring(concat('.', ${digits}), 1, ${length}), 'Z')`;
}

/** The server writes the same digits, but has an exponent in other places, and no point in a whole number. */
function floatingText({ sql: number, type }: Value, scope: Scope): Sql {
  const size = call("abs", number);
  // Java gives the very smallest numbers a second digit.
  scope.refuseWhere(
    sql`(${size} > 0 AND ${size} < ${double(type === FLOAT ? 1e-42 : 1e-320)})`,
    "The text of so small a number",
  );
  const own = call("toString", size);
  const all = sql`replaceRegexpAll(${own}, '[.]|e.*', '')`;
  const zeros = sql`length(extract(${all}, '^0*'))`;
  const digits = sql`extract(${all}, '[1-9](?:[0-9]*[1-9])?')`;
  const power = sql`(toInt32OrZero(extract(${own}, 'e(.*)')) + toInt32(length(extract(${own}, '^[0-9]*'))) - toInt32(${zeros}) - 1)`;
  const fraction = choose(sql`(length(${digits}) > 1)`, sql`substring(${digits}, 2, 20)`, text("0"));
  const scientific = sql`concat(substring(${digits}, 1, 1), '.', ${fraction}, 'E', toString(${power}))`;
  const plain = choose(sql`(position(${own}, '.') > 0)`, own, sql`concat(${own}, '.0')`);
  const isPlain = sql`(${size} = 0 OR (${size} >= ${double(0.001)} AND ${size} < ${double(1e7)}))`;
  const unsigned = choose(call("isInfinite", number), text("Infinity"), choose(isPlain, plain, scientific));
  const sign = choose(sql`(${number} < 0 OR 1 / ${number} < 0)`, text("-"), text(""));
  return choose(call("isNaN", number), text("NaN"), call("concat", sign, unsigned));
}

function presentText(value: Value, scope: Scope): Sql {
  const { type } = value;
  if (type === STRING) return value.sql;
  if (type === BOOLEAN) return choose(value.sql, text("true"), text("false"));
  if (INTEGER_TYPES.includes(type)) return call("toString", value.sql);
  if (isFloat(type)) return floatingText(value, scope);
  if (type === LOCAL_DATE) return dateText(value.sql, scope);
  if (type === INSTANT) return instantText(value, scope);
  if (type === DAY_OF_WEEK) return sql`arrayElement([${DAY_NAMES.map(text)}], greatest(${value.sql}, 1))`;
  return scope.refuse(`The text of a ${type.name}`);
}

/** Null reads `null`. */
export function textOf(value: Value, scope: Scope): Value {
  const { type, constant } = value;
  if (constant === null) return constantOf(STRING, "null");
  if (type === CHAR) return constantOf(STRING, String.fromCharCode(Number(constant)));
  if (type === STRING) return filled(value, "null");
  return present(
    STRING,
    choose(isMissing(value), text("null"), presentText(filled(value), scope.where(isThere(value)))),
  );
}

export function concatenationOf(values: readonly Value[], scope: Scope): Value {
  const [first, second] = values.map((value) => textOf(value, scope)) as [Value, Value];
  if (first.constant === "" || second.constant === "") return first.constant === "" ? second : first;
  return present(STRING, call("concat", first.sql, second.sql));
}

export const WRITING_FUNCTIONS: Translators = {
  formatDate: strict((args, _, scope) =>
    args.at(-1)?.type === STRING ? undefined : present(STRING, dateText(daysOf(args, scope), scope)),
  ),
  formatDateTime: strict((args, _, scope) => {
    if (args.at(-1)?.type === STRING) return undefined;
    const [whole, digits] = wallTexts(args, scope);
    const zone = shortZoneName(args[1]?.constant as string, scope.site.zoneAliases);
    return present(STRING, sql`concat(${whole}, '.', ${digits}, ${text(` ${zone}`)})`);
  }),
};
