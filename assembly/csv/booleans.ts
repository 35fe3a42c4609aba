import { NULL_BOOLEAN } from "../memory/cells";
import { matches, spells } from "./characters";
import { Finding, Style } from "./codes";
import { note } from "./notes";
import { plainBoolean } from "./plain";

/** A column of nothing but F, N or NO is more likely a sex, a direction or Norway. */
function weakly(value: i8): i8 {
  note(Finding.WeakValue);
  return value;
}

function truthOf(start: usize, end: usize, style: Style, guesses: bool): i8 {
  if (style === Style.Words) {
    if (spells(start, end, "yes")) return 1;
    if (matches(start, end, "NO")) return weakly(0);
    if (spells(start, end, "no")) return 0;
  }
  if (style === Style.LettersYN || !guesses) {
    if (spells(start, end, "y")) return weakly(1);
    if (spells(start, end, "n")) return weakly(0);
  }
  if (style === Style.LettersTF || !guesses) {
    if (spells(start, end, "t")) return weakly(1);
    if (spells(start, end, "f")) return weakly(0);
  }
  if (guesses) return NULL_BOOLEAN;
  if (spells(start, end, "1") || spells(start, end, "on")) return 1;
  return spells(start, end, "0") || spells(start, end, "off") ? 0 : NULL_BOOLEAN;
}

export function parseBoolean(start: usize, end: usize, style: Style, guesses: bool): i8 {
  const plain = style === Style.Words ? inline.always(plainBoolean(start, end)) : NULL_BOOLEAN;
  if (plain !== NULL_BOOLEAN) return plain;
  const value = truthOf(start, end, style, guesses);
  note(value ? Finding.True : Finding.False);
  return value;
}
