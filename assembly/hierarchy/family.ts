// Who is whose child. Each row has an own group, which is its id, and a parent group. The root is the group of the null
// id, so it is the parent of the top rows, and the own group of those that can have no children.

import { get, NO_ID } from "../memory/cells";
import { create } from "../memory/heap";
import { IdMap } from "../rows/id-map";
import { Sequence } from "../rows/sequence";

/** The 32-bit cell of an id, or NO_ID. */
export function cellOf(map: IdMap, id: u32): u32 {
  const cell = map.find(id);
  return cell ? load<u32>(cell) : NO_ID;
}

export function setCell(map: IdMap, id: u32, value: u32): void {
  store<u32>(map.claim(id), value);
}

@unmanaged
export class Family {
  /** Every row, by its parent group and then in the table's order. */
  siblings: Sequence;
  /** By row. */
  ownGroups: IdMap;
  parentGroups: IdMap;
  /** By group. The root has no row. */
  rows: IdMap;
  firstChildren: IdMap;
  root: u32;

  parentOf(row: u32): u32 {
    return cellOf(this.rows, cellOf(this.parentGroups, row));
  }

  firstChildOf(row: u32): u32 {
    const group = cellOf(this.ownGroups, row);
    return group === this.root ? NO_ID : cellOf(this.firstChildren, group);
  }

  siblingOf(row: u32, step: i32): u32 {
    const siblings = this.siblings;
    const position = siblings.positionOf(row) + step;
    if (position >= siblings.size) return NO_ID;
    siblings.seekPosition(position);
    const other = siblings.foundLeaf.idAt(siblings.foundSlot);
    return cellOf(this.parentGroups, other) === cellOf(this.parentGroups, row) ? other : NO_ID;
  }
}

export function familyCreate(
  owner: usize,
  siblings: Sequence,
  ownGroups: IdMap,
  parentGroups: IdMap,
  rows: IdMap,
  firstChildren: IdMap,
  root: u32,
): usize {
  const family = create<Family>(owner);
  family.siblings = siblings;
  family.ownGroups = ownGroups;
  family.parentGroups = parentGroups;
  family.rows = rows;
  family.firstChildren = firstChildren;
  family.root = root;
  return changetype<usize>(family);
}

/**
 * A row that is its own ancestor, among those above some rows, or NO_ID. `walks` notes which row's walk passed each, so
 * that no ancestor is visited twice.
 */
export function familyFindCycle(family: Family, walks: IdMap, ids: usize, count: u32): u32 {
  for (let index: u32 = 0; index < count; index++) {
    const start = get<u32>(ids, index);
    if (family.firstChildOf(start) === NO_ID) continue;
    let row = start;
    for (; row !== NO_ID && !walks.find(row); row = family.parentOf(row)) setCell(walks, row, start);
    if (row !== NO_ID && cellOf(walks, row) === start) return row;
  }
  return NO_ID;
}
