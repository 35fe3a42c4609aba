// Which rows of an old list can stay where they are in a new one.

import { get, NO_ID, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";

/** Pairs the first old row of each group with its first new row, and so on. */
function pairInOrder(
  owner: usize,
  olds: usize,
  oldCount: u32,
  news: usize,
  newCount: u32,
  groupCount: u32,
  out: usize,
): void {
  const firsts = allocate(owner, (<u64>groupCount + oldCount) * 4);
  const nexts = firsts + groupCount * 4;
  memory.fill(firsts, 0xff, groupCount * 4);
  for (let place = oldCount; place-- > 0; ) {
    set<u32>(nexts, place, get<u32>(firsts, get<u32>(olds, place)));
    set<u32>(firsts, get<u32>(olds, place), place);
  }
  for (let place: u32 = 0; place < newCount; place++) {
    const old = get<u32>(firsts, get<u32>(news, place));
    set<u32>(out, place, old);
    if (old !== NO_ID) set<u32>(firsts, get<u32>(news, place), get<u32>(nexts, old));
  }
  free(firsts);
}

/**
 * `olds` and `news` have each row's group. It gives each new row the old place of the row that it continues, and each old
 * row its new place, or NO_ID. Rows that stay keep their order, so these are the pairs' longest ascending subsequence.
 */
export function keptPlaces(
  owner: usize,
  olds: usize,
  oldCount: u32,
  news: usize,
  newCount: u32,
  groupCount: u32,
  oldPlaces: usize,
  newPlaces: usize,
): void {
  pairInOrder(owner, olds, oldCount, news, newCount, groupCount, oldPlaces);
  // For each length, the new row that ends such a subsequence lowest, and for each new row the one before it.
  const ends = allocate(owner, <u64>newCount * 8);
  const before = ends + newCount * 4;
  let longest: u32 = 0;
  for (let place: u32 = 0; place < newCount; place++) {
    const old = get<u32>(oldPlaces, place);
    if (old === NO_ID) continue;
    let low: u32 = longest > 0 && get<u32>(oldPlaces, get<u32>(ends, longest - 1)) < old ? longest : 0;
    for (let high = longest; low < high; ) {
      const middle = (low + high) >> 1;
      if (get<u32>(oldPlaces, get<u32>(ends, middle)) < old) low = middle + 1;
      else high = middle;
    }
    set<u32>(before, place, low > 0 ? get<u32>(ends, low - 1) : NO_ID);
    set<u32>(ends, low, place);
    longest = max(longest, low + 1);
  }
  memory.fill(newPlaces, 0xff, oldCount * 4);
  let kept = longest > 0 ? get<u32>(ends, longest - 1) : NO_ID;
  for (let place = newCount; place-- > 0; ) {
    if (place === kept) {
      set<u32>(newPlaces, get<u32>(oldPlaces, place), place);
      kept = get<u32>(before, place);
    } else {
      set<u32>(oldPlaces, place, NO_ID);
    }
  }
  free(ends);
}
