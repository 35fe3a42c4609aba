import { type Choice, scriptText } from "../../io/reading/read-report.ts";
import type { LanguageName } from "../../script/language-name.ts";

/** How a file is read: a script function, and its options. */
export interface ReadPlan {
  readonly reader: string;
  readonly options: Choice;
}

const READERS: readonly (readonly [RegExp, string])[] = [
  [/\.(json|jsonl|ndjson|geojson)$/i, "readJson"],
  [/\.xls[xmb]?$/i, "readExcel"],
  [/\.(arrows?|feather|ipc)$/i, "readArrow"],
  [/\.(parquet|parq|pq)$/i, "readParquet"],
];

/** A line that was offered, in either language, and the options in it that choose a part of the file. */
const READING: RegExp = /^(?:const )?(\w+) = (?:await )?read\w+\((.*)\);?\s*$/;
const PART: RegExp = /\b(sheet|entry|path|range)(?:: |=)("(?:\\.|[^"\\])*")/g;

export function unpackedName(fileName: string): string {
  return fileName.replace(/(?<=\..*)\.zip$|\.gz$/i, "");
}

/** By extension. Delimited text goes by many, so it is the default. */
export function planFor(fileName: string): ReadPlan {
  const reader = READERS.find(([extension]) => extension.test(unpackedName(fileName)))?.[1] ?? "readCsv";
  return { reader, options: {} };
}

export function readingCall(source: string | readonly string[], { reader, options }: ReadPlan): string {
  const args = Object.keys(options).length === 0 ? [source] : [source, options];
  return `await ${reader}(${args.map(scriptText).join(", ")})`;
}

/** A line for the open script, and the files that it reads. */
export class Reading {
  constructor(
    readonly names: readonly string[],
    private readonly plan: ReadPlan,
  ) {}

  /**
   * As TypeScript, for a `Writer`. Its variable is named after the file, in the language's manner. In a script that has
   * other uses for that name, it gets a number.
   */
  lineFor(script: string = "", language: LanguageName = "typescript"): string {
    const [old] = script.split("\n").filter((line) => this.replaces(line));
    const stem = this.#variableIn(language);
    let variable = READING.exec(old ?? "")?.[1] ?? stem;
    for (let count = 2; old === undefined && new RegExp(String.raw`\b${variable}\b`).test(script); count++)
      variable = `${stem}${count}`;
    return `const ${variable} = ${readingCall(this.#source, this.plan)};`;
  }

  /** Whether a line is an earlier offer for the same rows. Another sheet, or file of an archive, is another table. */
  replaces(line: string): boolean {
    const [, variable = "", args = ""] = READING.exec(line) ?? [];
    const partsOf = (text: string): string =>
      String(Array.from(text.matchAll(PART), ([, option, value]) => [option, value]).sort());
    const isSame =
      args.startsWith(scriptText(this.#source)) && partsOf(args) === partsOf(scriptText(this.plan.options));
    return (
      isSame && variable.replace(/\d+$/, "") === this.#variableIn(line.startsWith("const ") ? "typescript" : "python")
    );
  }

  get #source(): string | readonly string[] {
    return this.names.length === 1 ? (this.names[0] as string) : this.names;
  }

  #variableIn(language: LanguageName): string {
    const stem = typeof this.#source === "string" ? unpackedName(this.#source).replace(/\.[^.]*$/, "") : "all";
    const words = stem.replace(/^[^A-Za-z]+/, "").match(/[A-Za-z0-9]+/g) ?? [];
    // The last word keeps the name clear of keywords and of the script API.
    const [first = "", ...rest] = [...words.slice(0, 4), "table"].map((word) => word.toLowerCase());
    if (language === "python") return [first, ...rest].join("_");
    return first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  }
}

/** For files of one format, a line that reads them as one table. */
export function readingOfAll(names: readonly string[]): Reading | undefined {
  const [reader, other] = new Set(names.map((name) => planFor(name).reader));
  const isList = names.length > 1 && reader !== undefined && other === undefined;
  return isList ? new Reading(names, { reader, options: { sourceColumn: "File" } }) : undefined;
}
