// One expression for a whole order, by which an aggregate finds a group's first or last row.

import { type Dialect, refusalOf } from "../sql/dialect.ts";
import { long } from "../sql/literals.ts";
import { call, choose, negated, overElements, type SortTerm, type Sql, sql } from "../sql/sql.ts";
import { type OrderPart, tupleOf, withOneZero } from "./ordering.ts";
import { filled, isFloat, isNaNOf, isThere, type Value } from "./value.ts";

const GREATEST: Sql = long(2n ** 63n - 1n);
const LOWEST: Sql = long(-(2n ** 63n));

/** A long that ascends as a Float64 does. */
function longOfDouble(number: Sql): Sql {
  const bits = call("reinterpretAsInt64", number);
  return choose(sql`(${bits} < 0)`, call("bitXor", bits, GREATEST), bits);
}

/** A long that ascends as a number or a time does, with null lowest and NaN highest. */
export function longRankOf(value: Value): Sql {
  const { sql: body } = filled(value);
  const rank = isFloat(value.type)
    ? choose(isNaNOf(value), GREATEST, longOfDouble(withOneZero(body)))
    : call("toInt64", body);
  return choose(isThere(value), rank, LOWEST);
}

/** Bytes that ascend as the part does, or descend, and that are the start of no other value's. */
function bytesOf({ sql: part, kind, count }: OrderPart, isInverted: boolean): Sql {
  if (kind === "text" && isInverted)
    return sql`concat(translate(hex(${part}), '0123456789ABCDEF', 'FEDCBA9876543210'), 'G')`;
  if (kind === "text") return sql`concat(replaceAll(${part}, '\\x00', '\\x00\\x01'), '\\x00\\x00')`;
  const number = kind === "floating" ? longOfDouble(part) : call("toInt64", count?.(part) ?? part);
  const bits = kind === "unsigned" ? number : call("bitXor", number, LOWEST);
  return sql`reverse(reinterpretAsFixedString(${isInverted ? call("bitNot", bits) : bits}))`;
}

function elementOf({ sql: part, kind, count }: OrderPart, isInverted: boolean): Sql {
  if (!isInverted) return part;
  if (kind !== "text") return kind === "floating" ? negated(part) : call("bitNot", count?.(part) ?? part);
  const digits = overElements(
    "arrayMap",
    sql`extractAll(hex(${part}), '.')`,
    (digit) => sql`(-toInt16(reinterpretAsUInt8(${digit})))`,
  );
  // The end of a text, which sorts before any digit, now has to come after.
  return sql`arrayPushBack(${digits}, toInt16(1))`;
}

export interface Rank extends SortTerm {
  /** Whether it is the bytes of several parts. An aggregate compares those several times faster than a tuple. */
  readonly isPacked: boolean;
}

export function rankOf(order: readonly OrderPart[], { isLegacy }: Dialect): Rank {
  const opaque = order.filter(({ kind }) => kind === "opaque");
  const descending = (opaque[0] ?? order[0])?.descending ?? false;
  if (opaque.some((part) => part.descending !== descending))
    throw new Error(refusalOf("Finding the first row by a sorting key with both directions"));
  const isPacked = !isLegacy && order.length > 1 && opaque.length === 0;
  const parts = order.map((part) => (isPacked ? bytesOf : elementOf)(part, part.descending !== descending));
  return { sql: isPacked ? call("concat", ...parts) : tupleOf(parts), descending, isPacked };
}
