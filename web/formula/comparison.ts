import { BOOLEAN, DOUBLE, OBJECT } from "../engine/data-type.ts";
import { unselected } from "../wasm/mask.ts";
import { Comparison } from "../wasm/storage.ts";
import type { Vector } from "../wasm/vector.ts";
import { compare } from "../wasm/vector-math.ts";
import { assume, convert, derived, type Expression, isNumeric, widensTo } from "./expression.ts";
import { promote, refuseOperands } from "./operands.ts";
import type { Site } from "./site.ts";

const COMPARISONS = {
  "==": (left: Vector, right: Vector): Vector => compare(Comparison.Equal, left, right),
  "!=": (left: Vector, right: Vector): Vector => unselected(compare(Comparison.Equal, left, right)),
  "<": (left: Vector, right: Vector): Vector => compare(Comparison.Less, left, right),
  "<=": (left: Vector, right: Vector): Vector => compare(Comparison.LessOrEqual, left, right),
  ">": (left: Vector, right: Vector): Vector => compare(Comparison.Less, right, left),
  ">=": (left: Vector, right: Vector): Vector => compare(Comparison.LessOrEqual, right, left),
} as const;

export type ComparisonOperator = keyof typeof COMPARISONS;

export function isComparison(operator: string): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

/** An operand with no type of its own takes that of the other, or double beside any number. */
function beside(operand: Expression, other: Expression): Expression {
  return assume(operand, isNumeric(other.type) ? DOUBLE : other.type);
}

export function comparisonOf(operator: ComparisonOperator, a: Expression, b: Expression, site: Site): Expression {
  let left = beside(a, b);
  let right = beside(b, left);
  if (isNumeric(left.type) && isNumeric(right.type)) {
    const type = promote(left.type, right.type);
    left = convert(left, type);
    right = convert(right, type);
  } else if (left.type !== right.type && !(widensTo(left.type, OBJECT) && widensTo(right.type, OBJECT))) {
    refuseOperands(operator, left, right, site);
  }
  return derived(BOOLEAN, [left, right], ([x, y]) => COMPARISONS[operator](x, y));
}
