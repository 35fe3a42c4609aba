// Lists that are cut into runs, one for each row of a batch. Lengths are ints, and null counts as 0.

import type { MemoryOwner } from "../memory/memory-owner.ts";
import { totalOf } from "../pool/arrays.ts";
import type { Vector } from "../vector/vector.ts";
import { IdList } from "./id-list.ts";
import type { IdMap } from "./id-map.ts";
import type { IdSet } from "./id-set.ts";

/** A run of ids for each row of a batch, end to end. */
export interface IdRuns {
  readonly ids: IdList;
  readonly lengths: Vector;
}

function expand(out: IdList, values: Vector, lengths: Vector, step: number): IdList {
  const total = totalOf(lengths);
  out.wasm.kernels.runsExpand(values.address, lengths.address, values.count, step, out.reserve(total));
  out.size += total;
  return out;
}

/** Appends each value as many times as its length. */
export function pushRepeated(out: IdList, values: Vector, lengths: Vector): IdList {
  return expand(out, values, lengths, 0);
}

/** Appends as many consecutive numbers from each start as its length. */
export function pushCounting(out: IdList, starts: Vector, lengths: Vector): IdList {
  return expand(out, starts, lengths, 1);
}

/** The value and the length of each run of equal values in a list. */
export function runsOf(list: IdList): { readonly values: IdList; readonly lengths: IdList } {
  const values = new IdList(list.owner);
  const lengths = new IdList(list.owner);
  values.size = list.wasm.kernels.runsFind(
    list.address,
    list.size,
    values.reserve(list.size),
    lengths.reserve(list.size),
  );
  lengths.size = values.size;
  return { values, lengths };
}

/** Every position that some range from a start up to its end covers, once and ascending. It sorts both lists. */
export function unionOfRanges(starts: IdList, ends: IdList): IdList {
  const { kernels } = starts.wasm;
  ends.sortedBy(starts);
  starts.sortedBy(starts);
  const union = new IdList(starts.owner);
  const count = kernels.runsUnite(starts.address, ends.address, starts.size, 0);
  union.size = kernels.runsUnite(starts.address, ends.address, starts.size, union.reserve(count));
  return union;
}

/** What runs were before some ids arrived, and before others departed from the indices that `places` has. */
export function restoreRuns(
  owner: MemoryOwner,
  current: IdRuns,
  arrived: IdSet,
  departed: IdRuns,
  places: IdMap,
): IdRuns {
  const ids = new IdList(owner);
  const lengths = current.lengths.sibling();
  ids.size = owner.wasm.kernels.runsRestore(
    current.ids.address,
    current.lengths.address,
    arrived.membersAddress,
    departed.ids.address,
    departed.lengths.address,
    places.address,
    lengths.count,
    ids.reserve(current.ids.size + departed.ids.size),
    lengths.address,
  );
  return { ids, lengths };
}
