// Writes a batch of rows as UTF-8 records.
//
//   fields:  columnCount of Field

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, widthOf } from "../memory/cells";
import { entryOf } from "../pool/pool";
import { APOSTROPHE, byteAt, CARRIAGE_RETURN, COMMA, LINE_FEED, MINUS, PLUS, QUOTE, SPACE, TAB } from "./characters";
import { FieldKind } from "./codes";
import { isNullInText } from "./null-words";
import { encodeSequence, FIRST_PAIRED, HIGH_SURROGATES, LOW_SURROGATES } from "./utf8";
import { writeByte, writeFloating, writeInteger, writeWord } from "./write-numbers";

/** More than any number takes, or than the quotes, the apostrophe and the delimiter that go with a text. */
const CELL_ROOM: u32 = 32;
const REPLACEMENT_CHARACTER: u32 = 0xfffd;
const SEMICOLON: u32 = 0x3b;
const EQUALS: u32 = 0x3d;
const AT_SIGN: u32 = 0x40;
const BAR: u32 = 0x7c;

@unmanaged
class Field {
  kind: FieldKind;
  storage: Storage;
  values: usize;
}

let escapedCount: u32 = 0;

function fieldAt(fields: usize, column: u32): Field {
  return changetype<Field>(fields + column * offsetof<Field>());
}

function startsFormula(unit: u32): bool {
  return (
    unit === EQUALS || unit === PLUS || unit === MINUS || unit === AT_SIGN || unit === TAB || unit === CARRIAGE_RETURN
  );
}

/** A reader that guesses the delimiter may take any of these for it. */
function mayDivide(unit: u32): bool {
  return unit < SPACE || unit === COMMA || unit === SEMICOLON || unit === BAR;
}

function writeText(start: usize, units: usize, length: u32, guardsFormula: bool): usize {
  const isEscaped = guardsFormula && length > 0 && startsFormula(get<u16>(units, 0));
  escapedCount += <u32>isEscaped;
  let at = isEscaped ? writeByte(start, APOSTROPHE) : start;
  for (let index: u32 = 0; index < length; index++) {
    let point: u32 = get<u16>(units, index);
    if (point < 0x80) {
      at = writeByte(point === QUOTE ? writeByte(at, QUOTE) : at, point);
      continue;
    }
    if (point - HIGH_SURROGATES < 0x800) {
      const low: u32 = index + 1 < length ? get<u16>(units, index + 1) - LOW_SURROGATES : u32.MAX_VALUE;
      const isPair = point < LOW_SURROGATES && low < 0x400;
      point = isPair ? FIRST_PAIRED + ((point - HIGH_SURROGATES) << 10) + low : REPLACEMENT_CHARACTER;
      index += <u32>isPair;
    }
    at = encodeSequence(at, point);
  }
  return at;
}

/** Puts quotes around a cell that would not come back as it is without them. */
function quoteIfNeeded(start: usize, end: usize, delimiter: u32): usize {
  let isNeeded = start === end || byteAt(start) === SPACE || byteAt(end - 1) === SPACE || isNullInText(start, end);
  for (let address = start; address < end && !isNeeded; address++) {
    const byte = byteAt(address);
    isNeeded = byte === delimiter || byte === QUOTE || mayDivide(byte);
  }
  if (!isNeeded) return end;
  memory.copy(start + 1, start, end - start);
  writeByte(start, QUOTE);
  return writeByte(end + 1, QUOTE);
}

/** The text of a script's object comes with its apostrophe, since only the caller can tell it from a number. */
function hasApostrophe(units: usize, length: u32): bool {
  return length > 1 && get<u16>(units, 0) === APOSTROPHE && startsFormula(get<u16>(units, 1));
}

function writeValue(at: usize, field: Field, cell: usize, escapesFormulas: bool): usize {
  const guardsFormula = escapesFormulas && field.kind === FieldKind.Text;
  switch (field.storage) {
    case Storage.Code: {
      const entry = entryOf(load<u32>(cell));
      if (!guardsFormula) escapedCount += <u32>hasApostrophe(entry.bytes, entry.byteLength / 2);
      return writeText(at, entry.bytes, entry.byteLength / 2, guardsFormula);
    }
    case Storage.Char:
      return writeText(at, cell, 1, guardsFormula);
    case Storage.Float32:
      return writeFloating(at, load<f32>(cell), true, false);
    case Storage.Float64:
      return writeFloating(at, load<f64>(cell), false, false);
    case Storage.Int8:
      if (field.kind === FieldKind.Boolean) return writeWord(at, load<i8>(cell) ? "true" : "false");
      return writeInteger(at, load<i8>(cell));
    case Storage.Int16:
      return writeInteger(at, load<i16>(cell));
    default:
      return writeInteger(at, field.storage === Storage.Int64 ? load<i64>(cell) : load<i32>(cell));
  }
}

/** Readers skip a blank row, so a row of nulls spells one out: as "" where that is no text, or else as NULL. */
function writeNullRow(start: usize, fields: usize, columnCount: u32, delimiter: u32): usize {
  let marked: u32 = 0;
  while (marked < columnCount && fieldAt(fields, marked).kind === FieldKind.Text) marked++;
  let at = marked === columnCount ? writeWord(start, "NULL") : start;
  for (let column: u32 = 0; column < columnCount; column++) {
    at = writeByte(column === marked ? writeWord(at, '""') : at, delimiter);
  }
  return at;
}

/** How many bytes `csvWriteRows` may need. */
export function csvRoomForRows(fields: usize, columnCount: u32, count: u32): f64 {
  let room = <u64>columnCount * count * CELL_ROOM;
  for (let column: u32 = 0; column < columnCount; column++) {
    const field = fieldAt(fields, column);
    if (field.storage !== Storage.Code) continue;
    for (let row: u32 = 0; row < count; row++) {
      const code = get<u32>(field.values, row);
      if (code) room += <u64>(entryOf(code).byteLength / 2) * 3;
    }
  }
  return <f64>room;
}

/** Returns the number of bytes written. There must be a column. */
export function csvWriteRows(
  fields: usize,
  columnCount: u32,
  count: u32,
  delimiter: u32,
  escapesFormulas: bool,
  out: usize,
): u32 {
  escapedCount = 0;
  let at = out;
  for (let row: u32 = 0; row < count; row++) {
    const rowStart = at;
    for (let column: u32 = 0; column < columnCount; column++) {
      const field = fieldAt(fields, column);
      const width = widthOf(field.storage);
      const cell = field.values + row * width;
      if (loadCell(cell, width) !== nullBitsOf(field.storage)) {
        at = quoteIfNeeded(at, writeValue(at, field, cell, escapesFormulas), delimiter);
      }
      at = writeByte(at, delimiter);
    }
    if (at - rowStart === columnCount) at = writeNullRow(rowStart, fields, columnCount, delimiter);
    writeByte(at - 1, LINE_FEED);
  }
  return <u32>(at - out);
}

/** How many cells the last `csvWriteRows` escaped, if it was to escape any. */
export function csvEscapedCount(): u32 {
  return escapedCount;
}
