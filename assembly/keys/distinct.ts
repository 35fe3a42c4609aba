// Numbers the distinct rows of one batch, so that costly work can be done once for each.

import { BATCH_SIZE } from "../codes";
import { get, loadCell, set } from "../memory/cells";
import { HASH_MULTIPLIER } from "../memory/hashing";

/** Open-addressed: the first row of each group, plus one. */
const buckets = memory.data(BATCH_SIZE * 2 * 2, 16);

/**
 * Splits groups of rows by the bits of one more value. The new groups are numbered in order of appearance, and
 * `firsts` selects the first row of each.
 */
export function distinctSplit(width: u32, values: usize, groups: usize, count: u32, out: usize, firsts: usize): void {
  const bits = 33 - clz(max<u32>(count, 2) - 1);
  const mask = ((<u32>1) << bits) - 1;
  memory.fill(buckets, 0, (mask + 1) * 2);
  let groupCount: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const value = loadCell(values + row * width, width);
    const group = get<u32>(groups, row);
    const hash = (value ^ (value >> 32) ^ ((<u64>group) << 40)) * HASH_MULTIPLIER;
    let bucket = <u32>(hash >> (64 - bits));
    let first = <i32>get<u16>(buckets, bucket) - 1;
    while (first >= 0 && (get<u32>(groups, first) !== group || loadCell(values + first * width, width) !== value)) {
      bucket = (bucket + 1) & mask;
      first = <i32>get<u16>(buckets, bucket) - 1;
    }
    if (first < 0) set<u16>(buckets, bucket, <u16>(row + 1));
    set<u32>(out, row, first < 0 ? groupCount++ : get<u32>(out, first));
    set<bool>(firsts, row, first < 0);
  }
}
