import { CsvScanner, Escapes, Leniency, ScanStop, Skipped, Tally } from "../../wasm/csv/csv-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { type Advice, advise, Doubt } from "../reading/read-report.ts";
import { checkFileColumns, MOST_HELD_BYTES, MOST_HELD_MEGABYTES } from "../reading/text-limits.ts";
import { batchRows } from "./batch-rows.ts";
import { joinHeadings } from "./headings.ts";
import { detectLayout, type Layout, refuseOtherText, SAMPLE_BYTES } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import type { Pieces } from "./pieces.ts";

const MOST_FOOTER_LINES = 20;

/** A record that cannot be split into the table's cells. */
export class RecordFault extends Doubt {
  constructor(
    readonly stop: ScanStop,
    advice: Advice,
  ) {
    super(advice);
  }
}

export interface SkippedLines {
  readonly count: number;
  readonly firstLine: number;
}

function leniencyOf({ skipBlankRows, padRows, badRows, comment }: CsvOptions): number {
  return (
    (skipBlankRows === false ? Leniency.KeepsBlankRows : 0) |
    (padRows ? Leniency.PadsShortRows : 0) |
    (badRows === "skip" ? Leniency.SkipsBadRows : 0) |
    (comment === undefined ? Leniency.SpotsComments : 0)
  );
}

/** One pass over the records of a file, a batch at a time. Only a piece or two of it are in memory at once. */
export class CsvRecords {
  readonly scanner: CsvScanner;
  /** The start of the text, from where the layout is judged. */
  sample = "";
  /** The line of the first record. */
  firstLine = 1;
  /** The cells of the header, or an empty text for each column of a file that has none. */
  headings: readonly string[] = [];
  quotesAllHeadings = false;
  private delimiter = ",";
  private readonly firstSkipped = new Map<Skipped, number>();

  constructor(
    owner: MemoryOwner,
    private readonly pieces: Pieces,
    private readonly pause: () => Promise<void>,
  ) {
    this.scanner = new CsvScanner(owner);
  }

  /** Goes to the first record. A sheet's text has each row on one line, and is known to be a table. */
  async open(options: CsvOptions, isSheet: boolean, known: Layout | undefined): Promise<Layout> {
    const { scanner, pieces } = this;
    await this.fill(SAMPLE_BYTES);
    for (let left = options.skipLines ?? 0; left > 0; await this.fill(2 * scanner.bytesLeft + 1)) {
      left -= scanner.skipLines(left);
      if (left === 0 || pieces.isDone) break;
    }
    await this.fill(SAMPLE_BYTES);
    if (known === undefined) this.sample = scanner.preview(SAMPLE_BYTES);
    if (!isSheet) refuseOtherText(this.sample);
    const layout = known ?? detectLayout(this.sample, options);
    const { quote = '"', backslashEscapes, comment } = options;
    const escapes = isSheet ? Escapes.LineEnds : backslashEscapes ? Escapes.Quotes : Escapes.None;
    this.delimiter = layout.delimiter;
    scanner.skipLines(layout.declaringLines + layout.titleLines);
    scanner.setDialect({ delimiter: layout.delimiter, quote: quote || "", escapes, comment: comment || "" });

    const length = checkFileColumns(await this.acrossPieces(() => scanner.measure()));
    if (length === 0) throw new Error(options.skipLines ? "It ends within the skipped lines." : "It is empty.");
    this.headings = Array.from({ length: length + Number(options.rowNames ?? false) }, () => "");
    this.firstLine = scanner.line;
    return layout;
  }

  /** Goes on to the first row of data. */
  async takeHeader(options: CsvOptions): Promise<void> {
    const { scanner, headings } = this;
    const { header = true, headerRows = 1, skipRows = 0 } = options;
    const takeRow = async (): Promise<boolean> => (await this.acrossPieces(() => scanner.scan(headings.length, 1))) > 0;
    scanner.setLeniency(Leniency.PadsShortRows);
    const rows: string[][] = [];
    while (header && rows.length < headerRows) {
      if (!(await takeRow())) throw new Error(`It ends within the ${headerRows} rows of its header.`);
      // A text pasted from a web page may be padded with no-break spaces.
      const cells = headings.map((_, column) => scanner.cellText(0, column).trim());
      // A program that quotes every heading quotes out of habit, so its quotes say nothing about null.
      this.quotesAllHeadings = cells.every((cell, column) => scanner.isQuoted(0, column) || cell === "");
      rows.push(options.rowNames ? ["Index", ...cells.slice(0, -1)] : cells);
    }
    if (header) this.headings = joinHeadings(rows);
    for (let left = skipRows; left > 0; left--) {
      if (!(await takeRow())) throw new Error("It ends within the rows that the option skipRows leaves out.");
    }
    scanner.setLeniency(leniencyOf(options));
    scanner.setNulls(options.quotedNulls ?? this.quotesAllHeadings, options.nulls);
  }

  skipped(kind: Skipped): SkippedLines {
    this.noteSkipped();
    return { count: this.scanner.skippedCount(kind), firstLine: this.firstSkipped.get(kind) ?? 0 };
  }

  /** Scans the next batch, and gives its number of rows, which is 0 at the end of the file. */
  next(): Promise<number> {
    const { length } = this.headings;
    return this.acrossPieces(() => this.scanner.scan(length, batchRows(length)));
  }

  /** The place of a skipped line lasts only as long as its piece. */
  private noteSkipped(): void {
    for (const kind of [Skipped.Comment, Skipped.Bad]) {
      if (this.firstSkipped.has(kind) || this.scanner.skippedCount(kind) === 0) continue;
      this.firstSkipped.set(kind, this.scanner.skippedLine(kind));
    }
  }

  private async fill(leastBytes: number): Promise<void> {
    const { scanner, pieces } = this;
    this.noteSkipped();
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
    if (result < ScanStop.WindowEnd) throw new RecordFault(result, this.describeFault(result));
    return Math.max(result, 0);
  }

  private describeFault(stop: ScanStop): Advice {
    const { line, recordCells } = this.scanner;
    const plain = advise`If its quotes are plain text, pass ${{ quote: false }}.`;
    if (stop === ScanStop.UnclosedQuote) {
      return advise`The quote that opens on its line ${line} is never closed. The file may have been cut short. ${plain}`;
    }
    const skipping = advise`To leave out and count such rows, pass ${{ badRows: "skip" }}.`;
    if (stop === ScanStop.TextAfterQuote) {
      if (this.delimiter !== " " && /^"[^"\r\n]*" "/.test(this.sample))
        return advise`Its line ${line} has spaces between quoted cells. If they divide it, pass ${{ delimiter: " " }}.`;
      return advise`A quoted cell that starts on its line ${line} goes on after its closing quote. Write a quote inside it
        as "". ${plain} ${skipping}`;
    }
    const cells = recordCells === 1 ? "1 cell" : `${recordCells} cells`;
    return advise`Its line ${line} has ${cells}, but its first row has ${this.headings.length}. ${this.widthAdvice()} ${skipping}`;
  }

  private widthAdvice(): Advice {
    const { scanner, headings } = this;
    const quoting = advise`The delimiter is ${JSON.stringify(this.delimiter)}, and a cell that holds it needs quotes.`;
    const rest = scanner.preview(SAMPLE_BYTES).trimEnd();
    const [comment] = /^(#|\/\/|--|%|;)(?=\D)/.exec(rest) ?? [];
    if (comment !== undefined && comment !== this.delimiter) return advise`If it is a comment, pass ${{ comment }}.`;
    if (headings.length === 1 || (scanner.recordCells > headings.length && scanner.line <= this.firstLine + 1)) {
      const naming =
        headings.length === 1
          ? advise`If it has one column, pass ${{ delimiter: this.delimiter === "\t" ? "|" : "\t" }}. `
          : scanner.recordCells === headings.length + 1
            ? advise`If each row starts with a name that has no heading, as R writes, pass ${{ rowNames: true }}. `
            : "";
      return advise`${naming}If the table starts on that line, below a title, pass ${{ skipLines: scanner.line - 1 }}. ${quoting}`;
    }
    if (scanner.recordCells > headings.length) {
      return /^'|[\t;,|]'/.test(rest.split(/[\r\n]/, 1).join())
        ? advise`For cells in single quotes, pass ${{ quote: "'" }}.`
        : quoting;
    }
    const padding = advise`To give a short row nulls, pass ${{ padRows: true }}.`;
    const linesLeft =
      this.pieces.isDone && scanner.bytesLeft < SAMPLE_BYTES
        ? rest.split(/\r\n|\r|\n/).length
        : Number.POSITIVE_INFINITY;
    if (linesLeft > MOST_FOOTER_LINES) return advise`${quoting} ${padding}`;
    const cut = linesLeft === 1 ? "It is the last line, so the file may have been cut short. " : "";
    return advise`${cut}For notes below the table, pass ${{ skipLastLines: linesLeft }}. ${padding}`;
  }
}
