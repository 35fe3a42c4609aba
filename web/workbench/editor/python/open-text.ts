// The script as it stands, with the places in it that questions are about.
import type { Definition, ModuleOutline } from "./definitions.ts";
import { outlineOf } from "./outline.ts";
import { SCRIPT, type Scope } from "./resolver.ts";
import { contentOf, isOpening, readStatements, type Statement, type Token } from "./statements.ts";

export interface Cursor {
  readonly offset: number;
  /** Those of the statement, if it is in one. */
  readonly tokens: readonly Token[];
  /** The index of the name that it touches, or -1. */
  readonly word: number;
  /** The index of the last token before that name, or else before the cursor. */
  readonly previous: number;
  /** The index of the innermost bracket that is open, or -1. */
  readonly bracket: number;
  /** The string that it is in. */
  readonly string: Token | undefined;
  readonly isInComment: boolean;
  readonly scope: Scope;
}

export class OpenText {
  readonly statements: readonly Statement[];
  readonly outline: ModuleOutline;

  constructor(readonly source: string) {
    this.statements = readStatements(source);
    this.outline = outlineOf(source, "", this.statements);
  }

  cursorAt(offset: number): Cursor {
    const statement = this.statements.findLast(({ start, end }) => start <= offset && offset <= end);
    const tokens = statement?.tokens ?? [];
    const word = tokens.findIndex(({ kind, start, end }) => kind === "name" && start <= offset && offset <= end);
    const previous = word >= 0 ? word - 1 : tokens.findLastIndex(({ start }) => start < offset);
    const last = tokens[previous];
    const content = last?.kind === "string" && word < 0 ? contentOf(last) : undefined;
    const lineStart = this.source.slice(0, offset).lastIndexOf("\n") + 1;
    const gap = this.source.slice(Math.max(lineStart, last?.end ?? 0), offset);
    return {
      offset,
      tokens,
      word,
      previous,
      bracket: isOpening(last?.text) ? previous : (last?.opener ?? -1),
      string: content && content.start <= offset && offset <= content.end ? last : undefined,
      isInComment: gap.includes("#"),
      scope: this.scopeAt(offset, statement?.indent ?? offset - lineStart),
    };
  }

  /** A class's names are not in scope in its methods. */
  scopeAt(offset: number, indent: number): Scope {
    const bodies: (readonly Definition[])[] = [this.outline.body];
    for (let body = this.outline.body; ; ) {
      const block = body.find(
        (each) => "end" in each && each.at <= offset && offset < each.end && each.indent < indent,
      );
      if (block === undefined || !("end" in block)) return { module: SCRIPT, bodies };
      if (block.kind === "function") bodies.unshift(block.body);
      body = block.body;
    }
  }
}
