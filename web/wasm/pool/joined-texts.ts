// Strings in the form of assembly/pool/joined-texts.ts.

import type { Address } from "../memory/address.ts";
import { Storage, viewCells } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";
import { lengthsOf, totalOf } from "./arrays.ts";

/** One long text in every row would be copied for each. */
const MOST_UNITS: number = 1 << 22;
/** A draft is copied in whole lanes. */
const SPARE_BYTES: number = 16;

function withUnits<Result>(wasm: Wasm, count: number, use: (address: Address) => Result): Result {
  const mark = wasm.kernels.draftsMark();
  try {
    return use(wasm.kernels.draftsTake(count * 2 + SPARE_BYTES));
  } finally {
    wasm.kernels.draftsRelease(mark);
  }
}

/** Undefined if the texts are too long, or one has a unit that the form uses itself. */
export function joinTexts(texts: Vector): Uint16Array | undefined {
  const { wasm, count } = texts;
  const most = totalOf(lengthsOf(texts, Storage.Char)) + 2 * count;
  if (most > MOST_UNITS) return undefined;
  return withUnits(wasm, most, (address) => {
    const length = wasm.kernels.textsJoin(texts.address, count, address);
    return length < 0 ? undefined : (viewCells(wasm.kernels.memory, Storage.Char, address, length).slice() as never);
  });
}

export function splitTexts(wasm: Wasm, units: Uint16Array, count: number): Vector {
  const texts = new Vector(wasm, Storage.Code, count);
  withUnits(wasm, units.length, (address) => {
    viewCells(wasm.kernels.memory, Storage.Char, address, units.length).set(units);
    wasm.kernels.textsSplit(address, count, texts.address);
    wasm.kernels.draftsFinish(texts.address, count, texts.address);
  });
  return texts;
}
