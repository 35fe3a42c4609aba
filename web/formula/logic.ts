// Conditions, and the operators that evaluate only some of their operands. A pure operand is evaluated for the whole
// batch, which is faster and cannot be told apart, unless it would warn. Any other sees only the rows that reach it.

import type { OperatorContext } from "../engine/graph/operator.ts";
import { BOOLEAN, type DataType, OBJECT } from "../engine/types/data-type.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { blend, both, either, not, selected, unselected } from "../wasm/vector/mask.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import {
  assume,
  composite,
  convert,
  derived,
  type Expression,
  isNullLiteral,
  isNumeric,
  widensTo,
} from "./expression.ts";
import { beside, promote } from "./operator/operands.ts";
import type { Site } from "./site.ts";
import { combinedDoubt, negatedDoubt, watchingNulls } from "./surprises/null-order.ts";

export function conditionOf(value: Expression, site: Site): Expression {
  const condition = assume(value, BOOLEAN);
  if (condition.type !== BOOLEAN) site.fail(`A condition must be true or false, but this is ${condition.type.name}.`);
  return condition;
}

export function notOf(condition: Expression): Expression {
  return { ...derived(BOOLEAN, [condition], ([values]) => not(values)), nullDoubt: negatedDoubt(condition) };
}

/** Evaluates an expression for the selected rows alone, into those rows of `out`. */
function readWhere(mask: Vector, expression: Expression, ids: Batch, previous: boolean, out: Vector): void {
  const reached = ids.filter(mask);
  if (reached.count > 0) expression.read(reached, previous).spreadInto(out, mask);
}

export function logicalOf(
  operator: "&&" | "||",
  left: Expression,
  right: Expression,
  { engine }: OperatorContext,
): Expression {
  const isAnd = operator === "&&";
  let isEager = right.isPure;
  const logical = composite(BOOLEAN, [left, right], (ids, previous) => {
    const first = left.read(ids, previous);
    const second = isEager ? engine.warnings.unlessSuspect(() => right.read(ids, previous)) : undefined;
    if (second !== undefined) return isAnd ? both(first, second) : either(first, second);
    isEager = false;
    const verdicts = first.copy();
    readWhere(isAnd ? selected(verdicts) : unselected(verdicts), right, ids, previous, verdicts);
    return selected(verdicts);
  });
  return { ...logical, nullDoubt: combinedDoubt(!isAnd, [left, right]) };
}

function branchType(a: Expression, b: Expression, site: Site): DataType {
  // Beside a number, a user's function gives a double, so that `c ? f(X) : 0` loses no fraction.
  if (a.withType !== undefined) return isNullLiteral(a) ? b.type : beside(a, b.type).type;
  if (b.withType !== undefined) return branchType(b, a, site);
  if (widensTo(b.type, a.type)) return a.type;
  if (widensTo(a.type, b.type)) return b.type;
  if (isNumeric(a.type) && isNumeric(b.type)) return promote(a.type, b.type);
  return site.fail(`The two branches must have related types, but are ${a.type.name} and ${b.type.name}.`);
}

function branchesOf(type: DataType, test: Expression, a: Expression, b: Expression, { context }: Site): Expression {
  const condition = watchingNulls(test, context);
  const whenTrue = convert(a, type);
  const whenFalse = convert(b, type);
  let isEager = whenTrue.isPure && whenFalse.isPure;
  return composite(type, [condition, whenTrue, whenFalse], (ids, previous) => {
    const mask = condition.read(ids, previous);
    const blendBoth = (): Vector => blend(mask, whenTrue.read(ids, previous), whenFalse.read(ids, previous));
    const blended = isEager ? context.engine.warnings.unlessSuspect(blendBoth) : undefined;
    if (blended !== undefined) return blended;
    isEager = false;
    const out = ids.sibling(type.storage);
    readWhere(mask, whenTrue, ids, previous, out);
    readWhere(unselected(mask), whenFalse, ids, previous, out);
    return out;
  });
}

export function conditionalOf(condition: Expression, a: Expression, b: Expression, site: Site): Expression {
  const withType = (type: DataType): Expression => branchesOf(type, condition, a, b, site);
  if (a.withType === undefined || b.withType === undefined) return withType(branchType(a, b, site));
  return { ...withType(OBJECT), withType };
}
