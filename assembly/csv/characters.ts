export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const CARRIAGE_RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const HASH: u32 = 0x23;
export const APOSTROPHE: u32 = 0x27;
export const PLUS: u32 = 0x2b;
export const COMMA: u32 = 0x2c;
export const MINUS: u32 = 0x2d;
export const POINT: u32 = 0x2e;
export const SLASH: u32 = 0x2f;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const CAPITAL_E: u32 = 0x45;
export const CAPITAL_T: u32 = 0x54;
export const CAPITAL_Z: u32 = 0x5a;
export const BACKSLASH: u32 = 0x5c;
export const LOWER_CASE_BIT: u32 = 0x20;

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

/** Above 9 for a byte that is no digit. */
export function digitAt(address: usize): u32 {
  return byteAt(address) - ZERO;
}

/** Whether the bytes spell an ASCII word, which is given in lower case, in any case. */
export function spells(start: usize, end: usize, word: string): bool {
  if (end - start !== <usize>word.length) return false;
  for (let index = 0; index < word.length; index++) {
    const byte = byteAt(start + index);
    const isCapital = byte - 0x41 < 26;
    if ((isCapital ? byte | LOWER_CASE_BIT : byte) !== <u32>word.charCodeAt(index)) return false;
  }
  return true;
}

/** Whether the bytes are exactly those of an ASCII word. */
export function matches(start: usize, end: usize, word: string): bool {
  if (end - start !== <usize>word.length) return false;
  for (let index = 0; index < word.length; index++) {
    if (byteAt(start + index) !== <u32>word.charCodeAt(index)) return false;
  }
  return true;
}

/** The length of the space at an address, be it plain, no-break or thin, or 0. */
export function spaceLength(address: usize): usize {
  if (byteAt(address) === SPACE || byteAt(address) === TAB) return 1;
  if (load<u16>(address) === 0xa0c2) return 2;
  const bytes = load<u32>(address) & 0xffffff;
  return bytes === 0xaf80e2 || bytes === 0x8980e2 ? 3 : 0;
}
