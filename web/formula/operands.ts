// What the binary operators share.

import { CHAR, type DataType, DOUBLE, FLOAT, INT, INTEGER_TYPES, LONG } from "../engine/data-type.ts";
import { Arithmetic } from "../wasm/storage.ts";
import type { Expression } from "./expression.ts";
import type { Site } from "./site.ts";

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

export function refuseOperands(operator: string, left: Expression, right: Expression, site: Site): never {
  return site.fail(`The operator ${operator} does not work on ${left.type.name} and ${right.type.name}.`);
}
