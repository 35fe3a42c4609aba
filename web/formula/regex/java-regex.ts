// Java's regular expressions in JavaScript's syntax. JavaScript runs those that look around or back.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { TextBuilder } from "../../engine/types/text-builder.ts";
import type { ScriptHeap } from "../../wasm/pool/script-heap.ts";
import { Program, TEXT_END, TEXT_START } from "./program.ts";

const LONGEST_REGEX = 10_000;

/** A piece's place in two growing arrays, on its way into the pool, and the header of one that V8 does not share. */
const PIECE_WORDS = 4;
const PIECE_HEADER_WORDS = 3;

export const TOO_MANY_CHOICES: string =
  "A regular expression has 64 MB to backtrack in, and its groups repeat too often in this text. Repeat a class instead, as in [ab]*.";

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  Lower: "a-z",
  Upper: "A-Z",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  XDigit: "0-9a-fA-F",
  Punct: "!-/:-@\\[-`{-~",
  Blank: " \\t",
  Space: " \\t-\\r",
  ASCII: "\\x00-\\x7f",
};

/** Escapes that stand for a class. Java's \s has only ASCII's spaces. */
const CLASS_ESCAPES: Readonly<Record<string, string>> = { s: " \\t-\\r", h: " \\t\\xa0" };

const ESCAPES: Readonly<Record<string, string>> = {
  A: TEXT_START,
  z: TEXT_END,
  Z: `(?=\\r?\\n?${TEXT_END})`,
  R: "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])",
};

const PIECE = /\\Q(.*?)(?:\\E|$)|\\[pP]\{\w+\}|\\.|\{\d+(?:,\d*)?\}|&&|./gsu;

/** The start of a capturing group with its name, or else an escape or a class, in which none starts. */
const GROUP = /\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<([^=!>][^>]*)>|(?!\?))/gs;
const REPLACEMENT_PIECE = /\\(.)|\$(?:\{(\w+)\}|(\d*))|[^\\$]+|\\/gs;

/** Matches the text and nothing else, inside a class or outside. */
function quoted(text: string): string {
  return text.replace(/[^\p{L}\d]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

function translateEscape(piece: string, isInClass: boolean): string {
  const code = piece.slice(1);
  const property = /^[pP]\{(?:Is)?(\w+)\}$/.exec(code)?.[1];
  const ranges = property === undefined ? CLASS_ESCAPES[code] : POSIX_CLASSES[property];
  const isNegated = code.startsWith("P");
  if (typeof ranges === "string" && !isInClass) return `[${isNegated ? "^" : ""}${ranges}]`;
  if (typeof ranges === "string" && !isNegated) return ranges;
  if (property !== undefined) return `\\${code[0]}{${property}}`;
  return /^[a-zA-Z\d]/.test(code) ? (ESCAPES[code] ?? piece) : quoted(code);
}

/** JavaScript's Unicode mode is stricter than Java about escapes and stray brackets. */
function translate(pattern: string): string {
  let isInClass = false;
  let previous = "";
  return pattern.replace(PIECE, (piece: string, literal: string | undefined) => {
    const followsRange = isInClass && /^\\[dswhDSWpP]/.test(previous);
    previous = piece;
    if (literal !== undefined) return quoted(literal);
    if (piece.length > 1 && piece.startsWith("\\")) return translateEscape(piece, isInClass);
    if (isInClass && (piece === "[" || piece === "&&"))
      throw new SyntaxError("classes cannot be nested or intersected");
    if (piece === "}" || (piece === "]" && !isInClass) || (piece === "-" && followsRange)) return quoted(piece);
    if (piece === "[" || piece === "]") isInClass = piece === "[";
    return piece;
  });
}

export class JavaRegex {
  private readonly anywhere: RegExp;
  private readonly whole: RegExp;

  constructor(
    readonly pattern: string,
    private readonly heap?: ScriptHeap,
  ) {
    const [prefix = "", letters = ""] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
    const flags = [...new Set(`${letters}u`)].join("");
    try {
      if (pattern.length > LONGEST_REGEX) {
        throw new SyntaxError(`it has more than ${LONGEST_REGEX.toLocaleString("en-US")} characters`);
      }
      const source = translate(pattern.slice(prefix.length));
      this.anywhere = new RegExp(source, `${flags}g`);
      this.whole = new RegExp(`(?:${source})${TEXT_END}`, `${flags}y`);
      // JavaScript finds that a pattern is too complex only when it first runs.
      this.matches("");
    } catch (cause) {
      const reason = (cause as Error).message.split(": ").at(-1);
      throw new SyntaxError(`${describeValue(pattern)} cannot be used as a regular expression: ${reason}.`, { cause });
    }
  }

  /** Undefined if the kernels cannot run it. */
  compile(): Program | undefined {
    return Program.of(this.anywhere.source, this.anywhere.flags.replace("g", ""));
  }

  /**
   * A replacement as texts and the numbers of groups. In it, `$1` and `${name}` are groups, and a backslash quotes the
   * next character.
   */
  piecesOf(replacement: string): (string | number)[] {
    const groups = [...this.anywhere.source.matchAll(GROUP)].filter(([piece]) => piece.startsWith("("));
    const names = [undefined, ...groups.map(([, name]) => name)];
    const pieces = Array.from(
      replacement.matchAll(REPLACEMENT_PIECE),
      ([piece, escaped, name, digits]): (string | number)[] => {
        if (!piece.startsWith("$")) return [escaped ?? piece];
        if (name !== undefined && names.includes(name)) return [names.indexOf(name)];
        // The number takes as many digits as still name a group.
        for (let length = digits?.length ?? 0; length > 0; length--) {
          const group = Number(digits?.slice(0, length));
          if (group < names.length) return [group, (digits as string).slice(length)];
        }
        throw new SyntaxError(`${piece} in the replacement names no group. A plain $ needs a backslash before it.`);
      },
    );
    return pieces.flat().filter((piece) => piece !== "");
  }

  matches(text: string): boolean {
    this.whole.lastIndex = 0;
    return this.whole.test(text);
  }

  /** Makes at most `limit` pieces if that is positive, and drops empty ones at the end if it is 0. */
  split(text: string, limit: number): string[] {
    const pieces: string[] = [];
    let start = 0;
    let words = 0;
    for (const { 0: separator, index } of text.matchAll(this.anywhere)) {
      if (pieces.length === limit - 1) break;
      if (index === 0 && separator === "") continue;
      pieces.push(text.slice(start, index));
      words += index - start > 1 ? PIECE_WORDS + PIECE_HEADER_WORDS : PIECE_WORDS;
      this.heap?.check(words * this.heap.wordBytes + text.length);
      start = index + separator.length;
    }
    if (pieces.length === 0) return [text];
    pieces.push(text.slice(start));
    while (limit === 0 && pieces.at(-1) === "") pieces.pop();
    return pieces;
  }

  replace(text: string, replacement: string, isEvery: boolean): string {
    const result = new TextBuilder();
    let start = 0;
    let pieces: (string | number)[] | undefined;
    for (const match of text.matchAll(this.anywhere)) {
      pieces ??= this.piecesOf(replacement);
      result.add(text.slice(start, match.index));
      for (const piece of pieces) result.add(typeof piece === "string" ? piece : (match[piece] ?? ""));
      start = match.index + match[0].length;
      if (!isEvery) break;
    }
    return result.add(text.slice(start)).finish();
  }
}
