// A batch of strings as one run of UTF-16 units, which another language can cut up in a single call.
//
//   | text | END | NULL | END | text | END |

import { get, set } from "../memory/cells";
import { draftText } from "./drafts";
import { entryOf } from "./pool";

const END: u16 = 0;
const NULL: u16 = 1;

/** `out` has room for the texts and two units for each. Returns the units written, or -1 if a text has either mark. */
export function textsJoin(codes: usize, count: u32, out: usize): i32 {
  let length: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    if (code === 0) set<u16>(out, length++, NULL);
    else {
      const entry = entryOf(code);
      for (let index: u32 = 0, units = entry.byteLength / 2; index < units; index++) {
        const unit = get<u16>(entry.bytes, index);
        if (unit <= NULL) return -1;
        set<u16>(out, length++, unit);
      }
    }
    set<u16>(out, length++, END);
  }
  return length;
}

/** Undoes `textsJoin`, into drafts. The units must hold `count` ends. */
export function textsSplit(units: usize, count: u32, out: usize): void {
  let start = units;
  for (let row: u32 = 0; row < count; row++) {
    let end = start;
    while (load<u16>(end) !== END) end += 2;
    set<u32>(out, row, load<u16>(start) === NULL ? 0 : draftText(start, <u32>(end - start)));
    start = end + 2;
  }
}
