// Comparing values of any storage, and the extremes of lists. Values are compared as the words of keys/words.ts.

import { Storage } from "../codes";
import { keysEncode } from "../keys/words";
import { get, loadCell, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { compareCodes } from "../pool/order";
import { extremeOf } from "../vector/extent";
import { allocateForLongest, internArray, Span, spanAt, wideOf } from "./span";

const oneWord = memory.data(8, 8);

export function wordAt(storage: Storage, cell: usize): u64 {
  keysEncode(storage, cell, 1, false, oneWord, 8);
  return load<u64>(oneWord);
}

export function encodeList(storage: Storage, span: Span, words: usize): void {
  keysEncode(storage, span.cells, span.length, false, words, 8);
}

export function isNaNWord(storage: Storage, word: u64): bool {
  return word === u64.MAX_VALUE && wideOf(storage) === Storage.Float64;
}

/** -1, 0 or 1. */
export function compareWords(storage: Storage, left: u64, right: u64): i32 {
  return storage === Storage.Code ? compareCodes(<u32>left, <u32>right) : <i32>(left > right) - <i32>(left < right);
}

/** -1, 0 or 1 as an int, in the order of a sort. */
export function orderCompare(storage: Storage, lefts: usize, rights: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    set<i32>(
      out,
      row,
      compareWords(storage, wordAt(storage, lefts + row * width), wordAt(storage, rights + row * width)),
    );
  }
}

/**
 * The index of the first NaN, or else of the first highest (for a `direction` of 1) or lowest (-1) element, or -1 if
 * all are null. It also writes the running extremes, unless `running` is 0.
 */
function findExtreme(storage: Storage, direction: i32, span: Span, words: usize, running: usize): i32 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  encodeList(storage, span, words);
  let best = -1;
  let bestWord: u64 = 0;
  let bestBits = nullBits;
  for (let index: u32 = 0; index < span.length; index++) {
    const bits = loadCell(span.cells + index * width, width);
    const word = get<u64>(words, index);
    const competes = bits !== nullBits && !isNaNWord(storage, bestWord);
    if (competes && (best < 0 || isNaNWord(storage, word) || compareWords(storage, word, bestWord) === direction)) {
      best = index;
      bestWord = word;
      bestBits = bits;
    }
    if (running) storeCell(running + index * width, width, bestBits);
  }
  return best;
}

/** The same for ints, longs and doubles, which need no words. */
function findExtremeNumber<T>(isHighest: bool, span: Span): i32 {
  const best = extremeOf<T>(span.cells, span.length, isHighest);
  if (best === nullOf<T>()) return -1;
  for (let index: u32 = 0; index < span.length; index++) {
    const value = get<T>(span.cells, index);
    if (value === best || (isFloat<T>() && isNaN<T>(value))) return index;
  }
  return -1;
}

/** The index of the extreme, as a long. A NaN is the extreme if `findsNaN`, and otherwise makes the index null. */
export function listExtremeIndex(
  owner: usize,
  direction: i32,
  findsNaN: bool,
  storage: Storage,
  spans: usize,
  count: u32,
  out: usize,
): void {
  const words = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let index: i32;
    if (storage === Storage.Float64) index = findExtremeNumber<f64>(direction > 0, span);
    else if (storage === Storage.Int64) index = findExtremeNumber<i64>(direction > 0, span);
    else if (storage === Storage.Int32) index = findExtremeNumber<i32>(direction > 0, span);
    else index = findExtreme(storage, direction, span, words, 0);
    const isFound =
      index >= 0 && (findsNaN || !isNaNWord(storage, wordAt(storage, span.cells + index * widthOf(storage))));
    set<i64>(out, row, isFound ? <i64>index : nullOf<i64>());
  }
}

export function listRunningExtremes(
  owner: usize,
  direction: i32,
  storage: Storage,
  spans: usize,
  count: u32,
  out: usize,
): void {
  const words = allocateForLongest(owner, spans, count);
  const running = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    findExtreme(storage, direction, span, words, running);
    set<u32>(out, row, span.cells ? internArray(storage, running, span.length) : 0);
  }
}
