// The parts of an expression that the editor follows: chains of names, calls and subscripts, and the call around a place.
import { isClosing, itemsIn, type Token } from "./statements.ts";

export const KEYWORDS: readonly string[] =
  "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield".split(
    " ",
  );

function endsValue(token: Token | undefined): boolean {
  return token !== undefined && (token.kind === "mark" ? isClosing(token.text) : !KEYWORDS.includes(token.text));
}

/** The chain whose last token has this index, such as `t.where("X > 1").tail`. It is empty if no value ends there. */
export function chainTo(tokens: readonly Token[], last: number): readonly Token[] {
  let first = last + 1;
  for (let index = last; endsValue(tokens[index]); ) {
    const { text, opener } = tokens[index] as Token;
    first = index;
    if (isClosing(text)) {
      do first--;
      while (first > 0 && tokens[first]?.opener !== opener);
      index = first - 1;
    } else if (tokens[index - 1]?.text === ".") index -= 2;
    else break;
  }
  return tokens.slice(Math.max(first, 0), last + 1);
}

/** A place among the arguments of a call. */
export interface Argument {
  /** The index of the call's opening bracket. */
  readonly opener: number;
  readonly callee: readonly Token[];
  readonly position: number;
  /** Empty for a positional argument. */
  readonly keyword: string;
  /** Those of all its arguments. */
  readonly keywords: readonly string[];
}

/** The innermost call around an offset, from the innermost bracket that is open there. */
export function argumentAt(tokens: readonly Token[], bracket: number, offset: number): Argument | undefined {
  for (let opener = bracket; opener >= 0; opener = (tokens[opener] as Token).opener) {
    const callee = tokens[opener]?.text === "(" ? chainTo(tokens, opener - 1) : [];
    if (callee.length === 0) continue;
    const keywords = itemsIn(tokens, opener).map(([name, next]) => (next?.text === "=" ? (name?.text ?? "") : ""));
    const position = tokens.filter((each) => each.text === "," && each.opener === opener && each.end <= offset).length;
    return { opener, callee, position, keyword: keywords[position] ?? "", keywords };
  }
  return undefined;
}
