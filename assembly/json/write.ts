// Writes rows as JSON objects.

import { Storage } from "../codes";
import { BACKSLASH, QUOTE, SPACE } from "../csv/characters";
import { get, loadCell, nullBitsOf, widthOf } from "../memory/cells";
import { entryOf } from "../pool/pool";
import {
  appendFloating,
  appendInteger,
  appendText,
  appendUnit,
  appendWord,
  builtLength,
  finishText,
  startText,
} from "../text/builder";
import { Form } from "./codes";

const HEX_DIGITS = "0123456789abcdef";
const PIECE_UNITS: u32 = 1 << 22;

@unmanaged
class Field {
  /** The code of the text before the value. */
  label: u32;
  form: Form;
  /** That of the innermost values. */
  storage: Storage;
  /** How many arrays lie around them. */
  depth: i32;
  values: usize;
}

function isSurrogatePair(units: usize, first: u32, length: u32): bool {
  if (first >= length - 1) return false;
  return get<u16>(units, first) >> 10 === 0x36 && get<u16>(units, first + 1) >> 10 === 0x37;
}

function appendEscape(unit: u32): void {
  appendUnit(BACKSLASH);
  if (unit === QUOTE || unit === BACKSLASH) appendUnit(unit);
  else if (unit === 0x0a) appendWord("n");
  else if (unit === 0x0d) appendWord("r");
  else if (unit === 0x09) appendWord("t");
  else {
    appendWord("u");
    for (let shift = 12; shift >= 0; shift -= 4) appendUnit(HEX_DIGITS.charCodeAt((unit >> shift) & 15));
  }
}

function appendString(units: usize, length: u32): void {
  appendUnit(QUOTE);
  for (let index: u32 = 0; index < length; index++) {
    const unit: u32 = get<u16>(units, index);
    // UTF-8 cannot hold half a pair.
    const isLoneSurrogate =
      unit >> 11 === 0x1b && !isSurrogatePair(units, index, length) && !isSurrogatePair(units, index - 1, length);
    if (unit < SPACE || unit === QUOTE || unit === BACKSLASH || isLoneSurrogate) appendEscape(unit);
    else appendUnit(unit);
  }
  appendUnit(QUOTE);
}

/** JSON has no number for NaN or an infinity, so they go in quotes. */
function appendDecimal(value: f64, isSingle: bool): void {
  if (!isFinite(value)) appendUnit(QUOTE);
  appendFloating(value, isSingle);
  if (!isFinite(value)) appendUnit(QUOTE);
}

function appendArray(field: Field, depth: i32, code: u32): void {
  const width = widthOf(depth ? Storage.Code : field.storage);
  appendWord("[");
  for (let offset: u32 = 0; offset < entryOf(code).byteLength; offset += width) {
    if (offset) appendWord(",");
    appendValue(field, depth, entryOf(code).bytes + offset);
  }
  appendWord("]");
}

function appendValue(field: Field, depth: i32, cell: usize): void {
  const storage = depth ? Storage.Code : field.storage;
  const bits = loadCell(cell, widthOf(storage));
  if (bits === nullBitsOf(storage)) appendWord("null");
  else if (depth) appendArray(field, depth - 1, <u32>bits);
  else if (field.form === Form.Other) appendText(<u32>bits);
  else if (field.form === Form.Boolean) appendWord(bits ? "true" : "false");
  else if (storage === Storage.Code) appendString(entryOf(<u32>bits).bytes, entryOf(<u32>bits).byteLength / 2);
  else if (storage === Storage.Char) appendString(cell, 1);
  else if (storage === Storage.Float64) appendDecimal(load<f64>(cell), false);
  else if (storage === Storage.Float32) appendDecimal(load<f32>(cell), true);
  else appendInteger(<i64>(bits ^ nullBitsOf(storage)) - <i64>nullBitsOf(storage));
}

/**
 * The code of a text that has each row's labels and values, and then `ending`. It starts at the cell that `cursor` holds,
 * counted row by row, and stops early if it grows long. `cursor` is left at the next cell.
 */
export function jsonWriteRows(fields: usize, fieldCount: u32, count: u32, ending: u32, cursor: usize): u32 {
  startText();
  let cell = load<u32>(cursor);
  for (; cell < count * fieldCount && builtLength() < PIECE_UNITS; cell++) {
    const index = cell % fieldCount;
    const field = changetype<Field>(fields + index * offsetof<Field>());
    const width = widthOf(field.depth ? Storage.Code : field.storage);
    appendText(field.label);
    appendValue(field, field.depth, field.values + (cell / fieldCount) * width);
    if (index === fieldCount - 1) appendText(ending);
  }
  store<u32>(cursor, cell);
  return finishText();
}
