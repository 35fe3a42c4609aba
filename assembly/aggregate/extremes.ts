// The least or greatest number that each group has seen, for tables whose rows never leave.

import { Storage } from "../codes";
import { wordOf } from "../keys/words";
import { get, nullBitsOf, nullOf, storeCell, widthOf } from "../memory/cells";
import { extremeOf, isUniform } from "../vector/extent";

@unmanaged
class Extreme {
  /** The better value has the higher rank, and NaN the highest. */
  rank: u64;
  /** Those of the value, exclusive-or those of null, so that a new state is null. */
  bits: u64;
}

export function extremeStateBytes(): u32 {
  return offsetof<Extreme>();
}

function offer<T, Bits>(states: usize, groups: usize, values: usize, count: u32, isMax: bool, nullBits: u64): void {
  const flip: u64 = isMax ? 0 : u64.MAX_VALUE;
  for (let row: u32 = 0; row < count; row++) {
    const value = get<T>(values, row);
    let rank = select<u64>(0, inline.always(wordOf<T>(value)) ^ flip, value === nullOf<T>());
    if (isFloat<T>()) rank = select<u64>(u64.MAX_VALUE, rank, isNaN<T>(value));
    const state = changetype<Extreme>(states + get<u32>(groups, row) * offsetof<Extreme>());
    const bits = <u64>get<Bits>(values, row) ^ nullBits;
    if (<u32>(rank < state.rank) | <u32>(bits === state.bits) | <u32>(bits === 0)) continue;
    // Of equal values, which the two zeros are, the minimum is the first and the maximum the last.
    if (rank === state.rank && !isMax && state.bits) continue;
    state.rank = rank;
    state.bits = bits;
  }
}

const sole = memory.data(8, 8);

/** Rows that are all of one group offer only their own extreme, unless that leaves a doubt about which row it is. */
function offerBest<T, Bits>(states: usize, groups: usize, values: usize, count: u32, isMax: bool, nullBits: u64): void {
  if (isUniform(groups, count)) {
    const best = extremeOf<T>(values, count, isMax);
    store<T>(sole, best);
    if (!isFloat<T>() || (best !== 0 && isFinite<f64>(<f64>best))) {
      offer<T, Bits>(states, groups, sole, 1, isMax, nullBits);
      return;
    }
  }
  offer<T, Bits>(states, groups, values, count, isMax, nullBits);
}

/** The storage is that of ints, longs or doubles. */
export function extremesOffer(
  storage: Storage,
  states: usize,
  groups: usize,
  values: usize,
  count: u32,
  isMax: bool,
): void {
  const nullBits = nullBitsOf(storage);
  if (storage === Storage.Int32) offerBest<i32, u32>(states, groups, values, count, isMax, nullBits);
  else if (storage === Storage.Int64) offerBest<i64, u64>(states, groups, values, count, isMax, nullBits);
  else offerBest<f64, u64>(states, groups, values, count, isMax, nullBits);
}

export function extremesRead(storage: Storage, states: usize, groups: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const state = changetype<Extreme>(states + get<u32>(groups, row) * offsetof<Extreme>());
    storeCell(out + row * width, width, state.bits ^ nullBitsOf(storage));
  }
}
