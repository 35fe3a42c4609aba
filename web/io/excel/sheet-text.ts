// A sheet as the text of a CSV file, so that one reader finds the titles, headers and types of both. Row n of the sheet
// is line n of the text, and a line end in a cell is escaped.

import type { SheetFacts } from "../csv/csv-read.ts";
import { FileContent } from "../source/file-content.ts";
import { checkWeight } from "./heap-weight.ts";
import type { CellRange } from "./range.ts";
import type { OpenWorkbook, SheetContent, SheetRow } from "./workbook.ts";

const DAY_MILLIS = 86_400_000;
const HOUR_MILLIS = 3_600_000;
/** Without a format of dates, a count of days below this is taken for a length of time, rather than a date in 1900 or 1904. */
const MOST_ELAPSED_DAYS = 366;
/** The library takes out the 29 February 1900 that Excel counts, and gives the day before for it. */
const LEAP_FAULT = { epochMillis: Date.UTC(1899, 11, 31), from: Date.UTC(1900, 2, 1), day: 60 } as const;
const MOST_CELLS = 100_000_000;
const MOST_CHARACTERS = 500_000_000;
const LINES_IN_PART = 10_000;

function quoted(text: string): string {
  if (!/[",\r\n]/.test(text)) return text;
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}

/** Hours may pass 23. */
function clockText(millis: number): string {
  const size = Math.abs(millis);
  const hours = String(Math.floor(size / HOUR_MILLIS)).padStart(2, "0");
  return `${millis < 0 ? "-" : ""}${hours}${new Date(size).toISOString().slice(13, -1).replace(".000", "")}`;
}

/** The cells on that day, from a sheet that has been read in the 1904 system, which has no such fault. */
export async function leapDayCellsOf({ rows }: SheetContent): Promise<Set<string>> {
  const places = new Set<string>();
  for await (const { index, values } of rows) {
    for (const [column, value] of values.entries()) {
      const days = value instanceof Date ? (value.getTime() - Date.UTC(1904, 0, 1)) / DAY_MILLIS : 0;
      if (Math.floor(days) === LEAP_FAULT.day) places.add(`${index},${column}`);
    }
  }
  return places;
}

export class SheetText implements SheetFacts {
  /** By the sheet's rows. Each ends with its last cell that is filled. */
  private readonly lines: string[] = [];
  private readonly widths: number[] = [];
  private readonly numbers = new Set<number>();
  private readonly fractions = new Set<number>();
  private readonly durations = new Set<number>();
  private readonly dates = new Set<number>();
  private firstColumn = Number.POSITIVE_INFINITY;
  private endColumn = 0;
  private characters = 0;
  /** Whether a length of time is on the day that the library gives for both day 59 and day 60. */
  mayHaveLeapDay = false;

  constructor(
    private readonly range: CellRange,
    private readonly details: SheetContent["details"],
    private readonly workbook: OpenWorkbook,
    private readonly decimal: string,
    private readonly leapDayCells: ReadonlySet<string> | undefined,
  ) {}

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  get numberColumns(): ReadonlySet<number> {
    return this.placesOf([...this.numbers]);
  }

  get fractionColumns(): ReadonlySet<number> {
    return this.placesOf([...this.fractions]);
  }

  get durationColumns(): ReadonlySet<number> {
    return this.placesOf([...this.durations].filter((column) => !this.dates.has(column)));
  }

  /** The rows at the top that have one cell at most. Beside only two columns, such a row would pass for a header. */
  get narrowRows(): number {
    const { widths, firstColumn, endColumn } = this;
    return endColumn - firstColumn > 2 ? widths.findIndex((width) => width > firstColumn + 1) : 0;
  }

  add({ index, values }: SheetRow): void {
    const { firstRow = 0, endRow, firstColumn, endColumn } = this.range;
    if (index < firstRow || index >= endRow) return;
    const cells = values
      .slice(firstColumn, endColumn)
      .map((value, column) => this.counted(this.cellText(value, index, column)));
    const width = cells.findLastIndex((cell) => cell !== "") + 1;
    if (width === 0) return;
    const line = cells.slice(0, width).join(",");
    this.firstColumn = Math.min(
      this.firstColumn,
      cells.findIndex((cell) => cell !== ""),
    );
    this.endColumn = Math.max(this.endColumn, width);
    this.lines[index] = line;
    this.widths[index] = width;
    if (this.lines.length * (this.endColumn - this.firstColumn) > MOST_CELLS) {
      throw new RangeError(
        `Its sheet spans more than ${MOST_CELLS.toLocaleString("en-US")} cells by row ${index + 1}, which is the limit. Pass the table's cells as the option range.`,
      );
    }
  }

  /** Without the empty columns at either side, and without some rows at the end. The first rows are not padded. */
  toContent(firstPadded: number, droppedRows: number): FileContent {
    const { lines, widths, firstColumn, endColumn } = this;
    if (droppedRows >= lines.length) throw new Error("The option skipLastLines takes in all of it.");
    const lineAt = (row: number): string => {
      const line = lines[row]?.slice(firstColumn) ?? "";
      return row < firstPadded ? line : line + ",".repeat(endColumn - (widths[row] ?? firstColumn + 1));
    };
    const end = lines.length - droppedRows;
    const parts = Array.from({ length: Math.ceil(end / LINES_IN_PART) }, (_, part) => {
      const first = part * LINES_IN_PART;
      return new Blob([
        Array.from({ length: Math.min(LINES_IN_PART, end - first) }, (_, row) => `${lineAt(first + row)}\n`).join(""),
      ]);
    });
    return new FileContent(new Blob(parts));
  }

  /** Cells may share one long text, so each is counted as it is made. */
  private counted(text: string): string {
    this.characters += text.length;
    checkWeight(2 * this.characters, this.workbook.room);
    if (this.characters <= MOST_CHARACTERS) return text;
    throw new RangeError(
      `Its sheet has more than ${MOST_CHARACTERS.toLocaleString("en-US")} characters, which is the limit.`,
    );
  }

  private placesOf(columns: readonly number[]): ReadonlySet<number> {
    return new Set(columns.map((column) => column - this.firstColumn));
  }

  /** `column` counts from the range's first. */
  private cellText(value: unknown, row: number, column: number): string {
    if (value instanceof Date) return this.timeText(value.getTime(), row, column);
    if (typeof value !== "number") return value === null || value === undefined ? "" : quoted(String(value).trim());
    this.numbers.add(column);
    if (!Number.isInteger(value)) this.fractions.add(column);
    // A workbook has only doubles, so further digits would be made up.
    const text = Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
    return quoted(text.replace(".", this.decimal));
  }

  private timeText(millis: number, row: number, column: number): string {
    if (Number.isNaN(millis)) return "#NUM!";
    const { epochMillis } = this.workbook;
    const place = `${row},${column + this.range.firstColumn}`;
    const hasFault = epochMillis === LEAP_FAULT.epochMillis;
    const isAfterFault = hasFault && (millis >= LEAP_FAULT.from || this.leapDayCells?.has(place));
    const elapsed = millis - epochMillis + (isAfterFault ? DAY_MILLIS : 0);
    const format = this.details?.cells?.get(place)?.style?.numFmt ?? "";
    const isShort = elapsed >= DAY_MILLIS && elapsed < MOST_ELAPSED_DAYS * DAY_MILLIS;
    const isLength = /\[(h+|m+|s+)\]/i.test(format) || (isShort && !/[dy]/i.test(format));
    if (isLength) this.durations.add(column);
    this.mayHaveLeapDay ||= isLength && hasFault && Math.floor(elapsed / DAY_MILLIS) === LEAP_FAULT.day - 1;
    if (isLength || (elapsed >= 0 && elapsed < DAY_MILLIS)) return clockText(elapsed);
    this.dates.add(column);
    return new Date(millis).toISOString().replace(/T00:00:00\.000Z$|(\.000)?Z$/, "");
  }
}
