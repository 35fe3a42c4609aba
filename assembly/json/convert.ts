// Turns the spans of scanned values into cells.

import { PoolKind, Storage } from "../codes";
import { BACKSLASH, byteAt, COMMA, POINT, QUOTE, SLASH, SPACE } from "../csv/characters";
import { parseDouble, parseLong } from "../csv/numbers";
import { parseEpochCount } from "../csv/patterns";
import { digitsAt, WORD_DIGITS } from "../csv/plain";
import { Scanner } from "../csv/state";
import { parseIsoDate, parseIsoInstant } from "../csv/times";
import { get, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { poolIntern } from "../pool/pool";
import { CLOSE_BRACKET, isBlank, LETTER_N, OPEN_BRACKET } from "./characters";
import { Form } from "./codes";
import { Span, spanOf } from "./place";
import { JsonScanner } from "./scanner";
import { decode, decodeCompact } from "./text";
import { isWord, valueEnd } from "./tokens";

function isNull(span: Span): bool {
  return !span || byteAt(<usize>span) === LETTER_N;
}

function parseNumber(storage: Storage, start: usize, end: usize): u64 {
  if (storage === Storage.Float64 || storage === Storage.Float32) {
    const value = parseDouble(start, end, POINT, false);
    if (value === nullOf<f64>()) return nullBitsOf(storage);
    return storage === Storage.Float64 ? reinterpret<u64>(value) : reinterpret<u32>(<f32>value);
  }
  const count = <u32>(end - start);
  const plain = count - 1 < WORD_DIGITS ? inline.always(digitsAt(start, count)) : -1;
  const whole = plain >= 0 ? plain : parseLong(start, end, false);
  return <u64>abs(whole) < nullBitsOf(storage) ? whole : nullBitsOf(storage);
}

/** The bits of a cell, or those of null if the value does not fit. A number or a Boolean may stand in quotes. */
function parse(scanner: JsonScanner, form: Form, storage: Storage, unitNanos: i64, span: Span): u64 {
  const quotes = <usize>(byteAt(<usize>span) === QUOTE);
  const start = <usize>span + quotes;
  const end = <usize>(span >> 32) - quotes;
  const units = scanner.units;
  if (form === Form.Text) {
    const unitsEnd = quotes ? decode(start, end, true, units) : decodeCompact(start, end, units);
    return poolIntern(PoolKind.Text, units, <u32>(unitsEnd - units));
  }
  if (form === Form.Number) return parseNumber(storage, start, end);
  if (form === Form.LocalDate) return <u32>parseIsoDate(start, end);
  if (form === Form.Instant) {
    const counted = unitNanos ? parseEpochCount(start, end, unitNanos) : nullOf<i64>();
    return counted === nullOf<i64>() ? parseIsoInstant(start, end, false) : counted;
  }
  if (form === Form.Boolean && isWord(start, end, "true")) return 1;
  return form === Form.Boolean && isWord(start, end, "false") ? 0 : nullBitsOf(storage);
}

/** Converts the rows from `firstRow` on. Returns the first one that it cannot convert, or `count`. */
export function jsonConvert(
  scanner: JsonScanner,
  form: Form,
  storage: Storage,
  unitNanos: i32,
  spans: usize,
  firstRow: u32,
  count: u32,
  out: usize,
): u32 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  for (let row = firstRow; row < count; row++) {
    const span = get<Span>(spans, row);
    const bits = isNull(span) ? nullBits : parse(scanner, form, storage, unitNanos, span);
    if (bits === nullBits && !isNull(span)) return row;
    storeCell(out + row * width, width, bits);
  }
  return count;
}

/**
 * Writes each array's length, and unless `elements` is 0 the spans of all their elements. Returns the first row that
 * is neither an array nor null, or `count`.
 */
export function jsonSplitArrays(spans: usize, count: u32, lengths: usize, elements: usize): u32 {
  let total: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const span = get<Span>(spans, row);
    set<i32>(lengths, row, nullOf<i32>());
    if (isNull(span)) continue;
    if (byteAt(<usize>span) !== OPEN_BRACKET) return row;
    const before = total;
    for (let address = <usize>span + 1; byteAt(address) !== CLOSE_BRACKET; ) {
      if (isBlank(byteAt(address)) || byteAt(address) === COMMA) {
        address++;
        continue;
      }
      const end = valueEnd(address);
      if (elements) set<Span>(elements, total, spanOf(address, end));
      total++;
      address = end;
    }
    set<i32>(lengths, row, total - before);
  }
  return count;
}

/** Makes strings, and perhaps numbers, the one column of a batch of CSV. Other values are empty there, and `left` selects them. */
export function jsonAsCells(cells: Scanner, spans: usize, count: u32, takesNumbers: bool, left: usize): void {
  cells.reserveCells(1, count);
  cells.rowCount = count;
  for (let row: u32 = 0; row < count; row++) {
    const span = get<Span>(spans, row);
    const quotes = <usize>(byteAt(<usize>span) === QUOTE);
    const cell = cells.cellAt(row, 0);
    cell.start = <usize>span + quotes;
    const isLeft = isNull(span) || !(quotes || takesNumbers);
    store<bool>(left + row, isLeft);
    cell.end = isLeft ? cell.start : <usize>(span >> 32) - quotes;
    cell.isQuoted = false;
    // PHP escapes the slashes of a date. The text stays valid, with spaces for the bytes that it loses.
    let out = cell.start;
    for (let address = out; address < cell.end; address++) {
      if (byteAt(address) !== BACKSLASH || byteAt(address + 1) !== SLASH || byteAt(address - 1) === BACKSLASH) {
        store<u8>(out++, byteAt(address));
      }
    }
    memory.fill(out, <u8>SPACE, cell.end - out);
  }
}
