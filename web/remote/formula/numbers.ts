// Casts and arithmetic, which wrap and round as the engine's do.

import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT, LONG } from "../../engine/types/data-type.ts";
import { double, long } from "../sql/literals.ts";
import { call, choose, infix, negated, type Sql, sql } from "../sql/sql.ts";
import {
  bare,
  constantOf,
  filled,
  greatestOf,
  isFloat,
  isMissing,
  mostOf,
  nullWhere,
  present,
  serverNameOf,
  type Value,
} from "../values/value.ts";
import type { Scope } from "./scope.ts";

export type Pair = readonly [Value, Value];

export function anyNullable(values: readonly Value[]): boolean {
  return values.some(({ isNullable }) => isNullable);
}

/** An integer of up to that size. Beyond its type it keeps the low bits, and the lowest value means null. */
export function wrapped(type: DataType, expression: Sql, most: bigint, isNullable: boolean): Value {
  if (most <= greatestOf(type)) return { sql: expression, type, isNullable, most };
  const narrowed = call(`to${serverNameOf(type)}`, expression);
  return { sql: call("nullIf", narrowed, -greatestOf(type) - 1n), type, isNullable: true };
}

/** A Float64 as a double or a float. */
export function floating(type: DataType, expression: Sql, isNullable: boolean = false): Value {
  return { sql: type === FLOAT ? call("toFloat32", expression) : expression, type, isNullable };
}

/** It makes 0 of NaN, and stops at the limits of a long or an int, through which it reaches a narrower type. */
function truncated(value: Value, type: DataType): Value {
  const number = filled(value).sql;
  const most = greatestOf(type === LONG ? LONG : INT);
  const fits = sql`(abs(${number}) < ${double(Number(most + 1n))})`;
  const beyond = choose(sql`(${number} > 0)`, long(most), choose(call("isNaN", number), long(0), long(-most - 1n)));
  const whole = choose(fits, call("toInt64", choose(fits, number, 0)), beyond);
  return nullWhere(isMissing(value), wrapped(type, whole, most + 1n, false));
}

export function convert(value: Value, type: DataType): Value {
  const { constant, isNullable } = value;
  if (constant === null) return constantOf(type, null);
  if (value.type === type) return value;
  if (isFloat(type)) {
    if (constant !== undefined && type === DOUBLE) return constantOf(type, Number(constant));
    return { sql: call(`to${serverNameOf(type)}`, value.sql), type, isNullable };
  }
  if (isFloat(value.type)) return truncated(value, type);
  if (typeof constant === "bigint" && mostOf(value) <= greatestOf(type)) return constantOf(type, constant);
  return wrapped(type, value.sql, mostOf(value), isNullable);
}

export function remainderOf(dividend: Sql, divisor: Sql | bigint): Sql {
  return sql`(${dividend} % ${typeof divisor === "bigint" ? long(divisor < 0n ? -divisor : divisor) : divisor})`;
}

/** By a positive constant. */
export function floorDivided(dividend: Sql, divisor: bigint): Sql {
  if (divisor === 1n) return dividend;
  return sql`(intDiv(${dividend}, ${long(divisor)}) - (${remainderOf(dividend, divisor)} < 0))`;
}

/** By a positive constant. */
export function floorRemainder(dividend: Sql, divisor: bigint): Sql {
  const rest = remainderOf(dividend, divisor);
  if (divisor < 2n ** 62n) return remainderOf(sql`(${rest} + ${long(divisor)})`, divisor);
  return sql`(${rest} + ${long(divisor)} * (${rest} < 0))`;
}

/** A divisor that is safe in every row. The arguments are never null. */
export function divisorOf(divisor: Value, scope: Scope): Sql {
  if (divisor.constant) return long(divisor.constant as bigint);
  const isZero = sql`(${divisor.sql} = 0)`;
  scope.failWhere(isZero, "An integer is divided by 0.");
  return sql`toInt64(${divisor.sql} + ${isZero})`;
}

/** Rounded toward 0. A legacy server goes wrong for some negative constants. */
export function quotientOf(dividend: Sql, divisor: Sql, { constant }: Value): Sql {
  const isNegative = typeof constant === "bigint" && constant < 0n;
  const quotient = sql`intDiv(toInt64(${dividend}), ${isNegative ? long(-constant) : divisor})`;
  return isNegative ? negated(quotient) : quotient;
}

/** The server's own remainder of floating numbers is rounded, so the whole part and the fraction go apart. */
function floatingRemainder([a, b]: Pair, type: DataType, scope: Scope): Value {
  const divisor = Math.abs(Number(b.constant));
  if (!Number.isSafeInteger(divisor) || divisor === 0)
    scope.refuse("The remainder of a double or a float, by anything but a whole constant,");
  return scope.strictly([convert(convert(a, type), DOUBLE)], ([value], inner) => {
    const { sql: number } = value as Value;
    const size = call("abs", number);
    const fits = sql`(${size} < ${double(2 ** 63)})`;
    inner.refuseWhere(sql`(isFinite(${number}) AND NOT ${fits})`, "The remainder of a double beyond the longs");
    const whole = remainderOf(call("toInt64", choose(fits, size, 0)), BigInt(divisor));
    const rest = sql`(toFloat64(${whole}) + (${size} - floor(${size})))`;
    return floating(type, choose(sql`(${number} = 0)`, number, choose(sql`(${number} < 0)`, negated(rest), rest)));
  });
}

export function arithmeticOf(operator: string, pair: Pair, type: DataType, scope: Scope): Value {
  const [a, b] = pair.map((operand) => convert(operand, type)) as [Value, Value];
  const isNullable = anyNullable(pair);
  if (a.constant === null || b.constant === null) return constantOf(type, null);
  if (isFloat(type)) {
    if (operator === "%") return floatingRemainder(pair, type, scope);
    return floating(type, infix(operator, a.sql, b.sql), isNullable);
  }
  const [left, right] = [mostOf(a), mostOf(b)];
  if (operator !== "%")
    return wrapped(type, infix(operator, a.sql, bare(b)), operator === "*" ? left * right : left + right, isNullable);
  if (b.constant) return { sql: remainderOf(a.sql, b.constant as bigint), type, isNullable, most: right };
  return scope.strictly([a, b], ([x, y], inner) =>
    present(type, remainderOf((x as Value).sql, divisorOf(y as Value, inner)), right),
  );
}

export function bitwiseOf(operator: "&" | "|" | "^", pair: Pair, type: DataType): Value {
  const [a, b] = pair.map((operand) => convert(operand, type)) as [Value, Value];
  const result = call({ "&": "bitAnd", "|": "bitOr", "^": "bitXor" }[operator], a.sql, b.sql);
  const isNullable = anyNullable(pair);
  if (type === BOOLEAN) return { sql: result, type, isNullable };
  const mask =
    operator === "&" ? [a, b].find(({ constant }) => typeof constant === "bigint" && constant >= 0n) : undefined;
  return wrapped(type, result, mask === undefined ? mostOf(a) + mostOf(b) + 2n : mostOf(mask), isNullable);
}

export function negationOf(value: Value, type: DataType): Value {
  const { sql: operand, isNullable, most } = convert(value, type);
  return { sql: negated(operand), type, isNullable, most };
}
