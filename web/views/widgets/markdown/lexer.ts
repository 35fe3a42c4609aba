import { Marked, type Token, type TokenizerExtension } from "marked";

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

/** A template literal is indented with the code around it, which would otherwise make all of it a block of code. */
function withoutIndent(text: string): string {
  if (!/^[ \t]*\r?\n/.test(text)) return text;
  const indents = Array.from(text.matchAll(/^[ \t]*(?=\S)/gm), ([indent]) => indent.length);
  const common = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  return text.replace(new RegExp(`^[ \\t]{0,${common}}`, "gm"), "");
}

/** CommonMark, and LaTeX between dollar signs. */
export function tokensOf(text: string): Token[] {
  return MARKED.lexer(withoutIndent(text));
}
