import { join } from "node:path";
import { type ConfigEnv, defineConfig, type UserConfig } from "vite";
import { browserCheck } from "./web/build/browser-check.ts";
import { transferBudget } from "./web/build/budget.ts";
import { partNameOf } from "./web/build/bundle-script.ts";
import { codeTexts, codeUrls } from "./web/build/code-modules.ts";
import { editorDeclarations } from "./web/build/editor-declarations.ts";
import { kitTexts } from "./web/build/kit.ts";
import { libraryDeclarations } from "./web/build/library-declarations.ts";
import { noteLicences, writeLicences } from "./web/build/licences.ts";
import { pythonApi } from "./web/build/python-api.ts";
import { offlineRelease } from "./web/build/release.ts";
import { reloadOnEngineChange } from "./web/build/reload.ts";
import { scriptTypes } from "./web/build/script-types.ts";
import { shadowStyles } from "./web/build/shadow-styles.ts";
import { slimChecker } from "./web/build/slim-checker.ts";

const at = (path: string): string => join(import.meta.dirname, path);

const site: UserConfig = {
  root: at("web"),
  // Relative addresses, so that the site works under any sub-path.
  base: "./",
  publicDir: at("public"),
  cacheDir: at("node_modules/.vite"),
  plugins: [
    codeUrls(),
    editorDeclarations(),
    pythonApi(),
    reloadOnEngineChange(),
    browserCheck(),
    // The kernels hold parts of the compiler's standard library, and the editor holds the declarations of Temporal.
    writeLicences("assemblyscript", "temporal-spec"),
    offlineRelease(),
    transferBudget(),
  ],
  // Vite's scan does not look into workers, and finding this late would reload the page.
  optimizeDeps: { include: ["monaco-editor/languages/features/typescript/lib/typescriptServices"] },
  worker: {
    format: "es",
    plugins: () => [editorDeclarations(), slimChecker(), noteLicences()],
    rolldownOptions: { output: { comments: { annotation: false } } },
  },
  build: {
    outDir: at("dist/site"),
    emptyOutDir: true,
    // The page's policy allows no data: scripts, fonts or fetches.
    assetsInlineLimit: 0,
    // Every browser that can run the page has its own.
    modulePreload: { polyfill: false },
    // Monaco's chunk, which is loaded lazily.
    chunkSizeWarningLimit: 4_000,
    reportCompressedSize: false,
  },
};

const library: UserConfig = {
  publicDir: false,
  plugins: [
    libraryDeclarations(),
    scriptTypes(),
    codeTexts(),
    kitTexts(),
    shadowStyles(),
    writeLicences("assemblyscript"),
  ],
  resolve: { alias: [{ find: /^\.[./a-z]*\/temporal\.ts$/, replacement: at("web/time/loaded-temporal.ts") }] },
  build: {
    outDir: at("dist/lib"),
    lib: {
      entry: {
        index: at("web/script/index.ts"),
        elements: at("web/embed/elements.ts"),
        cli: at("web/cli/main.ts"),
        "run-thread": at("web/cli/run/run-thread.ts"),
      },
      formats: ["es"],
    },
    minify: false,
    reportCompressedSize: false,
    rolldownOptions: {
      external: [/^node:/, "temporal-polyfill", "tinyglobby"],
      output: { chunkFileNames: (chunk) => `${partNameOf(chunk)}-[hash].js` },
    },
  },
};

export default defineConfig(({ mode }: ConfigEnv): UserConfig => (mode === "library" ? library : site));
