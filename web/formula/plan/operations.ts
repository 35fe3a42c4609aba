// How each operation of a plan runs. The same code decides its type, or refuses its operands.

import { callOf } from "../calls/call.ts";
import { fieldOf, methodOf, staticCallOf, staticFieldOf } from "../calls/member.ts";
import { rememberedOf } from "../evaluation/remembered.ts";
import { uniformOf } from "../evaluation/uniform.ts";
import type { Expression } from "../expression.ts";
import { membershipOf } from "../filter/membership.ts";
import { conditionalOf, conditionOf, logicalOf, notOf } from "../logic.ts";
import { arrayLiteralOf, castOf } from "../operator/cast.ts";
import { elementOf } from "../operator/indexing.ts";
import { binaryOf, minusOf } from "../operator/operator.ts";
import type { Site } from "../site.ts";
import { doubtingNulls } from "../surprises/null-order.ts";
import type { Operation } from "./plan.ts";

export function expressionFor(operation: Operation, operands: readonly Expression[], site: Site): Expression {
  const [first, second, third] = operands as readonly [Expression, Expression, Expression];
  switch (operation.kind) {
    case "not":
      return notOf(first);
    case "negate":
      return minusOf(first, site);
    case "conditional":
      return conditionalOf(first, second, third, site);
    case "index":
      return elementOf(first, second, site);
    case "condition":
      return conditionOf(first, site);
    case "binary": {
      const { operator } = operation;
      if (operator === "&&" || operator === "||") return logicalOf(operator, first, second, site.context);
      return doubtingNulls(operator, first, second, site, (left, right) => binaryOf(operator, left, right, site));
    }
    case "cast":
      return castOf(first, operation.target, site);
    case "array":
      return arrayLiteralOf(operation.target, operands, site);
    case "call":
      return callOf(operation.name, operands, site);
    case "method":
      return methodOf(first, operation.name, operands.slice(1), site);
    case "field":
      return fieldOf(first, operation.name, site);
    case "staticCall":
      return staticCallOf(operation.owner, operation.name, operands, site);
    case "staticField":
      return staticFieldOf(operation.owner, operation.name, site);
    case "among":
      return membershipOf(first, operation.cells, site);
    case "oncePerCycle":
      return uniformOf(first, site.context);
    case "oncePerText":
      return rememberedOf(first, second, site.context);
  }
}
