// The value pool: every string, array and object in the runtime, stored once and named by a 32-bit code. Equal codes
// mean equal values, and code 0 is null. Columns hold codes without counting references. Instead, between cycles,
// everything that holds codes marks them and `poolSweep` frees the rest.
//
//   entries:  code -> Entry, or 0 for a free code
//   buckets:  an open-addressed table of codes, by the hash of the entry's bytes

import { LONGEST_TEXT, PoolKind, Storage } from "../codes";
import { textTooLong } from "../host";
import { get, set } from "../memory/cells";
import { HASH_MULTIPLIER } from "../memory/hashing";
import { allocate, allocateZeroed, free, hasRoom, reallocate } from "../memory/heap";

const SMALLEST_CAPACITY: u32 = 256;
/** Its place in `entries`, and two buckets. */
const TABLE_BYTES_PER_CODE: u32 = 12;

/** The header of a value. Its bytes follow. */
@unmanaged
export class Entry {
  hash: u32;
  byteLength: u32;
  kind: u16;
  marked: u16;
  /** Aligns the bytes, so that JavaScript can view them as any typed array. */
  padding: u32;

  @inline get bytes(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }
}

let owner: usize = 0;
let entries: usize = 0;
let buckets: usize = 0;
/** The number of codes that `entries` has room for. There are twice as many buckets. */
let capacity: u32 = 0;
/** No code below this one is free. */
let lowestFree: u32 = 1;
/** Codes that nothing holds stay valid until this changes. */
export let poolSweepCount: u32 = 0;

export function entryOf(code: u32): Entry {
  return changetype<Entry>(get<usize>(entries, code));
}

/** Every code is below this. */
export function poolCapacity(): u32 {
  return capacity;
}

function isTaken(code: u32): bool {
  return get<usize>(entries, code) !== 0;
}

function hashBytes(bytes: usize, byteLength: u32): u32 {
  let hash: u64 = byteLength;
  let offset: u32 = 0;
  for (; offset + 8 <= byteLength; offset += 8) {
    hash = (rotl<u64>(hash, 29) ^ load<u64>(bytes + offset)) * HASH_MULTIPLIER;
  }
  const tailMask = ((<u64>1) << ((byteLength - offset) * 8)) - 1;
  hash = (rotl<u64>(hash, 29) ^ (load<u64>(bytes + offset) & tailMask)) * HASH_MULTIPLIER;
  return <u32>(((hash ^ (hash >> 32)) * HASH_MULTIPLIER) >> 32);
}

function bytesEqual(left: usize, right: usize, byteLength: u32): bool {
  for (let offset: u32 = 0; offset < byteLength; offset += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(left + offset), v128.load(right + offset)));
    if (differing) return offset + ctz(differing) >= byteLength;
  }
  return true;
}

function addToBuckets(code: u32): void {
  const mask = capacity * 2 - 1;
  let bucket = entryOf(code).hash & mask;
  while (get<u32>(buckets, bucket)) bucket = (bucket + 1) & mask;
  set<u32>(buckets, bucket, code);
}

function fillBuckets(): void {
  memory.fill(buckets, 0, capacity * 8);
  for (let code: u32 = 1; code < capacity; code++) {
    if (isTaken(code)) addToBuckets(code);
  }
}

/** The tables share one block, so that running out of memory leaves the pool as it was. */
function resize(newCapacity: u32): void {
  entries = reallocate(owner, entries, min(capacity, newCapacity) * 4, <u64>newCapacity * TABLE_BYTES_PER_CODE);
  capacity = newCapacity;
  buckets = entries + capacity * 4;
  fillBuckets();
}

export function poolCreate(poolOwner: usize): void {
  owner = poolOwner;
  capacity = SMALLEST_CAPACITY;
  entries = allocateZeroed(owner, capacity * TABLE_BYTES_PER_CODE);
  buckets = entries + capacity * 4;
}

/** The code of a value, which is added if it is new. */
export function poolIntern(kind: PoolKind, bytes: usize, byteLength: u32): u32 {
  if (kind === PoolKind.Text && byteLength / 2 > <u32>LONGEST_TEXT) textTooLong(byteLength / 2);
  const hash = hashBytes(bytes, byteLength);
  const mask = capacity * 2 - 1;
  for (let bucket = hash & mask; get<u32>(buckets, bucket); bucket = (bucket + 1) & mask) {
    const code = get<u32>(buckets, bucket);
    const entry = entryOf(code);
    if (entry.hash !== hash || entry.byteLength !== byteLength || entry.kind !== kind) continue;
    if (bytesEqual(entry.bytes, bytes, byteLength)) return code;
  }

  while (lowestFree < capacity && isTaken(lowestFree)) lowestFree++;
  if (lowestFree === capacity) resize(capacity * 2);
  const entry = changetype<Entry>(allocate(owner, <u64>byteLength + offsetof<Entry>()));
  entry.hash = hash;
  entry.byteLength = byteLength;
  entry.kind = <u16>kind;
  entry.marked = 0;
  memory.copy(entry.bytes, bytes, byteLength);
  set<usize>(entries, lowestFree, changetype<usize>(entry));
  addToBuckets(lowestFree);
  return lowestFree;
}

export function poolKind(code: u32): PoolKind {
  return entryOf(code).kind;
}

export function poolBytes(code: u32): usize {
  return entryOf(code).bytes;
}

export function poolByteLength(code: u32): u32 {
  return entryOf(code).byteLength;
}

export function markCode(code: u32): void {
  if (!code) return;
  const entry = entryOf(code);
  if (entry.marked) return;
  entry.marked = 1;
  if (entry.kind === PoolKind.Array + Storage.Code) poolMark(entry.bytes, entry.byteLength / 4);
}

export function poolMark(codes: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) markCode(get<u32>(codes, index));
}

export function poolIsMarked(code: u32): i32 {
  return entryOf(code).marked;
}

/** Frees every value that was not marked, and clears the marks. */
export function poolSweep(): void {
  poolSweepCount++;
  let highest: u32 = 0;
  for (let code: u32 = 1; code < capacity; code++) {
    if (!isTaken(code)) continue;
    const entry = entryOf(code);
    if (entry.marked) {
      entry.marked = 0;
      highest = code;
    } else {
      free(changetype<usize>(entry));
      set<usize>(entries, code, 0);
    }
  }
  lowestFree = 1;
  fillBuckets();

  let fitting = capacity;
  while (fitting > SMALLEST_CAPACITY && highest < fitting / 2) fitting /= 2;
  // A sweep must succeed when memory is full, which is when it is needed most.
  if (fitting < capacity && hasRoom(<usize>fitting * TABLE_BYTES_PER_CODE)) resize(fitting);
}
