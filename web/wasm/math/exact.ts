// Arithmetic that keeps every digit, or says that it has not.

import type { Moment } from "../../../assembly/exact/codes.ts";
import type { Address } from "../memory/address.ts";
import { type Arithmetic, Storage, wideOf } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";

export { Moment } from "../../../assembly/exact/codes.ts";

interface Cells {
  readonly storage: Storage;
  readonly address: Address;
}

/** What exact sums take numbers as. A double holds any other in full. */
export function exactStorageOf(storage: Storage): Storage {
  return storage === Storage.Int64 ? storage : Storage.Float64;
}

/** The arguments that say which rows a moment is of. */
export function termsOf(
  moment: Moment,
  values: Cells,
  weights: Cells = values,
): readonly [Moment, Storage, Address, Storage, Address] {
  return [moment, values.storage, values.address, weights.storage, weights.address];
}

/** What each number has beyond its nearest double, as a double. Only a long can have anything. */
export function restsOf(values: Vector): Vector {
  const { wasm, storage, address, count } = values;
  const out = Vector.filled(wasm, Storage.Float64, count, 0);
  if (storage === Storage.Int64) wasm.kernels.longRests(address, count, out.address);
  return out;
}

/** Halfway between two numbers that are both null or both not, as doubles. */
export function midpoints(lefts: Vector, rights: Vector): Vector {
  const storage = wideOf(lefts.storage);
  const out = lefts.sibling(Storage.Float64);
  lefts.wasm.kernels.midpoints(
    storage,
    lefts.cast(storage).address,
    rights.cast(storage).address,
    out.count,
    out.address,
  );
  return out;
}

/** A fraction of a count, rounded down. 0.29 of 100 is 29, though their product is less. */
export function shareBelow({ kernels }: Wasm, fraction: number, count: number): number {
  return kernels.shareOf(fraction, count);
}

/** The same, rounded up. */
export function shareAbove(wasm: Wasm, fraction: number, count: number): number {
  return 0 - shareBelow(wasm, -fraction, count);
}

/** The first row in which a sum, difference or product of ints or longs wraps around, or -1. */
export function firstOverflow(operation: Arithmetic, left: Vector, right: Vector): number {
  return left.wasm.kernels.vectorOverflow(operation, left.storage, left.address, right.address, left.count);
}

/** Runs kernels that total or bin integers, and calls `onOverflow` if one of their results wraps around. */
export function notingOverflow<Result>({ kernels }: Wasm, compute: () => Result, onOverflow: () => void): Result {
  kernels.overflowTake();
  const result = compute();
  if (kernels.overflowTake()) onOverflow();
  return result;
}
