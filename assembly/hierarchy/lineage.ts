// Which rows of a family match a filter, or are above one that does. A group counts its own row if that matches, and
// each child that is kept. One with no count is absent.

import { get, NO_ID } from "../memory/cells";
import { IdMap } from "../rows/id-map";
import { cellOf, setCell } from "./family";

/** Says whether that made the group kept, or ended that. */
function recount(counts: IdMap, group: u32, change: i32): bool {
  const before = max<i32>(cellOf(counts, group), 0);
  if (before + change) setCell(counts, group, before + change);
  else counts.remove(group);
  return !before || !(before + change);
}

/**
 * Adds rows, or with a `change` of -1 takes them out. `links` has the parent group of each group that has a row, and
 * `flipped` gains the groups whose verdict changes on the way up.
 */
export function lineageChange(
  counts: IdMap,
  links: IdMap,
  flipped: IdMap,
  root: u32,
  ownGroups: usize,
  parentGroups: usize,
  matches: usize,
  count: u32,
  change: i32,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const own = get<u32>(ownGroups, row);
    const parent = get<u32>(parentGroups, row);
    let isKept = get<i8>(matches, row) === 1;
    if (own !== root) {
      if (isKept) recount(counts, own, change);
      isKept = isKept || counts.find(own) !== 0;
      if (change > 0) setCell(links, own, parent);
      else links.remove(own);
    }
    if (!isKept) continue;
    for (let above = parent; above !== root && above !== NO_ID && recount(counts, above, change); ) {
      flipped.claim(above);
      above = cellOf(links, above);
    }
  }
}
