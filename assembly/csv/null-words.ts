// The usual spellings of null.

import { BACKSLASH, byteAt, HASH, LOWER_CASE_BIT, matches, spells, ZERO } from "./characters";

const SMALL_N: u32 = 0x6e;
const EN_DASH: u32 = 0x9380e2;
const EM_DASH: u32 = 0x9480e2;
const ELLIPSIS: u32 = 0xa680e2;

function isMarker(start: usize, end: usize): bool {
  return (
    matches(start, end, "NULL") ||
    matches(start, end, "null") ||
    spells(start, end, "n/a") ||
    matches(start, end, "#N/A") ||
    spells(start, end, "(null)") ||
    matches(start, end, "\\N")
  );
}

/** Those that are null even among text. NA is also Namibia, None an answer, and Null a surname. */
export function isNullInText(start: usize, end: usize): bool {
  const first = byteAt(start);
  return ((first | LOWER_CASE_BIT) === SMALL_N || first < ZERO || first === BACKSLASH) && isMarker(start, end);
}

function isSpreadsheetError(start: usize, end: usize): bool {
  return (
    matches(start, end, "#DIV/0!") ||
    matches(start, end, "#VALUE!") ||
    matches(start, end, "#REF!") ||
    matches(start, end, "#NUM!") ||
    matches(start, end, "#NULL!") ||
    matches(start, end, "#NAME?")
  );
}

/** Those that are null among numbers, Booleans or times. */
export function isNullWord(start: usize, end: usize): bool {
  if (isNullInText(start, end)) return true;
  if (byteAt(start) === HASH) return spells(start, end, "#n/a") || isSpreadsheetError(start, end);
  const bytes = load<u32>(start) & 0xffffff;
  return (
    (end - start === 3 && (bytes === EN_DASH || bytes === EM_DASH || bytes === ELLIPSIS)) ||
    spells(start, end, "na") ||
    spells(start, end, "n.a.") ||
    spells(start, end, "<na>") ||
    spells(start, end, "nat") ||
    spells(start, end, "null") ||
    spells(start, end, "none") ||
    spells(start, end, "nil") ||
    matches(start, end, "-") ||
    matches(start, end, "--") ||
    matches(start, end, "?") ||
    matches(start, end, ".") ||
    matches(start, end, "..") ||
    matches(start, end, "...") ||
    matches(start, end, ":")
  );
}
