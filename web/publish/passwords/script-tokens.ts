// Enough of TypeScript's lexer to find names and texts. It takes any text, since a script with an error can be shared too.
import type { Token } from "../python/tokens.ts";

const NEXT: RegExp =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?<double>(?:[^"\\\n]|\\[\s\S])*)"|'(?<single>(?:[^'\\\n]|\\[\s\S])*)'|`(?<back>(?:[^`\\]|\\[\s\S])*)`|(?<name>[\p{ID_Continue}$]+)|(?<mark>[=!<>]=+|=>|\S)|\n/gu;

export function tokensOfScript(source: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const found of source.matchAll(NEXT)) {
    const { double, single, back, name, mark } = found.groups ?? {};
    const text = double ?? single ?? back;
    if (text !== undefined) tokens.push({ kind: back?.includes("${") ? "template" : "text", text, line });
    else if (name !== undefined) tokens.push({ kind: "name", text: name, line });
    else if (mark !== undefined) tokens.push({ kind: mark === ";" ? "end" : "mark", text: mark, line });
    line += found[0].split("\n").length - 1;
  }
  return tokens;
}
