// The engine's order and equality, on the server: null first, NaN last, the two zeros equal, and text by UTF-16 unit.
// A value becomes parts that are never NULL or NaN, so that they also compare inside a tuple, and match in a join.

import { FLOAT, STRING } from "../../engine/types/data-type.ts";
import { double } from "../sql/literals.ts";
import { call, choose, type SortTerm, type Sql, sql } from "../sql/sql.ts";
import { filled, isFloat, isNaNOf, isThere, nullWhere, present, type Value } from "./value.ts";

export interface OrderPart extends SortTerm {
  /** An opaque one has a type that only the server can compare. */
  readonly kind: "signed" | "unsigned" | "floating" | "text" | "opaque";
  /** For a part that is a date or a time: gives its number. */
  readonly count?: ((part: Sql) => Sql) | undefined;
  /** The value that it is a part of. Rows in which that is the same tie. */
  readonly origin: Sql;
}

/** UTF-8 puts U+E000 to U+FFFF before the characters that UTF-16 writes as pairs. Their lead bytes move to the end. */
export function inUtf16Order(text: Sql): Sql {
  return sql`replaceAll(replaceAll(${text}, '\\xEE', '\\xF5'), '\\xEF', '\\xF6')`;
}

export function fromUtf16Order(text: Sql): Sql {
  return sql`replaceAll(replaceAll(${text}, '\\xF5', '\\xEE'), '\\xF6', '\\xEF')`;
}

/** Adding 0 turns -0 into 0. */
export function withOneZero(number: Sql): Sql {
  return sql`(${number} + 0.0)`;
}

/** The value, with one form for all that are equal as keys. */
export function asKey(value: Value): Sql {
  if (!isFloat(value.type)) return value.sql;
  const key = choose(isNaNOf(value), double(Number.NaN), withOneZero(value.sql));
  return value.type === FLOAT ? call("toFloat32", key) : key;
}

/** Parts that are equal where the values are. `isRanked` gives the parts of a value that may be null. */
export function equalityPartsOf(value: Value, isRanked: boolean = value.isNullable): Sql[] {
  const { sql: body } = filled(value);
  if (!isFloat(value.type)) return isRanked ? [isThere(value), body] : [body];
  const isOdd = isNaNOf(value);
  return [sql`toUInt8(${isThere(value)} + ${isOdd})`, choose(isOdd, double(0), withOneZero(body))];
}

/** Parts that ascend as the values do. */
export function ascendingPartsOf(value: Value): Sql[] {
  const parts = equalityPartsOf(value);
  return value.type === STRING ? parts.with(-1, inUtf16Order(parts.at(-1) as Sql)) : parts;
}

/** Undoes `ascendingPartsOf`. */
export function valueOfParts({ type, isNullable }: Value, parts: readonly Sql[]): Value {
  const [rank, last] = [parts[0], parts.at(-1)] as [Sql, Sql];
  let body = type === STRING ? fromUtf16Order(last) : last;
  if (isFloat(type)) body = choose(sql`(${rank} = 2)`, double(Number.NaN), last);
  const value = present(type, type === FLOAT ? call("toFloat32", body) : body);
  return isNullable ? nullWhere(sql`(${rank} = 0)`, value) : value;
}

/** `isNative` leaves text in the server's order, for an order that need only be fixed. */
export function orderOf(value: Value, descending: boolean, isNative: boolean = false): OrderPart[] {
  const { stored, sql: origin } = value;
  if (origin.isUniform) return [];
  if (stored !== undefined) {
    const kind = stored.isUnsigned ? "unsigned" : "signed";
    return [{ sql: stored.sql, descending, origin, kind, count: stored.count }];
  }
  const parts = isNative ? equalityPartsOf(value) : ascendingPartsOf(value);
  const kind = value.type === STRING ? "text" : isFloat(value.type) ? "floating" : "signed";
  return parts.map((part, index) => ({
    sql: part,
    descending,
    origin,
    kind: index < parts.length - 1 ? "signed" : kind,
  }));
}

/** The order of a table's own key, which the value may have lost. */
export function storedOrderOf(value: Value, stored: Sql, descending: boolean): OrderPart[] {
  if (!value.isRecast && value.type.element === undefined) return orderOf(value, descending, true);
  const part = { descending, origin: value.sql };
  if (!value.isNullable) return [{ ...part, sql: stored, kind: "opaque" }];
  const body = sql`if(isNull(${stored}), defaultValueOfArgumentType(assumeNotNull(${stored})), assumeNotNull(${stored}))`;
  return [
    { ...part, sql: isThere(value), kind: "signed" },
    { ...part, sql: body, kind: "opaque" },
  ];
}

export function reversed(order: readonly OrderPart[]): OrderPart[] {
  return order.map((part) => ({ ...part, descending: !part.descending }));
}

export function tupleOf(parts: readonly Sql[]): Sql {
  return parts.length === 1 ? (parts[0] as Sql) : call("tuple", ...parts);
}

/** The parts of what `tupleOf` made. */
export function partsOfTuple(tuple: Sql, count: number): Sql[] {
  return count === 1 ? [tuple] : Array.from({ length: count }, (_, index) => call("tupleElement", tuple, index + 1));
}
