// The rows of a family that show, each followed by its children if it is open. A row that shows has a depth, and a size,
// which counts it and all that show below it.

import { get, NO_ID } from "../memory/cells";
import { create } from "../memory/heap";
import { IdMap } from "../rows/id-map";
import { Sequence } from "../rows/sequence";
import { cellOf, Family, setCell } from "./family";

const oneId = memory.data(4, 4);

@unmanaged
export class Outline {
  family: Family;
  shown: Sequence;
  depths: IdMap;
  sizes: IdMap;
  /** The row above each, as it was when that came to show. */
  parents: IdMap;
  /** The rows down to this depth are open, and the rest closed, except for the toggled ones. */
  openDepth: u32;
  toggled: IdMap;

  isOpen(row: u32): bool {
    return cellOf(this.depths, row) <= this.openDepth !== (this.toggled.find(row) !== 0);
  }

  resizeAbove(row: u32, change: i32): void {
    for (let above = cellOf(this.parents, row); above !== NO_ID; above = cellOf(this.parents, above)) {
      setCell(this.sizes, above, cellOf(this.sizes, above) + change);
    }
  }

  /** Inserts a row and what shows below it. Until a row's last descendant is in, its size holds its position. */
  unfold(top: u32, topParent: u32, start: u32): void {
    const family = this.family;
    let position = start;
    for (let row = top, parent = topParent; ; ) {
      this.insert(row, parent, position++);
      let next = this.isOpen(row) ? family.firstChildOf(row) : NO_ID;
      for (parent = row; next === NO_ID; parent = cellOf(this.parents, parent)) {
        setCell(this.sizes, parent, position - cellOf(this.sizes, parent));
        if (parent === top) return;
        next = family.siblingOf(parent, 1);
      }
      row = next;
    }
  }

  private insert(row: u32, parent: u32, position: u32): void {
    setCell(this.parents, row, parent);
    setCell(this.depths, row, parent === NO_ID ? 1 : cellOf(this.depths, parent) + 1);
    setCell(this.sizes, row, position);
    store<u32>(oneId, row);
    if (position === this.shown.size) this.shown.seekEnd();
    else this.shown.seekPosition(position);
    this.shown.insertOrAppend(oneId, 0, 1);
  }
}

export function outlineCreate(
  owner: usize,
  family: Family,
  shown: Sequence,
  depths: IdMap,
  sizes: IdMap,
  parents: IdMap,
  toggled: IdMap,
  openDepth: u32,
): usize {
  const outline = create<Outline>(owner);
  outline.family = family;
  outline.shown = shown;
  outline.depths = depths;
  outline.sizes = sizes;
  outline.parents = parents;
  outline.toggled = toggled;
  outline.openDepth = openDepth;
  return changetype<usize>(outline);
}

/** Takes whole subtrees, in the order in which they showed, out of the sizes of the rows above them. */
export function outlineShrink(outline: Outline, ids: usize, count: u32): void {
  for (let index: u32 = 0; index < count; ) {
    const size = cellOf(outline.sizes, get<u32>(ids, index));
    outline.resizeAbove(get<u32>(ids, index), -size);
    index += size;
  }
}

/** Shows those rows whose parents are open, with what is below them. They come in the order of the family's table. */
export function outlineShow(outline: Outline, ids: usize, count: u32): void {
  const family = outline.family;
  for (let index: u32 = 0; index < count; index++) {
    const row = get<u32>(ids, index);
    if (outline.depths.find(row)) continue;
    const parent = family.parentOf(row);
    const isTop = cellOf(family.parentGroups, row) === family.root;
    if (!isTop && (parent === NO_ID || !outline.depths.find(parent) || !outline.isOpen(parent))) continue;
    const before = family.siblingOf(row, -1);
    let position = isTop ? 0 : outline.shown.positionOf(parent) + 1;
    if (before !== NO_ID) position = outline.shown.positionOf(before) + cellOf(outline.sizes, before);
    outline.unfold(row, parent, position);
    outline.resizeAbove(row, cellOf(outline.sizes, row));
  }
}
