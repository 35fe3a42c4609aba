import { type Choice, scriptText } from "../../io/read-report.ts";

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

export function unpackedName(fileName: string): string {
  return fileName.replace(/(?<=\..*)\.zip$|\.gz$/i, "");
}

/** By extension. Delimited text goes by many, so it is the default. */
export function planFor(fileName: string): ReadPlan {
  const reader = READERS.find(([extension]) => extension.test(unpackedName(fileName)))?.[1] ?? "readCsv";
  return { reader, options: {} };
}

export function readingCall(fileName: string, { reader, options }: ReadPlan): string {
  const args = Object.keys(options).length === 0 ? [fileName] : [fileName, options];
  return `await ${reader}(${args.map(scriptText).join(", ")})`;
}

/** The line of script that reads a workspace file into a variable named after it. */
export function readingLine(fileName: string, plan: ReadPlan): string {
  const stem = unpackedName(fileName).replace(/\.[^.]*$/, "");
  const words = stem.replace(/^[^A-Za-z]+/, "").match(/[A-Za-z0-9]+/g) ?? [];
  // The last word keeps the name clear of keywords and of the script API.
  const [first = "", ...rest] = [...words.slice(0, 4), "table"].map((word) => word.toLowerCase());
  const variable = first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return `const ${variable} = ${readingCall(fileName, plan)};`;
}
