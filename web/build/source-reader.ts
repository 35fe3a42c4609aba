// Reads types and doc comments from the source, for what is generated from declarations. It runs in Node, with the
// compiler that Monaco ships, since the project's own has no API.

import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib";
import { typescript } from "monaco-editor/languages/features/typescript/lib/typescriptServices";

/** Here and below, only the members of the compiler's API that are used. */
export interface SyntaxNode {
  readonly pos: number;
  readonly parent: SyntaxNode;
  readonly name?: SyntaxNode;
  readonly type?: SyntaxNode;
  readonly parameters?: readonly SyntaxNode[];
  getText(): string;
  getSourceFile(): SyntaxNode;
  forEachChild<Found>(visit: (child: SyntaxNode) => Found | undefined): Found | undefined;
}

interface SourceSymbol {
  readonly name: string;
  readonly declarations?: readonly SyntaxNode[];
  getDocumentationComment(checker: Checker): readonly { readonly text: string }[];
  getJsDocTags(): readonly { readonly name: string; readonly text?: readonly { readonly text: string }[] }[];
}

interface SourceType {
  getProperties(): SourceSymbol[];
}

interface Checker {
  getSymbolAtLocation(node: SyntaxNode): SourceSymbol;
  getExportsOfModule(module: SourceSymbol): SourceSymbol[];
  getTypeAtLocation(node: SyntaxNode): SourceType;
  getTypeOfSymbol(symbol: SourceSymbol): SourceType;
  typeToString(type: SourceType, enclosing: undefined, flags: number): string;
}

interface Compiler {
  readonly TypeFormatFlags: { readonly NoTruncation: number };
  createSourceFile(path: string, text: string, options: unknown): SyntaxNode;
  createProgram(
    paths: readonly string[],
    options: object,
    host: object,
  ): { getTypeChecker(): Checker; getSourceFile(path: string): SyntaxNode };
}

/** An export of a file, or a member of a type. */
export interface Declared {
  readonly name: string;
  /** What a `@python` tag says, or else the name in snake case. */
  readonly pythonName: string;
  /** The doc comment on one line, without its tags. */
  readonly doc: string;
  readonly hasExample: boolean;
  /** Without the `undefined` of an optional member. */
  readonly type: string;
  /** A member of a mapped type has none. */
  readonly node: SyntaxNode | undefined;
}

export function snakeCase(name: string): string {
  return name.startsWith("UNSAFE_") ? name : name.replace(/(?<=[a-z])(?=[A-Z])|-/g, "_").toLowerCase();
}

const compiler = typescript as unknown as Compiler;

export class SourceReader {
  readonly #program: ReturnType<Compiler["createProgram"]>;
  readonly #checker: Checker;

  constructor(paths: readonly string[]) {
    const sourceOf = (path: string): string => libFileMap[basename(path)] ?? readFileSync(path, "utf8");
    const options = { strict: true, allowImportingTsExtensions: true, types: [] };
    this.#program = compiler.createProgram(paths, options, {
      getSourceFile: (path: string, version: unknown) => compiler.createSourceFile(path, sourceOf(path), version),
      fileExists: existsSync,
      readFile: sourceOf,
      getDefaultLibFileName: () => "lib.esnext.d.ts",
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (path: string) => path,
      useCaseSensitiveFileNames: () => true,
    });
    this.#checker = this.#program.getTypeChecker();
  }

  exportsOf(path: string): Declared[] {
    const module = this.#checker.getSymbolAtLocation(this.#program.getSourceFile(path));
    return this.#checker.getExportsOfModule(module).map((symbol) => this.#describe(symbol));
  }

  /** The exported functions, each without any type of the same name. */
  functionsOf(path: string): Declared[] {
    const module = this.#checker.getSymbolAtLocation(this.#program.getSourceFile(path));
    return this.#checker.getExportsOfModule(module).flatMap((symbol) => {
      const node = symbol.declarations?.find(({ parameters }) => parameters !== undefined);
      return node === undefined ? [] : { ...this.#describe(symbol), node };
    });
  }

  /** Those of the type of a node: first the ones from other files, and then in the order of the source. */
  membersOf(node: SyntaxNode): Declared[] {
    const members = this.#checker.getTypeAtLocation(node).getProperties();
    const isLocal = (member: Declared): number => Number(member.node?.getSourceFile() === node.getSourceFile());
    return members
      .map((symbol) => this.#describe(symbol))
      .sort(
        (a, b) =>
          isLocal(a) - isLocal(b) || (a.node?.pos ?? 0) - (b.node?.pos ?? 0) || a.name.localeCompare(b.name, "en"),
      );
  }

  #describe(symbol: SourceSymbol): Declared {
    const { name, declarations } = symbol;
    const tags = symbol.getJsDocTags();
    const given = tags.find((tag) => tag.name === "python")?.text?.[0]?.text;
    const comment = symbol.getDocumentationComment(this.#checker).map(({ text }) => text);
    const type = this.#checker.getTypeOfSymbol(symbol);
    return {
      name,
      pythonName: given ?? snakeCase(name),
      doc: comment.join("").replace(/\s+/g, " "),
      hasExample: tags.some((tag) => tag.name === "example"),
      type: this.#checker
        .typeToString(type, undefined, compiler.TypeFormatFlags.NoTruncation)
        .replace(/ \| undefined$/, ""),
      node: declarations?.[0],
    };
  }
}
