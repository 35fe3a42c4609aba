// Conditions, and the operators that evaluate only some of their operands. A pure operand is evaluated for the whole
// batch, which is faster and cannot be told apart. Any other sees only the rows that reach it.

import { BOOLEAN, type DataType, OBJECT } from "../engine/data-type.ts";
import type { Batch } from "../wasm/batch.ts";
import { blend, both, either, not, selected, unselected } from "../wasm/mask.ts";
import type { Vector } from "../wasm/vector.ts";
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

export function conditionOf(value: Expression, site: Site): Expression {
  const condition = assume(value, BOOLEAN);
  if (condition.type !== BOOLEAN) site.fail(`A condition must be true or false, but this is ${condition.type.name}.`);
  return condition;
}

export function notOf(condition: Expression): Expression {
  return derived(BOOLEAN, [condition], ([values]) => not(values));
}

/** Evaluates an expression for the selected rows alone, into those rows of `out`. */
function readWhere(mask: Vector, expression: Expression, ids: Batch, previous: boolean, out: Vector): void {
  const reached = ids.filter(mask);
  if (reached.count > 0) expression.read(reached, previous).spreadInto(out, mask);
}

export function logicalOf(operator: "&&" | "||", left: Expression, right: Expression): Expression {
  if (right.isPure) {
    const combine = operator === "&&" ? both : either;
    return derived(BOOLEAN, [left, right], ([a, b]) => combine(a, b));
  }
  return composite(BOOLEAN, [left, right], (ids, previous) => {
    const verdicts = left.read(ids, previous).copy();
    readWhere(operator === "&&" ? selected(verdicts) : unselected(verdicts), right, ids, previous, verdicts);
    return selected(verdicts);
  });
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

function branchesOf(type: DataType, condition: Expression, a: Expression, b: Expression): Expression {
  const whenTrue = convert(a, type);
  const whenFalse = convert(b, type);
  const operands = [condition, whenTrue, whenFalse] as const;
  if (whenTrue.isPure && whenFalse.isPure) return derived(type, operands, ([mask, x, y]) => blend(mask, x, y));
  return composite(type, operands, (ids, previous) => {
    const mask = condition.read(ids, previous);
    const out = ids.sibling(type.storage);
    readWhere(mask, whenTrue, ids, previous, out);
    readWhere(unselected(mask), whenFalse, ids, previous, out);
    return out;
  });
}

export function conditionalOf(condition: Expression, a: Expression, b: Expression, site: Site): Expression {
  if (a.withType === undefined || b.withType === undefined) return branchesOf(branchType(a, b, site), condition, a, b);
  const withType = (type: DataType): Expression => branchesOf(type, condition, a, b);
  return { ...withType(OBJECT), withType };
}
