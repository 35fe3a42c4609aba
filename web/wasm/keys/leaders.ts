// The rows that a stable sort would put first, found without sorting the others.

import type { Groups } from "../aggregate/groups.ts";
import { type Address, advanced } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import { type MemoryOwner, withTemporaryMemory } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import { IdList } from "../rows/id-list.ts";
import type { Rows } from "../rows/rows.ts";
import { BATCH_SIZE, Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { KeyLayout } from "./key-layout.ts";
import { KeyedList } from "./keyed-list.ts";

/** What rows are sorted by. */
export interface Ordering {
  readonly layout: KeyLayout;
  /** The first so many key columns, or all. */
  readKeys(ids: Batch, count?: number): readonly Vector[];
}

function before({ layout }: Ordering, keys: readonly Vector[], limit: Address, inclusive: boolean): Vector {
  const mask = (keys[0] as Vector).sibling(Storage.Int8);
  mask.wasm.kernels.keysBefore(
    layout.address,
    layout.encode(keys),
    keys.length,
    limit,
    inclusive,
    mask.count,
    mask.address,
  );
  return mask;
}

/** The first `count` of some rows, in sorted order. There must be that many, and at least one. */
export function leadingRows(owner: MemoryOwner, ordering: Ordering, rows: Rows, count: number): IdList {
  const { layout, readKeys } = ordering;
  const { kernels } = owner.wasm;
  const leaders = new IdList(owner);
  const limit = kernels.heapAllocate(owner.address, layout.keyBytes);
  /** Leaves the first of some rows as the leaders, and the key of the last of those as the limit. */
  const keepFirst = (candidates: Rows): void =>
    withTemporaryMemory(owner.wasm, (memory) => {
      const { ids, keys } = new KeyedList(memory, layout, candidates, (batch) => readKeys(batch));
      kernels.heapCopy(limit, advanced(keys.address, (count - 1) * layout.keyBytes), layout.keyBytes);
      leaders.size = 0;
      leaders.pushAll(ids.slice(0, count));
    });

  // The last rows give the first limit, or a table that is in the opposite order would make a leader of every row.
  keepFirst(rows.slice(rows.size - count, rows.size));
  leaders.size = 0;
  let isLimitTaken = false;
  rows.forEachBatch((batch) => {
    const hasOneKey = layout.parts.length === 1;
    const near = batch.filter(before(ordering, readKeys(batch, 1), limit, !(hasOneKey && isLimitTaken)));
    const isDecided = hasOneKey || near.count === 0;
    leaders.push(isDecided ? near : near.filter(before(ordering, readKeys(near), limit, !isLimitTaken)));
    if (leaders.size < count + Math.max(count, BATCH_SIZE / 8)) return;
    keepFirst(leaders);
    isLimitTaken = true;
  });
  keepFirst(leaders);
  return leaders;
}

/** Sets the Boolean of each position in `rows` that has one of its group's first `count`. `numbers` has each row's group. */
export function markLeaders(
  ordering: Ordering,
  rows: Rows,
  numbers: Rows,
  groups: Groups,
  count: number,
  marks: Address,
): void {
  const { layout, readKeys } = ordering;
  const { kernels } = rows.wasm;
  withTemporaryMemory(rows.wasm, (memory) => {
    const heaps = new GrowingBuffer(memory);
    heaps.reserve(groups.inserted * kernels.leadersBytes(layout.address, count));
    rows.forEachBatch((ids, position) => {
      const [keys, batch] = [layout.encode(readKeys(ids)), numbers.read(position, ids.count)];
      kernels.leadersOffer(layout.address, heaps.address, count, batch.address, keys, position, ids.count);
    });
    kernels.leadersMark(layout.address, heaps.address, count, groups.inserted, marks);
  });
}
