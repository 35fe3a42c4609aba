// The build step that turns the source into what the editor's type checker reads. It runs in Node.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import type { Plugin } from "vite";
import type { describeLibrary, LibraryDescription } from "../script/description/describe-library.ts";
import { type Declarations, FILES } from "../workbench/editor/checker/declarations.ts";
import { bundleScript } from "./bundle-script.ts";
import { type ReadDeclarations, withDeclarations } from "./declarations.ts";
import { ROOT } from "./root.ts";

const MODULE: string = "virtual:declarations";
const IMPORT: RegExp = /(?:\bfrom |\bimport\()"(\.[^"]*)\.[jt]s"/g;
const LIB_REFERENCE: RegExp = /<reference lib="([^"]+)"/g;

const resolvePackageFile: (specifier: string) => string = createRequire(import.meta.url).resolve;

/** The files that `roots` lead to, by path. */
async function collect(
  roots: readonly string[],
  read: ReadDeclarations,
  linksOf: (path: string, text: string) => string[],
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const paths = new Set(roots);
  for (const path of paths) {
    const text = await read(path);
    files.set(path, text);
    for (const link of linksOf(path, text)) {
      paths.add(link);
    }
  }
  return files;
}

function importsOf(path: string, text: string): string[] {
  return Array.from(text.matchAll(IMPORT), ([, target]) => posix.join(posix.dirname(path), `${target}.d.ts`));
}

/** A cell's type is known only when the script runs, and `row.Price * 2` is not to need a cast. */
function loosen(declarations: string): string {
  return declarations.replace(/\/\*.*?\*\/|"[^"\n]*"|\bunknown\b/gs, (text) => (text === "unknown" ? "any" : text));
}

function apiFiles(libraryDeclarations: string): Promise<[string, string][]> {
  return withDeclarations(async (readWritten) => {
    const read: ReadDeclarations = async (path) => {
      // The kernels' own declarations are not written again, and no script sees them.
      if (!path.startsWith("/web/")) return "export {};";
      return path === FILES.library ? libraryDeclarations : readWritten(path);
    };
    const files = await collect([FILES.api, FILES.library], read, importsOf);
    return Array.from(files, ([path, text]) => [path, loosen(text)]);
  });
}

/** Those of the compiler that Monaco ships, and only the ones that a worker has. */
async function standardFiles(): Promise<Map<string, string>> {
  const { libFileMap } = await import("monaco-editor/languages/features/typescript/lib/lib");
  const read: ReadDeclarations = async (path) => libFileMap[posix.basename(path)] ?? "";
  const referencesOf = (_path: string, text: string): string[] =>
    Array.from(text.matchAll(LIB_REFERENCE), ([, name]) => `/lib.${name}.d.ts`);
  return collect(FILES.standard, read, referencesOf);
}

export async function describeFormulas(): Promise<LibraryDescription> {
  const describerCode = await bundleScript("describer", false);
  const describer: { describeLibrary: typeof describeLibrary } = new Function(`${describerCode}\nreturn library;`)();
  const wasm = await readFile(join(ROOT, "dist/wasm/kernels.wasm"));
  return describer.describeLibrary(wasm);
}

export async function generateDeclarations(): Promise<Declarations> {
  const { library, declarations } = await describeFormulas();
  const [api, standard] = await Promise.all([apiFiles(declarations), standardFiles()]);
  // The polyfill's declarations only pass these on.
  const temporal = await readFile(join(dirname(resolvePackageFile("temporal-spec")), "index.d.ts"), "utf8");
  return { library, files: Object.fromEntries([...api, ...standard, [FILES.temporal, temporal]]) };
}

/** Provides `Declarations`. In development, a change to the API's source generates them again. */
export function editorDeclarations(): Plugin {
  const id = `\0${MODULE}`;
  return {
    name: "tickpad:editor-declarations",
    resolveId: (specifier: string): string | null => (specifier === MODULE ? id : null),
    async load(wanted: string): Promise<string | null> {
      return wanted === id ? `export default ${JSON.stringify(await generateDeclarations())};` : null;
    },
    hotUpdate({ file }: { file: string }): void {
      const module = this.environment.moduleGraph.getModuleById(id);
      if (module !== undefined && file.endsWith(".ts") && !/\/web\/(views|workbench)\//.test(file)) {
        this.environment.moduleGraph.invalidateModule(module);
      }
    },
  };
}
