// Operations on vectors of text. Only `concatenate` and `join` take nulls.

import { lengthsOf } from "../pool/arrays.ts";
import { Comparison, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { compare, RowError } from "../vector/vector-math.ts";

/** Each row's parts, which are numbers, chars or texts, as one text. */
export function concatenate(parts: readonly Vector[], rows: Vector): Vector {
  const { wasm, count } = rows;
  const layout = Vector.of(
    wasm,
    Storage.Int32,
    parts.flatMap(({ storage, address }) => [storage, address]),
  );
  const out = rows.sibling(Storage.Code);
  wasm.kernels.textConcatenate(layout.address, parts.length, count, out.address);
  return out;
}

/** Of arrays of numbers, chars or texts. A null array gives null. */
export function join(arrays: Vector, storage: Storage, separators: Vector): Vector {
  const out = arrays.sibling();
  arrays.wasm.kernels.textJoin(storage, arrays.address, separators.address, arrays.count, out.address);
  return out;
}

export function textLengths(texts: Vector): Vector {
  return lengthsOf(texts, Storage.Char);
}

/** Where each part first occurs, looking from an index towards one end, or -1. */
export function findText(texts: Vector, parts: Vector, froms: Vector, backwards: boolean): Vector {
  const out = texts.sibling(Storage.Int32);
  texts.wasm.kernels.textFind(texts.address, parts.address, froms.address, backwards, texts.count, out.address);
  return out;
}

export function containsText(texts: Vector, parts: Vector): Vector {
  const zeros = Vector.filled(texts.wasm, Storage.Int32, texts.count, 0);
  return compare(Comparison.LessOrEqual, zeros, findText(texts, parts, zeros, false));
}

export function occursAt(texts: Vector, parts: Vector, indices: Vector): Vector {
  const mask = texts.sibling(Storage.Int8);
  texts.wasm.kernels.textOccursAt(texts.address, parts.address, indices.address, texts.count, mask.address);
  return mask;
}

/** As Java's `compareTo`. */
export function compareTexts(lefts: Vector, rights: Vector): Vector {
  const out = lefts.sibling(Storage.Int32);
  lefts.wasm.kernels.textCompare(lefts.address, rights.address, lefts.count, out.address);
  return out;
}

export function substrings(texts: Vector, starts: Vector, ends: Vector): Vector {
  const out = texts.sibling();
  const row = texts.wasm.kernels.textSubstring(texts.address, starts.address, ends.address, texts.count, out.address);
  if (row < 0) return out;
  const length = textLengths(texts).at(row);
  throw new RowError(`The range from ${starts.at(row)} to ${ends.at(row)} is not within a text of length ${length}.`);
}

export function trim(texts: Vector): Vector {
  const out = texts.sibling();
  texts.wasm.kernels.textTrim(texts.address, texts.count, out.address);
  return out;
}
