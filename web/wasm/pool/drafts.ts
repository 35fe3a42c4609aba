// Drafts are texts and arrays that a kernel has made but not put in the pool. Only kernels that read a value's bytes
// take their codes. They must never be stored, compared by code or decoded.

import { type Address, advanced } from "../memory/address.ts";
import type { Batch } from "../rows/batch.ts";
import type { Rows } from "../rows/rows.ts";
import { type Storage, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";

/** Frees the drafts that `work` makes. */
export function withDrafts<Result>({ kernels }: Wasm, work: () => Result): Result {
  const mark = kernels.draftsMark();
  try {
    return work();
  } finally {
    kernels.draftsRelease(mark);
  }
}

/** The same values, all in the pool. */
export function finishDrafts(codes: Vector): Vector {
  const out = codes.sibling();
  codes.wasm.kernels.draftsFinish(codes.address, codes.count, out.address);
  return out;
}

/** The values of some rows side by side, which last as a draft does. Gives their address. */
export function draftValues(storage: Storage, rows: Rows, read: (ids: Batch) => Vector): Address {
  const { kernels } = rows.wasm;
  const width = widthOf(storage);
  const address = kernels.draftsTake(rows.size * width);
  rows.forEachBatch((ids, position) =>
    kernels.heapCopy(advanced(address, position * width), read(ids).address, ids.count * width),
  );
  return address;
}
