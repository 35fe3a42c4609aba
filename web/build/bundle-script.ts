import { join } from "node:path";
import { build, type Plugin, type Rolldown } from "vite";
import { noteLicences } from "./licences.ts";
import { slimSucrase } from "./slim-sucrase.ts";

/** The entries of the scripts that must be one file each. Most reach a worker as text, which can load no chunks. */
const ENTRIES = {
  sandbox: "worker/sandbox-main.ts",
  temporal: "worker/temporal-main.ts",
  thread: "script/thread/thread-main.ts",
  arrow: "io/arrow/library.ts",
  parquet: "io/parquet/library.ts",
  // Only the build runs this one.
  describer: "script/description/describe-library.ts",
  offline: "shell/offline/service-worker.ts",
  "browser-check": "shell/browser-check.ts",
} as const;

export type ScriptName = keyof typeof ENTRIES;

/** Scripts print the names of classes. Those of the engine's inner functions would cost 10 KB gzipped. */
const KEEP_NAMES = { class: true, function: false } as const;
const MINIFY: Rolldown.MinifyOptions = { mangle: { keepNames: KEEP_NAMES }, compress: { keepNames: KEEP_NAMES } };

/** Leaves the polyfill out. The page adds it in front, in a browser that needs it. */
function globalTemporal(): Plugin {
  const id = "\0global-temporal";
  return {
    name: "tickpad:global-temporal",
    enforce: "pre",
    resolveId: (source: string): string | null => (source === "temporal-polyfill" ? id : null),
    load: (loaded: string): string | null => (loaded === id ? "export const { Temporal } = globalThis;" : null),
  };
}

/** One classic script with all that the entry imports. */
export async function bundleScript(name: ScriptName, minify: boolean): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [slimSucrase(), noteLicences(), name === "sandbox" && globalTemporal()],
    build: {
      lib: { entry: join(import.meta.dirname, "..", ENTRIES[name]), formats: ["iife"], name: "library" },
      minify,
      ...(name === "browser-check" && { target: "es2015" }),
      write: false,
      // The last line names the file in stack traces.
      rolldownOptions: { output: { minify: minify && MINIFY, postFooter: `//# sourceURL=tickpad-${name}.js` } },
    },
  });
  const [bundle] = [result].flat();
  if (bundle === undefined || !("output" in bundle) || bundle.output.length !== 1) {
    throw new Error(`The ${name}'s code must build into exactly one file.`);
  }
  return bundle.output[0].code;
}
