import { clip } from "../../models/limits.ts";
import type { ScriptContent } from "./schema.ts";

/** The longest name of a script, and the longest that the user can give a file. */
export const MAX_NAME_LENGTH: number = 200;

/** The mark of an imported file whose own name was taken. */
export const IMPORTED: string = "imported";

/** What a script is called: its name, or else the start of its text. */
export function titleOf({ name, source }: Pick<ScriptContent, "name" | "source">): string {
  return name || clip(/[^\s/*#].{0,80}/.exec(source)?.[0].trim() ?? "Empty script", 60);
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
