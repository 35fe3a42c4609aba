export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const CARRIAGE_RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const PLUS: u32 = 0x2b;
export const MINUS: u32 = 0x2d;
export const POINT: u32 = 0x2e;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const CAPITAL_E: u32 = 0x45;
export const CAPITAL_T: u32 = 0x54;
export const CAPITAL_Z: u32 = 0x5a;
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
