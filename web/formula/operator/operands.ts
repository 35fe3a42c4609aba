// What the binary operators share.

import {
  CHAR,
  type DataType,
  DOUBLE,
  DURATION,
  FLOAT,
  INSTANT,
  INT,
  INTEGER_TYPES,
  LONG,
  OBJECT,
} from "../../engine/types/data-type.ts";
import { Arithmetic } from "../../wasm/vector/storage.ts";
import { assume, type Expression, isNumeric } from "../expression.ts";
import type { Site } from "../site.ts";

export const ARITHMETIC = {
  "+": Arithmetic.Add,
  "-": Arithmetic.Subtract,
  "*": Arithmetic.Multiply,
  "/": Arithmetic.Divide,
  "%": Arithmetic.Remainder,
} as const;

/** The type in which two numbers meet. */
export function promote(left: DataType, right: DataType): DataType {
  return [DOUBLE, FLOAT, LONG].find((type) => type === left || type === right) ?? INT;
}

export function isInteger(type: DataType): boolean {
  return type === CHAR || INTEGER_TYPES.includes(type);
}

/** An operand with no type of its own takes that of the other, or double beside any number. */
export function beside(operand: Expression, other: DataType): Expression {
  return assume(operand, isNumeric(other) && other !== CHAR ? DOUBLE : other);
}

function adviceFor(types: readonly DataType[]): string {
  if (types.includes(OBJECT)) return " Cast the Object, as in (double) X.";
  const mixesTimeWithFraction = types.includes(DOUBLE) && (types.includes(INSTANT) || types.includes(DURATION));
  return mixesTimeWithFraction ? " A time takes whole numbers, as in (long) (X * SECOND)." : "";
}

export function refuseOperands(operator: string, left: Expression, right: Expression, site: Site): never {
  const advice = adviceFor([left.type, right.type]);
  return site.fail(`The operator ${operator} does not work on ${left.type.name} and ${right.type.name}.${advice}`);
}
