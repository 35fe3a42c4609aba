import { join } from "node:path";
import { type ConfigEnv, defineConfig, type Plugin, type UserConfig, type ViteDevServer } from "vite";
import { browserCheck } from "./web/build/browser-check.ts";
import { transferBudget } from "./web/build/budget.ts";
import { bundleScript, type ScriptName } from "./web/build/bundle-script.ts";
import { editorDeclarations } from "./web/build/editor-declarations.ts";
import { libraryDeclarations } from "./web/build/library-declarations.ts";
import { noteLicences, writeLicences } from "./web/build/licences.ts";
import { offlineRelease } from "./web/build/release.ts";

const at = (path: string): string => join(import.meta.dirname, path);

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
function codeUrls(): Plugin {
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

/** Reloads the page for the code that Vite's own graph does not see: the sandbox's, and the kernels. */
function reloadOnEngineChange(): Plugin {
  let compiling: Promise<void> = Promise.resolve();

  async function compileKernels(server: ViteDevServer): Promise<void> {
    const compiler = await import("assemblyscript/asc");
    const { error, stderr } = await compiler.main(["--baseDir", at(".")]);
    if (error === null) {
      server.ws.send({ type: "full-reload" });
    } else {
      server.config.logger.error(stderr.toString());
      server.ws.send({ type: "error", err: { message: stderr.toString(), stack: "" } });
    }
  }

  return {
    name: "tickpad:reload-on-engine-change",
    configureServer(server: ViteDevServer): void {
      server.watcher.add(at("assembly"));
      server.watcher.on("change", (path: string) => {
        if (path.startsWith(at("assembly"))) {
          compiling = compiling.then(() => compileKernels(server));
        } else if (path.startsWith(at("web")) && /(?<!\.test)\.ts$/.test(path)) {
          server.ws.send({ type: "full-reload" });
        }
      });
    },
  };
}

const site: UserConfig = {
  root: at("web"),
  // Relative addresses, so that the site works under any sub-path.
  base: "./",
  publicDir: at("public"),
  cacheDir: at("node_modules/.vite"),
  plugins: [
    codeUrls(),
    editorDeclarations(),
    reloadOnEngineChange(),
    browserCheck(),
    // The kernels hold parts of the compiler's standard library, and the editor holds the declarations of Temporal.
    writeLicences("assemblyscript", "temporal-spec"),
    offlineRelease(),
    transferBudget(),
  ],
  // Vite's scan does not look into workers, and finding this late would reload the page.
  optimizeDeps: { include: ["monaco-editor/languages/features/typescript/lib/typescriptServices"] },
  worker: { format: "es", plugins: () => [editorDeclarations(), noteLicences()] },
  build: {
    outDir: at("dist/site"),
    emptyOutDir: true,
    // The page's policy allows no data: scripts, fonts or fetches.
    assetsInlineLimit: 0,
    // Monaco's chunk, which is loaded lazily.
    chunkSizeWarningLimit: 4_000,
    reportCompressedSize: false,
  },
};

const library: UserConfig = {
  publicDir: false,
  plugins: [libraryDeclarations(), codeTexts(), writeLicences("assemblyscript")],
  build: {
    outDir: at("dist/lib"),
    lib: { entry: { index: at("web/script/index.ts"), cli: at("web/cli/main.ts") }, formats: ["es"] },
    minify: false,
    reportCompressedSize: false,
    rolldownOptions: { external: [/^node:/, /^temporal-polyfill/] },
  },
};

export default defineConfig(({ mode }: ConfigEnv): UserConfig => (mode === "library" ? library : site));
