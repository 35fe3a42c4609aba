// Making arrays: from other lists, from a rule, or at random.

import { Storage } from "../codes";
import { grid } from "../exact/decimals";
import { fillCells, get, loadCell, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { entryOf } from "../pool/pool";
import { randomBetween, randomBooleans, randomNormals } from "../vector/random";
import { Distribution, Rewrite } from "./codes";
import { allocateForLongest, internArray, internWide, spanAt, wideOf } from "./span";
import { traitsOf } from "./traits";

/** More elements than memory holds, but too few to overflow a count of bytes. */
const TOO_MANY: u64 = 1 << 40;

export function listRewrite(
  owner: usize,
  rewrite: Rewrite,
  storage: Storage,
  spans: usize,
  count: u32,
  out: usize,
): void {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  const room = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let previous = nullBits;
    for (let index: u32 = 0; index < span.length; index++) {
      let bits = loadCell(span.cells + (rewrite === Rewrite.Reverse ? span.length - 1 - index : index) * width, width);
      if (rewrite === Rewrite.ForwardFill && bits === nullBits) bits = previous;
      if (rewrite === Rewrite.Not && bits !== nullBits) bits ^= 1;
      storeCell(room + index * width, width, bits);
      previous = bits;
    }
    set<u32>(out, row, span.cells ? internArray(storage, room, span.length) : 0);
  }
}

/** Puts the row's replacement in place of each element that has any of the traits. */
export function listReplace(
  owner: usize,
  traits: u32,
  storage: Storage,
  spans: usize,
  replacements: usize,
  count: u32,
  out: usize,
): void {
  const width = widthOf(storage);
  const room = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    for (let offset: u32 = 0; offset < span.length * width; offset += width) {
      const cell = traitsOf(storage, span.cells + offset) & traits ? replacements + row * width : span.cells + offset;
      storeCell(room + offset, width, loadCell(cell, width));
    }
    set<u32>(out, row, span.cells ? internArray(storage, room, span.length) : 0);
  }
}

/** Joins the arrays whose codes are in each list. If one of them is null, so is the result. */
export function listConcatenate(owner: usize, storage: Storage, spans: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    let bytes: u64 = 0;
    let present: u32 = 0;
    for (; present < span.length && get<u32>(span.cells, present); present++)
      bytes += entryOf(get<u32>(span.cells, present)).byteLength;
    set<u32>(out, row, 0);
    if (present < span.length) continue;

    const room = allocate(owner, bytes);
    let end = room;
    for (let index: u32 = 0; index < span.length; index++) {
      const part = entryOf(get<u32>(span.cells, index));
      memory.copy(end, part.bytes, part.byteLength);
      end += part.byteLength;
    }
    set<u32>(out, row, internArray(storage, room, <u32>bytes / widthOf(storage)));
    free(room);
  }
}

/** Each value an int number of times. */
export function listRepeat(
  owner: usize,
  storage: Storage,
  values: usize,
  lengths: usize,
  count: u32,
  out: usize,
): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const length = max(get<i32>(lengths, row), 0);
    const room = allocate(owner, <u64>length * width);
    fillCells(room, width, length, loadCell(values + row * width, width));
    set<u32>(out, row, get<i32>(lengths, row) === nullOf<i32>() ? 0 : internArray(storage, room, length));
    free(room);
  }
}

function countSteps<T>(storage: Storage, from: T, to: T, step: T): u64 {
  if (!isFloat<T>()) return step > 0 ? <u64>(to - from) / <u64>step : <u64>(from - to) / <u64>-step;
  return isFinite<T>(step) ? <u64>grid.lay(storage === Storage.Float32, <f64>from, <f64>step).indexOf(<f64>to) : 0;
}

function sequence<T>(owner: usize, storage: Storage, from: T, to: T, step: T): u32 {
  if (from === nullOf<T>() || to === nullOf<T>() || step === nullOf<T>()) return 0;
  const arrives = (step > 0 && from <= to) || (step < 0 && from >= to);
  const length: u64 = arrives ? min(countSteps<T>(storage, from, to, step), TOO_MANY) + 1 : 0;
  const room = allocate(owner, length * 8);
  for (let index: u32 = 0; index < <u32>length; index++) {
    set<T>(room, index, !index ? from : isFloat<T>() ? <T>grid.pointAt(index) : from + <T>index * step);
  }
  const code = internWide(storage, room, <u32>length, room);
  free(room);
  return code;
}

/** The bounds and steps are longs or doubles, and the elements have `storage`. */
export function listSequence(
  owner: usize,
  storage: Storage,
  froms: usize,
  tos: usize,
  steps: usize,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const code =
      wideOf(storage) === Storage.Int64
        ? sequence<i64>(owner, storage, get<i64>(froms, row), get<i64>(tos, row), get<i64>(steps, row))
        : sequence<f64>(owner, storage, get<f64>(froms, row), get<f64>(tos, row), get<f64>(steps, row));
    set<u32>(out, row, code);
  }
}

/** `first` and `second` are the cells of the bounds, or of the mean and the deviation. Returns false for an empty range. */
function draw(distribution: Distribution, storage: Storage, first: usize, second: usize, cell: usize): bool {
  if (distribution === Distribution.Uniform) return randomBetween(storage, first, second, 1, cell) < 0;
  if (distribution === Distribution.Coin) {
    randomBooleans(1, cell);
    return true;
  }
  randomNormals(1, cell);
  const isNull = load<f64>(first) === nullOf<f64>() || load<f64>(second) === nullOf<f64>();
  store<f64>(cell, isNull ? nullOf<f64>() : load<f64>(first) + load<f64>(second) * load<f64>(cell));
  return true;
}

/** Arrays of int lengths. Returns the first row whose length is negative or whose range is empty, or -1. */
export function listRandom(
  owner: usize,
  distribution: Distribution,
  storage: Storage,
  firsts: usize,
  seconds: usize,
  lengths: usize,
  count: u32,
  out: usize,
): i32 {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const length = get<i32>(lengths, row);
    if (length < 0) return row;
    // An empty array draws once too, to check its range.
    const draws = <u32>max(length, 1);
    const room = allocate(owner, <u64>draws * width);
    for (let index: u32 = 0; index < draws; index++) {
      if (!draw(distribution, storage, firsts + row * width, seconds + row * width, room + index * width)) return row;
    }
    set<u32>(out, row, internArray(storage, room, length));
    free(room);
  }
  return -1;
}
