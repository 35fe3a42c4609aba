// A mask is a vector of Booleans that selects the rows where it is true, so null counts as false.

import { Storage } from "./storage.ts";
import { Vector } from "./vector.ts";

export function countSelected(mask: Vector): number {
  return mask.wasm.kernels.maskCount(mask.address, mask.count);
}

function test(mask: Vector, invert: boolean): Vector {
  const out = mask.sibling();
  mask.wasm.kernels.maskTest(mask.address, mask.count, invert, out.address);
  return out;
}

/** The same selection, with false for null. */
export function selected(mask: Vector): Vector {
  return test(mask, false);
}

export function unselected(mask: Vector): Vector {
  return test(mask, true);
}

/** Logical negation, under which null stays null. */
export function not(values: Vector): Vector {
  const out = values.sibling();
  values.wasm.kernels.maskNot(values.address, values.count, out.address);
  return out;
}

function combine(left: Vector, right: Vector, isEither: boolean): Vector {
  const out = left.sibling();
  left.wasm.kernels.maskCombine(left.address, right.address, left.count, isEither, out.address);
  return out;
}

export function both(left: Vector, right: Vector): Vector {
  return combine(left, right, false);
}

export function either(left: Vector, right: Vector): Vector {
  return combine(left, right, true);
}

export function blend(mask: Vector, whenTrue: Vector, whenFalse: Vector): Vector {
  const out = whenTrue.sibling();
  mask.wasm.kernels.maskBlend(mask.address, out.width, whenTrue.address, whenFalse.address, mask.count, out.address);
  return out;
}

/** Selects the rows in which two vectors differ in any bit. */
export function differences(left: Vector, right: Vector): Vector {
  const out = left.sibling(Storage.Int8);
  left.wasm.kernels.maskDifferences(left.width, left.address, right.address, left.count, out.address);
  return out;
}

/** Selects the rows that are not null. */
export function isPresent(values: Vector): Vector {
  const out = values.sibling(Storage.Int8);
  values.wasm.kernels.maskPresent(values.storage, values.address, values.count, out.address);
  return out;
}

export function hasNull(values: Vector): boolean {
  return values.wasm.kernels.maskAnyNull(values.storage, values.address, values.count) !== 0;
}

/** The values in the selected rows, and null in the others. */
export function keepOnly(mask: Vector, values: Vector): Vector {
  return blend(mask, values, Vector.nulls(values.wasm, values.storage, values.count));
}
