// A hash table that gives each distinct key a small number, its slot. Slots index the arrays of whatever is kept
// for each key, and a removed key's slot is given out again.
//
//   keys:     slot -> key; a free slot's first word is the next free slot
//   buckets:  open-addressed slots plus one, at most half full, with no tombstones

import { get, NO_ID, set } from "../memory/cells";
import { allocateZeroed, create, free, ownerOf, reallocate } from "../memory/heap";
import { KeyLayout } from "./layout";

const SMALLEST_CAPACITY: u32 = 8;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

@unmanaged
export class KeyTable {
  layout: KeyLayout;
  width: u32;
  keys: usize;
  buckets: usize;
  capacity: u32;
  /** One more than the highest slot ever given out. */
  slotCount: u32;
  firstFree: u32;

  static create(owner: usize, layout: KeyLayout): KeyTable {
    const table = create<KeyTable>(owner);
    table.layout = layout;
    table.width = layout.width;
    table.firstFree = NO_ID;
    table.resize(SMALLEST_CAPACITY);
    return table;
  }

  /** A key of no words still needs room for the link of the free list. */
  @inline get slotBytes(): u32 {
    return max<u32>(this.width, 1) * 8;
  }

  @inline keyOf(slot: u32): usize {
    return this.keys + slot * this.slotBytes;
  }

  @inline private get mask(): u32 {
    return this.capacity * 2 - 1;
  }

  @inline private homeOf(key: usize): u32 {
    let hash: u64 = 0;
    for (let word: u32 = 0; word < this.width; word++) {
      hash ^= get<u64>(key, word);
      hash = (hash ^ (hash >> 32)) * HASH_MULTIPLIER;
    }
    return <u32>(hash >> (clz(this.mask) + 32));
  }

  @inline private holds(slot: u32, key: usize): bool {
    const held = this.keyOf(slot);
    for (let word: u32 = 0; word < this.width; word++) {
      if (get<u64>(held, word) !== get<u64>(key, word)) return false;
    }
    return true;
  }

  /** The bucket that holds a key, or the empty one where it belongs. */
  @inline private bucketOf(key: usize): u32 {
    let bucket = this.homeOf(key);
    while (get<u32>(this.buckets, bucket) && !this.holds(get<u32>(this.buckets, bucket) - 1, key)) {
      bucket = (bucket + 1) & this.mask;
    }
    return bucket;
  }

  /** The slot of a key, or NO_ID. */
  @inline find(key: usize): u32 {
    return get<u32>(this.buckets, this.bucketOf(key)) - 1;
  }

  /** Adds a key that is absent, and returns its slot. */
  insert(key: usize): u32 {
    let slot = this.firstFree;
    if (slot === NO_ID) {
      if (this.slotCount === this.capacity) this.resize(this.capacity * 2);
      slot = this.slotCount++;
    } else {
      this.firstFree = load<u32>(this.keyOf(slot));
    }
    for (let word: u32 = 0; word < this.width; word++) set<u64>(this.keyOf(slot), word, get<u64>(key, word));
    set<u32>(this.buckets, this.bucketOf(key), slot + 1);
    return slot;
  }

  remove(slot: u32): void {
    const mask = this.mask;
    let gap = this.bucketOf(this.keyOf(slot));
    // Later keys of the same run move back into the gap, unless that would put them before their home.
    for (let bucket = (gap + 1) & mask; get<u32>(this.buckets, bucket); bucket = (bucket + 1) & mask) {
      const home = this.homeOf(this.keyOf(get<u32>(this.buckets, bucket) - 1));
      if (((bucket - home) & mask) < ((bucket - gap) & mask)) continue;
      set<u32>(this.buckets, gap, get<u32>(this.buckets, bucket));
      gap = bucket;
    }
    set<u32>(this.buckets, gap, 0);
    store<u32>(this.keyOf(slot), this.firstFree);
    this.firstFree = slot;
  }

  markCodes(): void {
    for (let bucket: u32 = 0; bucket <= this.mask; bucket++) {
      const slot = get<u32>(this.buckets, bucket) - 1;
      if (slot !== NO_ID) this.layout.markCodes(this.keyOf(slot));
    }
  }

  /** Only a table with no free slot grows, so every slot below the count is in use. */
  private resize(capacity: u32): void {
    const owner = ownerOf(this);
    this.keys = reallocate(owner, this.keys, this.slotCount * this.slotBytes, <u64>capacity * this.slotBytes);
    const buckets = allocateZeroed(owner, <u64>capacity * 8);
    free(this.buckets);
    this.buckets = buckets;
    this.capacity = capacity;
    for (let slot: u32 = 0; slot < this.slotCount; slot++) {
      set<u32>(buckets, this.bucketOf(this.keyOf(slot)), slot + 1);
    }
  }
}
