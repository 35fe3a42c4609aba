// The value pool: every string, array and object in the runtime, stored once and named by a 32-bit code. Equal codes
// mean equal values, and code 0 is null. Columns hold codes without counting references. Instead, between cycles,
// everything that holds codes marks them and `poolSweep` frees the rest.
//
// A few values equal another with other bytes: an array that holds -0 or an odd NaN, and a bigint that a number holds.
// Each has that other as its twin, and it is the twin's code that keys and comparisons use.
//
//   entries:  code -> Entry, or 0 for a free code
//   buckets:  an open-addressed table, by the hash of the entry's bytes
//   bucket:   | steps from its own bucket, up to 7 | the bits of the hash above those that chose it | code |
//
// So a search seldom looks at another value's entry, and a bucket mostly tells where it belongs in a larger table. When
// the tables double, the old buckets stay and are searched too, while each new value moves the next few across.

import { LONGEST_TEXT, PoolKind, Storage } from "../codes";
import { longRest } from "../exact/rounding";
import { textTooLong } from "../host";
import { copyPadded, get, isFloating, set, storeCell, widthOf } from "../memory/cells";
import { HASH_MULTIPLIER } from "../memory/hashing";
import { allocate, allocateZeroed, free, hasRoom } from "../memory/heap";

const SMALLEST_CAPACITY: u32 = 256;
/** Its place in `entries`, and two buckets. */
const TABLE_BYTES_PER_CODE: u32 = 12;
const TOUCHED_ROWS: u32 = 64;
const CACHE_LINE_BYTES: u32 = 64;
const MOVES_PER_VALUE: u32 = 64;
const STEPS_SHIFT: u32 = 29;
const MOST_STEPS: u32 = 7;
const BELOW_STEPS: u32 = (1 << STEPS_SHIFT) - 1;
/** The rest of such a code is an address over 16. See drafts.ts. */
export const DRAFT_BIT: u32 = 0x80000000;

/** The header of a value. Its bytes follow. */
@unmanaged
export class Entry {
  hash: u32;
  byteLength: u32;
  kind: u8;
  marked: u8;
  /** For decoded-size.ts. */
  cacheRound: u16;
  /** The code of its twin, or 0. It also aligns the bytes, so that JavaScript can view them as any typed array. */
  twin: u32;

  @inline get bytes(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }
}

let owner: usize = 0;
let entries: usize = 0;
let buckets: usize = 0;
/** The number of codes that `entries` has room for. There are twice as many buckets. */
let capacity: u32 = 0;
/** The tables of half the capacity, or 0. The codes in their first `unmoved` buckets are there alone. */
let oldEntries: usize = 0;
let unmoved: u32 = 0;
/** No code below this one is free. */
let lowestFree: u32 = 1;
/** Codes that nothing holds stay valid until this changes. */
export let poolSweepCount: u32 = 0;
/** How many values have a twin. Mostly none does, and then no code needs a look. */
export let twinCount: u32 = 0;

export function isDraft(code: u32): bool {
  return (code & DRAFT_BIT) !== 0;
}

export function entryOf(code: u32): Entry {
  return changetype<Entry>(<i32>code < 0 ? <usize>(code << 4) : load<usize>(entries + (code << 2)));
}

/** Every code is below this. */
export function poolCapacity(): u32 {
  return capacity;
}

function isTaken(code: u32): bool {
  return get<usize>(entries, code) !== 0;
}

export function hashBytes(bytes: usize, byteLength: u32): u32 {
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

function tagOf(hash: u32, codes: u32): u32 {
  return (hash >> 1) & -codes & BELOW_STEPS;
}

function addToBuckets(code: u32, hash: u32): void {
  const mask = capacity * 2 - 1;
  let steps: u32 = 0;
  while (get<u32>(buckets, (hash + steps) & mask)) steps++;
  set<u32>(buckets, (hash + steps) & mask, code | tagOf(hash, capacity) | (min(steps, MOST_STEPS) << STEPS_SHIFT));
}

const touched = memory.data(4, 4);

/** Brings a hash's bucket into the cache. */
export function touchBucket(hash: u32): void {
  store<u32>(touched, get<u32>(buckets, hash & (capacity * 2 - 1)));
}

/** Brings values into the cache side by side, where a loop that branches on each would wait for one after another. */
function touchEntries(codes: usize, count: u32): void {
  let bits: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    if (<i32>code <= 0) continue;
    const entry = changetype<Entry>(get<usize>(entries, code));
    bits |= load<u8>(entry.bytes + min(entry.byteLength, CACHE_LINE_BYTES) - 1);
  }
  store<u32>(touched, bits);
}

/** For a loop over rows: touches the next few rows' values every so often. */
export function touchAhead(codes: usize, row: u32, count: u32): void {
  if (row % TOUCHED_ROWS === 0) touchEntries(codes + row * 4, min(count - row, TOUCHED_ROWS));
}

/** The entry of a row that is not null, in a loop over rows. */
export function entryAt(codes: usize, row: u32, count: u32): Entry {
  inline.always(touchAhead(codes, row, count));
  return entryOf(get<u32>(codes, row));
}

function dropOldTables(): void {
  free(oldEntries);
  oldEntries = 0;
}

/** In the order of the buckets, so that neither table is visited at random. */
function moveSomeCodes(): void {
  const oldCapacity = capacity / 2;
  const last = unmoved - MOVES_PER_VALUE;
  for (let bucket = last; bucket < unmoved; bucket++) {
    const held = get<u32>(oldEntries + oldCapacity * 4, bucket);
    if (!held) continue;
    const code = held & (oldCapacity - 1);
    const steps = held >> STEPS_SHIFT;
    const told = ((bucket - steps) & (capacity - 1)) | (((held ^ code) & BELOW_STEPS) << 1);
    const hash = steps < MOST_STEPS ? told : entryOf(code).hash;
    inline.always(addToBuckets(code, hash));
  }
  unmoved = last;
  if (unmoved === 0) dropOldTables();
}

function fillBuckets(): void {
  memory.fill(buckets, 0, capacity * 8);
  for (let code: u32 = 1; code < capacity; code++) {
    if (isTaken(code)) addToBuckets(code, entryOf(code).hash);
  }
}

/** The tables share one block, so that running out of memory leaves the pool as it was. */
function resize(newCapacity: u32): void {
  const block = allocateZeroed(owner, <u64>newCapacity * TABLE_BYTES_PER_CODE);
  memory.copy(block, entries, min(capacity, newCapacity) * 4);
  oldEntries = entries;
  unmoved = capacity * 2;
  entries = block;
  capacity = newCapacity;
  buckets = entries + capacity * 4;
}

export function poolCreate(poolOwner: usize): void {
  owner = poolOwner;
  capacity = SMALLEST_CAPACITY;
  entries = allocateZeroed(owner, capacity * TABLE_BYTES_PER_CODE);
  buckets = entries + capacity * 4;
}

function findIn(table: usize, codes: u32, kind: PoolKind, bytes: usize, byteLength: u32, hash: u32): u32 {
  const mask = codes * 2 - 1;
  const tag = tagOf(hash, codes);
  for (let bucket = hash & mask; get<u32>(table, bucket); bucket = (bucket + 1) & mask) {
    const code = (get<u32>(table, bucket) & BELOW_STEPS) ^ tag;
    if (code >= codes) continue;
    const entry = changetype<Entry>(get<usize>(entries, code));
    if (entry.byteLength === byteLength && entry.kind === kind && bytesEqual(entry.bytes, bytes, byteLength))
      return code;
  }
  return 0;
}

/** 0 if the value is new. */
function find(kind: PoolKind, bytes: usize, byteLength: u32, hash: u32): u32 {
  const code = inline.always(findIn(buckets, capacity, kind, bytes, byteLength, hash));
  return code || !oldEntries ? code : findIn(oldEntries + capacity * 2, capacity / 2, kind, bytes, byteLength, hash);
}

/** A copy of a value, for which `register` then has a code. Nothing can fail between the two. */
function createEntry(kind: PoolKind, bytes: usize, byteLength: u32, twin: u32): Entry {
  while (lowestFree < capacity && isTaken(lowestFree)) lowestFree++;
  if (lowestFree === capacity) resize(capacity * 2);
  const entry = changetype<Entry>(allocate(owner, <u64>byteLength + offsetof<Entry>()));
  entry.byteLength = byteLength;
  entry.kind = <u8>kind;
  entry.marked = 0;
  entry.cacheRound = 0;
  entry.twin = twin;
  const target = entry.bytes;
  inline.always(copyPadded(target, bytes, byteLength));
  return entry;
}

function register(entry: Entry, hash: u32): u32 {
  entry.hash = hash;
  if (entry.twin) twinCount++;
  set<usize>(entries, lowestFree, changetype<usize>(entry));
  inline.always(addToBuckets(lowestFree, hash));
  if (oldEntries) moveSomeCodes();
  return lowestFree;
}

/** The code by which a value equals others. */
export function keyCode(code: u32): u32 {
  return twinCount && code && entryOf(code).twin ? entryOf(code).twin : code;
}

function plainBits<Float, Bits>(cell: usize): Bits {
  return reinterpret<Bits>(isNaN<Float>(load<Float>(cell)) ? <Float>NaN : load<Float>(cell) + 0);
}

/** Whether an array has an element that its twin would spell otherwise. With `rewrites`, it becomes that twin. */
function respell(storage: Storage, cells: usize, byteLength: u32, rewrites: bool): bool {
  const width = widthOf(storage);
  for (let cell = cells; cell < cells + byteLength; cell += width) {
    let bits: u64;
    if (storage === Storage.Float64) bits = plainBits<f64, u64>(cell);
    else bits = storage === Storage.Float32 ? plainBits<f32, u32>(cell) : keyCode(load<u32>(cell));
    if (rewrites) storeCell(cell, width, bits);
    else if (bits !== (width === 8 ? load<u64>(cell) : load<u32>(cell))) return true;
  }
  return false;
}

const number = memory.data(16, 8);

function twinOf(kind: PoolKind, bytes: usize, byteLength: u32): u32 {
  if (kind === PoolKind.BigInt) {
    store<f64>(number, <f64>load<i64>(bytes));
    return longRest(load<i64>(bytes)) === 0 ? poolIntern(PoolKind.Number, number, 8) : 0;
  }
  const storage: Storage = kind - PoolKind.Array;
  const mayHaveTwin = isFloating(storage) || (storage === Storage.Code && twinCount > 0);
  if (!mayHaveTwin || !respell(storage, bytes, byteLength, false)) return 0;
  const twin = createEntry(kind, bytes, byteLength, 0);
  respell(storage, twin.bytes, byteLength, true);
  const hash = hashBytes(twin.bytes, byteLength);
  const known = find(kind, twin.bytes, byteLength, hash);
  if (!known) return register(twin, hash);
  free(changetype<usize>(twin));
  return known;
}

/** The code of a value, which is added if it is new. */
export function poolIntern(kind: PoolKind, bytes: usize, byteLength: u32): u32 {
  if (kind === PoolKind.Text && byteLength / 2 > <u32>LONGEST_TEXT) textTooLong(byteLength / 2);
  return internHashed(kind, bytes, byteLength, inline.always(hashBytes(bytes, byteLength)));
}

export function internHashed(kind: PoolKind, bytes: usize, byteLength: u32, hash: u32): u32 {
  const known = inline.always(find(kind, bytes, byteLength, hash));
  if (known) return known;
  const twin = kind === PoolKind.Text ? 0 : twinOf(kind, bytes, byteLength);
  return inline.always(register(inline.always(createEntry(kind, bytes, byteLength, twin)), hash));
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
  markCode(entry.twin);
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
      if (entry.twin) twinCount--;
      free(changetype<usize>(entry));
      set<usize>(entries, code, 0);
    }
  }
  lowestFree = 1;
  dropOldTables();

  let fitting = capacity;
  while (fitting > SMALLEST_CAPACITY && highest < fitting / 2) fitting /= 2;
  // A sweep must succeed when memory is full, which is when it is needed most.
  if (fitting < capacity && hasRoom(<usize>fitting * TABLE_BYTES_PER_CODE)) resize(fitting);
  dropOldTables();
  fillBuckets();
}
