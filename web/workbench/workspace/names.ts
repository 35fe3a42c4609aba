import { clip } from "../../models/limits.ts";
import type { LanguageName } from "../../script/language-name.ts";
import type { ScriptContent } from "./schema.ts";

/** The longest name of a script, and the longest that the user can give a file. */
export const MAX_NAME_LENGTH: number = 200;

/** The mark of an imported file whose own name was taken. */
export const IMPORTED: string = "imported";

/** What a script is called: its name, or else the start of its text. Python's all start with much the same imports. */
export function titleOf({ name, source, language }: Pick<ScriptContent, "name" | "source" | "language">): string {
  const text =
    language === "python" ? source.replace(/^(from \S+ )?import (\([\w\s,]*\)|.*)/gm, "").trim() || source : source;
  return name || clip(/[^\s/*#].{0,80}/.exec(text)?.[0].trim() ?? "Empty script", 60);
}

/** The path by which Python imports a script, which may be named with or without the extension. */
export function modulePathOf(name: string): string {
  return `${name.replace(/\.py$/, "")}.py`;
}

/** The named scripts of a language, under the names that an import has for them. */
export function importable<Script extends ScriptContent>(scripts: readonly Script[], language: LanguageName): Script[] {
  const named = scripts.filter((each) => each.language === language && each.name !== "");
  return language === "python" ? named.map((each) => ({ ...each, name: modulePathOf(each.name) })) : named;
}

export function copyName(script: ScriptContent): string {
  const mark = " (copy)";
  return clip(titleOf(script), MAX_NAME_LENGTH - mark.length) + mark;
}

/** For counts 0, 1 and 2: "sales.csv.gz", "sales (old).csv.gz" and "sales (old 2).csv.gz". */
export function markedFileName(name: string, mark: string, count: number): string {
  const extension = /(?<=.)(\.\w+)?(\.gz)?$/i.exec(name)?.[0] ?? "";
  const stem = name.slice(0, name.length - extension.length);
  return count === 0 ? name : `${stem} (${mark}${count === 1 ? "" : ` ${count}`})${extension}`;
}

/** The name itself if it is free, or else the first marked one that is. */
export function freeFileName(name: string, mark: string, taken: ReadonlySet<string>): string {
  let count = 0;
  while (taken.has(markedFileName(name, mark, count))) {
    count += 1;
  }
  return markedFileName(name, mark, count);
}
