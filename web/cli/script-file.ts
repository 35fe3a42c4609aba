import { readFile } from "node:fs/promises";
import { scriptOfFile } from "../script/script-paths.ts";

/** The script that a command is given. It throws a message for the user. */
export async function readScriptFile(file: string): Promise<string> {
  try {
    return scriptOfFile(await readFile(file, "utf8"));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      code === "ENOENT"
        ? `There is no file named "${file}".`
        : `Cannot read "${file}": ${code === "EISDIR" ? "it is a folder." : message}`,
    );
  }
}

/** The one script among a command's arguments. */
export function scriptAmong([file, other]: readonly string[]): string {
  if (file === undefined) throw new Error("Name the script.");
  if (other !== undefined) throw new Error(`It takes one script, but "${other}" is a second.`);
  return file;
}
