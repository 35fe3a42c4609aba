// The sandbox's code as files of the site.
import codeUrls from "virtual:code-urls";
import wasmUrl from "../../dist/wasm/split/kernels.wasm?url";
import { pyodideUrlOfPage } from "./pyodide-url.ts";
import type { SandboxCode } from "./sandbox.ts";

type SandboxAssets = Awaited<ReturnType<SandboxCode["engine"]>>;

let assets: Promise<SandboxAssets> | null = null;

/** A script may ask for a library any number of times, and that is one download. */
const libraries: Map<string, Promise<string>> = new Map();

async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url} answered ${response.status}`);
  }
  return response;
}

async function downloadCode(): Promise<string> {
  const urls = "Temporal" in globalThis ? [codeUrls.sandbox] : [codeUrls.temporal, codeUrls.sandbox];
  const texts = await Promise.all(urls.map(async (url) => (await download(url)).text()));
  return texts.join("\n;");
}

async function downloadAssets(): Promise<SandboxAssets> {
  try {
    const [code, wasm] = await Promise.all([downloadCode(), download(wasmUrl)]);
    return { code, wasm: await wasm.arrayBuffer() };
  } catch (error) {
    // Let the next run try again.
    assets = null;
    throw error;
  }
}

/** Resolves when no download of the engine is under way, also if it failed. */
export async function engineDownloaded(): Promise<void> {
  await Promise.allSettled([assets]);
}

async function downloadLibrary(name: string): Promise<string> {
  if (!Object.hasOwn(codeUrls, name)) throw new Error(`There is no library named "${name}".`);
  const code = libraries.get(name) ?? download(codeUrls[name] as string).then((response) => response.text());
  libraries.set(name, code);
  try {
    return await code;
  } catch (error) {
    libraries.delete(name);
    throw error;
  }
}

export const SITE_CODE: SandboxCode = {
  startRelay: () => new Worker(new URL("./relay.ts", import.meta.url), { type: "module" }),
  engine: () => (assets ??= downloadAssets()),
  library: downloadLibrary,
  pyodideUrl: pyodideUrlOfPage(),
};
