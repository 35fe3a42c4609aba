// An array with a state for each group moves into a larger one over many cycles. A byte for each group says whether its
// state has moved.

import { get, set } from "../memory/cells";

/** Moves the states of those groups that are below `limit` and have not moved yet. */
export function statesMove(
  from: usize,
  to: usize,
  stateBytes: u32,
  hasMoved: usize,
  limit: u32,
  groups: usize,
  count: u32,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = get<u32>(groups, row);
    if (group >= limit || get<bool>(hasMoved, group)) continue;
    memory.copy(to + group * stateBytes, from + group * stateBytes, stateBytes);
    set<bool>(hasMoved, group, true);
  }
}
