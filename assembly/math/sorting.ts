// What comes of sorting a list. An "order" is the positions of a list's elements, sorted stably by their values.

import { KeyWord, Storage } from "../codes";
import { nearestShareOf } from "../exact/decimals";
import { midpoints } from "../exact/longs";
import { KeyLayout, layoutCreate, layoutSetWord } from "../keys/layout";
import { sortByKeys, sortByPosition } from "../keys/sort";
import { keysEncode } from "../keys/words";
import { get, nullOf, set, widthOf } from "../memory/cells";
import { create } from "../memory/heap";
import { idsFillRange } from "../rows/ids";
import { vectorCast } from "../vector/cast";
import { vectorGather } from "../vector/move";
import { Sorting, Trait } from "./codes";
import { allocateForLongest, internArray, Span, spanAt, wideOf } from "./span";
import { traitsOf } from "./traits";

/** Sorts one list after another in the same room. */
@unmanaged
class Sorter {
  owner: usize;
  storage: Storage;
  isDescending: bool;
  layout: KeyLayout;
  /** After `sort`, the elements' words in sorted order. */
  words: usize;
  order: usize;

  sort(span: Span): void {
    keysEncode(this.storage, span.cells, span.length, this.isDescending, this.words, 8);
    idsFillRange(this.order, 0, span.length);
    sortByKeys(this.owner, this.layout, this.order, this.words, span.length);
  }
}

function createSorter(owner: usize, storage: Storage, isDescending: bool, spans: usize, count: u32): Sorter {
  const sorter = create<Sorter>(owner);
  sorter.owner = owner;
  sorter.storage = storage;
  sorter.isDescending = isDescending;
  sorter.layout = changetype<KeyLayout>(layoutCreate(owner, 1));
  if (storage === Storage.Code)
    layoutSetWord(sorter.layout, 0, isDescending ? KeyWord.CodeDescending : KeyWord.CodeAscending);
  sorter.words = allocateForLongest(owner, spans, count);
  sorter.order = allocateForLongest(owner, spans, count);
  return sorter;
}

/** The address of the element that an order puts in a place. */
export function rankedCell(storage: Storage, span: Span, order: usize, place: u32): usize {
  return span.cells + get<u32>(order, place) * widthOf(storage);
}

/** An ascending order starts with them. */
function countNulls(storage: Storage, span: Span, order: usize): u32 {
  let low: u32 = 0;
  for (let high = span.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (traitsOf(storage, rankedCell(storage, span, order, middle)) === Trait.Null) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An ascending order ends with any. The list must not be empty. */
function hasNaN(storage: Storage, span: Span, order: usize): bool {
  return traitsOf(storage, rankedCell(storage, span, order, span.length - 1)) === Trait.NotANumber;
}

const middlePair = memory.data(16, 16);

function median(storage: Storage, span: Span, order: usize): f64 {
  const nulls = countNulls(storage, span, order);
  if (nulls === span.length) return nullOf<f64>();
  if (hasNaN(storage, span, order)) return NaN;
  const wide = wideOf(storage);
  vectorCast(storage, wide, rankedCell(storage, span, order, (nulls + span.length - 1) / 2), 1, middlePair);
  vectorCast(storage, wide, rankedCell(storage, span, order, (nulls + span.length) / 2), 1, middlePair + 8);
  midpoints(wide, middlePair, middlePair + 8, 1, middlePair);
  return load<f64>(middlePair);
}

/** Leaves in the order only the first position of each value but null, and returns how many those are. */
function keepDistinct(sorter: Sorter, span: Span): u32 {
  let kept: u32 = 0;
  for (let place = countNulls(sorter.storage, span, sorter.order); place < span.length; place++) {
    if (kept && get<u64>(sorter.words, place) === get<u64>(sorter.words, place - 1)) continue;
    set<u32>(sorter.order, kept++, get<u32>(sorter.order, place));
  }
  return kept;
}

function sortedArray(sorting: Sorting, sorter: Sorter, span: Span): u32 {
  if (sorting === Sorting.Positions) return internArray(Storage.Int32, sorter.order, span.length);
  let length = span.length;
  if (sorting === Sorting.Distinct) {
    length = keepDistinct(sorter, span);
    sortByPosition(sorter.owner, null, sorter.order, length);
  }
  vectorGather(widthOf(sorter.storage), span.cells, sorter.order, length, sorter.words);
  return internArray(sorter.storage, sorter.words, length);
}

export function listSort(
  owner: usize,
  sorting: Sorting,
  isDescending: bool,
  storage: Storage,
  spans: usize,
  count: u32,
  out: usize,
): void {
  const sorter = createSorter(owner, storage, isDescending, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    sorter.sort(span);
    if (sorting === Sorting.Median) set<f64>(out, row, median(storage, span, sorter.order));
    else if (sorting === Sorting.DistinctCount)
      set<i64>(out, row, span.cells ? <i64>keepDistinct(sorter, span) : nullOf<i64>());
    else set<u32>(out, row, span.cells ? sortedArray(sorting, sorter, span) : 0);
  }
}

/**
 * The index, as a long, of the element that is a fraction of the way through the sorted numbers. `orders` has the
 * lists' ascending orders, or is 0. Returns the first row whose fraction is not from 0 to 1, or -1.
 */
export function listPercentileIndex(
  owner: usize,
  storage: Storage,
  spans: usize,
  orders: usize,
  fractions: usize,
  count: u32,
  out: usize,
): i32 {
  const sorter = createSorter(owner, storage, false, spans, orders ? 0 : count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const fraction = get<f64>(fractions, row);
    set<i64>(out, row, nullOf<i64>());
    if (fraction === nullOf<f64>() || !span.cells) continue;
    if (!(fraction >= 0 && fraction <= 1)) return row;

    if (!orders) sorter.sort(span);
    const order = orders ? spanAt(orders, row).cells : sorter.order;
    const nulls = countNulls(storage, span, order);
    if (nulls === span.length) continue;
    const place = hasNaN(storage, span, order)
      ? span.length - 1
      : nulls + <u32>nearestShareOf(fraction, span.length - 1 - nulls);
    set<i64>(out, row, get<u32>(order, place));
  }
  return -1;
}
