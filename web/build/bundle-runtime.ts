// A runtime reaches its worker as text, where `import()` has no file to load. So it is built as CommonJS chunks, in which
// that call is `Promise.resolve().then(() => require(name))`, under a `require` that can also ask the host for a part.

import type { Rolldown } from "vite";
import { buildChunks, namedCode } from "./bundle-script.ts";

export interface RuntimeCode {
  /** A classic script. */
  readonly main: string;
  /** For each `import()`, by name, an expression that defines the chunks it needs. */
  readonly parts: ReadonlyMap<string, string>;
}

/** A function of some chunks' definitions, and of the object whose `codeOf` gives more. It runs the entry. */
export function starterOf(entry: string): string {
  return `((definitions, partLoader) => {
const loaded = {};
function require(path) {
  const name = path.replace("./", "");
  if (!definitions[name]) return partLoader.codeOf(name).then((code) => (Object.assign(definitions, (0, eval)(code)), require(name)));
  if (!loaded[name]) definitions[name](loaded[name] = {}, require);
  return loaded[name];
}
require("${entry}");
})`;
}

/** A chunk as a method of an object of definitions. */
export function definitionOf({ fileName, code }: Rolldown.OutputChunk): string {
  return `"${fileName}"(exports, require) {${code}\n}`;
}

export async function bundleRuntime(name: "sandbox" | "thread", minify: boolean): Promise<RuntimeCode> {
  const chunks = new Map((await buildChunks(name, minify, "cjs")).map((chunk) => [chunk.fileName, chunk]));
  const chunkAt = (file: string): Rolldown.OutputChunk => chunks.get(file) as Rolldown.OutputChunk;
  const neededBy = (start: string): string[] => {
    const files = new Set([start]);
    // A set's iterator also visits what is added on the way.
    for (const file of files) for (const imported of chunkAt(file).imports) files.add(imported);
    return [...files];
  };
  const define = (files: readonly string[]): string => `({${files.map((file) => definitionOf(chunkAt(file)))}})`;
  const atStart = neededBy(name);
  const lazy = [...new Set([...chunks.values()].flatMap((chunk) => chunk.dynamicImports))];
  const partOf = (file: string): string =>
    namedCode(file, define(neededBy(file).filter((each) => !atStart.includes(each))));
  return {
    // web/script/remote-host.ts fills in `partLoader`.
    main: namedCode(name, `((partLoader) => ${starterOf(name)}(${define(atStart)}, partLoader))({});`),
    parts: new Map(lazy.filter((file) => !atStart.includes(file)).map((file) => [file, partOf(file)])),
  };
}
