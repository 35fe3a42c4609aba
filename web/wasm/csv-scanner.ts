import type { CellType } from "../../assembly/csv/codes.ts";
import type { Kernels } from "./kernels.ts";
import type { MemoryOwner } from "./memory-owner.ts";
import type { Vector } from "./vector.ts";

export { CellType, Finding, ScanStop } from "../../assembly/csv/codes.ts";

export interface CsvDialect {
  /** One ASCII character, and neither a digit nor a quote. */
  readonly delimiter: string;
  readonly decimalMark: string;
  readonly keepsBlankRows: boolean;
}

/** Splits one window of UTF-8 text at a time into cells, and converts them a column at a time. */
export class CsvScanner {
  private readonly kernels: Kernels;
  private readonly address: number;

  constructor(owner: MemoryOwner, { delimiter, decimalMark, keepsBlankRows }: CsvDialect) {
    this.kernels = owner.wasm.kernels;
    this.address = this.kernels.csvCreate(
      owner.address,
      delimiter.charCodeAt(0),
      decimalMark.charCodeAt(0),
      keepsBlankRows,
    );
  }

  /** Where in the window the next record starts, or where the fault is that stopped a scan. */
  get offset(): number {
    return this.kernels.csvOffset(this.address);
  }

  /** How many cells the latest record has. */
  get recordCells(): number {
    return this.kernels.csvRecordCells(this.address);
  }

  /** The row at which the latest conversion met a misfit. */
  get misfitRow(): number {
    return this.kernels.csvMisfitRow(this.address);
  }

  /** Copies in bytes that start with a record. Unless they are the last, they may end in the middle of one. */
  openWindow(bytes: Uint8Array, isLast: boolean): void {
    const window = this.kernels.csvOpenWindow(this.address, bytes.length, isLast);
    new Uint8Array(this.kernels.memory.buffer).set(bytes, window >>> 0);
  }

  /** Skips blank rows, and gives the number of cells in the next record, without taking it, or a ScanStop. */
  measure(): number {
    return this.kernels.csvMeasure(this.address);
  }

  /** Takes a batch of records. Gives their number, which is at least 1, or a ScanStop. */
  scan(columnCount: number, mostRows: number): number {
    return this.kernels.csvScan(this.address, columnCount, mostRows);
  }

  /** Where a cell of the batch lies in the window, without its padding or outer quotes. */
  span(row: number, column: number): { offset: number; length: number } {
    return {
      offset: this.kernels.csvCellOffset(this.address, row, column),
      length: this.kernels.csvCellLength(this.address, row, column),
    };
  }

  /** Fills `out` from a column of the batch, and gives the Finding bits. A guess refuses codes such as 007. */
  convert(column: number, type: CellType, isGuess: boolean, out: Vector): number {
    return this.kernels.csvConvert(this.address, column, type, isGuess, out.address);
  }
}
