import { CsvScanner, ScanStop } from "../../wasm/csv-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory-owner.ts";
import { BATCH_SIZE } from "../../wasm/storage.ts";
import { detectLayout, type Layout, lineAt } from "./layout.ts";
import type { CsvOptions } from "./options.ts";

export const WINDOW_BYTES: number = 2 ** 20;

/** Keeps the batches of a very wide file small. */
const MOST_BATCH_CELLS = 2 ** 18;
const QUOTE = 0x22;

/** The records of a UTF-8 file, a batch at a time. Only one window of the file is in WASM memory at once. */
export class CsvRecords {
  readonly scanner: CsvScanner;
  readonly layout: Layout;
  /** The number of cells in the first record, which is 0 for a file with none. */
  readonly columnCount: number;
  private windowStart = 0;
  private windowEnd = 0;

  constructor(
    owner: MemoryOwner,
    private readonly bytes: Uint8Array,
    options: CsvOptions,
  ) {
    this.layout = detectLayout(bytes, options);
    this.scanner = new CsvScanner(owner, {
      delimiter: this.layout.delimiter,
      decimalMark: options.decimal ?? ".",
      keepsBlankRows: options.skipBlankRows === false,
    });
    this.openWindow(this.layout.start, WINDOW_BYTES);
    this.columnCount = this.acrossWindows(() => this.scanner.measure());
  }

  /** Where the next record starts in the file. */
  get position(): number {
    return this.windowStart + this.scanner.offset;
  }

  seek(position: number): void {
    this.openWindow(position, WINDOW_BYTES);
  }

  /** Scans the next batch, and gives its number of rows, which is 0 at the end of the file. */
  next(mostRows: number = BATCH_SIZE): number {
    const rows = Math.min(mostRows, Math.ceil(MOST_BATCH_CELLS / this.columnCount));
    return this.acrossWindows(() => this.scanner.scan(this.columnCount, rows));
  }

  /** A cell of the batch, for a header or a message. */
  cellText(row: number, column: number): string {
    const { offset, length } = this.scanner.span(row, column);
    const start = this.windowStart + offset;
    let text: string;
    try {
      text = new TextDecoder("utf-8", { fatal: true }).decode(this.bytes.subarray(start, start + length));
    } catch {
      const advice = 'Give its encoding, such as { encoding: "windows-1252" }.';
      throw new Error(`Its line ${this.cellLine(row, column)} is not UTF-8 text. ${advice}`);
    }
    return this.bytes[start - 1] === QUOTE ? text.replaceAll('""', '"') : text;
  }

  cellLine(row: number, column: number): number {
    return lineAt(this.bytes, this.windowStart + this.scanner.span(row, column).offset);
  }

  private openWindow(start: number, length: number): void {
    this.windowStart = start;
    this.windowEnd = start + length;
    this.scanner.openWindow(this.bytes.subarray(start, this.windowEnd), this.windowEnd >= this.bytes.length);
  }

  private acrossWindows(scan: () => number): number {
    let result = scan();
    while (result === ScanStop.WindowEnd && this.windowEnd < this.bytes.length) {
      // The window doubles for a record that does not fit in it.
      this.openWindow(this.position, Math.max(WINDOW_BYTES, 2 * (this.windowEnd - this.position)));
      result = scan();
    }
    if (result < ScanStop.WindowEnd) {
      throw new Error(this.describeFault(result));
    }
    return Math.max(result, 0);
  }

  private describeFault(stop: ScanStop): string {
    const line = lineAt(this.bytes, this.position);
    if (stop === ScanStop.UnclosedQuote) {
      return `The quote that opens on its line ${line} is never closed.`;
    }
    if (stop === ScanStop.TextAfterQuote) {
      return `A quoted cell that starts on its line ${line} goes on after its closing quote. Write a quote inside it as "".`;
    }
    const { recordCells } = this.scanner;
    const cells = recordCells === 1 ? "1 cell" : `${recordCells} cells`;
    const advice =
      this.columnCount === 1
        ? `If the table starts on that line, below a title, pass { skipLines: ${line - 1} }.`
        : `The delimiter is ${JSON.stringify(this.layout.delimiter)}, and a cell that holds it needs quotes.`;
    return `Its line ${line} has ${cells}, but its first row has ${this.columnCount}. ${advice}`;
  }
}
