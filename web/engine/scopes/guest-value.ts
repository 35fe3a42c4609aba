import type { DataType } from "../types/data-type.ts";

export interface FormulaValue {
  readonly value: unknown;
  readonly type: DataType;
}

/** A value that lives in another language, where it can change unseen. Whoever reads it asks for it afresh. */
export abstract class GuestValue {
  /** As a JavaScript program would have it. */
  abstract current(): unknown;

  /** With the type Object, a formula holds this value itself, and only a match filter looks at `value`. */
  abstract inFormula(): FormulaValue;
}

export function currentOf(value: unknown): unknown {
  return value instanceof GuestValue ? value.current() : value;
}
