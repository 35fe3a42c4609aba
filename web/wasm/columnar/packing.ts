// From cells to the buffers of a file.

import { type Cell, Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { Bytes } from "./bytes.ts";
import { createCells } from "./cells.ts";

/** A bit for each Boolean, and how many are true. */
export function packBits({ owner, address, size }: VectorList): { bitmap: Bytes; trueCount: number } {
  const bitmap = Bytes.zeroed(owner, Math.ceil(size / 8));
  return { bitmap, trueCount: bitmap.kernels.columnarPackBits(address, size, bitmap.address) };
}

/** Where each value of these lengths starts, and where the last one ends. */
export function offsetsOf({ owner, address, size }: VectorList): VectorList {
  const offsets = createCells(owner, Storage.Int32, size + 1);
  owner.wasm.kernels.columnarOffsets(address, size, offsets.address);
  return offsets;
}

/** Texts end to end in UTF-8, with `isPrefixed` each after an int of its length. Null is empty. */
export function encodeTexts(
  texts: VectorList,
  isPrefixed: boolean,
  column: string,
): { bytes: Bytes; lengths: VectorList } {
  const { owner, address, size } = texts;
  const { kernels } = owner.wasm;
  const lengths = createCells(owner, Storage.Int32, size);
  if (!kernels.columnarUtf8Lengths(address, size, lengths.address)) {
    throw new RangeError(
      `The column ${column} has half of a surrogate pair, such as a cut emoji, which UTF-8 cannot hold.`,
    );
  }
  const total = kernels.arrayTotalLength(lengths.address, size) + (isPrefixed ? 4 * size : 0);
  if (total >= 2 ** 31) throw new RangeError(`The column ${column} has over 2 GB of text in one group of rows.`);
  const bytes = Bytes.zeroed(owner, total);
  kernels.columnarUtf8(address, size, isPrefixed, bytes.address);
  return { bytes, lengths };
}

/** The lowest and highest of cells that are not null, if any is not NaN. Text goes by its UTF-8. */
export function extremesOf({ owner, storage, address, size }: VectorList): [lowest: Cell, highest: Cell] | undefined {
  const out = createCells(owner, storage, 2);
  if (!owner.wasm.kernels.columnarExtremes(storage, address, size, out.address)) return undefined;
  return [...out.read(0, 2).cells()] as [Cell, Cell];
}

/** The distinct codes, and the index among them of each code. */
export function dictionaryOf({ owner, address, size }: VectorList): { entries: VectorList; indices: VectorList } {
  const entries = createCells(owner, Storage.Code, size);
  const indices = createCells(owner, Storage.Int32, size);
  entries.size = owner.wasm.kernels.columnarDictionary(owner.address, address, size, entries.address, indices.address);
  return { entries, indices };
}
