// The virtual modules through which the site and the library reach the scripts that they pass to workers.

import type { Plugin, ViteDevServer } from "vite";
import { PIECE_NAMES } from "../script/python/pieces.ts";
import { bundleRuntime, type RuntimeCode } from "./bundle-runtime.ts";
import { bundleScript } from "./bundle-script.ts";
import { writeKit } from "./kit.ts";
import { pyodidePieces } from "./pyodide-pieces.ts";

const URLS_MODULE: string = "virtual:code-urls";
const TEXTS_MODULE: string = "virtual:code-texts";
const DEV_CODE_PATH: string = "/self-contained";

/** Provides a thread's code and its parts as strings, which survive whatever bundles the library. */
export function codeTexts(): Plugin {
  let building: Promise<RuntimeCode> | undefined;
  return {
    name: "tickpad:code-texts",
    resolveId: (id: string): string | null => (id.startsWith(TEXTS_MODULE) ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (!id.startsWith(`\0${TEXTS_MODULE}`)) return null;
      if (id === `\0${TEXTS_MODULE}`) {
        const loaderOf = (name: string): string => `() => import("${TEXTS_MODULE}/${name}")`;
        const pieces = PIECE_NAMES.map((name) => `"${name}": ${loaderOf(name)}`);
        return `export const thread = ${loaderOf("thread")}, parts = ${loaderOf("parts")}, pieces = { ${pieces} };`;
      }
      const name = id.slice(`\0${TEXTS_MODULE}/`.length);
      if (PIECE_NAMES.includes(name)) return `export default '${(await pyodidePieces()).get(name)}';`;
      building ??= bundleRuntime("thread", true);
      const { main, parts } = await building;
      if (name === "parts") {
        return `export default { ${[...parts.keys()].map((part) => `"${part}": () => import("${TEXTS_MODULE}/part-${part}")`)} };`;
      }
      return `export default ${JSON.stringify(name === "thread" ? main : parts.get(name.slice("part-".length)))};`;
    },
  };
}

/** The sandbox's threads run its own code. */
async function siteScripts(minify: boolean): Promise<ReadonlyMap<string, string>> {
  const [{ main, parts }, temporal, pieces] = await Promise.all([
    bundleRuntime("sandbox", minify),
    bundleScript("temporal", minify),
    pyodidePieces(),
  ]);
  return new Map([["sandbox", main], ["temporal", temporal], ...parts, ...pieces]);
}

/** Provides the URLs of the site's scripts: assets in a build, and bundled on request in development. */
export function codeUrls(): Plugin[] {
  const emitted = new Map<string, string>();
  const kit = writeKit(
    (context) => new Map(Array.from(emitted, ([name, reference]) => [name, context.getFileName(reference)])),
  );
  return [urlsModule(emitted), kit];
}

/** It notes the reference of each file that it emits. */
function urlsModule(emitted: Map<string, string>): Plugin {
  return {
    name: "tickpad:code-urls",
    resolveId: (id: string): string | null => (id === URLS_MODULE ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (id !== `\0${URLS_MODULE}`) {
        return null;
      }
      const isDev = this.environment.mode === "dev";
      const fields = Array.from(await siteScripts(!isDev), ([name, source]) => {
        if (isDev) return `"${name}": "${DEV_CODE_PATH}/${name}.js"`;
        emitted.set(name, this.emitFile({ type: "asset", name: `${name}.js`, source }));
        return `"${name}": import.meta.ROLLUP_FILE_URL_${emitted.get(name)}`;
      });
      return `export default { ${fields} };`;
    },
    configureServer(server: ViteDevServer): void {
      // The parts must come from the same build as the sandbox that asks for them.
      let latest: Promise<ReadonlyMap<string, string>> | undefined;
      server.middlewares.use(DEV_CODE_PATH, ({ url = "" }, response, next) => {
        const name = url.slice(1, -".js".length);
        if (name === "sandbox" || latest === undefined) latest = siteScripts(false);
        latest.then((scripts) => response.setHeader("Content-Type", "text/javascript").end(scripts.get(name)), next);
      });
    },
  };
}
