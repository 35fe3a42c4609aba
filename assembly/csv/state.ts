// What a scan of CSV knows. Nothing is copied: a cell is a span of the window's bytes.
//
//   window:  | text ... | line feed | quote | 64 spare bytes |    the two sentinels end every search
//   cells:   rowCount x columnCount of Cell, row after row

import { get } from "../memory/cells";
import { allocate, allocateZeroed, create, free, ownerOf } from "../memory/heap";
import { LINE_FEED, QUOTE } from "./characters";
import { Escapes, Skipped } from "./codes";

/** The bytes of a cell, without its padding or its outer quotes. The byte at `end` is never a digit. */
@unmanaged
export class Cell {
  start: usize;
  end: usize;
  /** Whether each quote inside is written twice, or escaped. */
  isQuoted: bool;
}

export const CELL_BYTES: u32 = 12;
export const BLOCK_BYTES: u32 = 64;
/** No byte is this. */
export const NO_QUOTE: u32 = 0x100;
const SKIPPED_KINDS: u32 = 3;

@unmanaged
export class Scanner {
  delimiter: u32;
  /** NO_QUOTE if cells have none. */
  quote: u32;
  escapes: Escapes;
  /** The bytes that start a comment line, and a mask that is 0 if none do. */
  comment: u32;
  commentMask: u32;
  leniency: i32;
  /** Whether a cell in quotes can be null among text. */
  hasQuotedNulls: bool;
  /** The user's spellings of null, each followed by a line feed, or 0 for the usual ones. */
  nullWords: usize;
  nullWordsEnd: usize;

  window: usize;
  windowCapacity: u32;
  /** The address whose line was asked for last, and how many line ends the file has before it. */
  counted: usize;
  countedLines: f64;
  end: usize;
  isLastWindow: bool;
  /** The start of the next record, or the place of a fault. */
  position: usize;
  recordStart: usize;

  cells: usize;
  cellCapacity: u32;
  columnCount: u32;
  rowCount: u32;

  /** How many cells the latest record has, and how many up to the last one that is filled or quoted. */
  recordCells: u32;
  recordFilledCells: u32;

  /** Room for one cell as UTF-16. */
  text: usize;
  textCapacity: u32;
  textCache: usize;
  cachedSweep: u32;
  /** The row of the latest conversion's misfit, or else of its first doubtful cell. */
  notedRow: u32;

  /** Years of two digits lie from the first on, and are in the future after the last. */
  firstYear: u32;
  lastYear: u32;

  /** Blank lines that no row has followed yet. */
  blankRun: f64;
  /** For each kind of Skipped, how many there are, and the first one's address in the window of its time. */
  skippedCounts: usize;
  skippedPlaces: usize;

  sequences: f64;
  strays: f64;
  crowdedStrays: f64;
  firstStrayLine: f64;

  @inline cellAt(row: u32, column: u32): Cell {
    return changetype<Cell>(this.cells + (row * this.columnCount + column) * CELL_BYTES);
  }

  reserveCells(columnCount: u32, rowCount: u32): void {
    if (this.cellCapacity < columnCount * rowCount) {
      const cells = allocate(ownerOf(this), <u64>columnCount * rowCount * CELL_BYTES);
      free(this.cells);
      this.cells = cells;
      this.cellCapacity = columnCount * rowCount;
    }
    this.columnCount = columnCount;
  }

  placeSentinels(): void {
    store<u8>(this.end, LINE_FEED);
    store<u8>(this.end + 1, this.quote);
  }
}

export function csvCreate(owner: usize): usize {
  const scanner = create<Scanner>(owner);
  scanner.quote = QUOTE;
  scanner.skippedCounts = allocateZeroed(owner, SKIPPED_KINDS * 12);
  scanner.skippedPlaces = scanner.skippedCounts + SKIPPED_KINDS * 8;
  return changetype<usize>(scanner);
}

/** `quote` is 0 if cells have none. `comment` has up to four bytes, the first of them lowest, or is 0. */
export function csvSetDialect(scanner: Scanner, delimiter: u32, quote: u32, escapes: Escapes, comment: u32): void {
  scanner.delimiter = delimiter;
  scanner.quote = quote ? quote : NO_QUOTE;
  scanner.escapes = escapes;
  scanner.comment = comment;
  scanner.commentMask = comment ? u32.MAX_VALUE >> (clz(comment) & ~7) : 0;
  if (scanner.window) scanner.placeSentinels();
}

export function csvSetLeniency(scanner: Scanner, leniency: i32): void {
  scanner.leniency = leniency;
}

export function csvSetYears(scanner: Scanner, firstYear: u32, lastYear: u32): void {
  scanner.firstYear = firstYear;
  scanner.lastYear = lastYear;
}

export function csvSetQuotedNulls(scanner: Scanner, hasQuotedNulls: bool): void {
  scanner.hasQuotedNulls = hasQuotedNulls;
}

/** Returns the address to copy the words to. */
export function csvSetNullWords(scanner: Scanner, byteLength: u32): usize {
  scanner.nullWords = allocate(ownerOf(scanner), <u64>byteLength + 1);
  scanner.nullWordsEnd = scanner.nullWords + byteLength;
  return scanner.nullWords;
}

export function csvSkippedCount(scanner: Scanner, kind: Skipped): f64 {
  return get<f64>(scanner.skippedCounts, kind);
}

export function csvSkippedPlace(scanner: Scanner, kind: Skipped): usize {
  return get<usize>(scanner.skippedPlaces, kind);
}

export function csvRecordCells(scanner: Scanner): u32 {
  return scanner.recordCells;
}

export function csvCellStart(scanner: Scanner, row: u32, column: u32): usize {
  return scanner.cellAt(row, column).start;
}

export function csvCellEnd(scanner: Scanner, row: u32, column: u32): usize {
  return scanner.cellAt(row, column).end;
}

export function csvCellIsQuoted(scanner: Scanner, row: u32, column: u32): bool {
  return scanner.cellAt(row, column).isQuoted;
}
