// --pyodide-url, which names the distribution that Python's packages load from.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { languageOfFile } from "../script/language-name.ts";

const isUrl = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

/** For a page, which can read no folder. It throws a message for the user. */
export function pyodideUrlOf(text: string | undefined, file: string): string | undefined {
  if (text === undefined) return undefined;
  if (languageOfFile(file) !== "python") throw new Error(`--pyodide-url is for Python, and "${file}" is not.`);
  if (isUrl(text)) return text;
  throw new Error(`--pyodide-url needs an http or https URL for a page, not "${text}".`);
}

/** For a terminal, where it may also be a folder. */
export function pyodidePlaceOf(text: string | undefined, file: string): string | undefined {
  if (text === undefined || isUrl(text) || languageOfFile(file) !== "python") return pyodideUrlOf(text, file);
  if (existsSync(join(text, "pyodide-lock.json"))) return resolve(text);
  throw new Error(`--pyodide-url needs a URL, or a folder with a pyodide-lock.json, not "${text}".`);
}
