// The code of published pages. The site has it as files, with a list. The library takes the sandbox's share from there.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { KIT_FILE, type KitPart, SIGNS } from "../publish/kit.ts";
import { PAGE_PART } from "../publish/publication.ts";
import { PIECE_NAMES } from "../script/python/pieces.ts";
import { definitionOf, starterOf } from "./bundle-runtime.ts";
import { buildChunks } from "./bundle-script.ts";
import { publishedLicences, publishedPythonLicences } from "./licences.ts";
import { ROOT } from "./root.ts";

const TEXTS_MODULE: string = "virtual:kit-texts";
const SITE: string = join(ROOT, "dist/site");

async function bootScript(): Promise<string> {
  const [boot] = await buildChunks("boot", true, "iife");
  const code = `{const startChunks = ${starterOf("player")};\n${boot?.code}}`;
  if (/<\/script|<!--/i.test(code)) throw new Error("The boot script must be able to stand inside a page as it is.");
  return code;
}

/** `sandboxPaths` gives the site's files of the sandbox and its parts, by name. */
export function writeKit(sandboxPaths: (context: Rolldown.PluginContext) => ReadonlyMap<string, string>): Plugin {
  return {
    name: "tickpad:kit",
    apply: "build",
    async generateBundle(_options: Rolldown.NormalizedOutputOptions, bundle: Rolldown.OutputBundle): Promise<void> {
      const parts: Record<string, KitPart> = {};
      const list = (name: string, path: string | undefined, needs: string[] = [], loads: string[] = []): void => {
        if (path === undefined) throw new Error(`The kit needs the site's ${name}, and the build has none.`);
        parts[name] = { path, needs, loads };
      };
      const emit = (name: string, source: string): string =>
        this.getFileName(this.emitFile({ type: "asset", name, source }));
      const ofPage = (names: readonly string[]): string[] => names.map((name) => PAGE_PART + name);
      const sandbox = sandboxPaths(this);
      const lazy = [...sandbox.keys()].filter((name) => name !== "sandbox" && name !== "temporal");
      for (const [name, path] of sandbox) list(name, path, [], name === "sandbox" ? lazy : []);
      for (const name of ["relay", "kernels"])
        list(
          name,
          Object.keys(bundle).find((path) => path.startsWith(`assets/${name}-`)),
        );
      for (const chunk of await buildChunks("player", true, "cjs")) {
        const name = PAGE_PART + chunk.fileName;
        list(name, emit(`${name}.txt`, definitionOf(chunk)), ofPage(chunk.imports), ofPage(chunk.dynamicImports));
      }
      list("boot", emit("boot.txt", await bootScript()));
      list("licences", emit("published-licences.txt", await publishedLicences()));
      list("python-licences", emit("python-licences.txt", await publishedPythonLicences()));
      const unknown = Object.keys(SIGNS).filter((name) => !(name in parts));
      if (unknown.length > 0) throw new Error(`There are signs of parts that the kit does not have: ${unknown}.`);
      this.emitFile({ type: "asset", fileName: KIT_FILE, source: JSON.stringify(parts) });
    },
  };
}

/** Provides the sandbox as strings in lazy chunks, which survive whatever bundles the library. It needs the built site. */
export function kitTexts(): Plugin {
  return {
    name: "tickpad:kit-texts",
    resolveId: (id: string): string | null => (id.startsWith(TEXTS_MODULE) ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (!id.startsWith(`\0${TEXTS_MODULE}`)) return null;
      const parts: Record<string, KitPart> = JSON.parse(await readFile(join(SITE, KIT_FILE), "utf8"));
      const name = id.slice(`\0${TEXTS_MODULE}/app-`.length);
      if (name !== "") {
        const bytes = await readFile(join(SITE, (parts[name] as KitPart).path));
        return `export default ${JSON.stringify(bytes.toString(name === "kernels" ? "base64" : "utf8"))};`;
      }
      const names = ["relay", "sandbox", "temporal", "kernels", ...(parts.sandbox as KitPart).loads];
      // The library's own runtimes have the same pieces of Pyodide.
      const loaders = names
        .filter((each) => !PIECE_NAMES.includes(each))
        .map((each) => `"${each}": () => import("${TEXTS_MODULE}/app-${each}")`);
      return `import { pieces } from "virtual:code-texts"; export default { ${loaders}, ...pieces };`;
    },
  };
}
