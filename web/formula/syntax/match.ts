// What follows the column in `Col [icase] [not] in a, b` and `Col [icase] [not] includes [any|all] a, b`. Items are no
// expressions, and their text has no escapes, so all of it is one token.

import { FormulaError } from "../formula-error.ts";

const HEAD = new RegExp(
  String.raw`(?<icase>icase\s+)?(?<not>not\s+)?` +
    String.raw`(?:in|(?<includes>includes)(?:\s+(?:any|(?<all>all))(?=\s*[^\s,\w&|)?:]|\s+\w))?)(?![\p{L}\d_$])` +
    String.raw`\s*(?<bracket>\(\s*)?`,
  "iuy",
);
const ITEM = /(`[^`]*`|"[^"]*"|'[^']*'|[^\s,`"'&|()?:]+)\s*(,\s*)?/y;

export interface MatchItem {
  readonly written: string;
  readonly offset: number;
}

export interface Match {
  readonly ignoresCase: boolean;
  readonly isNegated: boolean;
  /** For `includes`, how many of the texts a value must have. */
  readonly includes: "any" | "all" | undefined;
  readonly items: readonly MatchItem[];
  readonly end: number;
}

export function matchAt(text: string, start: number): Match | undefined {
  HEAD.lastIndex = start;
  const head = HEAD.exec(text);
  if (head?.groups === undefined) return undefined;
  const { icase, not, includes, all, bracket } = head.groups;
  const items: MatchItem[] = [];
  let end = start + head[0].length;
  for (let hasMore = true; hasMore; ) {
    ITEM.lastIndex = end;
    const [whole, written = "", comma] = ITEM.exec(text) ?? [];
    if (whole === undefined) throw new FormulaError("Expected a literal or a variable to match.", text, end);
    items.push({ written, offset: end });
    end += whole.length;
    hasMore = comma !== undefined;
  }
  if (bracket !== undefined && text[end++] !== ")") throw new FormulaError('Expected a comma or ")".', text, end - 1);
  const needs = all === undefined ? "any" : "all";
  return {
    ignoresCase: icase !== undefined,
    isNegated: not !== undefined,
    includes: includes ? needs : undefined,
    items,
    end,
  };
}
