import { basename, dirname, join } from "node:path";
import { build, type Plugin, type Rolldown } from "vite";
import { noteLicences } from "./licences.ts";
import { shadowStyles } from "./shadow-styles.ts";
import { slimLibrary } from "./slim-library.ts";
import { slimSucrase } from "./slim-sucrase.ts";

/** The entries of the scripts that are built apart from the page. Most reach a worker as text. */
const ENTRIES = {
  sandbox: "worker/sandbox-main.ts",
  temporal: "worker/temporal-main.ts",
  thread: "script/thread/thread-main.ts",
  boot: "publish/boot.ts",
  player: "embed/player.ts",
  // Only the build runs this one.
  describer: "script/description/describe-library.ts",
  offline: "workbench/offline/service-worker.ts",
  "browser-check": "workbench/startup/browser-check.ts",
} as const;

export type ScriptName = keyof typeof ENTRIES;

/** Those that go into a published page. */
const PUBLISHED: readonly ScriptName[] = ["sandbox", "temporal", "boot", "player"];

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

/** A lazy part is a file `library.ts`, and is named after its folder. */
export function partNameOf({ name, facadeModuleId, moduleIds }: Rolldown.PreRenderedChunk): string {
  const file = facadeModuleId ?? moduleIds.findLast((id) => basename(id) === "library.ts");
  return name === "library" && file !== undefined ? basename(dirname(file)) : name;
}

/** The entry's chunk comes first. */
export async function buildChunks(
  name: ScriptName,
  minify: boolean,
  format: "iife" | "cjs",
): Promise<Rolldown.OutputChunk[]> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [
      slimSucrase(),
      noteLicences(PUBLISHED.includes(name)),
      name === "sandbox" && [globalTemporal(), slimLibrary()],
      name === "player" && shadowStyles(),
    ],
    build: {
      lib: { entry: join(import.meta.dirname, "..", ENTRIES[name]), formats: [format], name: "library" },
      minify,
      ...(name === "browser-check" && { target: "es2015" }),
      write: false,
      rolldownOptions: {
        platform: "browser",
        // The ZIP library asks where it is, to find workers that are not used.
        transform: { define: { "import.meta": "{}" } },
        preserveEntrySignatures: "allow-extension",
        output: {
          minify: minify && MINIFY,
          dynamicImportInCjs: false,
          entryFileNames: name,
          chunkFileNames: partNameOf,
        },
      },
    },
  });
  const chunks = [result].flat().flatMap((bundle) => ("output" in bundle ? bundle.output : []));
  if (!chunks.every((chunk) => chunk.type === "chunk")) throw new Error(`The ${name} must build into code alone.`);
  return chunks;
}

/** The last line names the code in stack traces. */
export function namedCode(name: string, code: string): string {
  return `${code}\n//# sourceURL=tickpad-${name}.js`;
}

/** One classic script with all that the entry imports. */
export async function bundleScript(name: ScriptName, minify: boolean): Promise<string> {
  const [chunk] = await buildChunks(name, minify, "iife");
  return namedCode(name, (chunk as Rolldown.OutputChunk).code);
}
