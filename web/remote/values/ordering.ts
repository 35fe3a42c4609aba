// The engine's order and equality, on the server: null first, NaN last, the two zeros equal, and text by UTF-16 unit.
// A value becomes parts that are never NULL or NaN, so that they also compare inside a tuple, and match in a join.

import { type DataType, FLOAT, STRING } from "../../engine/types/data-type.ts";
import { double, long } from "../sql/literals.ts";
import { call, choose, overElements, type SortTerm, type Sql, sql } from "../sql/sql.ts";
import { filled, isFloat, isNaNOf, isThere, nullWhere, present, type Value } from "./value.ts";

export interface OrderPart extends SortTerm {
  /** Gives what ascends where a part like this descends. */
  readonly invert: (part: Sql) => Sql;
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

function invertedText(text: Sql): Sql {
  const bytes = overElements(
    "arrayMap",
    sql`extractAll(hex(${text}), '.')`,
    (byte) => sql`(-toInt16(reinterpretAsUInt8(${byte})))`,
  );
  // The end of a text, which sorts before any byte, now has to come after.
  return sql`arrayPushBack(${bytes}, toInt16(1))`;
}

function inverterOf(type: DataType): OrderPart["invert"] {
  if (type === STRING) return invertedText;
  return (part) => call(isFloat(type) ? "negate" : "bitNot", part);
}

/** Adding 0 turns -0 into 0. */
function withOneZero(number: Sql): Sql {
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
  if (stored !== undefined)
    return [{ sql: stored.sql, descending, origin, invert: (part) => call("bitNot", stored.count(part)) }];
  const parts = isNative ? equalityPartsOf(value) : ascendingPartsOf(value);
  return parts.map((part, index) => ({
    sql: part,
    descending,
    origin,
    invert: index < parts.length - 1 ? (rank) => call("bitNot", rank) : inverterOf(value.type),
  }));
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

/** One expression for a whole order. It goes the way of the first part. */
export function rankOf(order: readonly OrderPart[]): SortTerm {
  const descending = order[0]?.descending ?? false;
  const parts = order.map((part) => (part.descending === descending ? part.sql : part.invert(part.sql)));
  return { sql: tupleOf(parts), descending };
}

/** A long that ascends as a number or a time does. */
export function longRankOf(value: Value): Sql {
  let rank = present(value.type, call("toInt64", filled(value).sql));
  if (isFloat(value.type)) {
    const bits = sql`reinterpretAsInt64(${withOneZero(filled(value).sql)})`;
    const greatest = long(2n ** 63n - 1n);
    rank = {
      ...rank,
      sql: choose(isNaNOf(value), greatest, choose(sql`(${bits} < 0)`, call("bitXor", bits, greatest), bits)),
    };
  }
  return choose(isThere(value), rank.sql, long(-(2n ** 63n)));
}
