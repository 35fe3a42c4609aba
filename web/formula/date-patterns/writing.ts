// The patterns that assembly/text/date-patterns.ts writes by.

import type { PatternPiece } from "../../wasm/text/date-patterns.ts";
import { checkPatternLength } from "../format/pattern-length.ts";
import { QUOTED_TEXT, unquoted } from "../format/quoted-text.ts";
import { fromStrftime } from "./strftime.ts";

export const DATE_LETTERS: string = "yQMdDE";
export const TIME_LETTERS: string = "HhamsS";
export const ZONE_LETTERS: string = "zZX";

const TOKEN = new RegExp(`${QUOTED_TEXT.source}|([A-Za-z])\\2*|[^]`, "g");

const EXACT_CODES: Readonly<Record<string, string>> = {
  ...{ "%B": "MMMM", "%A": "EEEE", "%f": "SSSSSS", "%z": "Z", "%Z": "z" },
  ...{ "%-m": "M", "%-d": "d", "%-j": "D", "%-H": "H", "%-I": "h", "%-M": "m", "%-S": "s" },
};

/** Throws an error whose message is a sentence about "it", the format. */
export function piecesOf(format: string): PatternPiece[] {
  checkPatternLength(format);
  const pattern = format.includes("%") ? fromStrftime(format, EXACT_CODES) : format;
  return Array.from(pattern.matchAll(TOKEN), ({ 0: token, 2: letter }) => {
    if (token === "'") throw new Error("It has a quote that is not closed.");
    if (letter === undefined) return unquoted(token);
    if ((DATE_LETTERS + TIME_LETTERS + ZONE_LETTERS).includes(letter)) return { letter, width: token.length };
    throw new Error(`It has no letter ${letter}. Other text goes in single quotes, as in 'T'.`);
  });
}
