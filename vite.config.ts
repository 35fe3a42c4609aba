import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { build, type ConfigEnv, defineConfig, type Plugin, type UserConfig, type ViteDevServer } from "vite";

const at = (path: string): string => join(import.meta.dirname, path);

const SANDBOX_MODULE: string = "virtual:sandbox-code-url";
const SANDBOX_DEV_URL: string = "/sandbox-code.js";
const THREAD_MODULE: string = "virtual:thread-code";

/** One classic script with all that the entry imports, for a worker that gets its code as text. */
async function bundleScript(entry: string, name: string, minify: boolean): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    build: {
      lib: { entry: at(entry), formats: ["iife"], name },
      minify,
      write: false,
      // Scripts print the names of classes and functions. The last line names the file in stack traces.
      rolldownOptions: { output: { keepNames: true, postFooter: `//# sourceURL=tickpad-${name}.js` } },
    },
  });
  const [bundle] = [result].flat();
  if (bundle === undefined || !("output" in bundle) || bundle.output.length !== 1) {
    throw new Error(`The ${name}'s code must build into exactly one file.`);
  }
  return bundle.output[0].code;
}

/** The sandbox cannot load the site's chunks. Its threads run this same code. */
function bundleSandbox(minify: boolean): Promise<string> {
  return bundleScript("web/worker/sandbox-main.ts", "sandbox", minify);
}

/** Provides the code of the library's threads as a string, which survives whatever bundles the library. */
export function threadCode(): Plugin {
  return {
    name: "tickpad:thread-code",
    resolveId: (id: string): string | null => (id === THREAD_MODULE ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (id !== `\0${THREAD_MODULE}`) {
        return null;
      }
      const code = await bundleScript("web/script/thread/thread-main.ts", "thread", true);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}

/** Provides the URL of the sandbox's code: an asset in a build, and bundled on request in development. */
function sandboxCode(): Plugin {
  return {
    name: "tickpad:sandbox-code",
    resolveId: (id: string): string | null => (id === SANDBOX_MODULE ? `\0${id}` : null),
    async load(id: string): Promise<string | null> {
      if (id !== `\0${SANDBOX_MODULE}`) {
        return null;
      }
      if (this.environment.mode === "dev") {
        return `export default "${SANDBOX_DEV_URL}";`;
      }
      const asset = this.emitFile({ type: "asset", name: "sandbox.js", source: await bundleSandbox(true) });
      return `export default import.meta.ROLLUP_FILE_URL_${asset};`;
    },
    configureServer(server: ViteDevServer): void {
      server.middlewares.use(SANDBOX_DEV_URL, (_request, response, next) => {
        bundleSandbox(false).then((code) => response.setHeader("Content-Type", "text/javascript").end(code), next);
      });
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

/** The library's declarations import those of the kernels, which tsc reads but does not copy. */
function kernelDeclarations(): Plugin {
  const path = "dist/wasm/kernels.d.ts";
  return {
    name: "tickpad:kernel-declarations",
    async generateBundle(): Promise<void> {
      const generated = await readFile(at(path), "utf8");
      // asc declares one class again for each unmanaged type, which fails a user who checks libraries' types.
      const source = generated.replace(/^declare class \w+ [^}]*\}\n/gm, (declaration: string, offset: number) =>
        generated.indexOf(declaration) === offset ? declaration : "",
      );
      this.emitFile({ type: "asset", fileName: `types/${path}`, source });
    },
  };
}

const site: UserConfig = {
  root: at("web"),
  // Relative addresses, so that the site works under any sub-path.
  base: "./",
  publicDir: at("public"),
  cacheDir: at("node_modules/.vite"),
  plugins: [sandboxCode(), reloadOnEngineChange()],
  worker: { format: "es" },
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
  plugins: [kernelDeclarations(), threadCode()],
  build: {
    outDir: at("dist/lib"),
    lib: { entry: { index: at("web/script/index.ts"), cli: at("web/cli/main.ts") }, formats: ["es"] },
    minify: false,
    reportCompressedSize: false,
    rolldownOptions: { external: [/^node:/, /^temporal-polyfill/] },
  },
};

export default defineConfig(({ mode }: ConfigEnv): UserConfig => (mode === "library" ? library : site));
