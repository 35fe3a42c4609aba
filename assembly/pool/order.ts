// The order of pooled values. Codes carry none, so it comes from the bytes.

import { PoolKind, Storage } from "../codes";
import { longRest } from "../exact/rounding";
import { keysEncode } from "../keys/words";
import { widthOf } from "../memory/cells";
import { Entry, entryOf } from "./pool";

function sign<T>(left: T, right: T): i32 {
  return <i32>(left > right) - <i32>(left < right);
}

function compareText(left: Entry, right: Entry): i32 {
  const shared = min(left.byteLength, right.byteLength);
  for (let offset: u32 = 0; offset < shared; offset += 16) {
    const differing = i16x8.bitmask(i16x8.ne(v128.load(left.bytes + offset), v128.load(right.bytes + offset)));
    if (!differing) continue;
    const first = offset + ctz(differing) * 2;
    if (first < shared) return sign<u32>(load<u16>(left.bytes + first), load<u16>(right.bytes + first));
  }
  return sign<u32>(left.byteLength, right.byteLength);
}

const wordPair = memory.data(16, 8);

function compareArrays(left: Entry, right: Entry): i32 {
  const storage: Storage = left.kind - PoolKind.Array;
  const shared = min(left.byteLength, right.byteLength);
  for (let offset: u32 = 0; offset < shared; offset += widthOf(storage)) {
    keysEncode(storage, left.bytes + offset, 1, false, wordPair, 8);
    keysEncode(storage, right.bytes + offset, 1, false, wordPair + 8, 8);
    const leftWord = load<u64>(wordPair);
    const rightWord = load<u64>(wordPair + 8);
    if (leftWord === rightWord) continue;
    return storage === Storage.Code ? compareCodes(<u32>leftWord, <u32>rightWord) : sign<u64>(leftWord, rightWord);
  }
  return sign<u32>(left.byteLength, right.byteLength);
}

function isNumber(entry: Entry): bool {
  return entry.kind === PoolKind.Number || entry.kind === PoolKind.BigInt;
}

function nearestOf(entry: Entry): f64 {
  return entry.kind === PoolKind.BigInt ? <f64>load<i64>(entry.bytes) : load<f64>(entry.bytes);
}

function restOf(entry: Entry): f64 {
  return entry.kind === PoolKind.BigInt ? longRest(load<i64>(entry.bytes)) : 0;
}

/** Negative, zero or positive. Null is lowest, text goes by UTF-16 code unit, and NaN is the highest number. */
export function compareCodes(leftCode: u32, rightCode: u32): i32 {
  if (leftCode === rightCode) return 0;
  if (!leftCode || !rightCode) return sign<u32>(leftCode, rightCode);
  const left = entryOf(leftCode);
  const right = entryOf(rightCode);
  if (left.kind === PoolKind.Text && right.kind === PoolKind.Text) return compareText(left, right);
  if (left.kind !== right.kind && !(isNumber(left) && isNumber(right))) return sign<u32>(left.kind, right.kind);
  if (<i32>left.kind >= PoolKind.Array) return compareArrays(left, right);

  const leftNumber = nearestOf(left);
  const rightNumber = nearestOf(right);
  if (isNaN(leftNumber)) return 1;
  if (isNaN(rightNumber)) return -1;
  return leftNumber === rightNumber ? sign<f64>(restOf(left), restOf(right)) : sign<f64>(leftNumber, rightNumber);
}

//   slot:  | left code | right code | order | spare |
const SLOT_BITS: u32 = 9;
const verdicts = memory.data(16 << SLOT_BITS, 16);

/** A kernel calls this before its first `compareRecalling`, since codes are given out again. */
export function forgetVerdicts(): void {
  memory.fill(verdicts, 0, 16 << SLOT_BITS);
}

/** As `compareCodes`, for pairs that mostly come again. */
export function compareRecalling(left: u32, right: u32): i32 {
  const slot = verdicts + ((left + right * 31) & ((1 << SLOT_BITS) - 1)) * 16;
  const pair = ((<u64>right) << 32) | left;
  if (load<u64>(slot) !== pair) {
    store<u64>(slot, pair);
    store<i32>(slot, compareCodes(left, right), 8);
  }
  return load<i32>(slot, 8);
}
