// The moments of each group that need more than one sum: weighted ones, and variances.

import { Storage } from "../codes";
import { Moment } from "../exact/codes";
import { MOMENTS_BYTES, Moments, termsOf } from "../exact/moments";
import { get, set } from "../memory/cells";

export function momentsStateBytes(): u32 {
  return MOMENTS_BYTES;
}

function momentsAt(states: usize, groups: usize, row: u32): Moments {
  return changetype<Moments>(states + get<u32>(groups, row) * MOMENTS_BYTES);
}

/** Adds rows to their groups if `sign` is 1, and takes them out if it is -1. The inputs are those of `Terms`. */
export function momentsAdd(
  owner: usize,
  moment: Moment,
  storage: Storage,
  values: usize,
  weightStorage: Storage,
  weights: usize,
  states: usize,
  groups: usize,
  count: u32,
  sign: i32,
): void {
  const terms = termsOf(owner, moment, storage, values, weightStorage, weights);
  if (terms.areDoubleProducts)
    for (let row: u32 = 0; row < count; row++) momentsAt(states, groups, row).addDoubles(terms, row, sign);
  else for (let row: u32 = 0; row < count; row++) momentsAt(states, groups, row).addRow(terms, row, sign);
}

export function momentsRead(moment: Moment, states: usize, groups: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<f64>(out, row, momentsAt(states, groups, row).result(moment));
}
