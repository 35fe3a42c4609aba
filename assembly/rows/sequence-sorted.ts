// Keeping a Sequence sorted: by key, and among equal keys in the order of a source table. With no key that makes
// it an ordered subset of the source. `source` is the source's own Sequence, or null if its ids ascend. Every row
// of the sorted sequence must be in the source, in an unchanged relative order, so removals come first.

import { get, NO_ID, set } from "../memory/cells";
import { labelOf, Sequence } from "./sequence";
import { TreeNode } from "./tree-node";

/** Whether the entry at a slot sorts before a row with the given key and label. */
function precedes(
  sequence: Sequence,
  source: Sequence | null,
  node: TreeNode,
  slot: u32,
  key: usize,
  label: u32,
): bool {
  const order = sequence.layout.compare(node.keyAt(slot), key, sequence.layout.width);
  return order ? order < 0 : labelOf(source, node.idAt(slot)) < label;
}

/**
 * The slot after a node's entries whose first `width` words, of which there are one or two and none is a code, are below
 * a key's, or equal to them with an id below `idLimit`. It has no branch that depends on them, so none is guessed wrong.
 */
function plainSlotAfter(node: TreeNode, key: usize, width: u32, idLimit: u64): u32 {
  const second = (width - 1) * 8;
  const firstWord = load<u64>(key);
  const secondWord = load<u64>(key + second);
  let low: u32 = node.isLeaf ? 0 : 1;
  for (let span = node.count - low; span > 0; ) {
    const middle = low + (span >> 1);
    const one = load<u64>(node.keyAt(middle));
    const two = load<u64>(node.keyAt(middle) + second);
    const isTieBelow = <u32>(two < secondWord) | (<u32>(two === secondWord) & <u32>(<u64>node.idAt(middle) < idLimit));
    const isBelow = <u32>(one < firstWord) | (<u32>(one === firstWord) & isTieBelow);
    low += ((span >> 1) + 1) & -isBelow;
    span = (span - isBelow) >> 1;
  }
  return low;
}

function isPlain(sequence: Sequence, width: u32): bool {
  return width - 1 < 2 && !sequence.layout.hasCodes;
}

function seekRow(sequence: Sequence, source: Sequence | null, key: usize, label: u32): void {
  const width = sequence.layout.width;
  const goesByIds = isPlain(sequence, width) && !(source && source.ascendsBelow === NO_ID);
  let node = sequence.root;
  while (true) {
    let low: u32 = goesByIds ? plainSlotAfter(node, key, width, label) : node.isLeaf ? 0 : 1;
    for (let high = goesByIds ? low : node.count; low < high; ) {
      const middle = (low + high) >> 1;
      if (precedes(sequence, source, node, middle, key, label)) low = middle + 1;
      else high = middle;
    }
    if (sequence.descend(node, low)) return;
    node = node.childAt(low - 1);
  }
}

/** Inserts rows that are themselves in sorted order. */
export function sequenceInsertSorted(
  sequence: Sequence,
  source: Sequence | null,
  ids: usize,
  keys: usize,
  count: u32,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    const key = keys + row * sequence.layout.keyBytes;
    seekRow(sequence, source, key, labelOf(source, id));
    if (sequence.insertOrAppend(ids + row * 4, key, count - row)) return;
  }
}

function precedesAt(sequence: Sequence, source: Sequence | null, position: u32, key: usize, label: u32): bool {
  sequence.seekPosition(position);
  return precedes(sequence, source, sequence.foundLeaf, sequence.foundSlot, key, label);
}

/** Gives each row its new key if it still fits between its neighbours. `moved` marks the rows that do not. */
export function sequenceRekey(
  sequence: Sequence,
  source: Sequence | null,
  ids: usize,
  keys: usize,
  count: u32,
  moved: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    const key = keys + row * sequence.layout.keyBytes;
    const label = labelOf(source, id);
    const position = sequence.positionOf(id);
    const leaf = sequence.foundLeaf;
    const slot = sequence.foundSlot;
    const fits =
      (position === 0 || precedesAt(sequence, source, position - 1, key, label)) &&
      (position + 1 === sequence.size || !precedesAt(sequence, source, position + 1, key, label));
    set<bool>(moved, row, !fits);
    if (!fits) continue;
    leaf.setEntry(slot, id, key);
    leaf.propagate(0);
  }
}

/** Finds the place after the rows whose keys begin with less. It is a leaf's first slot only if there are none. */
function seekKey(sequence: Sequence, key: usize, width: u32, inclusive: bool): void {
  const isQuick = isPlain(sequence, width);
  let node = sequence.root;
  while (true) {
    let low: u32 = isQuick ? plainSlotAfter(node, key, width, inclusive ? u64.MAX_VALUE : 0) : node.isLeaf ? 0 : 1;
    for (let high = isQuick ? low : node.count; low < high; ) {
      const middle = (low + high) >> 1;
      if (sequence.layout.compare(node.keyAt(middle), key, width) < <i32>inclusive) low = middle + 1;
      else high = middle;
    }
    if (sequence.descend(node, low)) return;
    node = node.childAt(low - 1);
  }
}

/** For each key of `width` words, the number of rows whose key begins with less, or with no more if `inclusive`. */
export function sequenceCountBelow(
  sequence: Sequence,
  keys: usize,
  width: u32,
  count: u32,
  inclusive: bool,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const key = keys + row * width * 8;
    if (!row || width > 1 || load<u64>(key) !== load<u64>(key - 8)) seekKey(sequence, key, width, inclusive);
    set<u32>(out, row, sequence.foundPosition);
  }
}

function isPairBelow(pair: usize, key: usize, inclusive: bool): u32 {
  const isTieBelow = select<u32>(
    <u32>(load<u64>(pair, 8) <= load<u64>(key, 8)),
    <u32>(load<u64>(pair, 8) < load<u64>(key, 8)),
    inclusive,
  );
  return <u32>(load<u64>(pair) < load<u64>(key)) | (<u32>(load<u64>(pair) === load<u64>(key)) & isTieBelow);
}

/** Moves past a leaf's keys of two plain words that are before a key, counting four at a time with no branch on each. */
function slotAfterPairs(leaf: TreeNode, first: u32, key: usize, inclusive: bool): u32 {
  let slot = first;
  while (slot + 4 <= leaf.count) {
    const pairs = leaf.keyAt(slot);
    const below =
      inline.always(isPairBelow(pairs, key, inclusive)) +
      inline.always(isPairBelow(pairs + 16, key, inclusive)) +
      inline.always(isPairBelow(pairs + 32, key, inclusive)) +
      inline.always(isPairBelow(pairs + 48, key, inclusive));
    slot += below;
    if (below < 4) return slot;
  }
  while (slot < leaf.count && isPairBelow(leaf.keyAt(slot), key, inclusive)) slot++;
  return slot;
}

/** Results go to their places so many at a time, so that the processor waits for them side by side. */
const SCATTERED_ROWS: u32 = 256;
const foundIds = memory.data(SCATTERED_ROWS * 4, 16);

/**
 * For ascending keys of a group and a stamp, the nearest row of that group before or after each, or null. A row with an
 * equal key counts as before if `inclusive`. The result for the nth key goes to `out[places[n]]`.
 */
export function sequenceNearest(
  sequence: Sequence,
  keys: usize,
  places: usize,
  count: u32,
  isBefore: bool,
  inclusive: bool,
  out: usize,
): void {
  const layout = sequence.layout;
  const width = layout.width;
  const isQuick = width === 2 && !layout.hasCodes;
  let leaf = sequence.root;
  // The first slot that is not before the key. Past the leaf's last, the search starts again from the root.
  let slot = leaf.count;
  for (let row: u32 = 0; row < count; row++) {
    const key = keys + row * width * 8;
    if (isQuick) slot = inline.always(slotAfterPairs(leaf, slot, key, inclusive));
    else while (slot < leaf.count && layout.compare(leaf.keyAt(slot), key, width) < <i32>inclusive) slot++;
    if (slot === leaf.count) {
      seekKey(sequence, key, width, inclusive);
      leaf = sequence.foundLeaf;
      slot = sequence.foundSlot;
    }
    let holder = leaf;
    let nearest = slot - <u32>isBefore;
    if (!isBefore && slot === leaf.count && sequence.foundPosition < sequence.size) {
      sequence.seekPosition(sequence.foundPosition);
      holder = sequence.foundLeaf;
      nearest = 0;
    }
    const isFound = nearest < holder.count && load<u64>(holder.keyAt(nearest)) === load<u64>(key);
    set<u32>(foundIds, row % SCATTERED_ROWS, isFound ? holder.idAt(nearest) : NO_ID);
    if ((row + 1) % SCATTERED_ROWS && row + 1 < count) continue;
    for (let done = row - (row % SCATTERED_ROWS); done <= row; done++) {
      set<u32>(out, get<u32>(places, done), get<u32>(foundIds, done % SCATTERED_ROWS));
    }
  }
}
