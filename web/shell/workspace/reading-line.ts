export interface FileFormat {
  /** The script function that reads it. */
  readonly reader: string;
  readonly isText: boolean;
  /** Whether its first lines alone are a file of the same format. */
  readonly isLines: boolean;
}

const CSV: FileFormat = { reader: "readCsv", isText: true, isLines: true };

const FORMATS: readonly (readonly [RegExp, FileFormat])[] = [
  [/\.(jsonl|ndjson)$/i, { reader: "readJson", isText: true, isLines: true }],
  [/\.json$/i, { reader: "readJson", isText: true, isLines: false }],
  [/\.(arrows?|feather|ipc)$/i, { reader: "readArrow", isText: false, isLines: false }],
  [/\.(parquet|parq|pq)$/i, { reader: "readParquet", isText: false, isLines: false }],
];

function unzippedName(fileName: string): string {
  return fileName.replace(/\.gz$/i, "");
}

/** By extension. Delimited text goes by many, so it is the default. */
export function formatOf(fileName: string): FileFormat {
  return FORMATS.find(([extension]) => extension.test(unzippedName(fileName)))?.[1] ?? CSV;
}

/** The line of script that reads a workspace file into a variable named after it. */
export function readingLine(fileName: string): string {
  const stem = unzippedName(fileName).replace(/\.[^.]*$/, "");
  const words = stem.replace(/^[^A-Za-z]+/, "").match(/[A-Za-z0-9]+/g) ?? [];
  // The last word keeps the name clear of keywords and of the script API.
  const [first = "", ...rest] = [...words.slice(0, 4), "table"].map((word) => word.toLowerCase());
  const variable = first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return `const ${variable} = await ${formatOf(fileName).reader}(${JSON.stringify(fileName)});`;
}
