// The modules that a Python statement may import.
import type { Token } from "./tokens.ts";

const IMPORT: RegExp = /(?:^|: )(?:from (?<dots>(?:\. )*)(?<from>(?:\S+ (?:\. \S+ )*)?))?import (?<names>.+)$/;
const BY_NAME: RegExp = /(?:import_module|__import__) \( "(?<name>[^".][^"]*)"/g;

const stepsOf = (dotted: string): string[] => dotted.split(/[. ]+/).filter((step) => step !== "");

/**
 * Each is the steps of a path from the first script's folder. In `from a import b`, only the files can say whether b is a
 * module. `file` has the statement, and is undefined for the first script.
 */
export function modulesIn(statement: readonly Token[], file: string = ""): string[][] {
  const code = statement
    .map(({ kind, text }) => (kind === "name" || kind === "mark" ? text : `"${text.replace(/[\s"]/g, "")}"`))
    .join(" ");
  const found = IMPORT.exec(code)?.groups;
  if (found === undefined) return Array.from(code.matchAll(BY_NAME), ({ groups }) => stepsOf(groups?.name ?? ""));
  const { dots = "", from = "", names = "" } = found;
  const start = [...(dots === "" ? [] : file.split("/").slice(0, -dots.length / 2)), ...stepsOf(from)];
  return names.split(",").map((name) => [...start, ...stepsOf(name.replace(/ as .*|[()*]/g, ""))]);
}
