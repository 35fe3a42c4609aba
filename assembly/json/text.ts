// From valid UTF-8 to UTF-16. Each decoder returns the end of what it wrote, at most two bytes for each one read.

import { BACKSLASH, byteAt, QUOTE } from "../csv/characters";
import { asciiEnd, decodeSequence, INVALID, sequenceLength } from "../csv/utf8";
import { isBlank } from "./characters";
import { escapedUnit, escapeLength, stringStop } from "./tokens";

export function jsonIsUtf8(start: usize, length: u32): bool {
  const end = start + length;
  for (let address = asciiEnd(start, end); address < end; ) {
    const bytes = sequenceLength(address);
    if (bytes > <u32>(end - address) || decodeSequence(address, bytes) === INVALID) return false;
    address += bytes;
    if (byteAt(address) < 0x80) address = asciiEnd(address, end);
  }
  return true;
}

export function decode(start: usize, end: usize, unescapes: bool, out: usize): usize {
  let target = out;
  for (let address = start; address < end; target += 2) {
    let point = byteAt(address);
    if (point >= 0x80) {
      const length = clz(~(point << 24));
      point &= 0x7f >> length;
      for (let index: u32 = 1; index < length; index++) point = (point << 6) | (byteAt(address + index) & 0x3f);
      address += length;
      if (length === 4) {
        store<u16>(target, 0xd7c0 + (point >> 10));
        target += 2;
        point = 0xdc00 + (point & 0x3ff);
      }
    } else if (point === BACKSLASH && unescapes) {
      point = escapedUnit(address);
      address += escapeLength(address);
    } else {
      address++;
    }
    store<u16>(target, point);
  }
  return target;
}

/** A value's JSON text without the blanks between its tokens, so that it is the same however the file is laid out. */
export function decodeCompact(start: usize, end: usize, out: usize): usize {
  let target = out;
  for (let address = start; address < end; ) {
    const next = (byteAt(address) === QUOTE ? stringStop(address) : address) + 1;
    if (!isBlank(byteAt(address))) target = decode(address, next, false, target);
    address = next;
  }
  return target;
}
