import { Lexer, Marked, type Token, type TokenizerExtension, type TokensList } from "marked";

export interface MathToken {
  readonly type: "math";
  readonly raw: string;
  readonly text: string;
  readonly isDisplay: boolean;
}

const BLOCK_MATH: RegExp = /^ {0,3}\$\$((?:[^$\\]|\\.)+)\$\$[ \t]*(?:\n+|$)/s;
const DISPLAY_MATH: RegExp = /^\$\$((?:[^$\\]|\\.)+)\$\$/s;
/** It hugs its dollar signs, and no digit follows, so that "$5 or $10" is about money. */
const INLINE_MATH: RegExp = /^\$(?!\s)((?:[^$\\`]|\\.)+)(?<!\s)\$(?!\d)/s;

function mathIn(source: string, pattern: RegExp): MathToken | undefined {
  const [raw, text] = pattern.exec(source) ?? [];
  return raw && text ? { type: "math", raw, text: text.trim(), isDisplay: pattern !== INLINE_MATH } : undefined;
}

const EXTENSIONS: TokenizerExtension[] = [
  {
    name: "math",
    level: "block",
    // Its lines would otherwise be taken for a list or a heading after the paragraph that it is in.
    start: (source) => source.search(/\n {0,3}\$\$[ \t]*\n(?:[^$\\]|\\.)+\$\$/s),
    tokenizer: (source) => mathIn(source, BLOCK_MATH),
  },
  {
    name: "math",
    level: "inline",
    start: (source) => source.indexOf("$"),
    tokenizer: (source) => mathIn(source, DISPLAY_MATH) ?? mathIn(source, INLINE_MATH),
  },
];

const MARKED: Marked = new Marked({ gfm: false, extensions: EXTENSIONS });

/** Deeper text takes long to read, and can be more than the page's stack or its layout holds. */
const MOST_LEVELS: number = 50;

class ShallowLexer extends Lexer {
  #depth: number = 0;

  override blockTokens(source: string, tokens?: Token[], wasClipped?: boolean): TokensList {
    return this.#deeper(() => super.blockTokens(source, tokens, wasClipped) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    return this.#deeper(() => super.inlineTokens(source, tokens));
  }

  #deeper<Tokens>(read: () => Tokens): Tokens {
    if (++this.#depth > MOST_LEVELS) throw new RangeError(`its text can nest ${MOST_LEVELS} deep at most.`);
    const tokens = read();
    this.#depth--;
    return tokens;
  }
}

/** A template literal is indented with the code around it, which would otherwise make all of it a block of code. */
function withoutIndent(text: string): string {
  if (!/^[ \t]*\r?\n/.test(text)) return text;
  const indents = Array.from(text.matchAll(/^[ \t]*(?=\S)/gm), ([indent]) => indent.length);
  const common = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  return text.replace(new RegExp(`^[ \\t]{0,${common}}`, "gm"), "");
}

/** CommonMark, and LaTeX between dollar signs. */
export function tokensOf(text: string): Token[] {
  return new ShallowLexer(MARKED.defaults).lex(withoutIndent(text));
}
