// Sorting and searching lists, and their extremes. Indices are longs, unless they are said to be ints.

import { Sorting } from "../../../assembly/math/codes.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";
import { fillRows, type Lists } from "./lists.ts";

export { Sorting };

export const LOWEST = -1;
export const HIGHEST = 1;
export type Extreme = typeof LOWEST | typeof HIGHEST;

/** A NaN is the extreme if `findsNaN`, and otherwise makes the index null. */
export function indexOfExtreme(lists: Lists, extreme: Extreme, findsNaN: boolean): Vector {
  return fillRows(lists.spans, Storage.Int64, (kernels, owner, rows) =>
    kernels.listExtremeIndex(owner, extreme, findsNaN, ...lists.operand, ...rows),
  );
}

export function runningExtremes(lists: Lists, extreme: Extreme): Vector {
  return fillRows(lists.spans, Storage.Code, (kernels, owner, rows) =>
    kernels.listRunningExtremes(owner, extreme, ...lists.operand, ...rows),
  );
}

const SINGLE_RESULTS: Partial<Record<Sorting, Storage>> = {
  [Sorting.DistinctCount]: Storage.Int64,
  [Sorting.Median]: Storage.Float64,
};

export function sortLists(lists: Lists, sorting: Sorting, isDescending = false): Vector {
  return fillRows(lists.spans, SINGLE_RESULTS[sorting] ?? Storage.Code, (kernels, owner, rows) =>
    kernels.listSort(owner, sorting, isDescending, ...lists.operand, ...rows),
  );
}

/** `orders`, the lists' positions in ascending order, saves sorting each. */
export function indexOfPercentile(lists: Lists, fractions: Vector, orders?: Lists): Vector {
  return fillRows(fractions, Storage.Int64, (kernels, owner, rows) => {
    const row = kernels.listPercentileIndex(
      owner,
      ...lists.operand,
      orders?.spans.address ?? 0,
      fractions.address,
      ...rows,
    );
    if (row >= 0) throw new RowError(`A percentile must be from 0 to 1, but is ${fractions.at(row)}.`);
  });
}

/** `orders`, the lists' positions in ascending order, saves scanning each. */
export function indexOfKey(lists: Lists, keys: Vector, orders?: Lists): Vector {
  return fillRows(keys, Storage.Int64, (kernels, owner, rows) =>
    kernels.listIndexOf(owner, ...lists.operand, orders?.spans.address ?? 0, keys.address, ...rows),
  );
}

/** Gives ints. Of equal elements, a negative tie takes the first, a positive one the last, and 0 any. */
export function bisect(lists: Lists, keys: Vector, ties: Vector, isRaw: boolean): Vector {
  return fillRows(keys, Storage.Int32, (kernels, _, rows) =>
    kernels.listBisect(isRaw, ...lists.operand, keys.address, ties.address, ...rows),
  );
}
