// The texts that say how a join matches rows, as its operator takes them.

import type { StampPair } from "../../operators/join/as-of-join.ts";
import type { RangeEnd, RangeMatch } from "../../operators/join/range-search.ts";
import { type Pair, parsePair } from "../../operators/parts/column-pair.ts";

const RANGE: RegExp = /^\s*(<-)?([^<>=]+)(<=?)([^<>=]+)(<=?)([^<>=]+?)(->)?\s*$/;

type Texts = readonly string[];

export function parseMatch(text: string): Pair {
  if (/[<>]/.test(text)) throw new Error(`Expected "Name" or "Left = Right", but got "${text}".`);
  return parsePair(text);
}

/** Whatever follows the matches and the columns to add stays as it is. */
export function parseExactJoin<Rest extends unknown[]>([on, adds, ...rest]: readonly [Texts, Texts, ...Rest]): [
  Pair[],
  Pair[],
  ...Rest,
] {
  return [on.map(parseMatch), adds.map(parsePair), ...rest];
}

export function parseAsOfJoin([on, adds]: readonly [Texts, Texts], looksBack: boolean): [Pair[], Pair[], StampPair] {
  const text = on.at(-1) ?? "";
  const [loose, strict] = looksBack ? [">=", ">"] : ["<=", "<"];
  const [name = "", operator = loose, source = name, ...rest] = text.split(/([<>=]+)/).map((part) => part.trim());
  if (name === "" || rest.length > 0 || (operator !== loose && operator !== strict)) {
    const forms = `"Time", "Left ${loose} Right" or "Left ${strict} Right"`;
    throw new Error(`The last match of ${looksBack ? "aj" : "raj"} must be ${forms}, but is "${text}".`);
  }
  return [...parseExactJoin([on.slice(0, -1), adds]), { name, source, looksBack, isStrict: operator === strict }];
}

function rangeEndOf(name: string, operator: string | undefined, arrow: string | undefined): RangeEnd {
  if (arrow !== undefined && operator !== "<=") throw new Error(`In a range, ${arrow} needs <= on its side.`);
  return { name: name.trim(), isInclusive: operator === "<=", reaches: arrow !== undefined };
}

export function parseRangeJoin(on: Texts): [Pair[], RangeMatch] {
  const text = on.at(-1) ?? "";
  const [, before, low = "", lowOperator, value = "", highOperator, high = "", after] = RANGE.exec(text) ?? [];
  if (lowOperator === undefined) {
    throw new Error(`The last match must be a range such as "Start <= Value < End", but is "${text}".`);
  }
  const [start, end] = [rangeEndOf(low, lowOperator, before), rangeEndOf(high, highOperator, after)];
  if (start.name === end.name) {
    throw new Error(`A range needs different columns for its start and its end, but has "${start.name}" for both.`);
  }
  return [on.slice(0, -1).map(parseMatch), { start, value: value.trim(), end }];
}
