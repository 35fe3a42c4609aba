// Splits a window of UTF-8 text into cells, looking at 64 bytes at a time. A scan takes whole records only, and the
// rest stays in the window for the next piece of the file.

import { get, set } from "../memory/cells";
import { BACKSLASH, byteAt, CARRIAGE_RETURN, HASH, LINE_FEED, QUOTE, SPACE, TAB } from "./characters";
import { Leniency, ScanStop, Skipped } from "./codes";
import { BLOCK_BYTES, CELL_BYTES, Cell, NO_QUOTE, Scanner } from "./state";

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

/** The first quote that is neither doubled nor escaped, or one past the window's end if there is none. */
function findClosingQuote(scanner: Scanner, from: usize): usize {
  const quote = scanner.quote;
  const quotes = i8x16.splat(<i8>quote);
  const escapes = i8x16.splat(<i8>(scanner.escapes ? BACKSLASH : quote));
  let address = from;
  while (true) {
    const bytes = v128.load(address);
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, escapes)));
    if (!found) {
      address += 16;
      continue;
    }
    address += ctz(found);
    if (address > scanner.end || (byteAt(address) === quote && byteAt(address + 1) !== quote)) return address;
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
    const isQuoted = byteAt(address) === scanner.quote;
    const start = isQuoted ? address + 1 : address;
    let end: usize;
    if (isQuoted) {
      end = findClosingQuote(scanner, start);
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

function isComment(scanner: Scanner, line: usize): bool {
  return scanner.commentMask !== 0 && (load<u32>(line) & scanner.commentMask) === scanner.comment;
}

function countSkipped(scanner: Scanner, kind: Skipped, lines: f64): void {
  set<f64>(scanner.skippedCounts, kind, get<f64>(scanner.skippedCounts, kind) + lines);
}

/** Counts a line or record that has been passed over. */
function noteSkipped(scanner: Scanner, kind: Skipped, start: usize): void {
  const isFirst = get<f64>(scanner.skippedCounts, kind) === 0 && (kind !== Skipped.Blank || scanner.blankRun === 0);
  if (isFirst) set<usize>(scanner.skippedPlaces, kind, start);
  if (kind === Skipped.Blank) scanner.blankRun++;
  else countSkipped(scanner, kind, 1);
}

/** Passes over the line at an address, whatever it holds. Returns 0 or a ScanStop. */
function skipLine(scanner: Scanner, kind: Skipped, start: usize): i32 {
  let address = start;
  while (byteAt(address) !== LINE_FEED && byteAt(address) !== CARRIAGE_RETURN) address++;
  scanner.position = start;
  if (address + 1 >= scanner.end && !scanner.isLastWindow) return ScanStop.WindowEnd;
  const isPair = byteAt(address) === CARRIAGE_RETURN && byteAt(address + 1) === LINE_FEED;
  scanner.position = min(address + 1 + <u32>isPair, scanner.end);
  noteSkipped(scanner, kind, start);
  return 0;
}

/** As `scanRecord`, after any comments. The record starts at `recordStart`. */
function scanPastComments(scanner: Scanner, cells: usize, capacity: u32): i32 {
  while (scanner.position < scanner.end && isComment(scanner, scanner.position)) {
    if (skipLine(scanner, Skipped.Comment, scanner.position)) return ScanStop.WindowEnd;
  }
  scanner.recordStart = scanner.position;
  return scanRecord(scanner, cells, capacity);
}

/**
 * Takes records for as long as they have the right width, some text, and no quotes or padding. Returns the next row.
 * It finds 64 bytes' cells at once, so no cell waits for the search of the one before.
 */
function scanPlainRecords(scanner: Scanner, firstRow: u32, mostRows: u32): u32 {
  const delimiter = scanner.delimiter;
  const delimiters = i8x16.splat(<i8>delimiter);
  const rowBytes = scanner.columnCount * CELL_BYTES;
  const highestOdd = scanner.quote === NO_QUOTE ? SPACE : max(scanner.quote, QUOTE);
  let start = scanner.position;
  let block = start;
  let ends = inline.always(cellEndsAt(block, delimiters));
  for (let row = firstRow; row < mostRows; row++) {
    if (inline.always(isComment(scanner, start))) return row;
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
      if (end > start && (byteAt(start) <= highestOdd || byteAt(end - 1) <= SPACE)) return row;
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

/** Skips blank rows, and returns the number of cells in the next record, without taking it, or a ScanStop. */
export function csvMeasure(scanner: Scanner): i32 {
  while (true) {
    const stop = scanPastComments(scanner, 0, 0);
    if (stop) return stop;
    if (scanner.recordFilledCells) {
      scanner.position = scanner.recordStart;
      return scanner.recordCells;
    }
  }
}

const PASSED_OVER = 1;

/** Takes one record of any kind. Returns 0 if it is a row, PASSED_OVER, or a ScanStop. */
function scanRow(scanner: Scanner, row: u32): i32 {
  const columnCount = scanner.columnCount;
  const leniency = scanner.leniency;
  let stop = scanPastComments(scanner, changetype<usize>(scanner.cellAt(row, 0)), columnCount);
  if (stop === ScanStop.WindowEnd) return stop;
  const start = scanner.recordStart;
  const isShort = scanner.recordCells < columnCount;
  if (!stop && !scanner.recordFilledCells && (isShort || !(leniency & Leniency.KeepsBlankRows))) {
    noteSkipped(scanner, Skipped.Blank, start);
    return PASSED_OVER;
  }
  if (!stop && !isShort && scanner.recordFilledCells <= columnCount) return 0;

  // A row whose first cell is #12 has been cut short.
  const second = byteAt(start + 1);
  const isRemark = byteAt(start) === HASH && second - 0x30 > 9 && (second <= HASH || scanner.recordCells === 1);
  if (isRemark && leniency & Leniency.SpotsComments) return skipLine(scanner, Skipped.Comment, start) || PASSED_OVER;
  if (!stop && isShort && leniency & Leniency.PadsShortRows) {
    for (let column = scanner.recordCells; column < columnCount; column++) {
      const cell = scanner.cellAt(row, column);
      cell.start = scanner.cellAt(row, 0).end;
      cell.end = cell.start;
      cell.isQuoted = false;
    }
    return 0;
  }
  if (!(leniency & Leniency.SkipsBadRows)) return stop ? stop : fault(scanner, ScanStop.WrongCellCount, start);
  // After a stray quote, the next line may well be a row.
  if (stop) stop = skipLine(scanner, Skipped.Bad, start);
  else noteSkipped(scanner, Skipped.Bad, start);
  return stop ? stop : PASSED_OVER;
}

/** Takes up to `mostRows` records. Returns how many, or a ScanStop. Surplus cells are allowed if they are empty. */
export function csvScan(scanner: Scanner, columnCount: u32, mostRows: u32): i32 {
  scanner.reserveCells(columnCount, mostRows);
  let row: u32 = 0;
  let isPlain = true;
  while (row < mostRows) {
    if (isPlain && scanner.position < scanner.end && scanner.blankRun === 0) {
      const plainEnd = scanPlainRecords(scanner, row, mostRows);
      // Two records in a row that are not plain are taken to speak for the batch.
      isPlain = plainEnd > row;
      row = plainEnd;
      if (row === mostRows) break;
    }
    const outcome = scanRow(scanner, row);
    if (outcome === ScanStop.WindowEnd && row) break;
    if (outcome < 0) return outcome;
    if (outcome === PASSED_OVER) continue;
    row++;
    countSkipped(scanner, Skipped.Blank, scanner.blankRun);
    scanner.blankRun = 0;
  }
  scanner.rowCount = row;
  return row;
}

/** Takes the selected rows out of the batch as bad ones, and returns how many are left. */
export function csvDropRows(scanner: Scanner, mask: usize): u32 {
  let kept: u32 = 0;
  for (let row: u32 = 0; row < scanner.rowCount; row++) {
    const cells = scanner.cellAt(row, 0);
    if (get<bool>(mask, row)) noteSkipped(scanner, Skipped.Bad, cells.start);
    else
      memory.copy(
        changetype<usize>(scanner.cellAt(kept++, 0)),
        changetype<usize>(cells),
        scanner.columnCount * CELL_BYTES,
      );
  }
  scanner.rowCount = kept;
  return kept;
}
