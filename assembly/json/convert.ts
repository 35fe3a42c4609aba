// Turns the spans of scanned values into cells.

import { PoolKind, Storage } from "../codes";
import { byteAt, COMMA, digitAt, MINUS, POINT, QUOTE } from "../csv/characters";
import { parseDouble, parseLong } from "../csv/numbers";
import { parseIsoDate, parseIsoInstant } from "../csv/times";
import { get, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { poolIntern } from "../pool/pool";
import { CLOSE_BRACKET, isBlank, LETTER_N, OPEN_BRACKET } from "./characters";
import { Form } from "./codes";
import { Span, spanOf } from "./place";
import { JsonScanner } from "./scanner";
import { decode, decodeCompact } from "./text";
import { digitsEnd, isWord, valueEnd } from "./tokens";

function isNull(span: Span): bool {
  return !span || byteAt(<usize>span) === LETTER_N;
}

/** A count of units since the epoch, which may have a fraction, in nanoseconds. */
function parseEpochCount(start: usize, end: usize, unitNanos: i64): i64 {
  const digits = start + <usize>(byteAt(start) === MINUS);
  const point = digitsEnd(digits);
  const whole = parseLong(digits, point, false);
  const stop = byteAt(point) === POINT ? digitsEnd(point + 1) : point;
  if (whole < 0 || stop !== end || whole >= i64.MAX_VALUE / unitNanos) return nullOf<i64>();
  let nanos = whole * unitNanos;
  let unit = unitNanos / 10;
  for (let address = point + 1; address < end; address++, unit /= 10) nanos += digitAt(address) * unit;
  return digits > start ? -nanos : nanos;
}

function parseNumber(storage: Storage, start: usize, end: usize): u64 {
  if (storage === Storage.Float64 || storage === Storage.Float32) {
    const value = parseDouble(start, end, POINT, false);
    if (value === nullOf<f64>()) return nullBitsOf(storage);
    return storage === Storage.Float64 ? reinterpret<u64>(value) : reinterpret<u32>(<f32>value);
  }
  const whole = parseLong(start, end, false);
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
    return counted === nullOf<i64>() ? parseIsoInstant(start, end) : counted;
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
