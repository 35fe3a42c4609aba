// Rows that each stand for a pair of rows of two other tables, as in a join. A pair is one 64-bit word, with the
// first id in its high half. Pairs are ordered by the first's place in its table, and then by the second's. A null
// id comes last. Each order is that table's Sequence, or null if its ids ascend.

import { radixSort } from "../keys/radix-sort";
import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { idsFillRange } from "./ids";
import { labelOf, Sequence } from "./sequence";

function pairOf(first: u32, second: u32): u64 {
  return ((<u64>first) << 32) | second;
}

export function pairsPack(firsts: usize, seconds: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<u64>(out, row, pairOf(get<u32>(firsts, row), get<u32>(seconds, row)));
}

export function pairsUnpack(pairs: usize, count: u32, firsts: usize, seconds: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const pair = get<u64>(pairs, row);
    set<u32>(firsts, row, <u32>(pair >> 32));
    set<u32>(seconds, row, <u32>pair);
  }
}

export function pairsSort(
  owner: usize,
  firstOrder: Sequence | null,
  secondOrder: Sequence | null,
  pairs: usize,
  count: u32,
): void {
  const words = allocate(owner, <u64>count * 12);
  const order = words + count * 8;
  for (let row: u32 = 0; row < count; row++) {
    const pair = get<u64>(pairs, row);
    set<u64>(words, row, pairOf(labelOf(firstOrder, <u32>(pair >> 32)), labelOf(secondOrder, <u32>pair)));
  }
  idsFillRange(order, 0, count);
  radixSort(owner, words, order, count);
  for (let row: u32 = 0; row < count; row++) set<u64>(words, row, get<u64>(pairs, get<u32>(order, row)));
  memory.copy(pairs, words, count * 8);
  free(words);
}

/** Inserts rows, whose pairs are in order, into a sequence that has pairs as its keys. */
export function sequenceInsertPairs(
  sequence: Sequence,
  firstOrder: Sequence | null,
  secondOrder: Sequence | null,
  ids: usize,
  pairs: usize,
  count: u32,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const first = <u32>(get<u64>(pairs, row) >> 32);
    const firstLabel = labelOf(firstOrder, first);
    const secondLabel = labelOf(secondOrder, <u32>get<u64>(pairs, row));
    let node = sequence.root;
    while (true) {
      let low: u32 = node.isLeaf ? 0 : 1;
      let high = node.count;
      while (low < high) {
        const middle = (low + high) >> 1;
        const other = load<u64>(node.keyAt(middle));
        // The second order is asked only about rows with the same first, so it may differ from call to call.
        const precedes =
          <u32>(other >> 32) === first
            ? labelOf(secondOrder, <u32>other) < secondLabel
            : labelOf(firstOrder, <u32>(other >> 32)) < firstLabel;
        if (precedes) low = middle + 1;
        else high = middle;
      }
      if (sequence.descend(node, low)) break;
      node = node.childAt(low - 1);
    }
    if (sequence.insertOrAppend(ids + row * 4, pairs + row * 8, count - row)) return;
  }
}
