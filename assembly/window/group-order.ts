// Searches in a Sequence whose key is a group's number, or a group's number and a time.

import { get, NO_ID, set } from "../memory/cells";
import { Sequence } from "../rows/sequence";
import { sequenceCountBelow } from "../rows/sequence-sorted";

/** What turns a long into its key word, and back. */
const SIGN_BIT: i64 = i64.MIN_VALUE;

const sought = memory.data(16, 8);
const found = memory.data(4, 4);

function keyAt(order: Sequence, position: u32): usize {
  order.seekPosition(position);
  return order.foundLeaf.keyAt(order.foundSlot);
}

export function groupAt(order: Sequence, position: u32): u32 {
  return <u32>get<u64>(keyAt(order, position), 0);
}

export function timeAt(order: Sequence, position: u32): i64 {
  return get<i64>(keyAt(order, position), 1) ^ SIGN_BIT;
}

/** Where a group starts, or with `isEnd` where it ends. */
export function groupEdge(order: Sequence, group: u32, isEnd: bool): u32 {
  set<u64>(sought, 0, group);
  sequenceCountBelow(order, sought, 1, 1, isEnd, found);
  return load<u32>(found);
}

/** Where a group's rows of one time start, or with `isEnd` where they end. There need not be any. */
export function timeEdge(order: Sequence, group: u32, time: i64, isEnd: bool): u32 {
  set<u64>(sought, 0, group);
  set<i64>(sought, 1, time ^ SIGN_BIT);
  sequenceCountBelow(order, sought, 2, 1, isEnd, found);
  return load<u32>(found);
}

/** A sum that stops at the ends of the longs instead of wrapping. */
export function saturatingAdd(left: i64, right: i64): i64 {
  const sum = left + right;
  if (((left ^ sum) & (right ^ sum)) >= 0) return sum;
  return left < 0 ? i64.MIN_VALUE : i64.MAX_VALUE;
}

/** For each member, the row `offset` places on in its group, or null. */
export function orderNeighbours(order: Sequence, ids: usize, count: u32, offset: i32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const position = order.positionOf(get<u32>(ids, row)) + offset;
    const group = <u32>get<u64>(order.foundLeaf.keyAt(order.foundSlot), 0);
    const exists = position < order.size && groupAt(order, position) === group;
    set<u32>(out, row, exists ? order.foundLeaf.idAt(order.foundSlot) : NO_ID);
  }
}
