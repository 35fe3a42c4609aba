// Python as a guest of a session. docs/architecture.md says how its parts fit.

import type { PyodideAPI } from "pyodide";
import { loadAllParts } from "../../engine/lazy-part.ts";
import { formatValue } from "../format-value.ts";
import type { Runner } from "../language.ts";
import { Bridge } from "./bridge/bridge.ts";
import { nativesOf } from "./bridge/natives.ts";
import { downloadPyodide } from "./download.ts";
import { LOADING_PYTHON } from "./pieces.ts";
import { startPyodide } from "./start-pyodide.ts";
import type { Surroundings } from "./surroundings.ts";
import { Distribution } from "./system/distribution.ts";
import { systemNatives } from "./system/natives.ts";

const SOURCES: Readonly<Record<string, string>> = import.meta.glob("./package/**/*.py", {
  query: "?raw",
  import: "default",
  eager: true,
});

const PACKAGE_FOLDER: string = "/lib/tickpad";

/** Modules come from the host, so the working folder leaves the path. */
const START: string = `import sys; sys.path.remove(""); sys.path.append("${PACKAGE_FOLDER}"); import tickpad._runtime.start`;

function installPackage({ FS }: PyodideAPI): void {
  for (const [name, text] of Object.entries(SOURCES)) {
    const path = name.replace("./package", PACKAGE_FOLDER);
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, text);
  }
}

async function startBridge(surroundings: Surroundings, onCancel: () => void): Promise<Bridge> {
  const { host, clock } = surroundings.engine;
  const task = host.startTask(LOADING_PYTHON, onCancel);
  try {
    // A part is found by its name in a script's text, and Python has other names for them.
    const [files] = await Promise.all([downloadPyodide(host, task), loadAllParts()]);
    const distribution = new Distribution(host);
    let bridge: Bridge | undefined;
    const pyodide = await startPyodide(files, {
      clock,
      afterTurn: () => bridge?.hooks.settle(),
      readPackage: (name, integrity) => distribution.read(name, integrity),
      stdout: (line) => host.log("info", line),
      stderr: (line) => host.log("warn", line),
    });
    installPackage(pyodide);
    const starting = new Bridge(surroundings, pyodide);
    pyodide.registerJsModule("_tickpad", { ...nativesOf(starting), ...systemNatives(starting, distribution) });
    pyodide.runPython(START, {
      globals: pyodide.toPy({}),
    });
    bridge = starting;
    return bridge;
  } catch (cause) {
    throw new Error(`Python could not be loaded. ${(cause as Error).message}`, { cause });
  } finally {
    task.end();
  }
}

export async function startPython(surroundings: Surroundings): Promise<Runner> {
  const bridge = await new Promise<Bridge>((resolve, reject) => {
    startBridge(surroundings, () => reject(new Error("Loading Python was cancelled."))).then(resolve, reject);
  });
  const { commons } = surroundings;
  const start = async (source: string, firstLine: number | null, isPiece: boolean): Promise<unknown> => {
    try {
      const run = commons.countRun();
      if (typeof source !== "string") throw new TypeError(`A script is a string, not ${formatValue(source)}.`);
      return await bridge.callWithOwnStack(bridge.hooks.run, source, run, firstLine ?? undefined, isPiece);
    } catch (error) {
      throw commons.explain(error);
    }
  };
  return {
    run: async (source) => void (await start(source, 1, false)),
    evaluate: async (source, firstLine, show) => show(await start(source, firstLine, true)),
  };
}
