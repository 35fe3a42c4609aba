// The types and plans of + - * / %, the bitwise operators and negation.

import { BOOLEAN, DOUBLE, FLOAT, INT } from "../../engine/types/data-type.ts";
import { Bitwise } from "../../wasm/vector/storage.ts";
import { arithmetic, bitwise, negate } from "../../wasm/vector/vector-math.ts";
import { fused } from "../evaluation/fusion.ts";
import { assume, convert, derived, type Expression, isNumeric } from "../expression.ts";
import type { Site } from "../site.ts";
import { operatorWatch } from "../surprises/overflow.ts";
import { timeArithmetic } from "../time/arithmetic.ts";
import { ARITHMETIC, isInteger, promote, refuseOperands } from "./operands.ts";

const BITWISE = { "&": Bitwise.And, "|": Bitwise.Or, "^": Bitwise.Xor } as const;

export function arithmeticOf(operator: keyof typeof ARITHMETIC, a: Expression, b: Expression, site: Site): Expression {
  const left = assume(a, DOUBLE);
  const right = assume(b, DOUBLE);
  // Beside a time, an operand without a type takes the one that the operator needs.
  if (!isNumeric(left.type) || !isNumeric(right.type)) return timeArithmetic(operator, a, b, site);

  let type = promote(left.type, right.type);
  if (operator === "/") type = right.type === FLOAT && left.type !== DOUBLE ? FLOAT : DOUBLE;
  const operands = [convert(left, type), convert(right, type)] as const;
  const watch =
    isInteger(type) && operator !== "%" && operator !== "/" ? operatorWatch(operator, type, site) : undefined;
  const result = derived(type, operands, ([x, y]) => {
    watch?.(x, y);
    return arithmetic(ARITHMETIC[operator], x, y);
  });
  if (type === DOUBLE && operator !== "%") return fused(result, operator, left, right);
  const mayDivideByZero = operator === "%" && isInteger(type) && !right.constant;
  return mayDivideByZero ? site.mayThrow(result) : result;
}

export function bitwiseOf(operator: keyof typeof BITWISE, a: Expression, b: Expression, site: Site): Expression {
  const left = assume(a, isInteger(b.type) ? b.type : BOOLEAN);
  const right = assume(b, left.type);
  const areBooleans = left.type === BOOLEAN && right.type === BOOLEAN;
  if (!areBooleans && !(isInteger(left.type) && isInteger(right.type))) refuseOperands(operator, left, right, site);
  const type = areBooleans ? BOOLEAN : promote(left.type, right.type);
  return derived(type, [convert(left, type), convert(right, type)], ([x, y]) => bitwise(BITWISE[operator], x, y));
}

export function negationOf(value: Expression, site: Site): Expression {
  const operand = assume(value, DOUBLE);
  if (!isNumeric(operand.type)) site.fail(`The operator - does not work on ${operand.type.name}.`);
  const type = promote(operand.type, INT);
  return derived(type, [convert(operand, type)], ([values]) => negate(values));
}
