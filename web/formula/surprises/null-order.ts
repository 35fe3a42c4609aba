// Null is below every value, so `X < 5` and `!(X > 5)` both hold for it. This warns when a row passes a whole condition
// only for that reason, and so keeps quiet where another part, such as `X != null` or `isNull(X)`, has seen to nulls.

import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { both, countSelected, either, hasNull, isPresent, selected, unselected } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { Expression, NullDoubt, OwedToNull } from "../expression.ts";
import type { Site } from "../site.ts";

const KIND = "null order";

/** Plans a comparison, and if it is one of order, with its doubt. */
export function doubtingNulls(
  operator: string,
  left: Expression,
  right: Expression,
  site: Site,
  plan: (left: Expression, right: Expression) => Expression,
): Expression {
  const varying = [left, right].filter((side) => side.constant === undefined);
  const canReadAgain = varying.every((side) => side.isPure && side.withType === undefined && !side.type.element);
  if (!/^[<>]/.test(operator) || varying.length === 0 || !canReadAgain) return plan(left, right);

  // Only a null on the lower side makes it true, and mostly there is none, which is quickly seen while it is read.
  const lower = operator.startsWith("<") ? left : right;
  let hasMetNull = false;
  const read = (ids: Batch, previous: boolean): Vector => {
    const values = lower.read(ids, previous);
    hasMetNull = hasNull(values);
    return values;
  };
  const noted = (side: Expression): Expression => (side === lower && varying.includes(side) ? { ...side, read } : side);
  const warning = site.warning(KIND);
  const nullDoubt: NullDoubt = (verdict, ids, previous) => {
    if ((verdict && !hasMetNull) || warning.isGiven()) return undefined;
    return { warning, rows: unselected(varying.map((side) => isPresent(side.read(ids, previous))).reduce(both)) };
  };
  return { ...plan(noted(left), noted(right)), nullDoubt };
}

export function negatedDoubt({ nullDoubt }: Expression): NullDoubt | undefined {
  return nullDoubt && ((verdict, ids, previous) => nullDoubt(!verdict, ids, previous));
}

/** Of `&&`, which one false side decides, or of `||`, which one true side does. */
export function combinedDoubt(decisive: boolean, sides: readonly Expression[]): NullDoubt | undefined {
  if (sides.every((side) => side.nullDoubt === undefined)) return undefined;
  return (verdict, ids, previous) => {
    const owed = sides.map((side) => side.nullDoubt?.(verdict, ids, previous));
    const found = owed.filter((each) => each !== undefined);
    const warning = found[0]?.warning;
    if (warning === undefined) return undefined;
    if (verdict !== decisive) return { warning, rows: found.map(({ rows }) => rows).reduce(either) };
    if (!sides.every((side) => side.isPure)) return undefined;
    const isNoReason = (side: Expression, own: OwedToNull | undefined): Vector => {
      const disagrees = (verdict ? unselected : selected)(side.read(ids, previous));
      return own === undefined ? disagrees : either(disagrees, own.rows);
    };
    return { warning, rows: sides.map((side, index) => isNoReason(side, owed[index])).reduce(both) };
  };
}

/** The same whole condition, which warns once. */
export function watchingNulls(condition: Expression, { engine }: OperatorContext): Expression {
  const { nullDoubt, ...plain } = condition;
  if (nullDoubt === undefined) return condition;
  const read = (ids: Batch, previous: boolean): Vector => {
    const verdicts = condition.read(ids, previous);
    ids.wasm.scratch.scoped(() => {
      const owed = engine.warnings.unlessSuspect(() => nullDoubt(true, ids, previous));
      if (owed === undefined || countSelected(both(verdicts, owed.rows)) === 0) return;
      owed.warning.give(
        "Rows with a null passed, since null compares as below every value. To leave them out, start with !isNull(X) &&.",
      );
    });
    return verdicts;
  };
  return { ...plain, read };
}
