// How an import names a script. Every host follows these rules, so a script that runs in one runs in the others.
import type { ScriptText } from "../engine/host.ts";

export const PACKAGE: string = "tickpad";
const SCRIPT_EXTENSION: RegExp = /\.m?[jt]s$/;
const DATA_EXTENSION: RegExp = /\.(csv|tsv|json|jsonl|xlsx|arrow|parquet|css)$/i;

export function isRelative(specifier: unknown): specifier is string {
  return typeof specifier === "string" && /^\.\.?\//.test(specifier);
}

/** Without the steps that lead nowhere. Those that leave the first script's folder stay. */
export function plainPath(path: string): string {
  const steps: string[] = [];
  for (const step of path.split("/")) {
    if (step === ".." && ![undefined, "..", ""].includes(steps.at(-1))) steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The path from the first script's folder. `importer` is undefined for that script itself. */
export function pathOfImport(specifier: string, importer: string = ""): string {
  return plainPath((isRelative(specifier) ? importer.replace(/[^/]*$/, "") : "") + specifier);
}

/** The names that a path may stand for, best first. TypeScript's own habit is to import `a.ts` as `a.js`. */
export function namesForPath(path: string): string[] {
  if (path.endsWith(".py")) return [path];
  const stem = path.replace(SCRIPT_EXTENSION, "");
  const names = stem === path ? [`${path}.ts`, `${path}.js`, path] : [path, path.replace(/js$/, "ts"), stem];
  return [...new Set(names)];
}

export function circleText(names: readonly string[]): string {
  return `These scripts import one another in a circle: ${names.join(" → ")}. Move what they share into another.`;
}

/** Editors on Windows add the first, and the second makes a script a command. */
export function scriptOfFile(text: string): string {
  return text.replace(/^\ufeff?(#!.*)?/, "");
}

export class MissingScript extends Error {}

/** `read` gives undefined for a name that no script has, and `advice` follows the error if none does. */
export async function findScript(
  path: string,
  read: (name: string) => Promise<string | undefined> | string | undefined,
  advice: string = "",
): Promise<ScriptText> {
  if (DATA_EXTENSION.test(path))
    throw new Error("It is no script. Read data with a function such as readCsv or readJson.");
  for (const name of namesForPath(path)) {
    const source = await read(name);
    if (source !== undefined) return { name, source };
  }
  throw new MissingScript(`There is no script named "${path}".${advice}`);
}
