// Enough of Python's lexer to find imports and texts. It takes any text, and leaves syntax errors to Python.

export interface Token {
  /** A "template" is an f-string with a field, and its text is what comes before that. "end" ends a logical line. */
  readonly kind: "name" | "text" | "template" | "mark" | "end";
  readonly text: string;
  readonly line: number;
}

export const isMark = (token: Token | undefined, ...marks: string[]): boolean =>
  token?.kind === "mark" && marks.includes(token.text);

const NEXT: RegExp =
  /[^\S\n]+|\\\r?\n|#.*|(?<prefix>[bfrtu]{0,2})(?<quote>'''|"""|'|")|(?<name>[\p{ID_Continue}]+)|(?<mark>[=!<>:]=|[\s\S])/iuy;
const ESCAPE: RegExp = /\\(\r?\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[\\'"nt])/g;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\n": "", "\r\n": "" };

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_all, code: string) =>
    /^[xuU]/.test(code) ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPED[code] ?? code),
  );
}

class Lexer {
  readonly tokens: Token[] = [];
  #at: number = 0;
  #line: number = 1;

  constructor(private readonly source: string) {}

  /** Reads to the end of the source, or in a field of an f-string to the end of its expression. */
  readCode(isField: boolean): void {
    for (let depth = 0; this.#at < this.source.length; ) {
      NEXT.lastIndex = this.#at;
      const found = NEXT.exec(this.source) as RegExpExecArray;
      const { prefix = "", quote, name, mark } = found.groups ?? {};
      const line = this.#line;
      this.#skip(found[0].length);
      if (quote !== undefined) this.#readString(prefix.toLowerCase(), quote);
      else if (name !== undefined) this.tokens.push({ kind: "name", text: name, line });
      else if (mark === undefined) continue;
      else if (isField && depth === 0 && (mark === "}" || mark === ":")) return;
      else if (mark === "\n" || mark === ";") {
        if (depth === 0 && !isField) this.tokens.push({ kind: "end", text: "", line });
      } else {
        depth = Math.max(0, depth + Number("([{".includes(mark)) - Number(")]}".includes(mark)));
        this.tokens.push({ kind: "mark", text: mark, line });
      }
    }
  }

  #readString(prefix: string, quote: string): void {
    const { source } = this;
    const [line, place, hasFields] = [this.#line, this.tokens.length, /[ft]/.test(prefix)];
    let text = "";
    let kind: Token["kind"] = "text";
    while (this.#at < source.length && !source.startsWith(quote, this.#at)) {
      const pair = source.slice(this.#at, this.#at + 2);
      if (quote.length === 1 && pair[0] === "\n") break;
      const isBrace = hasFields && (pair === "{{" || pair === "}}");
      const piece = /^\\[^{]/.test(pair) ? pair : pair.slice(0, 1);
      this.#skip(isBrace ? 2 : piece.length);
      if (hasFields && !isBrace && piece === "{") {
        kind = "template";
        this.readCode(true);
      } else if (kind === "text") text += piece;
    }
    if (source.startsWith(quote, this.#at)) this.#skip(quote.length);
    this.tokens.splice(place, 0, { kind, text: prefix.includes("r") ? text : unescaped(text), line });
  }

  #skip(count: number): void {
    for (const end = this.#at + count; this.#at < end; this.#at++) if (this.source[this.#at] === "\n") this.#line++;
  }
}

/** The tokens of each logical line. */
export function statementsOf(source: string): Token[][] {
  const lexer = new Lexer(source);
  lexer.readCode(false);
  const statements: Token[][] = [[]];
  for (const token of lexer.tokens) {
    if (token.kind === "end") statements.push([]);
    else statements.at(-1)?.push(token);
  }
  return statements.filter(({ length }) => length > 0);
}
