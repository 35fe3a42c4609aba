// Finding a value in a list.

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, nullOf, set, widthOf } from "../memory/cells";
import { compareWords, encodeList, isNaNWord, wordAt } from "./order";
import { rankedCell } from "./sorting";
import { allocateForLongest, Span, spanAt } from "./span";

const LOWEST_TIE = -1;

/**
 * The place of a key in a list that ascends, by itself or (unless that is 0) in an order. Of equal elements it takes
 * the first for a negative `tie`, the last for a positive one, and any for 0. Without one, it gives -place - 1.
 */
function bisect(storage: Storage, span: Span, order: usize, key: u64, tie: i32): i32 {
  let low = 0;
  let high = <i32>span.length - 1;
  let found = -1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const cell = order ? rankedCell(storage, span, order, middle) : span.cells + middle * widthOf(storage);
    let side = compareWords(storage, key, wordAt(storage, cell));
    if (!side) {
      if (!tie) return middle;
      found = middle;
      side = tie;
    }
    if (side < 0) high = middle - 1;
    else low = middle + 1;
  }
  return found < 0 ? -low - 1 : found;
}

/** Gives ints. Unless `isRaw`, an absent key gives the place where it would go. */
export function listBisect(
  isRaw: bool,
  storage: Storage,
  spans: usize,
  keys: usize,
  ties: usize,
  count: u32,
  out: usize,
): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const key = keys + row * width;
    const tie = get<i32>(ties, row);
    const place = bisect(storage, span, 0, wordAt(storage, key), tie);
    const isNull = !span.cells || tie === nullOf<i32>() || loadCell(key, width) === nullBitsOf(storage);
    set<i32>(out, row, isNull ? nullOf<i32>() : place < 0 && !isRaw ? -place - 1 : place);
  }
}

function scan(storage: Storage, span: Span, key: u64, words: usize): i32 {
  encodeList(storage, span, words);
  for (let index: u32 = 0; index < span.length; index++) {
    if (get<u64>(words, index) === key) return index;
  }
  return -1;
}

/**
 * The first index of each key, as a long, or null. Null is found and NaN is not, as with `==`. `orders` has the lists'
 * ascending orders, or is 0.
 */
export function listIndexOf(
  owner: usize,
  storage: Storage,
  spans: usize,
  orders: usize,
  keys: usize,
  count: u32,
  out: usize,
): void {
  const words = allocateForLongest(owner, spans, orders ? 0 : count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const key = wordAt(storage, keys + row * widthOf(storage));
    const order: usize = orders ? spanAt(orders, row).cells : 0;
    let index = order ? bisect(storage, span, order, key, LOWEST_TIE) : scan(storage, span, key, words);
    if (order && index >= 0) index = get<i32>(order, index);
    set<i64>(out, row, index < 0 || isNaNWord(storage, key) ? nullOf<i64>() : <i64>index);
  }
}
