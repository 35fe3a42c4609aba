// What values would take of V8's heap once they are decoded. The pool holds an array once, but each row gets a copy.
//
// `word` is the size of a reference, and `box` that of an innermost value that becomes an object, such as a time.

import { CACHED_TEXTS, LONGEST_CACHED_TEXT, PoolKind, Storage } from "../codes";
import { get, isFloating, loadCell, nullBitsOf, widthOf } from "../memory/cells";
import { Entry, entryOf } from "./pool";

const ARRAY_WORDS: u32 = 6;
/** Of a text, a bigint or a number that is on its own. */
const HEADER_BYTES: u32 = 16;
const BIGINT_BYTES: u32 = 24;
const LARGEST_SAFE: u64 = (1 << 53) - 1;
/** V8 copies an array when it grows or its first fraction comes, which matters for a long one. */
const LONG_ARRAY: u32 = 1 << 20;
/** V8 ends the process when an array grows past this. */
const LONGEST_ARRAY: u32 = 113_000_000;
const PAGE_BYTES: f64 = 256 * 1024;
const PAGE_HEADER_BYTES: f64 = 5 * 1024;

/** These follow JavaScript's cache of short texts, which starts a new round whenever it is full. */
let cacheRound: u16 = 1;
let cachedCount: u32 = 0;

function textBytes(text: Entry): u32 {
  const length = text.byteLength / 2;
  if (length <= <u32>LONGEST_CACHED_TEXT) {
    if (text.cacheRound === cacheRound) return 0;
    if (++cachedCount % CACHED_TEXTS === 0) cacheRound = max<u16>(cacheRound + 1, 1);
    text.cacheRound = cacheRound;
  }
  let bits: u32 = 0;
  for (let index: u32 = 0; index < length; index++) bits |= get<u16>(text.bytes, index);
  return HEADER_BYTES + (bits > 0xff ? length * 2 : length);
}

/** An object of up to half a page cannot cross into the next, so the rest of its page may be lost. */
function inPages(bytes: f64): f64 {
  if (bytes > PAGE_BYTES / 2) return bytes;
  return PAGE_BYTES / max(floor((PAGE_BYTES - PAGE_HEADER_BYTES) / bytes), 1);
}

function boxedBytes(storage: Storage, cells: usize, count: u32, word: u32, box: u32): f64 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  let present: u32 = 0;
  let bigints: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const bits = loadCell(cells + index * width, width);
    present += <u32>(bits !== nullBits);
    bigints += <u32>(bits !== nullBits && bits + LARGEST_SAFE > LARGEST_SAFE * 2);
  }
  if (box) return <f64>present * box;
  if (!isFloating(storage)) return <f64>bigints * BIGINT_BYTES;
  // Doubles lie in the array itself, unless a null is among them.
  return <f64>present * (present < count ? word + 8 : 8 - word);
}

/** Of some values, with their places in an array. It stops counting once that is above `most`. */
export function decodedBytes(storage: Storage, cells: usize, count: u32, word: u32, box: u32, most: f64): f64 {
  let bytes = <f64>count * word;
  if (storage !== Storage.Code) {
    const mayBeBoxed = box !== 0 || storage === Storage.Int64 || isFloating(storage);
    return mayBeBoxed ? bytes + boxedBytes(storage, cells, count, word, box) : bytes;
  }
  for (let index: u32 = 0; index < count && bytes <= most; index++) {
    bytes += decodedBytesOf(get<u32>(cells, index), word, box, most - bytes);
  }
  return bytes;
}

export function decodedBytesOf(code: u32, word: u32, box: u32, most: f64): f64 {
  if (!code) return 0;
  const entry = entryOf(code);
  if (entry.kind === PoolKind.Text) return textBytes(entry);
  if (<i32>entry.kind < PoolKind.Array) return 0;
  const storage: Storage = entry.kind - PoolKind.Array;
  const count = entry.byteLength / widthOf(storage);
  if (count > LONGEST_ARRAY) return Infinity;
  const placeBytes = <f64>count * (isFloating(storage) ? 8 : word);
  const spareBytes = count > LONG_ARRAY ? placeBytes : inPages(placeBytes + ARRAY_WORDS * word) - placeBytes;
  return spareBytes + decodedBytes(storage, entry.bytes, count, word, box, most);
}
