// The virtual modules through which the site and the library reach their self-contained scripts.

import type { Plugin, ViteDevServer } from "vite";
import { bundleScript, type ScriptName } from "./bundle-script.ts";

const URLS_MODULE: string = "virtual:code-urls";
const TEXTS_MODULE: string = "virtual:code-texts";
const DEV_CODE_PATH: string = "/self-contained";

/** The sandbox's threads run its own code. */
const SITE_SCRIPTS: readonly ScriptName[] = ["sandbox", "temporal", "arrow", "parquet"];
const LIBRARY_SCRIPTS: readonly ScriptName[] = ["thread", "arrow", "parquet"];

/** Provides the library's scripts as strings, which survive whatever bundles the library. */
export function codeTexts(): Plugin {
  return {
    name: "tickpad:code-texts",
    resolveId: (id: string): string | null => (id.startsWith(TEXTS_MODULE) ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (id === `\0${TEXTS_MODULE}`) {
        return `export default { ${LIBRARY_SCRIPTS.map((name) => `${name}: () => import("${TEXTS_MODULE}/${name}")`)} };`;
      }
      const name = LIBRARY_SCRIPTS.find((script) => id === `\0${TEXTS_MODULE}/${script}`);
      return name === undefined ? null : `export default ${JSON.stringify(await bundleScript(name, true))};`;
    },
  };
}

/** Provides the URLs of the site's scripts: assets in a build, and bundled on request in development. */
export function codeUrls(): Plugin {
  return {
    name: "tickpad:code-urls",
    resolveId: (id: string): string | null => (id === URLS_MODULE ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (id !== `\0${URLS_MODULE}`) {
        return null;
      }
      const fields = SITE_SCRIPTS.map(async (name) => {
        if (this.environment.mode === "dev") {
          return `${name}: "${DEV_CODE_PATH}/${name}.js"`;
        }
        const asset = this.emitFile({ type: "asset", name: `${name}.js`, source: await bundleScript(name, true) });
        return `${name}: import.meta.ROLLUP_FILE_URL_${asset}`;
      });
      return `export default { ${await Promise.all(fields)} };`;
    },
    configureServer(server: ViteDevServer): void {
      for (const name of SITE_SCRIPTS) {
        server.middlewares.use(`${DEV_CODE_PATH}/${name}.js`, (_request, response, next) => {
          bundleScript(name, false).then(
            (code) => response.setHeader("Content-Type", "text/javascript").end(code),
            next,
          );
        });
      }
    },
  };
}
