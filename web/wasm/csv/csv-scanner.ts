import { type CellType, Escapes, type Skipped, type Style, type Tally } from "../../../assembly/csv/codes.ts";
import type { Kernels } from "../kernels.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Vector } from "../vector/vector.ts";

export { CellType, Escapes, Finding, Leniency, ScanStop, Skipped, Style, Tally } from "../../../assembly/csv/codes.ts";

export interface Conversion {
  readonly cellType: CellType;
  readonly style: Style;
  /** Whether the user named the type, which lets in what a guess refuses, such as 007 for an int. */
  readonly isTypeChosen: boolean;
  readonly isStyleChosen: boolean;
  /** Forms of a date or time, for the cells that have none of the usual ones. See assembly/csv/patterns.ts. */
  readonly patterns?: readonly string[] | undefined;
  /** For an instant that may be a count since 1970. */
  readonly unitNanos?: number | undefined;
}

export interface Dialect {
  /** One ASCII character, and neither a digit nor the quote. */
  readonly delimiter: string;
  /** One ASCII character, or nothing. */
  readonly quote: string;
  readonly escapes: Escapes;
  /** Up to four ASCII characters. */
  readonly comment: string;
}

/** What a conversion can give beside the values. */
interface Masks {
  /** Selects the times with no offset. */
  readonly walls?: Vector | undefined;
  /** It must select nothing, and then selects the cells that are not of the type. Without it the first such is a stop. */
  readonly misfits?: Vector;
}

interface ScannedCell {
  readonly start: number;
  readonly end: number;
  readonly isQuoted: boolean;
}

const DECODER = new TextDecoder();

function textOfCell(bytes: Uint8Array, isQuoted: boolean, { quote, escapes }: Dialect): string {
  const text = DECODER.decode(bytes);
  if (!isQuoted) return text;
  const escaped = [quote, "\\\\", "nr"].slice(0, escapes === Escapes.LineEnds ? 3 : 2).join("");
  const pairs = new RegExp(escapes === Escapes.None ? quote + quote : `${quote}${quote}|\\\\[${escaped}]`, "g");
  return text.replace(pairs, (pair) => (pair === "\\n" ? "\n" : pair === "\\r" ? "\r" : pair.slice(1)));
}

/** Takes a file's text in pieces, splits it into cells, and converts them a column at a time. */
export class CsvScanner {
  private readonly kernels: Kernels;
  readonly address: Address;
  private dialect: Dialect = { delimiter: ",", quote: '"', escapes: Escapes.None, comment: "" };

  constructor(private readonly owner: MemoryOwner) {
    this.kernels = owner.wasm.kernels;
    this.address = this.kernels.csvCreate(owner.address);
  }

  /** How many bytes have been appended, but not taken. */
  get bytesLeft(): number {
    return this.kernels.csvBytesLeft(this.address);
  }

  /** The line where the next record starts, or where the fault is that stopped a scan. */
  get line(): number {
    return this.kernels.csvLineAt(this.address, this.kernels.csvPosition(this.address));
  }

  /** How many cells the latest record has. */
  get recordCells(): number {
    return this.kernels.csvRecordCells(this.address);
  }

  /** The row of the latest conversion's misfit, or else of its first doubtful cell. */
  get notedRow(): number {
    return this.kernels.csvNotedRow(this.address);
  }

  setDialect(dialect: Dialect): void {
    const { delimiter, quote, escapes, comment } = dialect;
    const commentBytes = [...comment].reduceRight((bytes, character) => bytes * 256 + character.charCodeAt(0), 0);
    this.dialect = dialect;
    this.kernels.csvSetDialect(this.address, delimiter.charCodeAt(0), quote.charCodeAt(0) || 0, escapes, commentBytes);
  }

  /** Takes Leniency bits. */
  setLeniency(leniency: number): void {
    this.kernels.csvSetLeniency(this.address, leniency);
  }

  /** Years of two digits lie from the first on. Those after the last are found to be late. */
  setYears(first: number, last: number): void {
    this.kernels.csvSetYears(this.address, first, last);
  }

  skippedCount(kind: Skipped): number {
    return this.kernels.csvSkippedCount(this.address, kind);
  }

  /** The line of the first, if no piece has been appended since. */
  skippedLine(kind: Skipped): number {
    return this.kernels.csvLineAt(this.address, this.kernels.csvSkippedPlace(this.address, kind));
  }

  /** Without `words`, null has its usual spellings. None of them may hold a line feed. */
  setNulls(mayBeQuoted: boolean, words: readonly string[] | undefined): void {
    this.kernels.csvSetQuotedNulls(this.address, mayBeQuoted);
    if (words === undefined) return;
    const bytes = new TextEncoder().encode(words.map((word) => `${word}\n`).join(""));
    this.bytesAt(this.kernels.csvSetNullWords(this.address, bytes.length), bytes.length).set(bytes);
  }

  /** Adds whole characters of UTF-8, and voids the batch. Any other byte is taken as Windows-1252, and tallied. */
  append(bytes: Uint8Array, isLast: boolean): void {
    this.bytesAt(this.kernels.csvStartPiece(this.address, bytes.length), bytes.length).set(bytes);
    this.kernels.csvEndPiece(this.address, bytes.length, isLast);
  }

  tally(kind: Tally): number {
    return this.kernels.csvTally(this.address, kind);
  }

  /** The start of the text that has not been taken. */
  preview(mostBytes: number): string {
    return DECODER.decode(this.bytesAt(this.kernels.csvPosition(this.address), Math.min(mostBytes, this.bytesLeft)));
  }

  /** Takes up to that many whole lines, and gives their number. */
  skipLines(count: number): number {
    return this.kernels.csvSkipLines(this.address, Math.min(count, 2 ** 30));
  }

  /** Skips blank rows, and gives the number of cells in the next record, without taking it, or a ScanStop. */
  measure(): number {
    return this.kernels.csvMeasure(this.address);
  }

  /** Takes a batch of records. Gives their number, which is at least 1, or a ScanStop. */
  scan(columnCount: number, mostRows: number): number {
    return this.kernels.csvScan(this.address, columnCount, mostRows);
  }

  isQuoted(row: number, column: number): boolean {
    return this.kernels.csvCellIsQuoted(this.address, row, column) !== 0;
  }

  /** A cell of the batch, for a header or a message. */
  cellText(row: number, column: number): string {
    const { start, end, isQuoted } = this.cellAt(row, column);
    return textOfCell(this.bytesAt(start as Address, end - start), isQuoted, this.dialect);
  }

  /** Copies the first cells of some rows of the batch. Each function gives a row's texts, also after later scans. */
  keepRows(rows: readonly number[], columnCount: number): (() => string[])[] {
    const { dialect } = this;
    const kept: ScannedCell[][] = [];
    let [first, last] = [Number.POSITIVE_INFINITY, 0];
    for (const row of rows) {
      const cells: ScannedCell[] = [];
      for (let column = 0; column < columnCount; column++) {
        const cell = this.cellAt(row, column);
        first = Math.min(first, cell.start);
        last = Math.max(last, cell.end);
        cells.push(cell);
      }
      kept.push(cells);
    }
    const bytes = this.bytesAt(first as Address, Math.max(last - first, 0)).slice();
    const textOf = ({ start, end, isQuoted }: ScannedCell): string =>
      textOfCell(bytes.subarray(start - first, end - first), isQuoted, dialect);
    return kept.map((cells) => () => cells.map(textOf));
  }

  cellLine(row: number, column: number): number {
    return this.kernels.csvLineAt(this.address, this.kernels.csvCellStart(this.address, row, column));
  }

  /** Fills `out` from a column of the batch, and gives the Finding bits. */
  convert(column: number, conversion: Conversion, out: Vector, { walls, misfits }: Masks = {}): number {
    const { cellType, style, isTypeChosen, isStyleChosen, patterns, unitNanos = 0 } = conversion;
    const forms = patterns === undefined ? 0 : this.inScratch(`${patterns.join("\n")}\n\0`).address;
    const how = [cellType, style, isTypeChosen, isStyleChosen, forms, unitNanos] as const;
    return this.kernels.csvConvert(
      this.address,
      column,
      ...how,
      out.address,
      walls?.address ?? 0,
      misfits?.address ?? 0,
    );
  }

  /** Takes a unit, which does not start with a digit, off the start or the end of the cells of a column of the batch. */
  stripUnit(column: number, unit: string): void {
    const { address, length } = this.inScratch(unit);
    this.kernels.csvStripUnit(this.address, column, address, length);
  }

  /** Takes the selected rows out of the batch as bad ones, and gives the number that are left. */
  dropRows(mask: Vector): number {
    return this.kernels.csvDropRows(this.address, mask.address);
  }

  private cellAt(row: number, column: number): ScannedCell {
    return {
      start: this.kernels.csvCellStart(this.address, row, column) >>> 0,
      end: this.kernels.csvCellEnd(this.address, row, column) >>> 0,
      isQuoted: this.isQuoted(row, column),
    };
  }

  private inScratch(text: string): { readonly address: Address; readonly length: number } {
    const bytes = new TextEncoder().encode(text);
    const address = this.owner.wasm.scratch.take(bytes.length);
    this.bytesAt(address, bytes.length).set(bytes);
    return { address, length: bytes.length };
  }

  private bytesAt(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address >>> 0, length);
  }
}
