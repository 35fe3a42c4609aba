import { closestOverload } from "../calls/overload-resolution.ts";
import type { Expression } from "../expression.ts";
import { DIVIDED_BY, MINUS, PLUS, TIMES } from "../library/time/operators.ts";
import { type ARITHMETIC, refuseOperands } from "../operator/operands.ts";
import type { Site } from "../site.ts";

const OVERLOADS = { "+": PLUS, "-": MINUS, "*": TIMES, "/": DIVIDED_BY, "%": [] } as const;

export function timeArithmetic(
  operator: keyof typeof ARITHMETIC,
  left: Expression,
  right: Expression,
  site: Site,
): Expression {
  return closestOverload(OVERLOADS[operator], [left, right])?.(site) ?? refuseOperands(operator, left, right, site);
}
