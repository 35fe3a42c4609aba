// Sends each operator to the plan for its operands' types.

import { STRING } from "../../engine/types/data-type.ts";
import { perElement } from "../evaluation/substitution.ts";
import { type Expression, isNullLiteral } from "../expression.ts";
import type { Site } from "../site.ts";
import type { BinaryOperator } from "../syntax/syntax.ts";
import { arithmeticOf, bitwiseOf, negationOf } from "./arithmetic.ts";
import { comparisonOf, isComparison } from "./comparison.ts";
import { concatenationOf } from "./concatenation.ts";
import { beside } from "./operands.ts";

type StrictOperator = Exclude<BinaryOperator, "&&" | "||">;

export function binaryOf(operator: StrictOperator, a: Expression, b: Expression, site: Site): Expression {
  if (operator === "+" && (a.type === STRING || b.type === STRING)) return concatenationOf([a, b], site);
  const element = a.type.element ?? b.type.element;
  const isNullTest = (operator === "==" || operator === "!=") && (isNullLiteral(a) || isNullLiteral(b));
  if (element !== undefined && !isNullTest) {
    return perElement([beside(a, element), beside(b, element)], ([x, y]) => binaryOf(operator, x, y, site), site);
  }
  if (isComparison(operator)) return comparisonOf(operator, a, b, site);
  if (operator === "&" || operator === "|" || operator === "^") return bitwiseOf(operator, a, b, site);
  return arithmeticOf(operator, a, b, site);
}

export function minusOf(value: Expression, site: Site): Expression {
  if (value.type.element === undefined) return negationOf(value, site);
  return perElement([value], ([element]) => minusOf(element, site), site);
}
