import { nearestShareOf, shareOf } from "../exact/decimals";
import { get, NO_ID, set } from "../memory/cells";

/**
 * Where a percentile lies among each group's sorted values, as two positions that are the same unless it is the
 * mean of two. Both are null for a group with no values.
 */
export function percentilePositions(
  starts: usize,
  lengths: usize,
  fractions: usize,
  count: u32,
  averages: bool,
  lows: usize,
  highs: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const length = get<u32>(lengths, row);
    const fraction = get<f64>(fractions, row);
    const index = <u32>(averages ? shareOf(fraction, length - 1) : nearestShareOf(fraction, length - 1));
    const low = get<u32>(starts, row) + index;
    set<u32>(lows, row, length ? low : NO_ID);
    set<u32>(highs, row, length ? low + <u32>(averages && (index + 1) * 2 === length) : NO_ID);
  }
}
