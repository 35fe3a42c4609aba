// Gives each distinct key a small number, its slot. Slots index the arrays of whatever is kept for each key, and a
// removed key's slot is given out again. One-word keys that lie close together, as pool codes and most ints do, are
// looked up directly in a window of words. All others are hashed.
//
//   keys:     slot -> key; a free slot's first word is the next free slot
//   window:   word - firstWord -> slot plus one
//   buckets:  open-addressed slots plus one, at most half full, with no tombstones. The bits that a slot leaves free
//             have some of the key's hash, so that a search seldom reads another key.
//
// The window and the buckets are the index. While a new table's one-word keys ascend, nulls aside, each is the latest
// again or new, so the index waits until something needs it. When the buckets are full there is a new index. Once a
// table ticks, the old one stays and is searched too, while each new key moves a few of its entries across.

import { BATCH_SIZE } from "../codes";
import { get, NO_ID, set } from "../memory/cells";
import { HASH_MULTIPLIER } from "../memory/hashing";
import { allocate, allocateZeroed, create, free, ownerOf } from "../memory/heap";
import { KeyLayout } from "./layout";

const SMALLEST_CAPACITY: u32 = 8;
const SMALLEST_BUCKET_COUNT: u32 = 16;
/** Keys get a window if they fill one word in this many, or lie within the second number of words. */
const SPARSEST_WINDOW: u64 = 16;
const SMALL_WINDOW: u64 = 256;
export const MOST_CACHED_KEYS: u32 = 1 << 15;
const SAMPLED_KEYS: u32 = 16;
const MOVES_PER_KEY: u32 = 16;
/** Keys are searched for so many at a time, whose memory is still near when a second pass comes back to it. */
export const SEARCH_ROWS: u32 = 256;
const FEWEST_PARTITIONED_KEYS: u32 = 1 << 17;
const PARTITIONS: u32 = 64;
const PARTITION_SHIFT: u64 = 58;
const partitionStarts = memory.data(PARTITIONS * 4, 16);
const soughtRows = memory.data(SEARCH_ROWS * 4, 16);
const soughtTags = memory.data(SEARCH_ROWS * 4, 16);

function mix(word: u64): u64 {
  return (word ^ (word >> 32)) * HASH_MULTIPLIER;
}

@unmanaged
export class KeyTable {
  firstWord: u64;
  /** Of the first words of the keys that have entered this index. */
  lowest: u64;
  secondLowest: u64;
  highest: u64;
  layout: KeyLayout;
  width: u32;
  keys: usize;
  capacity: u32;
  size: u32;
  /** One more than the highest slot ever given out. */
  slotCount: u32;
  firstFree: u32;
  /** The window and the buckets share one block. */
  window: usize;
  windowSize: u32;
  bucketCount: u32;
  hashedCount: u32;
  mostHashed: u32;
  /** The bits of an entry that hold a slot plus one. */
  slotMask: u32;
  /** A copy of this header with the old index, whose entries from `unmoved` on are empty. */
  older: KeyTable | null;
  unmoved: u32;
  /** Whether its first cycle is over. */
  isTicking: bool;
  /** Whether the index waits. Until then `highest` is the latest key, and these are its slot and that of null. */
  isAscending: bool;
  latestSlot: u32;
  nullSlot: u32;
  /** Where `seekAscending` stands, and the word that it was last asked for. */
  cursor: u32;
  soughtWord: u64;

  static create(owner: usize, layout: KeyLayout): KeyTable {
    const table = create<KeyTable>(owner);
    table.layout = layout;
    table.width = layout.width;
    table.firstFree = NO_ID;
    table.isAscending = layout.width === 1;
    table.nullSlot = NO_ID;
    table.startIndex(0, SMALLEST_BUCKET_COUNT, SMALLEST_BUCKET_COUNT / 2);
    return table;
  }

  /** A key of no words still needs room for the link of the free list. */
  @inline get slotBytes(): u32 {
    return max<u32>(this.width, 1) * 8;
  }

  @inline keyOf(slot: u32): usize {
    return this.keys + slot * this.slotBytes;
  }

  @inline private get buckets(): usize {
    return this.window + this.windowSize * 4;
  }

  /** Here and in `differ`, the commonest two widths need no loop. */
  @inline private hashOf(key: usize, width: u32): u64 {
    if (width === 1) return mix(load<u64>(key));
    if (width === 2) return mix(mix(load<u64>(key)) ^ load<u64>(key, 8));
    let hash: u64 = 0;
    for (let word: u32 = 0; word < width; word++) hash = mix(hash ^ get<u64>(key, word));
    return hash;
  }

  @inline private differ(left: usize, right: usize, width: u32): bool {
    if (width === 1) return load<u64>(left) !== load<u64>(right);
    if (width === 2) return v128.any_true(v128.xor(v128.load(left), v128.load(right)));
    let difference: u64 = 0;
    for (let word: u32 = 0; word < width; word++) difference |= get<u64>(left, word) ^ get<u64>(right, word);
    return difference !== 0;
  }

  /** A hash's highest bits choose its bucket. */
  @inline private get hashShift(): u64 {
    return clz(this.bucketCount) + 33;
  }

  @inline private homeOf(key: usize, width: u32): u32 {
    return <u32>(this.hashOf(key, width) >> this.hashShift);
  }

  @inline private holds(slot: u32, key: usize, width: u32): bool {
    return !this.differ(this.keys + slot * width * 8, key, width);
  }

  @inline private isInWindow(key: usize, width: u32): bool {
    return width === 1 && load<u64>(key) - this.firstWord < <u64>this.windowSize;
  }

  @inline private windowEntryOf(key: usize): usize {
    return this.window + <u32>(load<u64>(key) - this.firstWord) * 4;
  }

  /** The address of a key's entry, or of the 0 where that belongs. A constant `width` unrolls the loops. */
  @inline entryOf(key: usize, width: u32): usize {
    if (this.isInWindow(key, width)) return this.windowEntryOf(key);
    const buckets = this.buckets;
    const hash = this.hashOf(key, width);
    const slotMask = this.slotMask;
    let bucket = <u32>(hash >> this.hashShift);
    for (let entry = get<u32>(buckets, bucket); entry; entry = get<u32>(buckets, bucket)) {
      if ((entry ^ <u32>hash) <= slotMask && this.holds((entry & slotMask) - 1, key, width)) break;
      bucket = (bucket + 1) & (this.bucketCount - 1);
    }
    return buckets + bucket * 4;
  }

  /** The slot that an entry has, or NO_ID. */
  @inline slotAt(entry: usize): u32 {
    return (load<u32>(entry) & this.slotMask) - 1;
  }

  entryOfAny(key: usize): usize {
    return this.entryOf(key, this.width);
  }

  /** The slot of a key that the index lacks, if the old one has it, or NO_ID. */
  @inline unmovedSlotOf(key: usize): u32 {
    const older = this.older;
    return older ? older.slotAt(older.entryOfAny(key)) : NO_ID;
  }

  /**
   * The slot of each of up to SEARCH_ROWS keys, or NO_ID, in a table that has keys and no window. Each round tries one
   * bucket for every key that is still sought. It has no branch, so the processor waits for many keys' memory at once.
   */
  @inline findHashed(keys: usize, width: u32, count: u32, out: usize): void {
    const buckets = this.buckets;
    const held = this.keys;
    const mask = this.bucketCount - 1;
    const slotMask = this.slotMask;
    const shift = this.hashShift;
    let sought: u32 = 0;
    for (let row: u32 = 0; row < count; row++) {
      const hash = this.hashOf(keys + row * width * 8, width);
      const bucket = <u32>(hash >> shift);
      const entry = get<u32>(buckets, bucket);
      set<u32>(out, row, bucket);
      set<u32>(soughtTags, row, <u32>hash);
      set<u32>(soughtRows, sought, row);
      sought += <u32>(entry !== 0) & <u32>((entry ^ <u32>hash) > slotMask);
    }
    for (let kept: u32 = 0; sought > 0; sought = kept) {
      kept = 0;
      for (let index: u32 = 0; index < sought; index++) {
        const row = get<u32>(soughtRows, index);
        const bucket = (get<u32>(out, row) + 1) & mask;
        const entry = get<u32>(buckets, bucket);
        set<u32>(out, row, bucket);
        set<u32>(soughtRows, kept, row);
        kept += <u32>(entry !== 0) & <u32>((entry ^ get<u32>(soughtTags, row)) > slotMask);
      }
    }
    for (let row: u32 = 0; row < count; row++) {
      const entry = get<u32>(buckets, get<u32>(out, row)) & slotMask;
      const isTaken = <u32>(entry !== 0);
      // An empty bucket is checked against slot 0, and gives NO_ID whatever that holds.
      const isOther = isTaken & <u32>this.differ(held + (entry - isTaken) * width * 8, keys + row * width * 8, width);
      set<u32>(out, row, isOther ? this.slotAt(this.entryOfAny(keys + row * width * 8)) : entry - 1);
    }
  }

  /** The same in one pass, for a table that fits in the cache, where reading another key costs less than a pass does. */
  @inline findCached(keys: usize, width: u32, count: u32, out: usize): void {
    const buckets = this.buckets;
    const held = this.keys;
    const slotMask = this.slotMask;
    const shift = this.hashShift;
    let sought: u32 = 0;
    for (let row: u32 = 0; row < count; row++) {
      const key = keys + row * width * 8;
      const entry = get<u32>(buckets, <u32>(this.hashOf(key, width) >> shift)) & slotMask;
      const isTaken = <u32>(entry !== 0);
      set<u32>(out, row, entry - 1);
      set<u32>(soughtRows, sought, row);
      sought += isTaken & <u32>this.differ(held + (entry - isTaken) * width * 8, key, width);
    }
    for (let index: u32 = 0; index < sought; index++) {
      const row = get<u32>(soughtRows, index);
      set<u32>(out, row, this.slotAt(this.entryOf(keys + row * width * 8, width)));
    }
  }

  /** Whether most of the first few keys are the one before again, as in a sorted column. */
  @inline startsWithRuns(keys: usize, width: u32, count: u32): bool {
    let changes: u32 = 0;
    for (let row: u32 = 1; row < min(count, SAMPLED_KEYS); row++)
      changes += <u32>!this.repeats(keys + row * width * 8, width);
    return changes <= SAMPLED_KEYS / 8;
  }

  @inline repeats(key: usize, width: u32): bool {
    return !this.differ(key, key - width * 8, width);
  }

  /** Adds a key whose entry is empty, and returns its slot. */
  insert(key: usize, entry: usize): u32 {
    if (entry >= this.buckets && this.hashedCount >= this.mostHashed) {
      this.rebuild();
      return this.insert(key, this.entryOfAny(key));
    }
    let slot = this.firstFree;
    if (slot === NO_ID) {
      if (this.slotCount === this.capacity) this.grow();
      slot = this.slotCount++;
    } else {
      this.firstFree = load<u32>(this.keyOf(slot));
    }
    for (let word: u32 = 0; word < this.width; word++) set<u64>(this.keyOf(slot), word, get<u64>(key, word));
    this.enter(slot, entry);
    this.size++;
    if (this.older) this.moveEntries(1);
    return slot;
  }

  /** While the keys ascend: the slot of a word that is null or at least the latest, or NO_ID. */
  @inline ascendingSlotOf(word: u64): u32 {
    return word ? select<u32>(this.latestSlot, NO_ID, word === this.highest) : this.nullSlot;
  }

  /** The same for a word below the latest, and not below the one last sought, as in a join of two sorted tables. */
  @inline seekAscending(word: u64): u32 {
    let slot = this.cursor;
    while (get<u64>(this.keys, slot) < word) slot++;
    this.cursor = slot;
    this.soughtWord = word;
    return select<u32>(slot, NO_ID, get<u64>(this.keys, slot) === word);
  }

  /** Adds a word that is null or above the latest, and has no slot. */
  @inline append(word: u64): u32 {
    if (this.slotCount === this.capacity) this.grow();
    const slot = this.slotCount++;
    this.size++;
    set<u64>(this.keys, slot, word);
    if (word) {
      this.highest = word;
      this.latestSlot = slot;
    } else {
      this.nullSlot = slot;
    }
    return slot;
  }

  /** Builds the index, if it has waited. */
  ensureIndex(): void {
    if (!this.isAscending) return;
    if (this.size > this.mostHashed) {
      const waited = this.window;
      this.secondLowest = get<u64>(this.keys, 1 + <u32>(this.nullSlot === 1));
      this.startLargerIndex();
      free(waited);
    }
    this.isAscending = false;
    this.placeAll();
  }

  remove(slot: u32): void {
    this.ensureIndex();
    const entry = this.entryOfAny(this.keyOf(slot));
    if (load<u32>(entry)) this.vacate(entry);
    else changetype<KeyTable>(this.older).vacate(changetype<KeyTable>(this.older).entryOfAny(this.keyOf(slot)));
    store<u32>(this.keyOf(slot), this.firstFree);
    this.firstFree = slot;
    this.size--;
  }

  /** Moves as many entries of the old index as so many keys pay for. */
  moveEntries(keyCount: u32): void {
    const older = this.older;
    if (!older) return;
    const last = this.unmoved - <u32>min<u64>(this.unmoved, <u64>keyCount * MOVES_PER_KEY);
    for (; this.unmoved > last; this.unmoved--) {
      // The start of a run of buckets that wraps around moves back to the end.
      for (const entry = older.window + (this.unmoved - 1) * 4; load<u32>(entry); older.vacate(entry)) {
        this.place(older.slotAt(entry));
      }
    }
    if (!last) this.dropOlder(older);
  }

  /** Goes on with a larger copy of its keys. */
  takeKeys(keys: usize, capacity: u32): void {
    free(this.keys);
    this.keys = keys;
    this.capacity = capacity;
    if (this.older) changetype<KeyTable>(this.older).keys = keys;
  }

  markCodes(): void {
    if (this.isAscending) for (let slot: u32 = 0; slot < this.size; slot++) this.layout.markCodes(this.keyOf(slot));
    for (let index: u32 = 0; index < this.windowSize + this.bucketCount; index++) {
      const slot = this.slotAt(this.window + index * 4);
      if (slot !== NO_ID) this.layout.markCodes(this.keyOf(slot));
    }
    if (this.older) changetype<KeyTable>(this.older).markCodes();
  }

  @inline private enter(slot: u32, entry: usize): void {
    store<u32>(entry, (slot + 1) | (<u32>this.hashOf(this.keyOf(slot), this.width) & ~this.slotMask));
    this.hashedCount += <u32>(entry >= this.buckets);
    this.noteWord(load<u64>(this.keyOf(slot)));
  }

  @inline private noteWord(word: u64): void {
    this.secondLowest = min(this.secondLowest, max(this.lowest, word));
    this.lowest = min(this.lowest, word);
    this.highest = max(this.highest, word);
  }

  /** Brings the first buckets of some slots' keys into the cache. */
  private touchHomes(start: u32, end: u32): void {
    let bits: u32 = 0;
    for (let slot = start; slot < end; slot++)
      bits |= get<u32>(this.buckets, this.homeOf(this.keyOf(slot), this.width));
    store<u32>(soughtTags, bits);
  }

  /** Enters a key that the index does not have, so no other needs a look. */
  private place(slot: u32): void {
    const key = this.keyOf(slot);
    let entry = this.windowEntryOf(key);
    if (!this.isInWindow(key, this.width)) {
      let bucket = this.homeOf(key, this.width);
      while (get<u32>(this.buckets, bucket)) bucket = (bucket + 1) & (this.bucketCount - 1);
      entry = this.buckets + bucket * 4;
    }
    this.enter(slot, entry);
  }

  private vacate(entry: usize): void {
    const buckets = this.buckets;
    store<u32>(entry, 0);
    if (entry < buckets) return;
    const mask = this.bucketCount - 1;
    let gap = <u32>(entry - buckets) / 4;
    // Later keys of the same run move back into the gap, unless that would put them before their home.
    for (let bucket = (gap + 1) & mask; get<u32>(buckets, bucket); bucket = (bucket + 1) & mask) {
      const home = this.homeOf(this.keyOf(this.slotAt(buckets + bucket * 4)), this.width);
      if (((bucket - home) & mask) < ((bucket - gap) & mask)) continue;
      set<u32>(buckets, gap, get<u32>(buckets, bucket));
      set<u32>(buckets, bucket, 0);
      gap = bucket;
    }
    this.hashedCount--;
  }

  private grow(): void {
    const capacity = max(this.capacity * 2, SMALLEST_CAPACITY);
    const keys = allocate(ownerOf(this), <u64>capacity * this.slotBytes);
    memory.copy(keys, this.keys, this.slotCount * this.slotBytes);
    this.takeKeys(keys, capacity);
  }

  private startIndex(windowSize: u64, bucketCount: u64, mostHashed: u32): void {
    this.window = allocateZeroed(ownerOf(this), (windowSize + bucketCount) * 4);
    this.windowSize = <u32>windowSize;
    this.bucketCount = <u32>bucketCount;
    this.hashedCount = 0;
    this.mostHashed = mostHashed;
    // No more slots than buckets are given out before the next index. A window is read as it stands.
    this.slotMask = windowSize ? u32.MAX_VALUE : u32.MAX_VALUE >> clz(this.slotCount + this.bucketCount);
    this.lowest = u64.MAX_VALUE;
    this.secondLowest = u64.MAX_VALUE;
    this.highest = 0;
  }

  private dropOlder(older: KeyTable): void {
    free(older.window);
    free(changetype<usize>(older));
    this.older = null;
  }

  /** With a window over the keys if they lie close enough, and else with more buckets. */
  private startLargerIndex(): void {
    // The lowest key may be null, which lies far below the rest. Half the span again on each side is room to grow.
    const secondLowest = this.secondLowest;
    const span = this.highest - secondLowest;
    const isDense = this.width === 1 && span < <u64>this.size * SPARSEST_WINDOW + SMALL_WINDOW;
    const margin = span / 2 + SMALLEST_BUCKET_COUNT;
    // A small table is left emptier, as a key that is not in its first bucket costs more there than memory does.
    const mostHashed = isDense ? SMALLEST_BUCKET_COUNT / 2 : 2 << (31 - clz(this.size));
    const bucketsPerKey: u64 = isDense || mostHashed > MOST_CACHED_KEYS ? 2 : mostHashed > <u32>BATCH_SIZE ? 4 : 8;
    this.startIndex(isDense ? span + 2 * margin : 0, bucketsPerKey * mostHashed, mostHashed);
    this.firstWord = secondLowest - margin;
  }

  /** No key has left yet, and in the order of their slots they are the quickest to read. */
  private placeAll(): void {
    if (!this.windowSize && this.slotCount >= FEWEST_PARTITIONED_KEYS) {
      this.placeByPartitions();
      return;
    }
    for (let slot: u32 = 0; slot < this.slotCount; slot++) {
      if (slot % SEARCH_ROWS === 0 && !this.windowSize) this.touchHomes(slot, min(slot + SEARCH_ROWS, this.slotCount));
      inline.always(this.place(slot));
    }
  }

  /** Sorts the entries by the part of the buckets that they belong in, so that each part is filled in the cache. */
  private placeByPartitions(): void {
    const count = this.slotCount;
    const shift = this.hashShift;
    const pairs = allocate(ownerOf(this), <u64>count * 8);
    memory.fill(partitionStarts, 0, PARTITIONS * 4);
    for (let slot: u32 = 0; slot < count; slot++) {
      const partition = <u32>(this.hashOf(this.keyOf(slot), this.width) >> PARTITION_SHIFT);
      set<u32>(partitionStarts, partition, get<u32>(partitionStarts, partition) + 1);
      this.noteWord(load<u64>(this.keyOf(slot)));
    }
    for (let partition: u32 = 0, start: u32 = 0; partition < PARTITIONS; partition++) {
      start += get<u32>(partitionStarts, partition);
      set<u32>(partitionStarts, partition, start);
    }
    for (let slot: u32 = 0; slot < count; slot++) {
      const hash = this.hashOf(this.keyOf(slot), this.width);
      const place = get<u32>(partitionStarts, <u32>(hash >> PARTITION_SHIFT)) - 1;
      set<u32>(partitionStarts, <u32>(hash >> PARTITION_SHIFT), place);
      set<u64>(pairs, place, ((hash >> shift) << 32) | ((slot + 1) | (<u32>hash & ~this.slotMask)));
    }
    const buckets = this.buckets;
    const mask = this.bucketCount - 1;
    for (let place: u32 = 0; place < count; place++) {
      let bucket = get<u32>(pairs, place * 2 + 1);
      while (get<u32>(buckets, bucket)) bucket = (bucket + 1) & mask;
      set<u32>(buckets, bucket, get<u32>(pairs, place * 2));
    }
    this.hashedCount = count;
    free(pairs);
  }

  /** Makes room in full buckets. */
  private rebuild(): void {
    this.moveEntries(u32.MAX_VALUE);
    const older = create<KeyTable>(ownerOf(this));
    memory.copy(changetype<usize>(older), changetype<usize>(this), offsetof<KeyTable>());
    this.startLargerIndex();
    this.older = older;
    this.unmoved = older.windowSize + older.bucketCount;
    if (this.isTicking) return;
    this.placeAll();
    this.dropOlder(older);
  }
}
