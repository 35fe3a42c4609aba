// Python's logical lines, as tokens that know their places. It takes half-typed text, and never fails.
import type { Span } from "../checker/protocol.ts";

export interface Token extends Span {
  readonly kind: "name" | "number" | "string" | "mark";
  readonly text: string;
  /** The index, in its statement, of the innermost bracket that is open around it, or -1. A pair is outside itself. */
  readonly opener: number;
  /** For a string: the letters before its quote, that quote, and whether the closing one is still to come. */
  readonly prefix: string;
  readonly quote: string;
  readonly isOpen: boolean;
}

export interface Statement extends Span {
  readonly indent: number;
  readonly tokens: readonly Token[];
  /** Whether it lacks a closing bracket. Its `end` is then where the next statement's line starts. */
  readonly isOpen: boolean;
}

const TOKEN: RegExp = new RegExp(
  [
    /(?<skipped>#.*|\\\r?\n)/,
    /(?<lineEnd>\n|;)/,
    /(?<prefix>[bfrtu]{0,2})(?:(?<long>'''|""")(?:\\[\s\S]|[\s\S])*?(?:(?<longEnd>\k<long>)|$)|(?<short>['"])(?:\\[\s\S]|(?!\k<short>)[^\r\n])*(?<shortEnd>\k<short>)?)/,
    /(?<number>\.?\d[\w.]*)/,
    /(?<name>[\p{L}_][\p{L}\p{N}_]*)/u,
    /->|\*\*|[-+*/%&|=!<>:]=|\S/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/** A line that starts so is taken for a new statement, though a bracket above it is not yet closed. */
const FRESH_LINE: RegExp =
  /[ \t]*(?:(?:class|def|import|return|while|with) |from \S+ import |[\p{L}_][\p{L}\p{N}_]* = )/uy;

function startsAfresh(source: string, at: number, indent: number): boolean {
  FRESH_LINE.lastIndex = at;
  return (FRESH_LINE.exec(source)?.[0].search(/\S/) ?? Infinity) <= indent;
}

export function readStatements(source: string): Statement[] {
  const statements: Statement[] = [];
  let tokens: Token[] = [];
  let openers: number[] = [];
  let [lineStart, indent] = [0, 0];
  const finish = (end: number): void => {
    if (tokens[0]) statements.push({ start: tokens[0].start, end, indent, tokens, isOpen: openers.length > 0 });
    [tokens, openers] = [[], []];
  };
  for (const { 0: text, index: start, groups = {} } of source.matchAll(TOKEN)) {
    const { skipped, lineEnd, prefix = "", long, short, longEnd, shortEnd, number, name } = groups;
    const end = start + text.length;
    if (lineEnd !== undefined) {
      if (openers.length === 0 || startsAfresh(source, end, indent)) finish(start);
      lineStart = lineEnd === "\n" ? end : -1;
    } else if (skipped === undefined) {
      if (tokens.length === 0 && lineStart >= 0) indent = start - lineStart;
      const quote = long ?? short ?? "";
      const kind = quote ? "string" : number ? "number" : name ? "name" : "mark";
      if (isClosing(text)) openers.pop();
      const isOpen = quote !== "" && !(longEnd ?? shortEnd);
      tokens.push({ kind, text, start, end, opener: openers.at(-1) ?? -1, prefix, quote, isOpen });
      if (isOpening(text)) openers.push(tokens.length - 1);
    }
  }
  finish(source.length);
  return statements;
}

export function isOpening(text: string | undefined): boolean {
  return text === "(" || text === "[" || text === "{";
}

export function isClosing(text: string | undefined): boolean {
  return text === ")" || text === "]" || text === "}";
}

/** Where a string's own text is. */
export function contentOf({ start, end, prefix, quote, isOpen }: Token): Span {
  return { start: start + prefix.length + quote.length, end: end - (isOpen ? 0 : quote.length) };
}

/** The runs of tokens between the commas of one bracket, or with -1 of none. */
export function itemsIn(tokens: readonly Token[], opener: number): Token[][] {
  const items: Token[][] = [[]];
  for (let index = opener + 1; (tokens[index]?.opener ?? -2) >= opener; index++) {
    const token = tokens[index] as Token;
    if (token.text === "," && token.opener === opener) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/** On one line, and without comments. */
export function textOf(tokens: readonly Token[]): string {
  const isApart = (token: Token, before: Token | undefined): boolean =>
    before !== undefined && before.end < token.start && !isOpening(before.text) && !isClosing(token.text);
  return tokens.map((token, index) => (isApart(token, tokens[index - 1]) ? " " : "") + token.text).join("");
}
