// The types and plans of + - * / %, the bitwise operators and negation.

import {
  BOOLEAN,
  CHAR,
  type DataType,
  DOUBLE,
  DURATION,
  FLOAT,
  INSTANT,
  INT,
  INTEGER_TYPES,
  LONG,
} from "../engine/data-type.ts";
import { Arithmetic, Bitwise } from "../wasm/storage.ts";
import { arithmetic, bitwise, negate } from "../wasm/vector-math.ts";
import { assume, convert, derived, type Expression, isNumeric } from "./expression.ts";
import type { Site } from "./site.ts";

const ARITHMETIC = {
  "+": Arithmetic.Add,
  "-": Arithmetic.Subtract,
  "*": Arithmetic.Multiply,
  "/": Arithmetic.Divide,
  "%": Arithmetic.Remainder,
} as const;

const BITWISE = { "&": Bitwise.And, "|": Bitwise.Or, "^": Bitwise.Xor } as const;

/** Times are nanoseconds in a long, so these are plain long arithmetic: left type, operators, right type, result. */
const TIME_RULES: readonly (readonly [DataType, string, DataType, DataType])[] = [
  [INSTANT, "+-", LONG, INSTANT],
  [INSTANT, "+-", DURATION, INSTANT],
  [INSTANT, "-", INSTANT, LONG],
  [DURATION, "+-", DURATION, DURATION],
  [DURATION, "*", LONG, DURATION],
  [LONG, "*", DURATION, DURATION],
];

/** The type in which two numbers meet. */
export function promote(left: DataType, right: DataType): DataType {
  return [DOUBLE, FLOAT, LONG].find((type) => type === left || type === right) ?? INT;
}

export function isInteger(type: DataType): boolean {
  return type === CHAR || INTEGER_TYPES.includes(type);
}

export function refuseOperands(operator: string, left: Expression, right: Expression, site: Site): never {
  return site.fail(`The operator ${operator} does not work on ${left.type.name} and ${right.type.name}.`);
}

function timeArithmetic(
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

export function arithmeticOf(operator: keyof typeof ARITHMETIC, a: Expression, b: Expression, site: Site): Expression {
  const left = assume(a, DOUBLE);
  const right = assume(b, left.type === INSTANT ? LONG : DOUBLE);
  if (!isNumeric(left.type) || !isNumeric(right.type)) return timeArithmetic(operator, left, right, site);

  let type = promote(left.type, right.type);
  if (operator === "/") type = right.type === FLOAT && left.type !== DOUBLE ? FLOAT : DOUBLE;
  const operands = [convert(left, type), convert(right, type)] as const;
  const result = derived(type, operands, ([x, y]) => arithmetic(ARITHMETIC[operator], x, y));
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
