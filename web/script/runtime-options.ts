import { describeValue } from "../engine/errors/describe-value.ts";
import { nearestName } from "../engine/errors/nearest-name.ts";
import { isRecord } from "../sources/script-data.ts";
import type { InstantLike } from "../time/instant.ts";
import { isLanguageName, type LanguageName } from "./language-name.ts";

/** The text or bytes of a file. */
export type FileContent = string | ArrayBuffer | ArrayBufferView | Blob;

export interface RuntimeOptions {
  /** The real clock, the default, runs a cycle every 100 ms. The manual one moves only in `advance`. */
  clock?: "real" | "manual";
  /** Where the manual clock starts. The default is 2024-01-01T00:00:00Z. */
  now?: InstantLike;
  /** A whole number that fixes the random functions of formulas, and the delays of feeds. */
  seed?: number;
  /** Gets each console entry, in place of the platform's console. A table is one entry of several lines. */
  onLog?: (line: string) => void;
  /** Files that scripts read by name. In Node, any other name is a path. */
  files?: Readonly<Record<string, FileContent>>;
  /** Where stored tables are kept: a folder in Node, and any name in a browser. Without it they end with the runtime. */
  store?: string;
  /** The Pyodide distribution that Python loads packages such as NumPy from: its URL, or in Node also its folder. */
  pyodideUrl?: string;
}

export interface RunOptions {
  /** The default is TypeScript. Python loads on its first use. */
  language?: LanguageName;
}

const NAMES: readonly string[] = [
  "clock",
  "now",
  "seed",
  "onLog",
  "files",
  "store",
  "pyodideUrl",
] satisfies (keyof RuntimeOptions)[];

/** Throws for what the types forbid, since JavaScript callers have none. */
export function checkOptions(options: RuntimeOptions): void {
  demand(isRecord(options), "The options", "an object", options);
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, NAMES);
    const advice = nearest === undefined ? `The options are ${NAMES.join(", ")}.` : `Did you mean ${nearest}?`;
    throw new TypeError(`createRuntime has no option ${unknown}. ${advice}`);
  }

  const { clock = "real", now, seed, onLog, files = {}, store, pyodideUrl } = options;
  demand(clock === "real" || clock === "manual", "The option clock", '"real" or "manual"', clock);
  demand(seed === undefined || Number.isSafeInteger(seed), "The option seed", "a whole number", seed);
  demand(onLog === undefined || typeof onLog === "function", "The option onLog", "a function", onLog);
  demand(
    store === undefined || (typeof store === "string" && store !== ""),
    "The option store",
    "the path of a folder",
    store,
  );
  demand(
    pyodideUrl === undefined || (typeof pyodideUrl === "string" && pyodideUrl !== ""),
    "The option pyodideUrl",
    "the URL or the folder of a Pyodide distribution",
    pyodideUrl,
  );
  demand(isRecord(files), "The option files", "an object of names and contents", files);
  for (const [name, content] of Object.entries(files)) {
    demand(isFileContent(content), `The file ${name}`, "text, bytes or a Blob", content);
  }
  if (now !== undefined && clock === "real") {
    throw new TypeError('The option now sets the manual clock. Add clock: "manual".');
  }
}

/** Anything but an object is passed over, as when `run` is the callback of an array's `map`. */
export function languageOf(options: RunOptions | undefined): LanguageName {
  if (typeof options === "string") throw new TypeError(`run takes options, as in { language: "${options}" }.`);
  const { language = "typescript", ...others } = isRecord(options) ? options : {};
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new TypeError(`run has no option ${unknown}. Its one option is language.`);
  demand(isLanguageName(language), "The option language", '"typescript" or "python"', language);
  return language as LanguageName;
}

function demand(holds: boolean, subject: string, wanted: string, value: unknown): void {
  if (!holds) {
    throw new TypeError(`${subject} must be ${wanted}, not ${describeValue(value)}.`);
  }
}

function isFileContent(value: unknown): boolean {
  return (
    typeof value === "string" || value instanceof ArrayBuffer || ArrayBuffer.isView(value) || value instanceof Blob
  );
}
