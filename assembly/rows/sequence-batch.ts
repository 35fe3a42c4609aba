// Reading and changing a Sequence a batch at a time, by position and by id.

import { KeyLayout } from "../keys/layout";
import { get, NO_ID, set } from "../memory/cells";
import { Sequence } from "./sequence";
import { TreeNode } from "./tree-node";

export function sequenceCreate(owner: usize, layout: KeyLayout): usize {
  return changetype<usize>(Sequence.create(owner, layout));
}

export function sequenceSize(sequence: Sequence): u32 {
  return sequence.size;
}

/** The map from id to leaf, which is built now if it was not before. */
export function sequenceLeaves(sequence: Sequence): usize {
  return changetype<usize>(sequence.ensureLeaves());
}

export function sequenceAppend(sequence: Sequence, ids: usize, keys: usize, count: u32): void {
  sequence.append(ids, keys, count);
}

/** Inserts keyless rows so that each ends up at its position. The positions ascend. */
export function sequenceInsertAt(sequence: Sequence, ids: usize, positions: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++) {
    const position = get<u32>(positions, row);
    if (position === sequence.size) {
      sequence.append(ids + row * 4, 0, count - row);
      return;
    }
    sequence.seekPosition(position);
    sequence.insertFound(get<u32>(ids, row), 0);
  }
}

export function sequenceRemove(sequence: Sequence, ids: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++) sequence.remove(get<u32>(ids, row));
}

/** The position of each id, or null for one that is absent. */
export function sequencePositions(sequence: Sequence, ids: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<u32>(out, row, sequence.positionOf(get<u32>(ids, row)));
}

/** The ids at `count` consecutive positions, all of which exist. */
export function sequenceRead(sequence: Sequence, position: u32, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; ) {
    sequence.seekPosition(position + row);
    const leaf = sequence.foundLeaf;
    const run = min(count - row, leaf.count - sequence.foundSlot);
    memory.copy(out + row * 4, leaf.ids + sequence.foundSlot * 4, run * 4);
    row += run;
  }
}

/** The id at each position, or null for one that is out of range. */
export function sequenceIdsAt(sequence: Sequence, positions: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const position = get<u32>(positions, row);
    let id = NO_ID;
    if (position < sequence.size) {
      sequence.seekPosition(position);
      id = sequence.foundLeaf.idAt(sequence.foundSlot);
    }
    set<u32>(out, row, id);
  }
}

/** The ids of runs of positions, end to end. */
export function sequenceReadRuns(sequence: Sequence, starts: usize, lengths: usize, count: u32, out: usize): void {
  let written: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const length = <u32>max(get<i32>(lengths, row), 0);
    sequenceRead(sequence, get<u32>(starts, row), length, out + written * 4);
    written += length;
  }
}

/** One word of the key at each position. A position that is out of range gives 0, which decodes as null. */
export function sequenceKeyWords(sequence: Sequence, word: u32, positions: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const position = get<u32>(positions, row);
    const exists = position < sequence.size;
    if (exists) sequence.seekPosition(position);
    set<u64>(out, row, exists ? get<u64>(sequence.foundLeaf.keyAt(sequence.foundSlot), word) : 0);
  }
}

function markUnder(node: TreeNode, layout: KeyLayout): void {
  for (let slot: u32 = 0; slot < node.count; slot++) {
    if (node.isLeaf) layout.markCodes(node.keyAt(slot));
    else markUnder(node.childAt(slot), layout);
  }
}

export function sequenceMarkCodes(sequence: Sequence): void {
  markUnder(sequence.root, sequence.layout);
}
