// Comparisons, which are never null: null equals null and is below everything, and NaN is neither.

import { DOUBLE, STRING } from "../../engine/types/data-type.ts";
import { long } from "../sql/literals.ts";
import { and, call, FALSE, infix, negated, not, or, Sql, sql } from "../sql/sql.ts";
import { inUtf16Order } from "../values/ordering.ts";
import {
  bare,
  bareText,
  type Constant,
  isFloat,
  isMissing,
  isNaNOf,
  isThere,
  type Stored,
  type Value,
} from "../values/value.ts";
import { convert, floorDivided, type Pair } from "./numbers.ts";

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==" };

/** Beside a text that lacks these, the order of UTF-8 is that of UTF-16. */
const HIGH_UNIT = /[\ud800-\uffff]/;

/** The comparison in the units in which a column is stored. The limit is never null. */
function storedComparison(operator: string, { subject, unit, limit }: Stored, other: Value): Sql {
  const { constant } = other;
  const below = (value: bigint): bigint => value / unit - (value % unit < 0n ? 1n : 0n);
  const [floor, ceiling] =
    typeof constant === "bigint"
      ? [long(below(constant)), long(-below(-constant))]
      : [floorDivided(other.sql, unit), unit === 1n ? other.sql : negated(floorDivided(negated(other.sql), unit))];
  if (operator !== "==")
    return infix(operator, subject, limit(operator === "<" || operator === ">=" ? ceiling : floor));
  const isEqual = infix("=", subject, limit(floor));
  if (typeof constant === "bigint") return constant % unit === 0n ? isEqual : FALSE;
  return and(isEqual, infix("=", floor, ceiling));
}

function plainComparison(operator: string, a: Value, b: Value): Sql {
  const isLimit = (value: Value): boolean => value.sql.isUniform && !value.isNullable && !isFloat(value.type);
  if (a.stored !== undefined && isLimit(b)) return storedComparison(operator, a.stored, b);
  if (b.stored !== undefined && isLimit(a)) return storedComparison(MIRRORED[operator] as string, b.stored, a);
  if (operator === "==") return infix("=", bare(a), bare(b));
  const isPlain = ({ constant }: Value): boolean => typeof constant === "string" && !HIGH_UNIT.test(constant);
  if (a.type !== STRING || isPlain(a) || isPlain(b)) return infix(operator, bare(a), bare(b));
  return infix(operator, inUtf16Order(a.sql), inUtf16Order(b.sql));
}

function verdictOnNull(operator: string, a: Value, b: Value): Sql {
  if (operator === "==") return and(isMissing(a), isMissing(b));
  const [low, high] = operator.startsWith("<") ? [a, b] : [b, a];
  return and(isMissing(low), not(isNaNOf(high)), ...(operator.endsWith("=") ? [] : [isThere(high)]));
}

export function comparisonOf(operator: string, [a, b]: Pair): Sql {
  if (operator === "!=") return not(comparisonOf("==", [a, b]));
  const onNull = verdictOnNull(operator, a, b);
  if (a.constant === null || b.constant === null) return onNull;
  const plain = plainComparison(operator, a, b);
  return a.isNullable || b.isNullable ? call("ifNull", plain, onNull) : plain;
}

/** Null and NaN match themselves. */
export function membershipOf(value: Value, items: readonly Constant[]): Sql {
  const isUnsigned = value.stored?.isUnsigned === true;
  const listed = items.filter((item) => item !== null && !Number.isNaN(item) && !(isUnsigned && Number(item) < 0));
  const texts = new Set(listed.flatMap((item) => (item === 0 ? ["0.0", "-0.0"] : bareText(item))));
  const subject = isFloat(value.type)
    ? convert(value, DOUBLE).sql
    : isUnsigned
      ? (value.stored as Stored).sql
      : value.sql;
  const isListed = new Sql(["(", subject, ` IN (${[...texts].join(", ")}))`]);
  return or(
    texts.size === 0 ? FALSE : value.isNullable ? sql`ifNull(${isListed}, 0)` : isListed,
    items.includes(null) ? isMissing(value) : FALSE,
    items.some((item) => Number.isNaN(item)) ? isNaNOf(value) : FALSE,
  );
}
