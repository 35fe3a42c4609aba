// Lists of positions, for operators that care where in a table a change happened.

import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Arithmetic, Storage } from "../vector/storage.ts";
import { arithmetic } from "../vector/vector-math.ts";
import { Batch } from "./batch.ts";
import { IdList } from "./id-list.ts";
import type { RowSet } from "./row-set.ts";
import type { Rows } from "./rows.ts";

/** Removes members that are given in order. For each, the result has the number of remaining rows before its gap. */
export function removeNotingGaps(rows: RowSet, removed: Rows, owner: MemoryOwner): IdList {
  const gaps = new IdList(owner);
  removed.forEachBatch((batch, removedBefore) => {
    const earlier = Batch.range(rows.wasm, removedBefore, batch.count).as(Storage.Int32);
    gaps.push(arithmetic(Arithmetic.Subtract, rows.positions(batch).as(Storage.Int32), earlier));
  });
  rows.remove(removed);
  return gaps;
}

/** Each position from `p + start` up to `p + end` for some `p` of an ascending list, once, and below `limit`. */
export function positionsAround(centres: IdList, start: number, end: number, limit: number): IdList {
  const { kernels } = centres.wasm;
  const around = new IdList(centres.owner);
  const count = kernels.positionsAround(centres.address, centres.size, start, end, limit, 0);
  around.size = kernels.positionsAround(centres.address, centres.size, start, end, limit, around.reserve(count));
  return around;
}
