// The Finding bits of the cell that is being parsed, which a parser has no other way to return.

import { COMMA } from "./characters";
import { Finding } from "./codes";

let notes: i32 = 0;

export function note(findings: i32): void {
  notes |= findings;
}

export function takeNotes(): i32 {
  const taken = notes;
  notes = 0;
  return taken;
}

/** For a point or a comma that may be a decimal mark, or may group thousands. */
export function doubtAbout(mark: u32): i32 {
  return mark === COMMA ? Finding.DoubtfulStyle | Finding.DoubtfulComma : Finding.DoubtfulStyle;
}
