// The methods of String.

import { arrayOf, BOOLEAN, CHAR, type DataType, INT, STRING } from "../../engine/types/data-type.ts";
import { Lists } from "../../wasm/math/lists.ts";
import {
  CaseMap,
  compareTexts,
  containsText,
  findText,
  hashCodes,
  mapCase,
  occursAt,
  repeat,
  replace,
  substrings,
  textLengths,
  trim,
} from "../../wasm/text/text.ts";
import { blend, both, isPresent } from "../../wasm/vector/mask.ts";
import { Arithmetic, Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compare } from "../../wasm/vector/vector-math.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { nonNull } from "../evaluation/non-null.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { uniformOf } from "../evaluation/uniform.ts";
import type { Expression } from "../expression.ts";
import { type LibraryFunction, type Overload, overload } from "../library/definition.ts";
import { independent, type SingleParameter, typeVariable } from "../library/parameters.ts";
import { asText, concatenationOf } from "../operator/concatenation.ts";
import { checkedElementOf } from "../operator/indexing.ts";
import { matchesOf, replacementOf, splitOf } from "../regex/methods.ts";
import type { Site } from "../site.ts";
import { methodsOf } from "./method-table.ts";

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

type Planner = (args: readonly Expression[], site: Site) => Expression;

/** A String's method, whose arguments may not be null. A char stands for its text. */
function taking(params: readonly SingleParameter[], plan: Planner): Overload {
  return overload([STRING, ...params], ([receiver, ...args], site) => {
    const checked = args.map((arg) => nonNull(arg, "An argument of this method is null.", site));
    return plan([receiver, ...checked.map((arg) => (arg.type === CHAR ? asText(arg, site) : arg))], site);
  });
}

function kernel(params: readonly SingleParameter[], type: DataType, run: (...vectors: Vector[]) => Vector): Overload {
  return taking(params, (args, site) => overDrafts(type, args, (vectors) => run(...vectors), site));
}

function zeros({ wasm, count }: Vector): Vector {
  return Vector.filled(wasm, Storage.Int32, count, 0);
}

function isEmpty(texts: Vector): Vector {
  return compare(Comparison.Equal, textLengths(texts), zeros(texts));
}

function stripped(texts: Vector, leading: boolean, trailing: boolean): Vector {
  return trim(texts, leading, trailing, (character) => WHITESPACE.test(character));
}

function recased(text: Expression, site: Site, kind: CaseMap, map: (text: string) => string): Expression {
  return perDistinct(STRING, [text], map, site, {
    isPure: kind === CaseMap.Folded,
    attempt: ([texts]) => mapCase(texts as Vector, kind, map),
  });
}

export function caseFolded(text: Expression, site: Site): Expression {
  return recased(text, site, CaseMap.Folded, foldCase);
}

function foldedOnce(text: Expression, site: Site): Expression {
  const folded = caseFolded(text, site);
  return text.constant === undefined ? folded : uniformOf(folded, site.context);
}

/** The first texts may not be null. */
function areEqual([lefts, rights]: readonly [Vector, Vector]): Vector {
  const isThere = isPresent(rights);
  return both(isThere, compare(Comparison.Equal, compareTexts(lefts, blend(isThere, rights, lefts)), zeros(lefts)));
}

export const STRING_METHODS: readonly LibraryFunction[] = methodsOf({
  length: [kernel([], INT, textLengths)],
  isEmpty: [kernel([], BOOLEAN, isEmpty)],
  isBlank: [kernel([], BOOLEAN, (texts) => isEmpty(stripped(texts, true, false)))],
  charAt: [overload([STRING, INT], ([text, index], site) => checkedElementOf(text, index, site))],
  toCharArray: [kernel([], arrayOf(CHAR), (texts) => Lists.of(texts, Storage.Char).toArrays())],
  hashCode: [kernel([], INT, hashCodes)],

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
      return overDrafts(INT, texts, ([lefts, rights]) => compareTexts(lefts as Vector, rights as Vector));
    }),
  ],
  equalsIgnoreCase: [
    overload([STRING, STRING], ([a, b], site) =>
      overDrafts(BOOLEAN, [caseFolded(a, site), foldedOnce(b, site)], areEqual),
    ),
  ],

  substring: [
    kernel([INT], STRING, (texts, starts) => substrings(texts, starts, textLengths(texts))),
    kernel([INT, INT], STRING, substrings),
  ],
  concat: [taking([TEXT], concatenationOf)],
  repeat: [kernel([INT], STRING, repeat)],
  trim: [kernel([], STRING, (texts) => trim(texts))],
  strip: [kernel([], STRING, (texts) => stripped(texts, true, true))],
  stripLeading: [kernel([], STRING, (texts) => stripped(texts, true, false))],
  stripTrailing: [kernel([], STRING, (texts) => stripped(texts, false, true))],
  toUpperCase: [overload([STRING], ([text], site) => recased(text, site, CaseMap.Upper, (each) => each.toUpperCase()))],
  toLowerCase: [overload([STRING], ([text], site) => recased(text, site, CaseMap.Lower, (each) => each.toLowerCase()))],
  replace: [kernel([TEXT, TEXT], STRING, replace)],

  matches: [taking([TEXT], matchesOf)],
  replaceAll: [taking([TEXT, TEXT], (args, site) => replacementOf(args, site, true))],
  replaceFirst: [taking([TEXT, TEXT], (args, site) => replacementOf(args, site, false))],
  split: [taking([TEXT], splitOf), taking([TEXT, INT], splitOf)],
});
