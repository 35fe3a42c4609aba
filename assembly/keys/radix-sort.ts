// A stable most-significant-digit radix sort of keys, each carrying a 32-bit payload. A key is one or more 64-bit
// words. Every bucket takes its digit from the range that its own words span, so skewed and narrow data cost no wasted
// passes, and a bucket whose word is all the same goes on to the next word.

import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";

const INSERTION_LIMIT: u32 = 24;
const FEWEST_DIGIT_BITS: u32 = 4;
/** A range that fits in the cache can be scattered to more places at once. */
const CACHED_COUNT: u32 = 1 << 15;
const MOST_CACHED_DIGIT_BITS: u32 = 15;
const MOST_DIGIT_BITS: u32 = 11;
const counters = memory.data((1 << MOST_CACHED_DIGIT_BITS) * 4, 16);

/** Stand-ins for a key's width, so that the commonest two get loops without any. */
class OneWord {}
class TwoWords {}
class AnyWords {}

let keyWidth: u32 = 0;
/** Room for a copy of any range. */
let spare: usize = 0;

function widthOf<Width>(): u32 {
  if (idof<Width>() === idof<OneWord>()) return 1;
  return idof<Width>() === idof<TwoWords>() ? 2 : keyWidth;
}

function keyAt<Width>(keys: usize, row: u32): usize {
  return keys + row * widthOf<Width>() * 8;
}

function copyKey<Width>(target: usize, source: usize): void {
  if (idof<Width>() === idof<OneWord>()) store<u64>(target, load<u64>(source));
  else if (idof<Width>() === idof<TwoWords>()) v128.store(target, v128.load(source));
  else for (let word: u32 = 0; word < keyWidth; word++) set<u64>(target, word, get<u64>(source, word));
}

function isAbove<Width>(left: usize, right: usize): bool {
  if (idof<Width>() === idof<OneWord>()) return load<u64>(left) > load<u64>(right);
  let word: u32 = 0;
  while (word < widthOf<Width>() - 1 && get<u64>(left, word) === get<u64>(right, word)) word++;
  return get<u64>(left, word) > get<u64>(right, word);
}

function insertionSort<Width>(keys: usize, payloads: usize, count: u32): void {
  const held = spare;
  for (let next: u32 = 1; next < count; next++) {
    if (!isAbove<Width>(keyAt<Width>(keys, next - 1), keyAt<Width>(keys, next))) continue;
    copyKey<Width>(held, keyAt<Width>(keys, next));
    const payload = get<u32>(payloads, next);
    let place = next;
    do {
      copyKey<Width>(keyAt<Width>(keys, place), keyAt<Width>(keys, place - 1));
      set<u32>(payloads, place, get<u32>(payloads, place - 1));
      place--;
    } while (place > 0 && isAbove<Width>(keyAt<Width>(keys, place - 1), held));
    copyKey<Width>(keyAt<Width>(keys, place), held);
    set<u32>(payloads, place, payload);
  }
}

function digitAt<Width>(words: usize, row: u32, lowest: u64, shift: u64): u32 {
  return <u32>((load<u64>(keyAt<Width>(words, row)) - lowest) >> shift);
}

/** Orders a range by one digit of a word, and returns the size of the largest bucket. */
function distribute<Width>(
  keys: usize,
  payloads: usize,
  count: u32,
  word: u32,
  lowest: u64,
  shift: u64,
  digits: u32,
): u32 {
  const words = keys + word * 8;
  memory.fill(counters, 0, digits * 4);
  for (let row: u32 = 0; row < count; row++) {
    const digit = digitAt<Width>(words, row, lowest, shift);
    set<u32>(counters, digit, get<u32>(counters, digit) + 1);
  }
  let largest: u32 = 0;
  for (let digit: u32 = 0, start: u32 = 0; digit < digits; digit++) {
    const size = get<u32>(counters, digit);
    set<u32>(counters, digit, start);
    start += size;
    largest = max(largest, size);
  }

  const spareKeys = spare;
  const sparePayloads = keyAt<Width>(spareKeys, count);
  for (let row: u32 = 0; row < count; row++) {
    const digit = digitAt<Width>(words, row, lowest, shift);
    const place = get<u32>(counters, digit);
    set<u32>(counters, digit, place + 1);
    copyKey<Width>(keyAt<Width>(spareKeys, place), keyAt<Width>(keys, row));
    set<u32>(sparePayloads, place, get<u32>(payloads, row));
  }
  memory.copy(keys, spareKeys, sparePayloads - spareKeys);
  memory.copy(payloads, sparePayloads, count * 4);
  return largest;
}

/** Sorts a range whose keys agree in the words before `word`. */
function sortRange<Width>(keys: usize, payloads: usize, count: u32, word: u32): void {
  const words = keys + word * 8;
  let lowest = load<u64>(words);
  let highest = lowest;
  let descents: u32 = 0;
  for (let row: u32 = 1; row < count; row++) {
    const value = load<u64>(keyAt<Width>(words, row));
    descents += <u32>(value < highest);
    lowest = min(lowest, value);
    highest = max(highest, value);
  }

  let shift: u64 = 0;
  let largest = count;
  if (descents) {
    const spanBits = 64 - <u32>clz(highest - lowest);
    const mostBits = count <= CACHED_COUNT ? max(FEWEST_DIGIT_BITS, 32 - clz(count - 1)) : MOST_DIGIT_BITS;
    shift = spanBits - min(spanBits, mostBits);
    largest = distribute<Width>(keys, payloads, count, word, lowest, shift, <u32>((highest - lowest) >> shift) + 1);
  }
  if (shift || word + 1 < widthOf<Width>()) sortBuckets<Width>(keys, payloads, count, word, lowest, shift, largest);
}

/** Finishes a range that is in order by one digit. Each stretch of small buckets takes one insertion sort. */
function sortBuckets<Width>(
  keys: usize,
  payloads: usize,
  count: u32,
  word: u32,
  lowest: u64,
  shift: u64,
  largest: u32,
): void {
  const words = keys + word * 8;
  let sorted: u32 = 0;
  for (let row: u32 = 0; largest > INSERTION_LIMIT && row + INSERTION_LIMIT < count; row++) {
    const digit = (load<u64>(keyAt<Width>(words, row)) - lowest) >> shift;
    let end = row + INSERTION_LIMIT;
    while (end < count && (load<u64>(keyAt<Width>(words, end)) - lowest) >> shift === digit) end++;
    if (end === row + INSERTION_LIMIT) continue;
    insertionSort<Width>(keyAt<Width>(keys, sorted), payloads + sorted * 4, row - sorted);
    sortRange<Width>(keyAt<Width>(keys, row), payloads + row * 4, end - row, shift ? word : word + 1);
    sorted = end;
    row = end - 1;
  }
  insertionSort<Width>(keyAt<Width>(keys, sorted), payloads + sorted * 4, count - sorted);
}

/** Sorts keys of `width` words, as unsigned numbers. */
export function radixSort(owner: usize, keys: usize, payloads: usize, count: u32, width: u32 = 1): void {
  if (count < 2 || !width) return;
  spare = allocate(owner, <u64>count * (width * 8 + 4));
  keyWidth = width;
  if (width === 1 && count <= INSERTION_LIMIT) insertionSort<OneWord>(keys, payloads, count);
  else if (width === 1) sortRange<OneWord>(keys, payloads, count, 0);
  else if (width === 2) sortRange<TwoWords>(keys, payloads, count, 0);
  else sortRange<AnyWords>(keys, payloads, count, 0);
  free(spare);
}
