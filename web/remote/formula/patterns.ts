// Java's regular expressions, as the server's RE2 reads them. Only what means the same in both gets through.

import { JavaRegex } from "../../formula/regex/java-regex.ts";
import type { Value } from "../values/value.ts";
import type { Scope } from "./scope.ts";

const SPACES: string = String.raw`\t\n\x0B\f\r `;
const ANY_BUT_LINE_END: string = String.raw`[^\n\r\x{85}\x{2028}\x{2029}]`;

/** An escape, a class, the start of a group, a count, or one character. */
const TOKEN = /\\.|\[\^?(?:\\.|[^\\[\]])+\]|\((?:\?:)?|\{\d{1,3}(?:,\d{0,3})?\}|./gsu;
const PLAIN_ESCAPE = /^\\([dDwWtnrf]|[!-/:-@[-`{-~])$/;

export interface Pattern {
  readonly source: string;
  readonly regex: JavaRegex;
}

function classOf(token: string): string | undefined {
  const escapes: string[] = token.match(/\\./gsu) ?? [];
  if (token.includes("&&") || !escapes.every((each) => each === "\\s" || PLAIN_ESCAPE.test(each))) return undefined;
  return token.replace(/\\./gsu, (each) => (each === "\\s" ? SPACES : each));
}

function tokenOf(token: string, previous: string | undefined): string | undefined {
  if (token === ".") return ANY_BUT_LINE_END;
  if (token === "\\s" || token === "\\S") return token === "\\s" ? `[${SPACES}]` : `[^${SPACES}]`;
  if (token.startsWith("\\")) return PLAIN_ESCAPE.test(token) ? token : undefined;
  if (token.length > 2 && token.startsWith("[")) return classOf(token);
  return /^[[{^$]$/.test(token) || (token === "?" && previous === "(") ? undefined : token;
}

/** `isWhole` is for a pattern that must match all of a text, in which anchors at the ends say nothing. */
export function patternOf({ constant }: Value, isWhole: boolean, scope: Scope): Pattern {
  if (typeof constant !== "string") scope.refuse("A regular expression that is no constant");
  const ignoresCase = constant.startsWith("(?i)");
  const tokens: string[] = constant.slice(ignoresCase ? "(?i)".length : 0).match(TOKEN) ?? [];
  if (isWhole && tokens[0] === "^") tokens.shift();
  if (isWhole && tokens.at(-1) === "$") tokens.pop();
  const parts = tokens.map(
    (token, index) =>
      tokenOf(token, tokens[index - 1]) ?? scope.refuse(`A regular expression with ${token === "?" ? "(?" : token}`),
  );
  const body = `(?${ignoresCase ? "i" : ""}:${parts.join("")})`;
  return { source: isWhole ? `^${body}$` : body, regex: new JavaRegex(constant) };
}

export function replacementOf({ regex }: Pattern, { constant }: Value, scope: Scope): string {
  if (typeof constant !== "string") scope.refuse("A replacement that is no constant");
  if (regex.matches("")) scope.refuse("Replacing by a regular expression that matches the empty text");
  const pieces = regex.piecesOf(constant);
  if (pieces.some((piece) => typeof piece === "number" && piece > 9))
    scope.refuse("A replacement with a group after the ninth");
  return pieces.map((piece) => (typeof piece === "number" ? `\\${piece}` : piece.replaceAll("\\", "\\\\"))).join("");
}
