// Turns the engine's errors into marks.

import { NAME_PATTERN } from "../../../../engine/columns/column-name.ts";
import { FormulaError, quotedIn } from "../../../../formula/formula-error.ts";
import type { Problem } from "../protocol.ts";
import { type LiteralText, spellingOf } from "./literal-text.ts";

const MARKED: RegExp = /`[^`]*`|"[^"]*"|'[^']*'|[\p{L}\p{M}\p{N}_$]+|[=!<>&|]+|./suy;
const NAMES: RegExp = new RegExp(NAME_PATTERN.source, "gu");

/** The errors that point at no place, but name a column. */
const ABOUT_COLUMN: RegExp = /^Unknown column "([^"]+)"|^"([^"]+)" cannot name a column/;

export function wordsIn(text: string): string[] {
  return text.match(NAMES) ?? [];
}

export function columnMeantBy(error: unknown): string | undefined {
  const isPlain = error instanceof Error && !(error instanceof FormulaError);
  const [, unknown, refused] = (isPlain && ABOUT_COLUMN.exec(error.message)) || [];
  return unknown ?? refused;
}

/** A message quotes only the surroundings of its place, and of a flag only the condition. */
function pointedAt(
  { message }: FormulaError,
  { text, holes }: LiteralText,
): { start: number; end: number } | undefined {
  const quoted = quotedIn(message);
  if (quoted === undefined) return undefined;
  const cut = quoted.offset > 0 && quoted.text.startsWith("…") ? 1 : 0;
  const found = text.replace(/\s/g, " ").lastIndexOf(quoted.text.slice(cut).replace(/…$/, ""));
  const start = found + quoted.offset - cut;
  if (found < 0 || holes.includes(start)) return undefined;
  MARKED.lastIndex = start;
  return { start, end: start + (MARKED.exec(text)?.[0].length ?? 0) };
}

function placeOfName(name: string, { text, holes }: LiteralText): { start: number; end: number } | undefined {
  const isName = name === wordsIn(name)[0];
  const start = isName ? Array.from(text.matchAll(NAMES)).find(([word]) => word === name)?.index : text.indexOf(name);
  if (start === undefined || start < 0) return undefined;
  const end = start + name.length;
  return holes.some((hole) => start <= hole && hole < end) ? undefined : { start, end };
}

/** The mark for an error, if it is about a place in this literal. It has the message without the quotation. */
export function problemIn(literal: LiteralText, error: unknown): Problem | undefined {
  if (error instanceof FormulaError) {
    const span = pointedAt(error, literal);
    return span && { ...spellingOf(literal, span), message: error.message.split("\n").slice(0, -2).join("\n") };
  }
  const name = columnMeantBy(error);
  const span = name === undefined ? undefined : placeOfName(name, literal);
  return span && { ...spellingOf(literal, span), message: (error as Error).message };
}
