// Counts, totals and spreads of lists.

import type { Fold, Statistic, Trait } from "../../../assembly/math/codes.ts";
import { Storage, wideOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";
import { fillRows, type Lists } from "./lists.ts";

export { Fold, Statistic } from "../../../assembly/math/codes.ts";

function checkLengths(left: Lists, right: Lists): void {
  const { wasm, address, count } = left.spans;
  const row = wasm.kernels.spansMismatch(address, right.spans.address, count);
  if (row < 0) return;
  throw new RowError(`The lengths must be equal, but are ${left.lengths().at(row)} and ${right.lengths().at(row)}.`);
}

/** The number of elements that have any of the traits, as longs. */
export function countTraits(lists: Lists, traits: Trait): Vector {
  return fillRows(lists.spans, Storage.Int64, (kernels, _, rows) =>
    kernels.listCount(traits, ...lists.operand, ...rows),
  );
}

export function allTrue({ spans }: Lists): Vector {
  return fillRows(spans, Storage.Int8, (kernels, _, rows) => {
    if (kernels.listAll(spans.address, ...rows) >= 0)
      throw new RowError("One of the values is null, not true or false.");
  });
}

export function anyTrue({ spans }: Lists): Vector {
  return fillRows(spans, Storage.Int8, (kernels, _, rows) => kernels.listAny(spans.address, ...rows));
}

/** As doubles. `others` are weights, or the second of a pair. */
export function measure(statistic: Statistic, values: Lists, others?: Lists): Vector {
  if (others !== undefined) checkLengths(values, others);
  const second = others?.operand ?? ([values.storage, 0] as const);
  return fillRows(values.spans, Storage.Float64, (kernels, owner, rows) =>
    kernels.listStatistic(owner, statistic, ...values.operand, ...second, ...rows),
  );
}

/** As longs or doubles. */
export function foldTotal(fold: Fold, lists: Lists): Vector {
  return fillRows(lists.spans, wideOf(lists.storage), (kernels, owner, rows) =>
    kernels.listFold(owner, fold, false, ...lists.operand, ...rows),
  );
}

/** As arrays of longs or doubles. */
export function foldRunning(fold: Fold, lists: Lists): Vector {
  return fillRows(lists.spans, Storage.Code, (kernels, owner, rows) =>
    kernels.listFold(owner, fold, true, ...lists.operand, ...rows),
  );
}

/** Of integers, as longs. */
export function dotProduct(left: Lists, right: Lists): Vector {
  checkLengths(left, right);
  return fillRows(left.spans, Storage.Int64, (kernels, owner, rows) =>
    kernels.listDotProduct(owner, ...left.operand, ...right.operand, ...rows),
  );
}

export function stridedDifferences(lists: Lists, strides: Vector): Vector {
  return fillRows(strides, Storage.Code, (kernels, owner, rows) =>
    kernels.listDifferences(owner, ...lists.operand, strides.address, ...rows),
  );
}
