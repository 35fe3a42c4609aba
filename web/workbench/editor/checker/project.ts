import type { ScriptText } from "../../../engine/host.ts";
import { type LanguageService, type Node, type TypeChecker, ts } from "./compiler.ts";
import { FILES } from "./declarations.ts";

const SCRIPTS: string = "/scripts/";

/** Scripts run unchecked, so the editor marks only what is most likely a mistake. Null is not tracked. */
const OPTIONS: object = {
  target: "esnext",
  module: "preserve",
  // In a module, a declaration may take the name of a global, and `await` works at the top.
  moduleDetection: "force",
  lib: FILES.standard.map((path) => path.replace(/^\/lib\.|\.d\.ts$/g, "")),
  paths: { "temporal-polyfill": [FILES.temporal], "*": [`${SCRIPTS}*`] },
  allowImportingTsExtensions: true,
  noEmit: true,
  types: [],
  allowUnreachableCode: true,
  // For a variable whose type follows its assignments. The errors that come with it are not shown.
  noImplicitAny: true,
};

/** The compiler, on files in memory. */
export class Project {
  readonly service: LanguageService;
  readonly #files: Map<string, { readonly text: string; readonly version: number }> = new Map();
  #version: number = 0;
  #saved: readonly string[] = [];

  constructor(files: Readonly<Record<string, string>>) {
    for (const [path, text] of Object.entries(files)) {
      this.write(path, text);
    }
    const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, "/");
    const roots = [FILES.api, FILES.library, FILES.globals, FILES.package, FILES.script];
    this.service = ts.createLanguageService({
      getCompilationSettings: (): object => options,
      getCurrentDirectory: (): string => "/",
      getDefaultLibFileName: (): string => FILES.standard[0],
      getProjectVersion: (): string => String(this.#version),
      getScriptFileNames: (): string[] => roots.filter((path) => this.#files.has(path)),
      getScriptVersion: (path: string): string => String(this.#files.get(path)?.version),
      getScriptSnapshot: (path: string): unknown =>
        this.#files.has(path) ? ts.ScriptSnapshot.fromString(this.read(path)) : undefined,
      fileExists: (path: string): boolean => this.#files.has(path),
      readDirectory: (folder: string): string[] =>
        this.#saved.filter((path) => path.replace(/\/[^/]*$/, "") === folder.replace(/\/$/, "")),
      readFile: (path: string): string | undefined => this.#files.get(path)?.text,
    });
  }

  /** It and its nodes hold until the next `write`. */
  get checker(): TypeChecker {
    return this.service.getProgram().getTypeChecker();
  }

  tree(path: string): Node {
    return this.service.getProgram().getSourceFile(path);
  }

  read(path: string): string {
    return this.#files.get(path)?.text ?? "";
  }

  /** Replaces the scripts that can be imported. */
  setSaved(scripts: readonly ScriptText[]): void {
    const texts = new Map(scripts.map(({ name, source }) => [`${SCRIPTS}${name.replace(/\.[jt]s$/, "")}.ts`, source]));
    texts.delete(FILES.script);
    for (const path of this.#saved) if (!texts.has(path) && this.#files.delete(path)) this.#version += 1;
    for (const [path, source] of texts) this.write(path, source);
    this.#saved = [...texts.keys()];
  }

  write(path: string, text: string): void {
    if (this.#files.get(path)?.text !== text) {
      this.#version += 1;
      this.#files.set(path, { text, version: this.#version });
    }
  }
}
