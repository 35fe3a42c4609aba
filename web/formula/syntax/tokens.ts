import { NAME_PATTERN } from "../../engine/columns/column-name.ts";
import { FormulaError } from "../formula-error.ts";
import { checkLength } from "./limits.ts";
import { type Match, matchAt } from "./match.ts";

export type TokenKind = "number" | "name" | "string" | "quoted" | "symbol" | "match" | "end";

export interface Token {
  readonly kind: TokenKind;
  /** As written, with any quotes. */
  readonly text: string;
  readonly offset: number;
  readonly match?: Match;
}

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?[lfd]?`;
const HEX_DIGITS = String.raw`[\da-f][\da-f_]*`;
const HEX_FLOAT = String.raw`0x(?:${HEX_DIGITS}(?:\.(?:${HEX_DIGITS})?)?|\.${HEX_DIGITS})p[+-]?${DIGITS}[fd]?`;
/** It lacks its exponent, and is taken whole so that the error can say so. */
const HEX_FRACTION = String.raw`0x[\da-f_]*\.\d[\da-f_]*`;

const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ["number", new RegExp(String.raw`${HEX_FLOAT}|${HEX_FRACTION}|0x[\da-f_]+l?|0b[01_]+l?|${DECIMAL}`, "iy")],
  ["name", new RegExp(NAME_PATTERN.source, "uy")],
  ["string", /`(?:[^`\\]|\\.)*`|"(?:[^"\\]|\\.)*"/sy],
  ["quoted", /'(?:[^'\\]|\\.)*'/sy],
  ["symbol", />>>|===|!==|<>|<<|>>|\+\+|--|\*\*|\?\?|\?\.(?!\d)|->|=>|[=!<>]=|&&|\|\||[-+*/%<>=!&|^~?:.,()[\]{}]/y],
];

const SPACE = /\s*/y;
/** After these, a name starts a condition. Anywhere else, as in `X + Y in 1, 2`, it would not be all that is matched. */
const CONDITION_STARTS: ReadonlySet<string> = new Set(["(", "&&", "||", "!", "?", ":", ",", "="]);

function textAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function tokenAt(text: string, offset: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const match = textAt(pattern, text, offset);
    if (match !== undefined) return { kind, text: match, offset };
  }
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const problem = "`\"'".includes(character)
    ? `This ${character} is never closed.`
    : `Unexpected character "${character}".`;
  throw new FormulaError(problem, text, offset);
}

function matchTokenAt(text: string, offset: number, earlier: readonly Token[]): Token | undefined {
  const isAfterColumn = earlier.at(-1)?.kind === "name" && CONDITION_STARTS.has(earlier.at(-2)?.text ?? "(");
  const match = isAfterColumn ? matchAt(text, offset) : undefined;
  return match && { kind: "match", text: text.slice(offset, match.end), offset, match };
}

/** The tokens of `text` from `start` on. The last has the kind "end". */
export function tokenize(text: string, start: number): Token[] {
  checkLength(text);
  const tokens: Token[] = [];
  let offset = start;
  while (true) {
    offset += textAt(SPACE, text, offset)?.length ?? 0;
    if (offset >= text.length) return [...tokens, { kind: "end", text: "", offset }];
    const token = matchTokenAt(text, offset, tokens) ?? tokenAt(text, offset);
    tokens.push(token);
    offset += token.text.length;
  }
}
