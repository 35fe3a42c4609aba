// Finds the delimiter and the header from the start of a file.

import type { CsvOptions } from "./options.ts";
import { countTitleRows, type SampleRow } from "./title.ts";

export const SAMPLE_BYTES = 65_536;
const SAMPLE_ROWS = 200;

/** In order of preference. Commas come after semicolons, because they also turn up inside numbers. */
const DELIMITERS: readonly string[] = ["\t", ";", ",", "|"];

const LINE_END = /\r\n|\r|\n/g;
/** Stands for a line end inside quotes. */
const INNER_LINE_END = "\v";
const DECIMAL_COMMA = /^\s*[-+]?[\d.]+([\s'’]\d{3})*(,\d+)?\s*$/;

export interface Layout {
  /** How many lines declare the delimiter, and how many after those come before the first record. */
  readonly declaringLines: number;
  readonly titleLines: number;
  readonly delimiter: string;
}

interface Candidate extends Omit<Layout, "declaringLines"> {
  readonly score: number;
}

export function detectLayout(sample: string, options: CsvOptions): Layout {
  // Excel takes a first line of "sep=;" as the delimiter.
  const declaration = /^"?sep=([\t;,|])"?(?:\r\n|\r|\n)/i.exec(sample);
  const lines = linesOf(sample.slice(declaration?.[0].length), options);
  const chosen = options.delimiter ?? declaration?.[1];
  const seeksTitle = options.skipLines === undefined && options.header !== false && !options.rowNames;
  const candidates = (chosen === undefined ? DELIMITERS : [chosen]).map((each) => judge(each, lines, seeksTitle));
  const best = candidates.reduce((leader, candidate) => (candidate.score > leader.score ? candidate : leader));
  const body = lines.slice(1).filter((line) => line.trim() !== "");
  // One column of numbers such as 1,5 has commas in every line but its heading.
  const hasDecimalCommas = best.score < 1 && body.every((line) => DECIMAL_COMMA.test(line)) && /,/.test(body.join(""));
  const fallback = options.decimal === "," || hasDecimalCommas ? ";" : ",";
  return {
    declaringLines: declaration === null ? 0 : 1,
    titleLines: best.titleLines,
    delimiter: chosen ?? (best.score > 0 && !hasDecimalCommas ? best.delimiter : fallback),
  };
}

export function refuseOtherText(sample: string): void {
  if (/^\s*(\[\s*[{[]|\{\s*")/.test(sample)) throw new Error("It is JSON, which readJson reads.");
  if (/^\s*<(!doctype|html|\?xml)/i.test(sample)) throw new Error("It is a web page or XML, not CSV.");
  const controls = sample.match(/[^\P{Cc}\0\t\n\r\x7f-\x9f]/gu)?.length ?? 0;
  const isMostlyZeros = sample.replaceAll("\0", "").length < sample.length * 0.55;
  if (controls > Math.max(4, sample.length / 20) || isMostlyZeros) {
    throw new Error("It is not text, or its encoding is none of UTF-8, UTF-16 and Windows-1252.");
  }
}

/** A quoted cell: its quote starts a line or follows a delimiter, unlike the one in `5" nail`. */
function quotedCells({ quote = '"', backslashEscapes }: CsvOptions): RegExp {
  if (quote === false) return /(?!)/g;
  const [plain, pair] = backslashEscapes
    ? [`[^${quote}\\\\]*`, `(?:${quote}${quote}|\\\\[^])`]
    : [`[^${quote}]*`, quote + quote];
  return new RegExp(`${quote}(?<=(?:^|[\\t;,|]) *${quote})${plain}(?:${pair}${plain})*${quote}`, "gm");
}

/** Whether the sample's quotes are inch marks and the like: none is around a cell of one line, and no line needs them. */
export function hasLooseQuotes(sample: string, delimiter: string): boolean {
  const lines = sample.split(LINE_END, SAMPLE_ROWS + 1).slice(0, sample.length < SAMPLE_BYTES / 4 ? undefined : -1);
  const rows = lines
    .filter((line) => line.trim() !== "")
    .map((line) => line.split(delimiter).map((cell) => cell.trim()));
  const cells = rows.flat();
  const isEven = rows.every((row) => row.length > 1 && row.length === rows[0]?.length);
  return isEven && !cells.some((cell) => /^".*"$/.test(cell)) && cells.some((cell) => cell.startsWith('"'));
}

/** One line for each record, with nothing in a quoted cell that could pass for a delimiter, and empty for a comment. */
function linesOf(sample: string, options: CsvOptions): string[] {
  const { comment } = options;
  return sample
    .replace(/^.*/gm, (line) => (comment && line.startsWith(comment) ? "" : line))
    .replace(quotedCells(options), (cell) =>
      cell
        .slice(1, -1)
        .replace(LINE_END, INNER_LINE_END)
        .replace(/[\t;,|]/g, "."),
    )
    .split(LINE_END, SAMPLE_ROWS);
}

/** Scores above 1 if the header has the delimiter, and the higher the more rows have it as often. */
function judge(delimiter: string, lines: readonly string[], seeksTitle: boolean): Candidate {
  const rows = lines.map((line): SampleRow => line.split(delimiter));
  const titleRows = seeksTitle ? countTitleRows(rows) : 0;
  const titleLines = lines.slice(0, titleRows).reduce((sum, line) => sum + line.split(INNER_LINE_END).length, 0);
  const filled = lines.slice(titleRows).filter((line) => /[^\s;,|]/.test(line));
  const [first = 1, ...rest] = filled.map((line) => line.split(delimiter).length);
  // A tab after another delimiter is padding.
  if (delimiter === "\t" && /[;,|]\t/.test(filled[0] ?? "")) return { delimiter, titleLines: 0, score: 0 };
  if (first > 1) return { delimiter, titleLines, score: 2 + rest.filter((width) => width === first).length };
  // Rows under a doubtful title must fail on their width, rather than pass as one column of text.
  const dividedShare = rest.filter((width) => width > 1).length / rest.length;
  return { delimiter, titleLines, score: rest.length > 1 && dividedShare > 0.75 ? dividedShare / 2 : 0 };
}
