// Splits a window of UTF-8 text into cells, looking at 64 bytes at a time. A scan takes whole records only, and the
// rest stays in the window for the next piece of the file. Nothing is copied: a cell is a span of bytes.
//
//   window:  | text ... | line feed | quote | 64 spare bytes |    the two sentinels end every search
//   cells:   rowCount x columnCount of Cell, row after row

import { allocate, create, free, ownerOf } from "../memory/heap";
import { byteAt, CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE, TAB } from "./characters";
import { ScanStop } from "./codes";

/** The bytes of a cell, without its padding or its outer quotes. The byte at `end` is never a digit. */
@unmanaged
export class Cell {
  start: usize;
  end: usize;
  /** Whether each quote inside is written twice. */
  isQuoted: bool;
}

const CELL_BYTES: u32 = 12;
export const BLOCK_BYTES: u32 = 64;

@unmanaged
export class Scanner {
  delimiter: u32;
  keepsBlankRows: bool;
  /** Whether a cell in quotes can be null among text. */
  hasQuotedNulls: bool;
  /** The user's spellings of null, each followed by a line feed, or 0 for the usual ones. */
  nullWords: usize;
  nullWordsEnd: usize;

  window: usize;
  windowCapacity: u32;
  /** How many line ends came before the window. */
  earlierLines: f64;
  end: usize;
  isLastWindow: bool;
  /** The start of the next record, or the place of a fault. */
  position: usize;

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

  sequences: f64;
  strays: f64;
  crowdedStrays: f64;
  firstStrayLine: f64;

  @inline cellAt(row: u32, column: u32): Cell {
    return changetype<Cell>(this.cells + (row * this.columnCount + column) * CELL_BYTES);
  }
}

/** Exports from fixed-width fields pad with NUL. */
function isPadding(byte: u32, delimiter: u32): bool {
  return byte <= SPACE && (byte === SPACE || byte === TAB || byte === 0) && byte !== delimiter;
}

/** A bit for each of the next 64 bytes, which is set if it is a delimiter or a line end. */
function cellEndsAt(address: usize, delimiters: v128): u64 {
  let ends: u64 = 0;
  for (let offset: u32 = 0; offset < BLOCK_BYTES; offset += 16) {
    const bytes = v128.load(address + offset);
    const lineFeeds = i8x16.eq(bytes, i8x16.splat(<i8>LINE_FEED));
    const returns = i8x16.eq(bytes, i8x16.splat(<i8>CARRIAGE_RETURN));
    ends |= (<u64>i8x16.bitmask(v128.or(i8x16.eq(bytes, delimiters), v128.or(lineFeeds, returns)))) << offset;
  }
  return ends;
}

/** The first quote that is not doubled, or one past `end` if there is none. */
function findClosingQuote(from: usize, end: usize): usize {
  let address = from;
  while (true) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(address), i8x16.splat(<i8>QUOTE)));
    if (!found) {
      address += 16;
      continue;
    }
    address += ctz(found);
    if (address > end || byteAt(address + 1) !== QUOTE) return address;
    address += 2;
  }
}

function fault(scanner: Scanner, stop: ScanStop, place: usize): i32 {
  scanner.position = place;
  return stop;
}

/** Takes the next record, and keeps the first `capacity` of its cells. Returns 0 or a ScanStop. */
function scanRecord(scanner: Scanner, cells: usize, capacity: u32): i32 {
  const delimiter = scanner.delimiter;
  const delimiters = i8x16.splat(<i8>delimiter);
  const windowEnd = scanner.end;
  let address = scanner.position;
  if (address >= windowEnd) return ScanStop.WindowEnd;

  let count: u32 = 0;
  let filledCount: u32 = 0;
  let block = address;
  let ends = inline.always(cellEndsAt(block, delimiters));
  do {
    while (isPadding(byteAt(address), delimiter)) address++;
    const isQuoted = byteAt(address) === QUOTE;
    const start = isQuoted ? address + 1 : address;
    let end: usize;
    if (isQuoted) {
      end = findClosingQuote(start, windowEnd);
      if (end > windowEnd) {
        return scanner.isLastWindow ? fault(scanner, ScanStop.UnclosedQuote, address) : ScanStop.WindowEnd;
      }
      address = end + 1;
      while (isPadding(byteAt(address), delimiter)) address++;
      const next = byteAt(address);
      if (next !== delimiter && next !== LINE_FEED && next !== CARRIAGE_RETURN) {
        return fault(scanner, ScanStop.TextAfterQuote, start);
      }
    } else {
      while (address - block >= BLOCK_BYTES || !(ends >> (address - block))) {
        block = max(address, block + BLOCK_BYTES);
        address = block;
        ends = inline.always(cellEndsAt(block, delimiters));
      }
      address += <usize>ctz(ends >> (address - block));
      end = address;
      while (end > start && isPadding(byteAt(end - 1), delimiter)) end--;
    }

    if (count < capacity) {
      const cell = changetype<Cell>(cells + count * CELL_BYTES);
      cell.start = start;
      cell.end = end;
      cell.isQuoted = isQuoted;
    }
    count++;
    if (isQuoted || end > start) filledCount = count;
    address++;
  } while (byteAt(address - 1) === delimiter);

  // A carriage return at the very end may be half of a line end, so it waits for the next window too.
  if (address >= windowEnd && !scanner.isLastWindow) return ScanStop.WindowEnd;
  const isHalfLineEnd = byteAt(address - 1) === CARRIAGE_RETURN && byteAt(address) === LINE_FEED;
  scanner.position = min(isHalfLineEnd ? address + 1 : address, windowEnd);
  scanner.recordCells = count;
  scanner.recordFilledCells = filledCount;
  return 0;
}

/**
 * Takes records for as long as they have the right width, some text, and no quotes or padding. Returns the next row.
 * It finds 64 bytes' cells at once, so no cell waits for the search of the one before.
 */
function scanPlainRecords(scanner: Scanner, firstRow: u32, mostRows: u32): u32 {
  const delimiter = scanner.delimiter;
  const delimiters = i8x16.splat(<i8>delimiter);
  const rowBytes = scanner.columnCount * CELL_BYTES;
  let start = scanner.position;
  let block = start;
  let ends = inline.always(cellEndsAt(block, delimiters));
  for (let row = firstRow; row < mostRows; row++) {
    const lastCell = changetype<usize>(scanner.cellAt(row, 0)) + rowBytes - CELL_BYTES;
    let ender = delimiter;
    for (let address = lastCell + CELL_BYTES - rowBytes; address <= lastCell; address += CELL_BYTES) {
      if (ender !== delimiter) return row;
      while (!ends) {
        block += BLOCK_BYTES;
        ends = inline.always(cellEndsAt(block, delimiters));
      }
      const end = block + <usize>ctz(ends);
      ends &= ends - 1;
      if (end > start && (byteAt(start) <= QUOTE || byteAt(end - 1) <= SPACE)) return row;
      const cell = changetype<Cell>(address);
      cell.start = start;
      cell.end = end;
      cell.isQuoted = false;
      ender = byteAt(end);
      start = end + 1;
    }
    if (ender === delimiter || start >= scanner.end || start - scanner.position <= scanner.columnCount) return row;
    if (ender === CARRIAGE_RETURN && byteAt(start) === LINE_FEED) {
      block = ++start;
      ends = inline.always(cellEndsAt(block, delimiters));
    }
    scanner.position = start;
  }
  return mostRows;
}

export function csvCreate(owner: usize): usize {
  return changetype<usize>(create<Scanner>(owner));
}

export function csvSetDialect(scanner: Scanner, delimiter: u32, keepsBlankRows: bool): void {
  scanner.delimiter = delimiter;
  scanner.keepsBlankRows = keepsBlankRows;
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

/** Skips blank rows, and returns the number of cells in the next record, without taking it, or a ScanStop. */
export function csvMeasure(scanner: Scanner): i32 {
  while (true) {
    const start = scanner.position;
    const stop = scanRecord(scanner, 0, 0);
    if (stop) return stop;
    if (scanner.recordFilledCells) {
      scanner.position = start;
      return scanner.recordCells;
    }
  }
}

/** Takes up to `mostRows` records. Returns how many, or a ScanStop. Surplus cells are allowed if they are empty. */
export function csvScan(scanner: Scanner, columnCount: u32, mostRows: u32): i32 {
  if (scanner.cellCapacity < columnCount * mostRows) {
    const cells = allocate(ownerOf(scanner), <u64>columnCount * mostRows * CELL_BYTES);
    free(scanner.cells);
    scanner.cells = cells;
    scanner.cellCapacity = columnCount * mostRows;
  }
  scanner.columnCount = columnCount;

  let row: u32 = 0;
  let isPlain = true;
  while (row < mostRows) {
    if (isPlain && scanner.position < scanner.end) {
      const plainEnd = scanPlainRecords(scanner, row, mostRows);
      // Two records in a row that are not plain are taken to speak for the batch.
      isPlain = plainEnd > row;
      row = plainEnd;
      if (row === mostRows) break;
    }
    const start = scanner.position;
    const stop = scanRecord(scanner, changetype<usize>(scanner.cellAt(row, 0)), columnCount);
    if (stop === ScanStop.WindowEnd && row) break;
    if (stop) return stop;
    const isShort = scanner.recordCells < columnCount;
    if (!scanner.recordFilledCells && (isShort || !scanner.keepsBlankRows)) continue;
    if (isShort || scanner.recordFilledCells > columnCount) return fault(scanner, ScanStop.WrongCellCount, start);
    row++;
  }
  scanner.rowCount = row;
  return row;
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
