// Rewrites a number as people format it, such as (1 234,50), into one that the parsers of numbers.ts know. Only a
// cell that they have refused comes here, so a clean file pays nothing for it.

import { APOSTROPHE, byteAt, COMMA, digitAt, MINUS, PLUS, POINT, spaceLength, ZERO } from "./characters";
import { Finding } from "./codes";
import { doubtAbout, note } from "./notes";
import { decodeSequence, sequenceLength } from "./utf8";

const LONGEST_BYTES: usize = 96;
const DOLLAR: u32 = 0x24;
const PERCENT: u32 = 0x25;
/** "e-2", and a 0 to end it. */
const HUNDREDTHS: u32 = 0x00322d65;
const OPENING_BRACKET: u32 = 0x28;
const CLOSING_BRACKET: u32 = 0x29;
/** Stands for every kind of space. */
const GAP: u32 = 0x20;
const MINUS_SIGN: u32 = 0x2212;
const RIGHT_QUOTE: u32 = 0x2019;
const FIRST_FULL_WIDTH: u32 = 0xff01;

const folded = memory.data(<i32>LONGEST_BYTES + 1);
export const undressed = memory.data(<i32>LONGEST_BYTES + 6);

function isCurrency(point: u32): bool {
  return point === DOLLAR || point === 0xa3 || point === 0xa5 || point - 0x20a0 < 0x20;
}

/** Copies the text to `folded` as ASCII, and returns its end, or 0 if it has no such form. */
function fold(start: usize, end: usize, dropsCurrency: bool): usize {
  let out = folded;
  for (let address = start; address < end; ) {
    let point = byteAt(address);
    const length = point < 0x80 ? 1 : sequenceLength(address);
    if (spaceLength(address)) point = GAP;
    else if (length > 1) point = decodeSequence(address, length);
    address += length;
    if (point === MINUS_SIGN) point = MINUS;
    else if (point === RIGHT_QUOTE) point = APOSTROPHE;
    else if (point - FIRST_FULL_WIDTH < 0x5e) point -= FIRST_FULL_WIDTH - 0x21;
    if ((dropsCurrency && isCurrency(point)) || (point === GAP && out === folded)) continue;
    if (point >= 0x80) return 0;
    store<u8>(out++, point);
  }
  while (out > folded && byteAt(out - 1) === GAP) out--;
  store<u8>(out, 0);
  return out;
}

/** Writes the number to `undressed`, and returns its end, or 0 if its groups are not those of a number. */
export function undress(start: usize, cellEnd: usize, mark: u32, guesses: bool): usize {
  // Without its sign, a column of dollars and euros would lose something.
  let end: usize = cellEnd - start > LONGEST_BYTES ? 0 : fold(start, cellEnd, !guesses);
  if (end <= folded) return 0;
  let address = folded;
  let out = undressed;
  const first = byteAt(address);
  const isBracketed = first === OPENING_BRACKET && byteAt(end - 1) === CLOSING_BRACKET;
  if (isBracketed || (digitAt(address) <= 9 && byteAt(end - 1) === MINUS)) {
    note(Finding.WeakValue);
    store<u8>(out++, MINUS);
    store<u8>(--end, 0);
    address += <usize>isBracketed;
  } else if (first === MINUS || first === PLUS) {
    store<u8>(out++, byteAt(address++));
  }

  const isPercentage = !guesses && end > address && byteAt(end - 1) === PERCENT;
  if (isPercentage) {
    end -= byteAt(end - 2) === GAP && end - address > 1 ? 2 : 1;
    store<u8>(end, 0);
  }

  const digits = address;
  let separator: u32 = 0;
  let separatorCount = 0;
  let groupLength = 0;
  for (; address < end; address++) {
    const byte = byteAt(address);
    if (digitAt(address) <= 9) {
      store<u8>(out++, byte);
      groupLength++;
      continue;
    }
    if (byte === mark || (byte !== COMMA && byte !== POINT && byte !== GAP && byte !== APOSTROPHE)) break;
    // India writes 12,34,567.
    const isGroup = separator
      ? byte === separator && (groupLength === 3 || (groupLength === 2 && byte === COMMA))
      : groupLength >= 1 && groupLength <= 3 && byteAt(digits) !== ZERO;
    if (!isGroup) return 0;
    separator = byte;
    separatorCount++;
    groupLength = 0;
  }
  if (separator && groupLength !== 3) return 0;

  const hasMark = byteAt(address) === mark;
  if (separator === COMMA || separator === POINT) {
    note(separatorCount === 1 && !hasMark ? doubtAbout(separator) : Finding.SureStyle);
  }
  // 192.168.100.200 may be an address.
  if (separator === POINT && separatorCount === 3 && !hasMark) note(Finding.WeakValue);
  memory.copy(out, address, end - address + 1);
  out += end - address;
  if (isPercentage) store<u32>(out, HUNDREDTHS);
  return isPercentage ? out + 3 : out;
}
