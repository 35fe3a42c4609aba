// Finding the rows that a sort would put first, without sorting the others.

import { KeyWord } from "../codes";
import { get, set } from "../memory/cells";
import { compareRecalling, forgetVerdicts } from "../pool/order";
import { KeyLayout } from "./layout";

/** Selects the keys, of the layout's first `width` words, that sort before a limit, or with `inclusive` not after it. */
export function keysBefore(
  layout: KeyLayout,
  keys: usize,
  width: u32,
  limit: usize,
  inclusive: bool,
  count: u32,
  mask: usize,
): void {
  const word = load<u64>(limit);
  const kind = layout.kindOf(0);
  if (width === 1 && kind === KeyWord.Unsigned) {
    if (inclusive) for (let row: u32 = 0; row < count; row++) set<bool>(mask, row, get<u64>(keys, row) <= word);
    else for (let row: u32 = 0; row < count; row++) set<bool>(mask, row, get<u64>(keys, row) < word);
    return;
  }
  if (width === 1) {
    const sign = kind === KeyWord.CodeAscending ? 1 : -1;
    forgetVerdicts();
    for (let row: u32 = 0; row < count; row++) {
      const code = load<u32>(keys + row * 8);
      set<bool>(mask, row, inline.always(compareRecalling(code, <u32>word)) * sign < <i32>inclusive);
    }
    return;
  }
  for (let row: u32 = 0; row < count; row++) {
    set<bool>(mask, row, layout.compare(keys + row * width * 8, limit, width) < <i32>inclusive);
  }
}

//   heap:  | number of entries (8 bytes) | entries, of which the first sorts last |
//   entry: | key | position (8 bytes) |

export function leadersBytes(layout: KeyLayout, kept: u32): f64 {
  return 8 + <f64>kept * (layout.keyBytes + 8);
}

function sortsAfter(layout: KeyLayout, entry: usize, key: usize, position: u32): bool {
  const order = layout.compare(entry, key, layout.width);
  return order ? order > 0 : load<u32>(entry + layout.keyBytes) > position;
}

function copyWords(target: usize, source: usize, bytes: u32): void {
  for (let offset: u32 = 0; offset < bytes; offset += 8) store<u64>(target + offset, load<u64>(source + offset));
}

function enter(layout: KeyLayout, heap: usize, kept: u32, key: usize, position: u32): void {
  const keyBytes = layout.keyBytes;
  const bytes = keyBytes + 8;
  const entries = heap + 8;
  let place = load<u32>(heap);
  if (place < kept) {
    store<u32>(heap, place + 1);
    for (
      ;
      place && !sortsAfter(layout, entries + ((place - 1) >> 1) * bytes, key, position);
      place = (place - 1) >> 1
    ) {
      copyWords(entries + place * bytes, entries + ((place - 1) >> 1) * bytes, bytes);
    }
  } else {
    place = 0;
    for (let child: u32 = 1; child < kept; child = child * 2 + 1) {
      const left = entries + child * bytes;
      if (child + 1 < kept && sortsAfter(layout, left + bytes, left, load<u32>(left + keyBytes))) child++;
      if (!sortsAfter(layout, entries + child * bytes, key, position)) break;
      copyWords(entries + place * bytes, entries + child * bytes, bytes);
      place = child;
    }
  }
  copyWords(entries + place * bytes, key, keyBytes);
  store<u32>(entries + place * bytes + keyBytes, position);
}

/** Keeps each group's first rows in its heap. The rows have the positions from `first` on, and come in that order. */
export function leadersOffer(
  layout: KeyLayout,
  heaps: usize,
  kept: u32,
  groups: usize,
  keys: usize,
  first: u32,
  count: u32,
): void {
  const heapBytes = <u32>leadersBytes(layout, kept);
  for (let row: u32 = 0; row < count; row++) {
    const heap = heaps + get<u32>(groups, row) * heapBytes;
    const key = keys + row * layout.keyBytes;
    if (load<u32>(heap) < kept || layout.compare(key, heap + 8, layout.width) < 0)
      enter(layout, heap, kept, key, first + row);
  }
}

/** Sets the Boolean at each position that a heap has. */
export function leadersMark(layout: KeyLayout, heaps: usize, kept: u32, groupCount: u32, marks: usize): void {
  const heapBytes = <u32>leadersBytes(layout, kept);
  for (let heap = heaps; heap < heaps + groupCount * heapBytes; heap += heapBytes) {
    for (let entry: u32 = 1; entry <= load<u32>(heap); entry++)
      set<bool>(marks, load<u32>(heap + entry * (layout.keyBytes + 8)), true);
  }
}
