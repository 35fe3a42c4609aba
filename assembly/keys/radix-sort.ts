// A stable most-significant-digit radix sort of 64-bit words, each carrying a 32-bit payload. Every bucket takes
// its digit from the range that its own words span, so skewed and narrow data cost no wasted passes.

import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";

const INSERTION_LIMIT: u32 = 24;
const MOST_DIGIT_BITS: u32 = 11;
const FEWEST_DIGIT_BITS: u32 = 4;
/** The digits of one path through the recursion add up to at most 64 bits, plus the last one's excess. */
const COUNTERS_BYTES: u32 = ((64 / MOST_DIGIT_BITS + 2) << MOST_DIGIT_BITS) * 4;
const counterStack = memory.data(COUNTERS_BYTES, 16);

function insertionSort(words: usize, payloads: usize, count: u32): void {
  for (let next: u32 = 1; next < count; next++) {
    const word = get<u64>(words, next);
    const payload = get<u32>(payloads, next);
    let place = next;
    for (; place > 0 && get<u64>(words, place - 1) > word; place--) {
      set<u64>(words, place, get<u64>(words, place - 1));
      set<u32>(payloads, place, get<u32>(payloads, place - 1));
    }
    set<u64>(words, place, word);
    set<u32>(payloads, place, payload);
  }
}

function sortRange(words: usize, payloads: usize, count: u32, spare: usize, counters: usize): void {
  if (count <= INSERTION_LIMIT) {
    insertionSort(words, payloads, count);
    return;
  }
  let lowest = get<u64>(words, 0);
  let highest = lowest;
  let isSorted = true;
  for (let row: u32 = 1; row < count; row++) {
    const word = get<u64>(words, row);
    isSorted = isSorted && word >= highest;
    lowest = min(lowest, word);
    highest = max(highest, word);
  }
  if (isSorted) return;

  const spanBits = 64 - <u32>clz(highest - lowest);
  const digitBits = min(spanBits, min(MOST_DIGIT_BITS, max(FEWEST_DIGIT_BITS, 31 - clz(count))));
  const shift = <u64>(spanBits - digitBits);
  const digits = (<u32>1) << digitBits;
  memory.fill(counters, 0, digits * 4);
  for (let row: u32 = 0; row < count; row++) {
    const digit = <u32>((get<u64>(words, row) - lowest) >> shift);
    set<u32>(counters, digit, get<u32>(counters, digit) + 1);
  }
  for (let digit: u32 = 0, start: u32 = 0; digit < digits; digit++) {
    const size = get<u32>(counters, digit);
    set<u32>(counters, digit, start);
    start += size;
  }

  const sparePayloads = spare + count * 8;
  for (let row: u32 = 0; row < count; row++) {
    const word = get<u64>(words, row);
    const digit = <u32>((word - lowest) >> shift);
    const place = get<u32>(counters, digit);
    set<u32>(counters, digit, place + 1);
    set<u64>(spare, place, word);
    set<u32>(sparePayloads, place, get<u32>(payloads, row));
  }
  memory.copy(words, spare, count * 8);
  memory.copy(payloads, sparePayloads, count * 4);
  if (!shift) return;

  for (let digit: u32 = 0, start: u32 = 0; digit < digits; digit++) {
    const end = get<u32>(counters, digit);
    if (end - start > 1) sortRange(words + start * 8, payloads + start * 4, end - start, spare, counters + digits * 4);
    start = end;
  }
}

export function radixSort(owner: usize, words: usize, payloads: usize, count: u32): void {
  const spare = allocate(owner, <u64>count * 12);
  sortRange(words, payloads, count, spare, counterStack);
  free(spare);
}
