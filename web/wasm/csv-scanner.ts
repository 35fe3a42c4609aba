import type { CellType, Style, Tally } from "../../assembly/csv/codes.ts";
import type { Kernels } from "./kernels.ts";
import type { MemoryOwner } from "./memory-owner.ts";
import type { Vector } from "./vector.ts";

export { CellType, Finding, ScanStop, Style, Tally } from "../../assembly/csv/codes.ts";

export interface Conversion {
  readonly cellType: CellType;
  readonly style: Style;
  /** Whether the user named the type, which lets in what a guess refuses, such as 007 for an int. */
  readonly isTypeChosen: boolean;
  readonly isStyleChosen: boolean;
}

/** Takes a file's text in pieces, splits it into cells, and converts them a column at a time. */
export class CsvScanner {
  private readonly kernels: Kernels;
  private readonly address: number;

  constructor(owner: MemoryOwner) {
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

  /** The delimiter is one ASCII character, and neither a digit nor a quote. */
  setDialect(delimiter: string, keepsBlankRows: boolean): void {
    this.kernels.csvSetDialect(this.address, delimiter.charCodeAt(0), keepsBlankRows);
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
    return this.textAt(this.kernels.csvPosition(this.address), Math.min(mostBytes, this.bytesLeft));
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
    const start = this.kernels.csvCellStart(this.address, row, column);
    const text = this.textAt(start, (this.kernels.csvCellEnd(this.address, row, column) - start) >>> 0);
    return this.isQuoted(row, column) ? text.replaceAll('""', '"') : text;
  }

  cellLine(row: number, column: number): number {
    return this.kernels.csvLineAt(this.address, this.kernels.csvCellStart(this.address, row, column));
  }

  /** Fills `out` from a column of the batch, and gives the Finding bits. `walls` selects the times with no offset. */
  convert(column: number, conversion: Conversion, out: Vector, walls?: Vector): number {
    const { cellType, style, isTypeChosen, isStyleChosen } = conversion;
    const how = [cellType, style, isTypeChosen, isStyleChosen] as const;
    return this.kernels.csvConvert(this.address, column, ...how, out.address, walls?.address ?? 0);
  }

  private bytesAt(address: number, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address >>> 0, length);
  }

  private textAt(address: number, length: number): string {
    return new TextDecoder().decode(this.bytesAt(address, length));
  }
}
