// A running sum whose every value is the nearest double to the exact total.
//
// To go on from any row, three things are kept with it: that double, the nearest double to what is left, and the code
// of a pooled array with the limbs of the rest. Everyday sums have no rest. The three depend only on the total.

import { PoolKind, Storage } from "../codes";
import { get, set } from "../memory/cells";
import { entryOf, poolIntern } from "../pool/pool";
import { FloatSum, LARGEST_ORDINARY } from "./float-sum";
import { scaled } from "./scaled";
import { withLimbs, worksheet } from "./wide-sum";

export function resumeSum(owner: usize, sum: FloatSum, total: f64, low: f64, rest: u32): void {
  if (!rest || abs(total) < LARGEST_ORDINARY) sum.addTerm(owner, total, 1);
  sum.low = low;
  if (!rest) return;
  //   rest:  | first limb's number | sign | limbs ... |
  const cells = entryOf(rest).bytes;
  const first = <i32>get<i64>(cells, 0);
  const count = <i32>(entryOf(rest).byteLength / 8) - 2;
  const wide = withLimbs(owner, null, first, first + count + 1);
  sum.wide = wide;
  for (let index = 0; index < count; index++)
    wide.addAt(first + index, get<i64>(cells, 1) * get<i64>(cells, index + 2));
}

/** Writes the second double to an address, and returns the code of the rest, or 0. */
export function suspendSum(sum: FloatSum, total: f64, low: usize): u32 {
  store<f64>(low, sum.wide ? 0 : sum.read(scaled).low);
  if (!sum.wide || sum.nonFinite !== 0) return 0;
  const isOrdinary = abs(total) < LARGEST_ORDINARY;
  if (isOrdinary) {
    sum.addTo(worksheet.clear()).addTerm(-total);
    store<f64>(low, worksheet.read(scaled).value);
  }
  sum.addTo(worksheet.clear()).addTerm(isOrdinary ? -total : 0);
  worksheet.addTerm(-load<f64>(low));
  const sign = worksheet.takeSign();
  if (!sign) return 0;
  const first = worksheet.first;
  const cells = worksheet.addressOf(first - 2);
  worksheet.use(first - 2, first);
  set<i64>(cells, 0, first);
  set<i64>(cells, 1, sign);
  return poolIntern(PoolKind.Array + Storage.Int64, cells, (worksheet.end - first + 2) * 8);
}
