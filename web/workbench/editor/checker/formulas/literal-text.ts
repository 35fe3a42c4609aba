// What a string or template literal means, with the way back from each character to where the script spells it.

import { type Node, type TypeChecker, ts } from "../compiler.ts";
import type { Span } from "../protocol.ts";

export interface LiteralText {
  readonly text: string;
  /** Where each character is spelt in the module, and last where the closing quote is. */
  readonly places: readonly number[];
  /** The indexes of the digits that stand in for a template's `${…}`. */
  readonly holes: readonly number[];
}

const SPELLING: RegExp = /\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|.)|\r\n|./gs;
const CONTINUATION: RegExp = /^\\[\r\n\u2028\u2029]/;
const JOINS_A_NUMBER: RegExp = /[\p{L}\p{M}\p{N}_$.\\]/u;

/** In UTF-16 units. An escaped line break means nothing. */
function lengthOf(spelling: string): number {
  if (CONTINUATION.test(spelling)) return 0;
  return spelling.startsWith("\\u{") && Number.parseInt(spelling.slice("\\u{".length), 16) > 0xffff ? 2 : 1;
}

function placesIn(piece: Node, closer: string): number[] {
  const start = piece.getStart() + 1;
  return Array.from(piece.getText().slice(1, -closer.length).matchAll(SPELLING)).flatMap(({ 0: spelling, index }) =>
    new Array<number>(lengthOf(spelling)).fill(start + index),
  );
}

/** Undefined for anything but a whole literal, and for a template with a hole that may be more than one number. */
export function literalTextOf(node: Node, checker: TypeChecker): LiteralText | undefined {
  if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) return undefined;
  const spans = node.templateSpans ?? [];
  const isNumber = ({ expression }: Node): boolean =>
    (checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(expression as Node)).flags &
      (ts.TypeFlags.Number | ts.TypeFlags.BigInt)) !==
    0;
  const pieces = [node.head ?? node, ...spans.map(({ literal }) => literal as Node)];
  if (pieces.at(-1)?.isUnterminated || !spans.every(isNumber)) return undefined;

  let text = "";
  let places: number[] = [];
  const holes: number[] = [];
  for (const [index, piece] of pieces.entries()) {
    const closer = index < spans.length ? "${" : "`";
    text += piece.text;
    places = [...places, ...placesIn(piece, closer), piece.end - closer.length];
    if (index < spans.length) {
      holes.push(text.length);
      text += "1";
    }
  }
  const isApart = (hole: number): boolean => !JOINS_A_NUMBER.test(text.charAt(hole - 1) + text.charAt(hole + 1));
  // The lengths differ for an escape that is not allowed.
  return places.length === text.length + 1 && holes.every(isApart) ? { text, places, holes } : undefined;
}

/** Where some of its characters are spelt. Past the end, that is the closing quote. */
export function spellingOf({ text, places }: LiteralText, { start, end }: Span): Span {
  const from = places[start] as number;
  return { start: from, end: start < text.length ? (places[end] as number) : from + 1 };
}
