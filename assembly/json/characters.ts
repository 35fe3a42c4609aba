import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from "../csv/characters";

export const OPEN_BRACKET: u32 = 0x5b;
export const CLOSE_BRACKET: u32 = 0x5d;
export const OPEN_BRACE: u32 = 0x7b;
export const CLOSE_BRACE: u32 = 0x7d;
export const LETTER_N: u32 = 0x6e;
export const LETTER_U: u32 = 0x75;

export function isBlank(byte: u32): bool {
  return byte <= SPACE && (byte === SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === TAB);
}
