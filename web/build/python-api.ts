// The build step that turns the Python package's source into what the editor completes from. It runs in Node.

import { readdir, readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import type { Plugin } from "vite";
import type { Definition, ModuleOutline, PythonApi } from "../workbench/editor/python/definitions.ts";
import { moduleNameOf, outlineOf } from "../workbench/editor/python/outline.ts";
import { describeFormulas } from "./editor-declarations.ts";
import { ROOT } from "./root.ts";

const MODULE: string = "virtual:python-api";
const FOLDER: string = join(ROOT, "web/script/python/package");

/** No script sees what these define. */
const INTERNAL: RegExp = /^tickpad\/_(runtime|stdlib|packages)\//;
const NEEDED: readonly string[] = ["__all__", "__init__", "__call__"];
const LONGEST_VALUE: number = 200;

/** Without the insides of functions, private members and long values. */
function slim(body: readonly Definition[], isClass: boolean): Definition[] {
  return body.flatMap((each): Definition[] => {
    const isNeeded = NEEDED.includes(each.name);
    if (each.name.startsWith("_") && !isNeeded && (isClass || each.kind === "function")) return [];
    if (each.kind === "function") return [{ ...each, body: [] }];
    if (each.kind === "class") return [{ ...each, body: slim(each.body, true) }];
    return [each.kind === "variable" && each.value.length > LONGEST_VALUE && !isNeeded ? { ...each, value: "" } : each];
  });
}

/** A stub takes the place of its module. */
export async function outlinePackage(): Promise<Record<string, ModuleOutline>> {
  const paths = (await readdir(FOLDER, { recursive: true }))
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /^tickpad\/.*\.pyi?$/.test(path) && !INTERNAL.test(path))
    .sort();
  const entries = paths.map(async (path) => {
    const outline = outlineOf(await readFile(join(FOLDER, path), "utf8"), path);
    return [moduleNameOf(path), { ...outline, body: slim(outline.body, false) }];
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** Provides `PythonApi`. In development, a change to the package generates it again. */
export function pythonApi(): Plugin {
  const id = `\0${MODULE}`;
  return {
    name: "tickpad:python-api",
    resolveId: (specifier: string): string | null => (specifier === MODULE ? id : null),
    async load(wanted: string): Promise<string | null> {
      if (wanted !== id) return null;
      const [modules, { library }] = await Promise.all([outlinePackage(), describeFormulas()]);
      return `export default JSON.parse(${JSON.stringify(JSON.stringify({ modules, library } satisfies PythonApi))});`;
    },
    hotUpdate({ file }: { file: string }): void {
      const module = this.environment.moduleGraph.getModuleById(id);
      if (module !== undefined && /\.pyi?$/.test(file)) this.environment.moduleGraph.invalidateModule(module);
    },
  };
}
