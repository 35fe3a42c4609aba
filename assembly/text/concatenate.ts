// Drafts of text out of several values. A null reads "null", whatever its type.

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, set, widthOf } from "../memory/cells";
import { entryOf, touchAhead } from "../pool/pool";
import { appendFloating, appendInteger, appendText, appendUnit, finishDraft, startText } from "./builder";

function appendCell(storage: Storage, values: usize, row: u32): void {
  if (storage === Storage.Code) {
    appendText(get<u32>(values, row));
    return;
  }
  const width = widthOf(storage);
  const bits = loadCell(values + row * width, width);
  const spareBits = <i64>(64 - width * 8);
  if (bits === nullBitsOf(storage)) appendText(0);
  else if (storage === Storage.Char) appendUnit(<u32>bits);
  else if (storage === Storage.Float64) appendFloating(reinterpret<f64>(bits), false);
  else if (storage === Storage.Float32) appendFloating(reinterpret<f32>(<u32>bits), true);
  else appendInteger(((<i64>bits) << spareBits) >> spareBits);
}

/** Each part is two 32-bit words: a storage, and the address of a vector of numbers, chars or texts. */
export function textConcatenate(parts: usize, partCount: u32, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    startText();
    for (let part: u32 = 0; part < partCount; part++) {
      const storage = get<Storage>(parts, part * 2);
      const values = get<usize>(parts, part * 2 + 1);
      if (storage === Storage.Code) touchAhead(values, row, count);
      appendCell(storage, values, row);
    }
    set<u32>(out, row, finishDraft());
  }
}

/** The elements of each array with a separator between them. A null array gives null. */
export function textJoin(storage: Storage, arrays: usize, separators: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(arrays, row);
    const length = code ? entryOf(code).byteLength / widthOf(storage) : 0;
    startText();
    for (let index: u32 = 0; index < length; index++) {
      if (index) appendText(get<u32>(separators, row));
      appendCell(storage, entryOf(code).bytes, index);
    }
    set<u32>(out, row, code ? finishDraft() : 0);
  }
}
