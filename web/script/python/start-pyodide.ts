// Pyodide expects to be modules with files beside them, and picks its way of loading those by the host. Here it is text
// in a worker that can load nothing, or in a program that a bundler has rearranged. So its two modules run as functions,
// whose parameters stand in for the globals that they look at. To them, every host is the same worker.

import type { loadPyodide, PyodideAPI } from "pyodide";
import type { Clock } from "../../time/clock.ts";
import { MILLI } from "../../time/duration.ts";
import type { PyodideFiles } from "./download.ts";
import { SharedFinalizers } from "./finalizers.ts";
import type { PyodideFile } from "./pieces.ts";

type Options = NonNullable<Parameters<typeof loadPyodide>[0]>;

export interface PyodideSettings extends Pick<Options, "stdout" | "stderr"> {
  readonly clock: Clock;
  /** Called after each turn of asyncio's loop. */
  afterTurn(): void;
  /** Gives a file of the host's distribution. */
  readPackage(name: string, integrity?: string): Promise<Response>;
}

/** Where Pyodide is told that its files are. */
const HOME: string = "tickpad:/";
const PACKAGES: string = `${HOME}packages/`;

class WorkerScope {}

/** Instances share it, so a program's second runtime starts sooner. */
let compiled: Promise<WebAssembly.Module> | undefined;

function standInsFor(files: PyodideFiles, { clock, afterTurn, readPackage }: PyodideSettings): Record<string, unknown> {
  const instantiateStreaming = async (_response: unknown, imports: WebAssembly.Imports): Promise<unknown> => {
    compiled ??= WebAssembly.compile(files["pyodide.asm.wasm"]);
    const module = await compiled;
    return { module, instance: await WebAssembly.instantiate(module, imports) };
  };
  const standIns: Record<string, unknown> = {
    process: undefined,
    window: undefined,
    Deno: undefined,
    Bun: undefined,
    importScripts: undefined,
    prompt: undefined,
    // An open port would keep Node alive. Without one, Pyodide turns to setTimeout.
    MessageChannel: undefined,
    WorkerGlobalScope: WorkerScope,
    FinalizationRegistry: SharedFinalizers,
    self: new WorkerScope(),
    location: HOME,
    WebAssembly: Object.create(WebAssembly, { instantiateStreaming: { value: instantiateStreaming } }),
    fetch: async (url: URL | string, init?: RequestInit): Promise<Response> =>
      String(url).startsWith(HOME) && !String(url).startsWith(PACKAGES)
        ? new Response(files[String(url).slice(HOME.length) as PyodideFile])
        : readPackage(String(url).replace(PACKAGES, ""), init?.integrity),
    // So that Python tells the time that tables do, also on the manual clock.
    Date: class extends Date {
      static override now(): number {
        return Number(clock.now() / MILLI);
      }
    },
    setTimeout: (callback: () => void, millis: number = 0): void => {
      const turn = (): void => {
        callback();
        afterTurn();
      };
      if (millis > 0 || clock.reach === undefined) clock.startTimer(BigInt(Math.ceil(millis * 1e6)), turn);
      else clock.waitFor?.(new Promise((resolve) => setTimeout(resolve)).then(turn));
    },
  };
  const get = (own: Record<string | symbol, unknown>, name: string | symbol): unknown => {
    const value = Object.hasOwn(own, name) ? own[name] : Reflect.get(globalThis, name);
    return typeof value === "function" && !("prototype" in value) ? value.bind(globalThis) : value;
  };
  return { ...standIns, globalThis: new Proxy(standIns, { get }) };
}

/** `exported` finds the module's export statement, and in it the name of what is wanted. */
function evaluate(bytes: Uint8Array, exported: RegExp, standIns: Record<string, unknown>): unknown {
  const text = new TextDecoder().decode(bytes).replaceAll("import.meta.url", `"${HOME}"`);
  const found = exported.exec(text);
  if (found === null) throw new Error("Pyodide's code is not of the form that this release expects.");
  const body = `"use strict";${text.slice(0, found.index)};return ${found[1]};\n//# sourceURL=tickpad-pyodide.js`;
  return new Function(...Object.keys(standIns), body)(...Object.values(standIns));
}

export function startPyodide(files: PyodideFiles, settings: PyodideSettings): Promise<PyodideAPI> {
  const { stdout, stderr } = settings;
  const standIns = standInsFor(files, settings);
  const load = evaluate(files["pyodide.mjs"], /export\{(\w+) as loadPyodide/, standIns) as typeof loadPyodide;
  const create = evaluate(files["pyodide.asm.mjs"], /export default (\w+);/, standIns);
  return load({
    indexURL: HOME,
    createPyodideModule: create as Options["createPyodideModule"],
    lockFileContents: new TextDecoder().decode(files["pyodide-lock.json"]),
    // Left out, it would be a public CDN.
    packageBaseUrl: PACKAGES,
    jsglobals: globalThis,
    stdout,
    stderr,
  });
}
