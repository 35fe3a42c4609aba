// Element-wise operations on vectors of one storage and length.

import { type Arithmetic, type Bitwise, type Cell, type Comparison, nullCellOf, Storage } from "./storage.ts";
import { Vector } from "./vector.ts";

/** A row for which a kernel has no answer. Whoever knows the formula turns it into a message with a place. */
export class RowError extends Error {}

export function arithmetic(operation: Arithmetic, left: Vector, right: Vector): Vector {
  const out = left.sibling();
  const { kernels } = left.wasm;
  if (!kernels.vectorArithmetic(operation, left.storage, left.address, right.address, left.count, out.address)) {
    throw new RowError("Division by zero: the right side of % is 0.");
  }
  return out;
}

export function negate(values: Vector): Vector {
  const out = values.sibling();
  values.wasm.kernels.vectorNegate(values.storage, values.address, values.count, out.address);
  return out;
}

export function bitwise(operation: Bitwise, left: Vector, right: Vector): Vector {
  const out = left.sibling();
  left.wasm.kernels.vectorBitwise(operation, left.storage, left.address, right.address, left.count, out.address);
  return out;
}

export function compare(operation: Comparison, left: Vector, right: Vector): Vector {
  if (left.width < 4) return compare(operation, left.cast(Storage.Int32), right.cast(Storage.Int32));
  const out = left.sibling(Storage.Int8);
  left.wasm.kernels.vectorCompare(operation, left.storage, left.address, right.address, left.count, out.address);
  return out;
}

/** Whether `compareTo` takes this value. */
export function isPlainLimit(storage: Storage, cell: Cell | undefined): cell is Cell {
  const isNumber = storage === Storage.Int32 || storage === Storage.Int64 || storage === Storage.Float64;
  return isNumber && Number.isFinite(Number(cell)) && cell !== nullCellOf(storage);
}

/** `compare` with one value for all rows, which is on the left if `isReversed`. */
export function compareTo(operation: Comparison, isReversed: boolean, values: Vector, cell: Cell): Vector {
  const { wasm, storage, address, count } = values;
  const out = values.sibling(Storage.Int8);
  const limit = Vector.filled(wasm, storage, 1, cell);
  wasm.kernels.vectorCompareTo(operation, isReversed, storage, address, limit.address, count, out.address);
  return out;
}
