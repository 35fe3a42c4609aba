// The entry that the checked build adds. web/operators/testing/checked-kernels.ts puts calls of these into the kernels.

import { isForbidden } from "./memory/shadow";

/** A SIMD loop reads whole groups of 16 cells, and a hash reads one word at the end of its text. */
const SIMD_OVERREAD: usize = 128;

export function checkLoad(_place: i32, bytes: usize, offset: usize, address: usize): usize {
  const start = address + offset;
  let isOutside = isForbidden(start) && isForbidden(start - 1);
  for (let back: usize = 16; isOutside && bytes === 16 && back < SIMD_OVERREAD; back += 16) {
    isOutside = isForbidden(start - back);
  }
  if (isOutside) unreachable();
  return address;
}

export function checkStore(_place: i32, bytes: usize, offset: usize, address: usize): usize {
  if (isForbidden(address + offset) || isForbidden(address + offset + bytes - 1)) unreachable();
  return address;
}
