import { type DataType, DURATION, INSTANT, LONG } from "../engine/data-type.ts";
import { arithmetic } from "../wasm/vector-math.ts";
import { convert, derived, type Expression } from "./expression.ts";
import { ARITHMETIC, isInteger, refuseOperands } from "./operands.ts";
import type { Site } from "./site.ts";

/** Times are nanoseconds in a long, so these are plain long arithmetic: left type, operators, right type, result. */
const TIME_RULES: readonly (readonly [DataType, string, DataType, DataType])[] = [
  [INSTANT, "+-", LONG, INSTANT],
  [INSTANT, "+-", DURATION, INSTANT],
  [INSTANT, "-", INSTANT, LONG],
  [DURATION, "+-", DURATION, DURATION],
  [DURATION, "*", LONG, DURATION],
  [LONG, "*", DURATION, DURATION],
];

export function timeArithmetic(
  operator: keyof typeof ARITHMETIC,
  left: Expression,
  right: Expression,
  site: Site,
): Expression {
  const a = isInteger(left.type) ? convert(left, LONG) : left;
  const b = isInteger(right.type) ? convert(right, LONG) : right;
  const rule = TIME_RULES.find((rule) => rule[0] === a.type && rule[1].includes(operator) && rule[2] === b.type);
  if (rule === undefined) refuseOperands(operator, left, right, site);
  return derived(rule[3], [a, b], ([x, y]) => arithmetic(ARITHMETIC[operator], x, y));
}
