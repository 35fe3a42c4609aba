import { BOOLEAN, CHAR, DOUBLE, FLOAT, INT, LONG, OBJECT } from "../../engine/types/data-type.ts";
import { restsOf } from "../../wasm/math/exact.ts";
import { blend, unselected } from "../../wasm/vector/mask.ts";
import { Comparison, isFloating, Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { compare, compareTo, isPlainLimit } from "../../wasm/vector/vector-math.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { constantOf, convert, derived, type Expression, isNumeric, widensTo } from "../expression.ts";
import type { Site } from "../site.ts";
import { castOf } from "./cast.ts";
import { beside, promote, refuseOperands } from "./operands.ts";

/** Each is a kernel's comparison, perhaps with its sides swapped or its verdict turned round. */
const COMPARISONS = {
  "==": { operation: Comparison.Equal, isReversed: false, isNegated: false },
  "!=": { operation: Comparison.Equal, isReversed: false, isNegated: true },
  "<": { operation: Comparison.Less, isReversed: false, isNegated: false },
  "<=": { operation: Comparison.LessOrEqual, isReversed: false, isNegated: false },
  ">": { operation: Comparison.Less, isReversed: true, isNegated: false },
  ">=": { operation: Comparison.LessOrEqual, isReversed: true, isNegated: false },
} as const;

export type ComparisonOperator = keyof typeof COMPARISONS;

export function isComparison(operator: string): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

/** Below, at or above zero as the left is to the right, or NaN if either is no number. It is exact for longs. */
function numericOrder(left: unknown, right: unknown): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (![left, right].every((value) => typeof value === "number" || typeof value === "bigint")) return Number.NaN;
  const [a, b] = [left, right] as [number, number];
  return a <= b || a >= b ? Number(a > b) - Number(a < b) : Number.NaN;
}

/** The operands in one type. */
function matched(left: Expression, right: Expression, site: Site): readonly [Expression, Expression] | undefined {
  const types = [left.type, right.type];
  if (types.every(isNumeric)) {
    // A float would round an int.
    const isMixed = types.includes(FLOAT) && (types.includes(INT) || types.includes(LONG));
    const type = isMixed ? DOUBLE : promote(left.type, right.type);
    return [convert(left, type), convert(right, type)];
  }
  if (left.type.name === right.type.name || types.every((type) => widensTo(type, OBJECT))) return [left, right];
  if (!types.includes(OBJECT)) return undefined;

  const known = left.type === OBJECT ? right.type : left.type;
  if (isNumeric(known) && known !== CHAR) {
    const order = perDistinct(DOUBLE, [left, right], numericOrder, site, { takesNulls: true, isPure: true });
    return [order, constantOf(DOUBLE, 0)];
  }
  // An Object holds a time by identity, so it is the Object that must be cast.
  const type = known === BOOLEAN || known === CHAR ? OBJECT : known;
  return [castOf(left, type, site), castOf(right, type, site)];
}

/** Whether one is a long and the other floating, and both may be too large for a double to hold every whole number. */
function mayRoundAlike(left: Expression, right: Expression): boolean {
  const sides = [left, right];
  const isSmall = ({ constant }: Expression): boolean => Math.abs(Number(constant)) < 2 ** 53;
  const hasFloating = sides.some(({ type, withType }) => isFloating(type.storage) && withType === undefined);
  return sides.some(({ type }) => type === LONG) && hasFloating && !sides.some(isSmall);
}

/** Compares by nearest doubles, and where those tie, by what the values have beyond them. */
function compareExactly(operation: Comparison, left: Vector, right: Vector): Vector {
  const [x, y] = [left.cast(Storage.Float64), right.cast(Storage.Float64)];
  const byRests = compare(operation, restsOf(left), restsOf(right));
  return blend(compare(Comparison.Equal, x, y), byRests, compare(operation, x, y));
}

export function comparisonOf(operator: ComparisonOperator, a: Expression, b: Expression, site: Site): Expression {
  const left = beside(a, b.type);
  const right = beside(b, left.type);
  const operands = matched(left, right, site);
  const needsOrder = operator !== "==" && operator !== "!=";
  if (operands === undefined || (needsOrder && operands[0].type.isUnordered))
    refuseOperands(operator, left, right, site);
  const { operation, isReversed, isNegated } = COMPARISONS[operator];
  const finish = (mask: Vector): Vector => (isNegated ? unselected(mask) : mask);
  if (mayRoundAlike(a, b)) {
    return derived(BOOLEAN, [a, b], ([x, y]) =>
      finish(isReversed ? compareExactly(operation, y, x) : compareExactly(operation, x, y)),
    );
  }
  const [values, { type, constant }] = operands;
  if (isPlainLimit(type.storage, constant)) {
    return derived(BOOLEAN, [values], ([x]) => finish(compareTo(operation, isReversed, x, constant)));
  }
  return derived(BOOLEAN, operands, ([x, y]) =>
    finish(isReversed ? compare(operation, y, x) : compare(operation, x, y)),
  );
}
