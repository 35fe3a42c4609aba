// Node 20 has no WebSocket, so there it comes from the package `ws`. No import names it, since a browser bundler
// would try to resolve even a dynamic one.

import type NodeWebSocket from "ws";

const LIBRARY_URL_KEY = "tickpad.libraryUrl";

function threads(): typeof import("node:worker_threads") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}

/** Says where to look for `ws`. A thread runs from text that lies nowhere, so it inherits this. */
export function locatePackagesFrom(libraryUrl: string | undefined): void {
  if (libraryUrl?.startsWith("file:")) threads()?.setEnvironmentData(LIBRARY_URL_KEY, libraryUrl);
}

/** Undefined outside Node. */
export function nodeWebSocket(): typeof NodeWebSocket | undefined {
  const modules = globalThis.process?.getBuiltinModule?.("node:module");
  if (modules === undefined) return undefined;
  try {
    return modules.createRequire(String(threads()?.getEnvironmentData(LIBRARY_URL_KEY) ?? `${process.cwd()}/`))("ws");
  } catch (cause) {
    if ("WebSocket" in globalThis) return undefined;
    throw new Error('This version of Node needs the package "ws" for a WebSocket. Run: npm install ws', { cause });
  }
}
