// The lowest or highest key that each group has seen, for tables whose rows never leave.
//
//   state:  | whether there is a key (8 bytes) | key |

import { KeyLayout } from "../keys/layout";
import { get, set, touchStates } from "../memory/cells";

const KEY_OFFSET: u32 = 8;

export function bestStateBytes(layout: KeyLayout): u32 {
  return KEY_OFFSET + layout.keyBytes;
}

/** Selects the rows that become their group's best: the first of the lowest keys, or the last of the highest. */
export function bestOffer(
  layout: KeyLayout,
  states: usize,
  groups: usize,
  keys: usize,
  count: u32,
  highest: bool,
  mask: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    touchStates(states, bestStateBytes(layout), groups, row, count);
    const state = states + get<u32>(groups, row) * bestStateBytes(layout);
    const key = keys + row * layout.keyBytes;
    const wins = !load<bool>(state) || layout.compare(key, state + KEY_OFFSET, layout.width) >= 0 === highest;
    set<bool>(mask, row, wins);
    if (!wins) continue;
    store<bool>(state, true);
    for (let word: u32 = 0; word < layout.width; word++) set<u64>(state + KEY_OFFSET, word, get<u64>(key, word));
  }
}

export function bestForget(layout: KeyLayout, states: usize, groups: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++)
    store<bool>(states + get<u32>(groups, row) * bestStateBytes(layout), false);
}
