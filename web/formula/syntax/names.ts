// The plain names in a query string, found without a table. A member, a called function and quoted text are not names.

import { type Token, tokenize } from "./tokens.ts";

const WORDS: ReadonlySet<string> = new Set(["true", "false", "null", "new"]);

function nameTokens(text: string): Token[] {
  return tokenize(text, 0).filter(
    (token, index, tokens) =>
      token.kind === "name" &&
      !WORDS.has(token.text) &&
      tokens[index - 1]?.text !== "." &&
      tokens[index + 1]?.text !== "(",
  );
}

/** The names that an expression mentions, in order. `X_` is listed as it is written. */
export function namesIn(text: string): ReadonlySet<string> {
  return new Set(nameTokens(text).map((token) => token.text));
}

/** The expression with `name` wherever it has the name `token`. */
export function substituteName(text: string, token: string, name: string): string {
  const offsets = nameTokens(text)
    .filter((found) => found.text === token)
    .map(({ offset }) => offset);
  const starts = [0, ...offsets.map((offset) => offset + token.length)];
  return starts.map((start, index) => text.slice(start, offsets[index])).join(name);
}
