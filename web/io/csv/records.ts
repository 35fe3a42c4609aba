import { CsvScanner, ScanStop, Tally } from "../../wasm/csv-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory-owner.ts";
import { checkFileColumns, checkHeading, MOST_HELD_BYTES, MOST_HELD_MEGABYTES } from "../text-limits.ts";
import { batchRows } from "./batch-rows.ts";
import { detectLayout, SAMPLE_BYTES } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import type { Pieces } from "./pieces.ts";

/** One pass over the records of a file, a batch at a time. Only a piece or two of it are in memory at once. */
export class CsvRecords {
  readonly scanner: CsvScanner;
  delimiter = ",";
  /** The cells of the header, or an empty text for each column of a file that has none. */
  headings: readonly string[] = [];

  constructor(
    owner: MemoryOwner,
    private readonly pieces: Pieces,
    private readonly pause: () => Promise<void>,
  ) {
    this.scanner = new CsvScanner(owner);
  }

  /** Goes to the first row of data. */
  async open(options: CsvOptions): Promise<void> {
    const { scanner, pieces } = this;
    await this.fill(SAMPLE_BYTES);
    for (let left = options.skipLines ?? 0; left > 0; await this.fill(2 * scanner.bytesLeft + 1)) {
      left -= scanner.skipLines(left);
      if (left === 0 || pieces.isDone) break;
    }
    await this.fill(SAMPLE_BYTES);
    const { delimiter, skippedLines } = detectLayout(scanner.preview(SAMPLE_BYTES), options);
    this.delimiter = delimiter;
    scanner.skipLines(skippedLines);
    scanner.setDialect(delimiter, options.skipBlankRows === false);

    const length = checkFileColumns(await this.acrossPieces(() => scanner.measure()));
    const columns = Array.from({ length }, (_, column) => column);
    if (columns.length === 0) throw new Error(options.skipLines ? "It ends within the skipped lines." : "It is empty.");
    const hasHeader = options.header !== false;
    if (hasHeader) scanner.scan(columns.length, 1);
    // A text pasted from a web page may be padded with no-break spaces.
    this.headings = columns.map((column) => (hasHeader ? checkHeading(scanner.cellText(0, column).trim()) : ""));
    // A program that quotes every heading quotes out of habit, so its quotes say nothing about null.
    const quotesAll = hasHeader && columns.every((column) => scanner.isQuoted(0, column) || !this.headings[column]);
    scanner.setNulls(options.quotedNulls ?? quotesAll, options.nulls);
  }

  /** Scans the next batch, and gives its number of rows, which is 0 at the end of the file. */
  next(): Promise<number> {
    const { length } = this.headings;
    return this.acrossPieces(() => this.scanner.scan(length, batchRows(length)));
  }

  private async fill(leastBytes: number): Promise<void> {
    const { scanner, pieces } = this;
    while (scanner.bytesLeft < leastBytes && !pieces.isDone) {
      const piece = await pieces.next();
      await this.pause();
      scanner.append(piece, pieces.isDone);
      // In a file with no other sign of UTF-8, the same bytes are a last letter in Windows-1252.
      if (pieces.endsInsideCharacter && scanner.tally(Tally.Sequences) > 0 && this.hasOnlyFinalStrays(piece)) {
        throw new Error("It ends in the middle of a character, so it may have been cut short.");
      }
    }
  }

  private hasOnlyFinalStrays(piece: Uint8Array): boolean {
    return this.scanner.tally(Tally.Strays) === piece.length - piece.findLastIndex((byte) => byte >= 0xc0);
  }

  private async acrossPieces(scan: () => number): Promise<number> {
    let result = scan();
    while (result === ScanStop.WindowEnd && !this.pieces.isDone) {
      const { bytesLeft } = this.scanner;
      if (bytesLeft > MOST_HELD_BYTES) {
        const place = `The row that starts on its line ${this.scanner.line}`;
        throw new Error(`${place} is longer than ${MOST_HELD_MEGABYTES} MB. A quote in it may never be closed.`);
      }
      // Doubling keeps the scans of a long record from adding up to its square.
      await this.fill(Math.min(2 * bytesLeft, MOST_HELD_BYTES) + 1);
      result = scan();
    }
    if (result < ScanStop.WindowEnd) throw new Error(this.describeFault(result));
    return Math.max(result, 0);
  }

  private describeFault(stop: ScanStop): string {
    const { line, recordCells } = this.scanner;
    if (stop === ScanStop.UnclosedQuote) {
      return `The quote that opens on its line ${line} is never closed. The file may have been cut short.`;
    }
    if (stop === ScanStop.TextAfterQuote) {
      return `A quoted cell that starts on its line ${line} goes on after its closing quote. Write a quote inside it as "".`;
    }
    const cells = recordCells === 1 ? "1 cell" : `${recordCells} cells`;
    return `Its line ${line} has ${cells}, but its first row has ${this.headings.length}. ${this.widthAdvice()}`;
  }

  private widthAdvice(): string {
    const { scanner, headings } = this;
    const quoting = `The delimiter is ${JSON.stringify(this.delimiter)}, and a cell that holds it needs quotes.`;
    if (headings.length === 1) {
      return `If the table starts on that line, below a title, pass { skipLines: ${scanner.line - 1} }. ${quoting}`;
    }
    if (scanner.recordCells > headings.length) return quoting;
    const isLast = this.pieces.isDone && !/[\r\n]/.test(scanner.preview(SAMPLE_BYTES).trimEnd());
    const notes = "For notes below the table, pass their number of lines as { skipLastLines }.";
    if (isLast) return `It is the last line, so the file may have been cut short. ${notes}`;
    return scanner.recordCells === 1 ? `${quoting} ${notes}` : quoting;
  }
}
