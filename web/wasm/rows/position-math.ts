// Arithmetic on positions and lengths, which are ints here whatever their storage. A null id is -1.

import { blend } from "../vector/mask.ts";
import { Arithmetic, Comparison, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { arithmetic, compare, compareTo } from "../vector/vector-math.ts";

type Operand = Vector | number;

function ints(left: Vector, right: Operand): readonly [Vector, Vector] {
  const other = typeof right === "number" ? Vector.filled(left.wasm, Storage.Int32, left.count, right) : right;
  return [left.as(Storage.Int32), other.as(Storage.Int32)];
}

export function plus(left: Vector, right: Operand): Vector {
  return arithmetic(Arithmetic.Add, ...ints(left, right));
}

export function minus(left: Vector, right: Operand): Vector {
  return arithmetic(Arithmetic.Subtract, ...ints(left, right));
}

export function isBelow(left: Vector, right: Operand): Vector {
  return compare(Comparison.Less, ...ints(left, right));
}

export function isAbove(left: Vector, right: Operand): Vector {
  const [a, b] = ints(left, right);
  return isBelow(b, a);
}

export function isEqual(left: Vector, right: Operand): Vector {
  if (typeof right === "number") return compareTo(Comparison.Equal, false, left.as(Storage.Int32), right);
  return compare(Comparison.Equal, ...ints(left, right));
}

export function least(left: Vector, right: Operand): Vector {
  return blend(isBelow(left, right), ...ints(left, right));
}

export function greatest(left: Vector, right: Operand): Vector {
  return blend(isAbove(left, right), ...ints(left, right));
}
