import type { CsvOptions } from "./options.ts";

const SAMPLE_BYTES = 65_536;
const SAMPLE_LINES = 100;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** In order of preference. Commas come after semicolons, because they also turn up inside numbers. */
const DELIMITERS: readonly string[] = ["\t", ";", ",", "|"];

/** A quoted cell: its quote starts a line or follows a delimiter, unlike the one in `5" nail`. */
const QUOTED_CELL = /"(?<=(?:^|[\t;,|]) *")[^"]*(?:""[^"]*)*"/gm;

export interface Layout {
  /** The offset of the first record. */
  start: number;
  delimiter: string;
}

/** Finds where the records of a UTF-8 file start, and what divides their cells. */
export function detectLayout(bytes: Uint8Array, options: CsvOptions): Layout {
  let start = 0;
  for (let line = 0; line < (options.skipLines ?? 0) && start < bytes.length; line++) {
    start = nextLineStart(bytes, start);
  }
  const sample = new TextDecoder().decode(bytes.subarray(start, start + SAMPLE_BYTES));
  if (/^\s*(\[\s*[{[]|\{\s*")/.test(sample)) {
    throw new Error("It is JSON, not CSV.");
  }
  if (/^\s*<(!doctype|html|\?xml)/i.test(sample)) {
    throw new Error("It is a web page or XML, not CSV.");
  }
  // Excel takes a first line of "sep=;" as the delimiter.
  const declared = /^"?sep=([\t;,|])"?[\r\n]/i.exec(sample)?.[1];
  return {
    start: declared ? nextLineStart(bytes, start) : start,
    delimiter: options.delimiter ?? declared ?? detectDelimiter(sample, options.decimal),
  };
}

/** The line, counted from 1, that holds a byte. It reads all that comes before, so it is for errors only. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let start = nextLineStart(bytes, 0); start <= offset; start = nextLineStart(bytes, start)) {
    line++;
  }
  return line;
}

function nextLineStart(bytes: Uint8Array, from: number): number {
  let end = from;
  while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) {
    end++;
  }
  return end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
}

function detectDelimiter(sample: string, decimal: string | undefined): string {
  const lines = sample
    .replace(QUOTED_CELL, "x")
    .split(/[\r\n]+/)
    .filter((line) => /[^\s;,|]/.test(line))
    .slice(0, SAMPLE_LINES);
  const candidates = DELIMITERS.filter((delimiter) => delimiter !== decimal);
  const scores = candidates.map((delimiter) => scoreOf(delimiter, lines));
  const best = Math.max(...scores);
  return (best > 0 ? candidates[scores.indexOf(best)] : undefined) ?? (decimal === "," ? ";" : ",");
}

/** Above 1 if the first line has the delimiter, and the higher the more lines have it as often. */
function scoreOf(delimiter: string, lines: readonly string[]): number {
  // A tab after another delimiter on the first line is padding.
  if (delimiter === "\t" && /[;,|]\t/.test(lines[0] ?? "")) {
    return 0;
  }
  const [first = 0, ...rest] = lines.map((line) => line.split(delimiter).length - 1);
  if (first > 0) {
    return 2 + rest.filter((count) => count === first).length;
  }
  // Rows under a title must fail on their width, rather than pass as one column of text.
  const dividedShare = rest.filter((count) => count > 0).length / rest.length;
  return rest.length > 1 && dividedShare > 0.75 ? dividedShare : 0;
}
