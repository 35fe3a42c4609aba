// Random vectors, from one SplitMix64 generator for each runtime.

import { Storage } from "../codes";
import { get, set } from "../memory/cells";

let state: u64 = 0;

export function randomSeed(seed: u64): void {
  state = seed;
}

function nextBits(): u64 {
  state += 0x9e3779b97f4a7c15;
  let bits = state;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/** From 0 up to, but never, 1. */
function nextFraction(): f64 {
  return <f64>(<i64>(nextBits() >> 11)) / 9007199254740992.0;
}

/** Uniform below `bound`: draws just enough bits, and again if they make too much. */
function nextBelow(bound: u64): u64 {
  const mask = u64.MAX_VALUE >> clz(bound);
  let drawn = nextBits() & mask;
  while (drawn >= bound) drawn = nextBits() & mask;
  return drawn;
}

function nextBetween<T>(low: T, high: T): T {
  if (!isFloat<T>()) return <T>(<i64>low + <i64>nextBelow(<u64>(<i64>high - <i64>low)));
  const fraction = nextFraction();
  const value = <T>(<f64>low * (1 - fraction) + <f64>high * fraction);
  // Rounding can land on the bound that is excluded.
  return value < high && value > low ? value : low;
}

function between<T>(lows: usize, highs: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const low = get<T>(lows, row);
    const high = get<T>(highs, row);
    if (!(low < high)) return row;
    set<T>(out, row, nextBetween<T>(low, high));
  }
  return -1;
}

/** Uniform values from each low up to its high. Returns the first row whose range is empty, or -1. */
export function randomBetween(storage: Storage, lows: usize, highs: usize, count: u32, out: usize): i32 {
  if (storage === Storage.Int32) return between<i32>(lows, highs, count, out);
  if (storage === Storage.Int64) return between<i64>(lows, highs, count, out);
  if (storage === Storage.Float32) return between<f32>(lows, highs, count, out);
  return between<f64>(lows, highs, count, out);
}

export function randomFractions(count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<f64>(out, row, nextFraction());
}

export function randomBooleans(count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<u8>(out, row, <u8>(nextBits() >> 63));
}

/** Standard normal values, by Marsaglia's polar method. */
export function randomNormals(count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; ) {
    const x = 2 * nextFraction() - 1;
    const y = 2 * nextFraction() - 1;
    const square = x * x + y * y;
    if (square > 0 && square < 1) set<f64>(out, row++, x * Math.sqrt((-2 * Math.log(square)) / square));
  }
}
