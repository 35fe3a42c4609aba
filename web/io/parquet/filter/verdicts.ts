// What a test of one column can come to in a row group, given only its extent. To allow too much is always safe.

import type { ComparisonOperator } from "../../../formula/operator/comparison.ts";
import type { Bound, Extent } from "./extent.ts";

/** A set of the bits below. */
export type Verdicts = number;

export const TRUE = 1;
export const FALSE = 2;
export const NULL = 4;
export const ANY: Verdicts = TRUE | FALSE | NULL;

/** Whether each holds for a value that is below the other, equal to it, above it, and in no order with it. */
const HOLDS: Readonly<Record<ComparisonOperator, readonly [boolean, boolean, boolean, boolean]>> = {
  "==": [false, true, false, false],
  "!=": [true, false, true, true],
  "<": [true, false, false, false],
  "<=": [true, true, false, false],
  ">": [false, false, true, false],
  ">=": [false, true, true, false],
};

export function verdictsOf(mayHold: boolean, mayFail: boolean): Verdicts {
  return (mayHold ? TRUE : 0) | (mayFail ? FALSE : 0);
}

/** As `!`, under which null stays null. */
export function negated(verdicts: Verdicts): Verdicts {
  return verdictsOf((verdicts & FALSE) !== 0, (verdicts & TRUE) !== 0) | (verdicts & NULL);
}

/** As `&&`, to which null is false. */
export function allOf(parts: readonly Verdicts[]): Verdicts {
  return verdictsOf(
    parts.every((part) => part & TRUE),
    parts.some((part) => part & ~TRUE),
  );
}

export function anyOf(parts: readonly Verdicts[]): Verdicts {
  return verdictsOf(
    parts.some((part) => part & TRUE),
    parts.every((part) => part & ~TRUE),
  );
}

/** Null equals null and is below every other value, and NaN is in no order with anything. */
export function compared(
  extent: Extent,
  isFloat: boolean,
  operator: ComparisonOperator,
  value: Bound | null,
): Verdicts {
  const { mayHaveNull, mayHaveValue, bounds } = extent;
  const within = (test: (lowest: Bound, highest: Bound) => boolean): boolean =>
    mayHaveValue && (bounds === undefined || test(...bounds));
  const mayHaveNaN = isFloat && mayHaveValue;
  let isPossible = [false, mayHaveNull, mayHaveValue, mayHaveNaN];
  if (Number.isNaN(value)) isPossible = [false, false, false, true];
  else if (value !== null) {
    isPossible = [
      mayHaveNull || within((lowest) => lowest < value),
      within((lowest, highest) => lowest <= value && value <= highest),
      within((_, highest) => highest > value),
      mayHaveNaN,
    ];
  }
  const outcomes = HOLDS[operator].filter((_, index) => isPossible[index]);
  return verdictsOf(outcomes.includes(true), outcomes.includes(false));
}

/** In a list, NaN matches itself. */
export function listed(extent: Extent, isFloat: boolean, values: readonly (Bound | null)[]): Verdicts {
  const mayHold = values.some((value) => Number.isNaN(value) || compared(extent, isFloat, "==", value) & TRUE);
  const [lowest, highest] = extent.bounds ?? [];
  const isOneListed = !isFloat && lowest !== undefined && lowest === highest && values.includes(lowest);
  return verdictsOf(mayHold, (extent.mayHaveNull && !values.includes(null)) || (extent.mayHaveValue && !isOneListed));
}

export function startingWith({ mayHaveNull, mayHaveValue, bounds }: Extent, prefix: string): Verdicts {
  const ofNulls = mayHaveNull ? FALSE | NULL : 0;
  if (!mayHaveValue) return ofNulls;
  if (bounds === undefined) return ofNulls | TRUE | FALSE;
  const [lowest, highest] = bounds.map((bound) => String(bound).slice(0, prefix.length)) as [string, string];
  return ofNulls | verdictsOf(lowest <= prefix && prefix <= highest, lowest !== prefix || highest !== prefix);
}
