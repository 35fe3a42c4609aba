// The function library's kernels on single values.

import { Scalar, type Trait } from "../../../assembly/math/codes.ts";
import { isFloating, Storage, wideOf, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";

export { Scalar, Trait } from "../../../assembly/math/codes.ts";

function describeFault(operation: Scalar, second: Vector, row: number, result: Storage): string {
  if (operation >= Scalar.AddExact) return `Overflow: the result does not fit in ${widthOf(result) * 8} bits.`;
  if (operation >= Scalar.FloorDiv) return "Division by zero.";
  return `The width of a bin must be positive, but is ${second.at(row)}.`;
}

/** Applies a function to one, two or three operands, at the precision of the first. A null operand gives null. */
export function calculate(operation: Scalar, operands: readonly Vector[], result: Storage): Vector {
  const { storage, wasm, count } = operands[0] as Vector;
  const [x, y = x, z = x] = operands.map((operand) => operand.cast(wideOf(storage))) as [Vector, Vector?, Vector?];
  const out = x.sibling();
  const rest = [x.address, y.address, z.address, count, out.address] as const;
  const row = isFloating(storage)
    ? wasm.kernels.mathOnDoubles(operation, storage === Storage.Float32, ...rest)
    : wasm.kernels.mathOnLongs(operation, widthOf(result), ...rest);
  if (row >= 0) throw new RowError(describeFault(operation, y, row, result));
  return out.cast(result);
}

/** Selects the values that have any of the traits. */
export function hasTraits(values: Vector, traits: Trait): Vector {
  const out = values.sibling(Storage.Int8);
  values.wasm.kernels.traitsTest(traits, values.storage, values.address, values.count, out.address);
  return out;
}

/** -1, 0 or 1 as an int, in the order of a sort. */
export function compareOrder(left: Vector, right: Vector): Vector {
  const out = left.sibling(Storage.Int32);
  left.wasm.kernels.orderCompare(left.storage, left.address, right.address, left.count, out.address);
  return out;
}
