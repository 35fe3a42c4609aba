import type { Highlight, QueryTokenKind } from "./protocol.ts";

export interface QueryToken extends Highlight {
  readonly text: string;
  /** For quoted text: whether its closing quote is still to come. */
  readonly isOpen: boolean;
}

/** A query string, in either language. */
export interface Query {
  readonly tokens: readonly QueryToken[];
}

const KEYWORD: RegExp = /^(?:true|false|null|new|in|not|icase|byte|short|int|long|float|double|char|boolean)$/;

// Unlike the engine's tokenizer, this reads a string as the script spells it, with escapes, and takes half-typed text.
const TOKEN: RegExp =
  /\\?(?<quote>[`'"]).*?(?:(?<close>\k<quote>)|$)|(?<number>\.?\d[\w.]*)|(?<name>[\p{L}_$][\p{L}\p{N}_$]*)(?=(?<call>\s*\()?)|\\.|(?<symbol>\S)/gsu;

function kindOf({ quote, number, name, call }: Record<string, string | undefined>): QueryTokenKind {
  if (quote !== undefined) return "text";
  if (number !== undefined) return "number";
  if (name === undefined) return "symbol";
  if (KEYWORD.test(name)) return "keyword";
  return call === undefined ? "name" : "function";
}

/** The tokens of a query string's content, which starts at the offset `start`. */
export function queryTokens(content: string, start: number): QueryToken[] {
  return Array.from(content.matchAll(TOKEN), ({ 0: text, index, groups = {} }) => ({
    text,
    kind: kindOf(groups),
    start: start + index,
    end: start + index + text.length,
    isOpen: groups.quote !== undefined && groups.close === undefined,
  }));
}

/** The column that a formula makes, as `X` in `X = 1`. */
export function assignedName([first, second, third]: readonly QueryToken[]): string | undefined {
  return first?.kind === "name" && second?.text === "=" && third?.text !== "=" ? first.text : undefined;
}

/** The innermost call that is open at an offset, and which of its arguments is being written. */
export function openCall(
  tokens: readonly QueryToken[],
  offset: number,
): { name: string; argument: number } | undefined {
  const open: { name: string; argument: number }[] = [];
  for (const [index, { text }] of tokens.filter(({ end }) => end <= offset).entries()) {
    const innermost = open.at(-1);
    if (["(", "[", "{"].includes(text)) {
      const callee = tokens[index - 1];
      const isCall = callee?.kind === "function" && tokens[index - 2]?.text !== ".";
      open.push({ name: isCall ? callee.text : "", argument: 0 });
    } else if ([")", "]", "}"].includes(text)) {
      open.pop();
    } else if (text === "," && innermost !== undefined) {
      innermost.argument += 1;
    }
  }
  return open.findLast(({ name }) => name !== "");
}
