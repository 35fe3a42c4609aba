import { type DataType, DOUBLE, INSTANT, LONG, ZONED_DATE_TIME } from "../../engine/types/data-type.ts";
import { closestOverload } from "../calls/overload-resolution.ts";
import { assume, type Expression } from "../expression.ts";
import { DIVIDED_BY, MINUS, PLUS, TIMES } from "../library/time/operators.ts";
import { type ARITHMETIC, refuseOperands } from "../operator/operands.ts";
import type { Site } from "../site.ts";

const OVERLOADS = { "+": PLUS, "-": MINUS, "*": TIMES, "/": DIVIDED_BY, "%": [] } as const;

/** Many types can be added to these. What has none of its own is taken as nanoseconds. */
const MOMENTS: readonly DataType[] = [INSTANT, ZONED_DATE_TIME];

export function timeArithmetic(
  operator: keyof typeof ARITHMETIC,
  left: Expression,
  right: Expression,
  site: Site,
): Expression {
  const isShift = (operator === "+" || operator === "-") && MOMENTS.includes(left.type);
  const plan = closestOverload(OVERLOADS[operator], [left, isShift ? assume(right, LONG) : right]);
  return plan?.(site) ?? refuseOperands(operator, assume(left, DOUBLE), assume(right, DOUBLE), site);
}
