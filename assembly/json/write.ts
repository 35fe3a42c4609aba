// Writes rows as JSON objects in UTF-8. A function that writes takes an address and returns the next free one, which is
// in another block if the piece has grown.

import { LONGEST_TEXT, Storage } from "../codes";
import { BACKSLASH, COMMA, QUOTE, SPACE } from "../csv/characters";
import { encodeSequence, FIRST_PAIRED, HIGH_SURROGATES, LOW_SURROGATES } from "../csv/utf8";
import { writeByte, writeFloating, writeInteger, writeWord } from "../csv/write-numbers";
import { textTooLong } from "../host";
import { get, loadCell, nullBitsOf, widthOf } from "../memory/cells";
import { allocate, create, ownerOf, resize } from "../memory/heap";
import { entryOf } from "../pool/pool";
import { CLOSE_BRACKET, OPEN_BRACKET } from "./characters";
import { Form } from "./codes";
import { writeDate, writeDuration, writeInstant } from "./write-times";

const HEX_DIGITS = "0123456789abcdef";
const PIECE_BYTES: usize = 1 << 22;
const FIRST_CAPACITY: u32 = 1 << 12;
/** More than a number, a time or one step of a string takes, with the bytes that it soils. */
const STEP_ROOM: usize = 64;

@unmanaged
class Field {
  /** The text before the value, in UTF-8. */
  label: usize;
  labelBytes: u32;
  form: Form;
  /** That of the innermost values. */
  storage: Storage;
  /** How many arrays lie around them. */
  depth: i32;
  values: usize;
}

@unmanaged
class Piece {
  bytes: usize;
  capacity: u32;
  /** How many more bytes its values have than UTF-16 units. */
  surplus: u32;
}

/** The one that is being written. */
let piece = changetype<Piece>(0);

export function jsonCreatePiece(owner: usize): usize {
  const created = create<Piece>(owner);
  created.bytes = allocate(owner, FIRST_CAPACITY);
  created.capacity = FIRST_CAPACITY;
  return changetype<usize>(created);
}

export function jsonPieceBytes(target: Piece): usize {
  return target.bytes;
}

/** Arrays can share their parts, so nothing else bounds the text of one. */
function checkLength(at: usize): void {
  if (<u32>(at - piece.bytes) - piece.surplus > <u32>LONGEST_TEXT) textTooLong(<f64>LONGEST_TEXT + 1);
}

function grow(at: usize, bytes: usize): usize {
  checkLength(at);
  const length = at - piece.bytes;
  const capacity = <u64>(length + bytes) * 2;
  piece.bytes = resize(ownerOf(piece), piece.bytes, length, capacity);
  piece.capacity = <u32>capacity;
  return piece.bytes + length;
}

/** Makes room for some bytes and a step. */
function reserve(at: usize, bytes: usize): usize {
  return at - piece.bytes + bytes + STEP_ROOM > piece.capacity ? grow(at, bytes + STEP_ROOM) : at;
}

function writeLabel(start: usize, label: usize, bytes: u32): usize {
  const at = inline.always(reserve(start, bytes));
  for (let offset: u32 = 0; offset < bytes; offset += 16) v128.store(at + offset, v128.load(label + offset));
  return at + bytes;
}

function writeEscape(start: usize, unit: u32): usize {
  let at = writeByte(start, BACKSLASH);
  if (unit === QUOTE || unit === BACKSLASH) return writeByte(at, unit);
  if (unit === 0x0a || unit === 0x0d || unit === 0x09)
    return writeWord(at, unit === 0x0a ? "n" : unit === 0x0d ? "r" : "t");
  at = writeWord(at, "u");
  for (let shift = 12; shift >= 0; shift -= 4) at = writeByte(at, HEX_DIGITS.charCodeAt((unit >> shift) & 15));
  return at;
}

/** Without `escapes`, the text is JSON already. Either way, there is room for a quote after it. */
function writeText(start: usize, units: usize, length: u32, escapes: bool): usize {
  let at = start;
  for (let index: u32 = 0; index < length; ) {
    at = inline.always(reserve(at, 0));
    const eight = v128.load(units + index * 2);
    const marks = v128.or(i16x8.eq(eight, i16x8.splat(<i16>QUOTE)), i16x8.eq(eight, i16x8.splat(<i16>BACKSLASH)));
    const outside = i16x8.ge_u(i16x8.sub(eight, i16x8.splat(<i16>SPACE)), i16x8.splat(<i16>(0x80 - SPACE)));
    const plainCount = min(<u32>ctz(i16x8.bitmask(v128.or(marks, outside)) | 0x100), length - index);
    v128.store(at, i8x16.narrow_i16x8_u(eight, eight));
    at += plainCount;
    index += plainCount;
    if (plainCount === 8 || index === length) continue;

    const unit: u32 = get<u16>(units, index++);
    const low: u32 = index < length ? <u32>get<u16>(units, index) - LOW_SURROGATES : u32.MAX_VALUE;
    if (unit < 0x80) {
      at = escapes ? writeEscape(at, unit) : writeByte(at, unit);
    } else if (unit - HIGH_SURROGATES >= 0x800) {
      at = encodeSequence(at, unit);
      piece.surplus += unit < 0x800 ? 1 : 2;
    } else if (unit < LOW_SURROGATES && low < 0x400) {
      at = encodeSequence(at, FIRST_PAIRED + ((unit - HIGH_SURROGATES) << 10) + low);
      piece.surplus += 2;
      index++;
    } else {
      // UTF-8 cannot hold half a pair.
      at = writeEscape(at, unit);
    }
  }
  return at;
}

function writeString(at: usize, units: usize, length: u32): usize {
  return writeByte(writeText(writeByte(at, QUOTE), units, length, true), QUOTE);
}

/** JSON has no number for NaN or an infinity, so they go in quotes. */
function writeDecimal(at: usize, value: f64, isSingle: bool): usize {
  if (isFinite(value)) return writeFloating(at, value, isSingle, true);
  return writeByte(writeFloating(writeByte(at, QUOTE), value, isSingle, true), QUOTE);
}

function writeTime(start: usize, form: Form, bits: u64): usize {
  const at = writeByte(start, QUOTE);
  if (form === Form.LocalDate) return writeByte(writeDate(at, <i32>bits), QUOTE);
  return writeByte(form === Form.Instant ? writeInstant(at, bits) : writeDuration(at, bits), QUOTE);
}

function writeArray(start: usize, field: Field, depth: i32, code: u32): usize {
  const width = widthOf(depth ? Storage.Code : field.storage);
  let at = writeByte(start, OPEN_BRACKET);
  for (let offset: u32 = 0; offset < entryOf(code).byteLength; offset += width) {
    at = reserve(at, 0);
    at = writeValue(offset ? writeByte(at, COMMA) : at, field, depth, entryOf(code).bytes, offset / width);
  }
  return writeByte(reserve(at, 0), CLOSE_BRACKET);
}

/** There must be room for a step. */
function writeValue(at: usize, field: Field, depth: i32, cells: usize, index: u32): usize {
  const storage = depth ? Storage.Code : field.storage;
  const width = inline.always(widthOf(storage));
  const nullBits = inline.always(nullBitsOf(storage));
  const cell = cells + index * width;
  const bits = inline.always(loadCell(cell, width));
  const form = field.form;
  if (bits === nullBits) return writeWord(at, "null");
  if (depth) return writeArray(at, field, depth - 1, <u32>bits);
  if (storage === Storage.Code) {
    const units = entryOf(<u32>bits).bytes;
    const length = entryOf(<u32>bits).byteLength / 2;
    return form === Form.Other ? writeText(at, units, length, false) : writeString(at, units, length);
  }
  if (form === Form.Boolean) return writeWord(at, bits ? "true" : "false");
  if (form === Form.Text) return writeString(at, cell, 1);
  if (form !== Form.Number) return writeTime(at, form, bits);
  if (storage === Storage.Float64) return writeDecimal(at, load<f64>(cell), false);
  if (storage === Storage.Float32) return writeDecimal(at, load<f32>(cell), true);
  return writeInteger(at, <i64>(bits ^ nullBits) - <i64>nullBits);
}

/**
 * Fills a piece with each row's labels and values, and then its ending, and returns the number of bytes. It starts at
 * the cell that `cursor` holds, counted row by row, and stops early if it grows long. `cursor` is left at the next cell.
 */
export function jsonWriteRows(
  target: Piece,
  fields: usize,
  fieldCount: u32,
  count: u32,
  ending: usize,
  endingBytes: u32,
  cursor: usize,
): u32 {
  piece = target;
  piece.surplus = 0;
  let at = piece.bytes;
  let row = load<u32>(cursor) / fieldCount;
  let index = load<u32>(cursor) % fieldCount;
  while (row < count && at - piece.bytes < PIECE_BYTES) {
    const field = changetype<Field>(fields + index * offsetof<Field>());
    at = writeValue(writeLabel(at, field.label, field.labelBytes), field, field.depth, field.values, row);
    if (++index < fieldCount) continue;
    at = writeLabel(at, ending, endingBytes);
    index = 0;
    row++;
  }
  checkLength(at);
  store<u32>(cursor, row * fieldCount + index);
  return <u32>(at - piece.bytes);
}
