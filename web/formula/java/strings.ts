// The methods of String. Searching and cutting are kernels, and the rest run once for each distinct value.

import { isStackOverflow } from "../../engine/errors/stack-overflow.ts";
import { arrayOf, BOOLEAN, CHAR, type DataType, INT, STRING } from "../../engine/types/data-type.ts";
import { checkTextLength, TextBuilder } from "../../engine/types/text-builder.ts";
import { Lists } from "../../wasm/math/lists.ts";
import { compareTexts, containsText, findText, occursAt, substrings, textLengths, trim } from "../../wasm/text/text.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { Arithmetic, Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compare } from "../../wasm/vector/vector-math.ts";
import { nonNull } from "../evaluation/non-null.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { derived, type Expression } from "../expression.ts";
import { type LibraryFunction, type Overload, overload } from "../library/definition.ts";
import { independent, type SingleParameter, typeVariable } from "../library/parameters.ts";
import { asText, concatenationOf } from "../operator/concatenation.ts";
import { checkedElementOf } from "../operator/indexing.ts";
import type { Site } from "../site.ts";
import { methodsOf } from "./method-table.ts";
import { JavaRegex, TOO_MANY_CHOICES } from "./regex.ts";

const TEXT = independent(typeVariable("String", STRING, (type) => type === STRING || type === CHAR));

/** JavaScript's own replacing holds every match at once, which only a short text can afford. */
const SHORT_TEXT = 4096;
const SHORT_RUNS = new RegExp(`[^]{1,${SHORT_TEXT}}`, "gu");

/** Java's Character.isWhitespace, which leaves out the spaces that do not break. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts four separator controls as white space.
export const WHITESPACE: RegExp = /(?![\xa0\u2007\u202f])[\p{Z}\t-\r\x1c-\x1f]/u;

/** A form that texts share if they differ only in case. Like Java's, it maps one character to one. */
export function foldCase(text: string): string {
  const mapped = (character: string, other: string): string => (other.length === character.length ? other : character);
  const fold = (run: string): string =>
    run.replace(/[^ -~]/gu, (character) => {
      const upper = mapped(character, character.toUpperCase());
      return mapped(upper, upper.toLowerCase());
    });
  const lower = text.toLowerCase();
  return lower.length <= SHORT_TEXT ? fold(lower) : lower.replace(SHORT_RUNS, fold);
}

function repeat(text: string, count: number): string {
  if (count < 0) throw new RangeError(`A text cannot be repeated ${count} times.`);
  checkTextLength(text.length * count);
  return text.repeat(count);
}

function replace(text: string, part: string, by: string): string {
  if (text.length <= SHORT_TEXT && by.length <= SHORT_TEXT) return text.replaceAll(part, () => by);
  const result = new TextBuilder();
  let start = 0;
  for (let at = text.indexOf(part); at >= 0; at = at < text.length ? text.indexOf(part, at + (part.length || 1)) : -1) {
    result.add(text.slice(start, at)).add(by);
    start = at + part.length;
  }
  return result.add(text.slice(start)).finish();
}

type Planner = (args: readonly Expression[], site: Site) => Expression;

/** A String's method, whose arguments may not be null. A char stands for its text. */
function taking(params: readonly SingleParameter[], plan: Planner): Overload {
  return overload([STRING, ...params], ([receiver, ...args], site) => {
    const checked = args.map((arg) => nonNull(arg, "An argument of this method is null.", site));
    return plan([receiver, ...checked.map((arg) => (arg.type === CHAR ? asText(arg, site) : arg))], site);
  });
}

function kernel(params: readonly SingleParameter[], type: DataType, run: (...vectors: Vector[]) => Vector): Overload {
  return taking(params, (args, site) => site.mayThrow(derived(type, args, (vectors) => run(...vectors))));
}

function scripted<Values extends unknown[]>(
  params: readonly SingleParameter[],
  type: DataType,
  compute: (text: string, ...values: Values) => unknown,
): Overload {
  return taking(params, (args, site) => perDistinct(type, args, compute, site));
}

/** A method whose first argument is a regular expression. A constant one is checked at the call. */
function matching<Values extends unknown[]>(
  params: readonly SingleParameter[],
  type: DataType,
  compute: (regex: JavaRegex, text: string, ...values: Values) => unknown,
): Overload {
  return taking([TEXT, ...params], (args, site) => {
    const { pool } = site.context.wasm;
    const code = args[1]?.constant;
    let regex: JavaRegex | undefined;
    try {
      if (code) regex = new JavaRegex(pool.text(code as PoolCode), pool.heap);
    } catch (error) {
      site.fail((error as Error).message, error);
    }
    const run = (text: string, pattern: string, ...values: Values): unknown => {
      if (regex?.pattern !== pattern) regex = new JavaRegex(pattern, pool.heap);
      try {
        return compute(regex, text, ...values);
      } catch (error) {
        throw isStackOverflow(error) ? new RangeError(TOO_MANY_CHOICES) : error;
      }
    };
    return perDistinct(type, args, run, site);
  });
}

function zeros({ wasm, count }: Vector): Vector {
  return Vector.filled(wasm, Storage.Int32, count, 0);
}

function stripped(text: string, leading: boolean, trailing: boolean): string {
  let start = 0;
  let end = text.length;
  while (leading && start < end && WHITESPACE.test(text.charAt(start))) start++;
  while (trailing && start < end && WHITESPACE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function hashCode(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

export function caseFolded(text: Expression, site: Site): Expression {
  return perDistinct(STRING, [text], foldCase, site, { isPure: true });
}

export const STRING_METHODS: readonly LibraryFunction[] = methodsOf({
  length: [kernel([], INT, textLengths)],
  isEmpty: [kernel([], BOOLEAN, (texts) => compare(Comparison.Equal, textLengths(texts), zeros(texts)))],
  isBlank: [scripted([], BOOLEAN, (text) => stripped(text, true, false) === "")],
  charAt: [overload([STRING, INT], ([text, index], site) => checkedElementOf(text, index, site))],
  toCharArray: [kernel([], arrayOf(CHAR), (texts) => Lists.of(texts, Storage.Char).toArrays())],
  hashCode: [scripted([], INT, hashCode)],

  contains: [kernel([TEXT], BOOLEAN, containsText)],
  startsWith: [
    kernel([TEXT], BOOLEAN, (texts, parts) => occursAt(texts, parts, zeros(texts))),
    kernel([TEXT, INT], BOOLEAN, occursAt),
  ],
  endsWith: [
    kernel([TEXT], BOOLEAN, (texts, parts) =>
      occursAt(texts, parts, arithmetic(Arithmetic.Subtract, textLengths(texts), textLengths(parts))),
    ),
  ],
  indexOf: [
    kernel([TEXT], INT, (texts, parts) => findText(texts, parts, zeros(texts), false)),
    kernel([TEXT, INT], INT, (texts, parts, froms) => findText(texts, parts, froms, false)),
  ],
  lastIndexOf: [
    kernel([TEXT], INT, (texts, parts) => findText(texts, parts, textLengths(texts), true)),
    kernel([TEXT, INT], INT, (texts, parts, froms) => findText(texts, parts, froms, true)),
  ],
  compareTo: [kernel([TEXT], INT, compareTexts)],
  compareToIgnoreCase: [
    taking([TEXT], (args, site) => {
      const texts = args.map((arg) => caseFolded(arg, site));
      return derived(INT, texts, ([lefts, rights]) => compareTexts(lefts as Vector, rights as Vector));
    }),
  ],
  equalsIgnoreCase: [
    overload([STRING, STRING], ([a, b], site) =>
      derived(BOOLEAN, [caseFolded(a, site), caseFolded(b, site)], (texts) => compare(Comparison.Equal, ...texts)),
    ),
  ],

  substring: [
    kernel([INT], STRING, (texts, starts) => substrings(texts, starts, textLengths(texts))),
    kernel([INT, INT], STRING, substrings),
  ],
  concat: [taking([TEXT], concatenationOf)],
  repeat: [scripted([INT], STRING, repeat)],
  trim: [kernel([], STRING, trim)],
  strip: [scripted([], STRING, (text) => stripped(text, true, true))],
  stripLeading: [scripted([], STRING, (text) => stripped(text, true, false))],
  stripTrailing: [scripted([], STRING, (text) => stripped(text, false, true))],
  toUpperCase: [scripted([], STRING, (text) => text.toUpperCase())],
  toLowerCase: [scripted([], STRING, (text) => text.toLowerCase())],
  replace: [scripted([TEXT, TEXT], STRING, replace)],

  matches: [matching([], BOOLEAN, (regex, text) => regex.matches(text))],
  replaceAll: [matching([TEXT], STRING, (regex, text, by: string) => regex.replace(text, by, true))],
  replaceFirst: [matching([TEXT], STRING, (regex, text, by: string) => regex.replace(text, by, false))],
  split: [
    matching([], arrayOf(STRING), (regex, text) => regex.split(text, 0)),
    matching([INT], arrayOf(STRING), (regex, text, limit: number) => regex.split(text, limit)),
  ],
});
