// Reads the parts of a date or a time from one cell. A function that finds nothing takes nothing.

import { byteAt, digitAt, LOWER_CASE_BIT, spaceLength } from "./characters";

export let at: usize = 0;
export let limit: usize = 0;
/** How many digits the latest number had. */
export let digitCount: u32 = 0;

export function open(start: usize, end: usize): void {
  at = start;
  limit = end;
}

export function moveTo(address: usize): void {
  at = address;
}

/** The next byte, or 0 at the end. */
export function peek(): u32 {
  return at < limit ? byteAt(at) : 0;
}

export function take(byte: u32): bool {
  if (peek() !== byte) return false;
  at++;
  return true;
}

export function takeSpaces(): bool {
  const start = at;
  while (at < limit && spaceLength(at)) at += spaceLength(at);
  return at > start;
}

/** Up to nine digits. */
export function takeNumber(): u32 {
  return inline.always(takeDigits(9));
}

export function takeDigits(most: u32): u32 {
  const start = at;
  let address = start;
  let value: u32 = 0;
  for (; address - start < most && digitAt(address) <= 9; address++) value = value * 10 + digitAt(address);
  digitCount = <u32>(address - start);
  at = address;
  return value;
}

function lettersAhead(): i32 {
  let address = at;
  while (address < limit && (byteAt(address) | LOWER_CASE_BIT) - 0x61 < 26) address++;
  return <i32>(address - at);
}

function takeLetters(count: i32, words: string, offset: i32): bool {
  for (let index = 0; index < count; index++) {
    if ((byteAt(at + index) | LOWER_CASE_BIT) !== <u32>words.charCodeAt(offset + index)) return false;
  }
  at += count;
  return true;
}

/** A whole word, which is given in lower case, in any case. */
export function takeWord(word: string): bool {
  return lettersAhead() === word.length && takeLetters(word.length, word, 0);
}

export const NAME_WIDTH = 10;

/** The place, from 1, of the name that starts with the next word of three letters or more, or 0. */
export function takeName(paddedNames: string): u32 {
  const count = lettersAhead();
  if (count < 3 || count >= NAME_WIDTH) return 0;
  for (let offset = 0; offset < paddedNames.length; offset += NAME_WIDTH) {
    if (takeLetters(count, paddedNames, offset)) return offset / NAME_WIDTH + 1;
  }
  return 0;
}
