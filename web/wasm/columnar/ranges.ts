import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Bytes, type FixedValues } from "./bytes.ts";

/** Longs from `first` on, `step` apart. */
export function rangeValues(owner: MemoryOwner, first: bigint, step: bigint, count: number): FixedValues {
  const cells = Bytes.zeroed(owner, count * 8);
  cells.kernels.columnarRange(first, step, count, cells.address);
  return { cells, width: 8, count };
}
