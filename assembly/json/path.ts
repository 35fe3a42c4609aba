// Picks one value out of each text of a batch. A text is narrowed to one byte for each UTF-16 unit, so that the scanner
// can check it and an offset in its window is also one in the text.
//
//   step:    a key's code in `keys`, or else 0 there and a position in `indices`
//   report:  | fault | the offset at which it starts | the offset at which a misfit ends |

import { Storage } from "../codes";
import { BACKSLASH, byteAt, COMMA, POINT, QUOTE } from "../csv/characters";
import { parseDouble, parseLong } from "../csv/numbers";
import { get, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { Entry, entryOf, touchAhead } from "../pool/pool";
import { appendPart, appendUnit, finishDraft, startText } from "../text/builder";
import { partOf } from "../text/substring";
import { CLOSE_BRACKET, isBlank, LETTER_N, OPEN_BRACE, OPEN_BRACKET } from "./characters";
import { Fault } from "./codes";
import { jsonScan } from "./scan";
import { JsonScanner, jsonMakeRoom, jsonStart } from "./scanner";
import { escapedUnit, escapeLength, isWord, stringStop, valueEnd } from "./tokens";

/** Like every character beyond ASCII, it may stand in a string and nowhere else. */
const STAND_IN: u16 = 0x7f;
const LANE_BYTES: u32 = 16;
/** A decimal this short, with its point or its exponent, is whole only if its nearest double is. */
const MOST_EXACT_CHARACTERS: usize = 16;
const NOWHERE: usize = 0;

function afterBlanks(start: usize): usize {
  let address = start;
  while (isBlank(byteAt(address))) address++;
  return address;
}

/** Leaves the scanner's offset at the fault, if there is one. */
function check(scanner: JsonScanner, text: Entry): Fault {
  const length = text.byteLength / 2;
  jsonStart(scanner, false);
  const window = jsonMakeRoom(scanner, length + LANE_BYTES);
  for (let index: u32 = 0; index < length; index += 8) {
    const units = i16x8.min_u(v128.load(text.bytes + index * 2), i16x8.splat(STAND_IN));
    v128.store(window + index, i8x16.narrow_i16x8_u(units, units));
  }
  const fault = jsonScan(scanner, length, true);
  if (fault !== Fault.None || scanner.root.count === 1) return fault;
  if (!scanner.root.count) return Fault.CutShort;
  scanner.offset = <u32>(afterBlanks(valueEnd(afterBlanks(window))) - window);
  return Fault.Unexpected;
}

/** The start of what follows a value in its array or object. */
function following(value: usize): usize {
  const address = afterBlanks(valueEnd(value));
  return byteAt(address) === COMMA ? afterBlanks(address + 1) : address;
}

function isKey(text: Entry, window: usize, start: usize, end: usize, key: Entry): bool {
  let address = start;
  for (let index: u32 = 0; index < key.byteLength / 2; index++) {
    if (address === end) return false;
    const isEscape = byteAt(address) === BACKSLASH;
    const unit = isEscape ? escapedUnit(address) : <u32>get<u16>(text.bytes, <u32>(address - window));
    if (unit !== <u32>get<u16>(key.bytes, index)) return false;
    address += isEscape ? escapeLength(address) : 1;
  }
  return address === end;
}

/** Of a repeated key, the last counts. */
function memberOf(text: Entry, window: usize, object: usize, key: Entry): usize {
  if (byteAt(object) !== OPEN_BRACE) return NOWHERE;
  let found = NOWHERE;
  for (let quote = afterBlanks(object + 1); byteAt(quote) === QUOTE; ) {
    const stop = stringStop(quote);
    const value = afterBlanks(afterBlanks(stop + 1) + 1);
    if (isKey(text, window, quote + 1, stop, key)) found = value;
    quote = following(value);
  }
  return found;
}

function elementOf(array: usize, index: i32): usize {
  if (byteAt(array) !== OPEN_BRACKET) return NOWHERE;
  const first = afterBlanks(array + 1);
  let left = index;
  if (index < 0) for (let value = first; byteAt(value) !== CLOSE_BRACKET; value = following(value)) left++;
  for (let value = first; left >= 0 && byteAt(value) !== CLOSE_BRACKET; value = following(value)) {
    if (left-- === 0) return value;
  }
  return NOWHERE;
}

function unescaped(text: Entry, window: usize, start: usize, end: usize): u32 {
  startText();
  let plain = start;
  for (let address = start; address < end; ) {
    if (byteAt(address) === BACKSLASH) {
      appendPart(text, <i32>(plain - window), <i32>(address - window));
      appendUnit(escapedUnit(address));
      address += escapeLength(address);
      plain = address;
    } else {
      address++;
    }
  }
  if (plain === start) return partOf(text, <u32>(start - window), <u32>(end - window));
  appendPart(text, <i32>(plain - window), <i32>(end - window));
  return finishDraft();
}

function wholeNumber(start: usize, end: usize): i64 {
  const whole = parseLong(start, end, false);
  if (whole !== nullOf<i64>() || end - start > MOST_EXACT_CHARACTERS) return whole;
  const value = parseDouble(start, end, POINT, false);
  return value === trunc(value) && abs(value) <= f64.MAX_SAFE_INTEGER ? <i64>value : nullOf<i64>();
}

/** The bits of a cell, or those of null if the value does not fit. A number or a Boolean may stand in quotes. */
function cellOf(text: Entry, window: usize, value: usize, storage: Storage): u64 {
  const quotes = <usize>(byteAt(value) === QUOTE);
  const start = value + quotes;
  const end = valueEnd(value) - quotes;
  if (storage === Storage.Code) {
    return quotes ? unescaped(text, window, start, end) : partOf(text, <u32>(start - window), <u32>(end - window));
  }
  if (storage === Storage.Float64) return reinterpret<u64>(parseDouble(start, end, POINT, false));
  if (storage === Storage.Int64) return wholeNumber(start, end);
  if (isWord(start, end, "true")) return 1;
  return isWord(start, end, "false") ? 0 : nullBitsOf(storage);
}

/** Gives drafts, doubles, longs or Booleans, by the storage. Returns the first row with a fault, or -1. */
export function jsonPathPick(
  scanner: JsonScanner,
  texts: usize,
  keys: usize,
  indices: usize,
  steps: u32,
  storage: Storage,
  count: u32,
  out: usize,
  report: usize,
): i32 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    storeCell(out + row * width, width, nullBits);
    touchAhead(texts, row, count);
    if (!get<u32>(texts, row)) continue;
    const text = entryOf(get<u32>(texts, row));
    const fault = check(scanner, text);
    if (fault !== Fault.None) {
      set<i32>(report, 0, fault);
      set<u32>(report, 1, scanner.offset);
      return row;
    }
    const window = scanner.window;
    let value = afterBlanks(window);
    for (let step: u32 = 0; step < steps && value !== NOWHERE; step++) {
      const key = get<u32>(keys, step);
      value = key ? memberOf(text, window, value, entryOf(key)) : elementOf(value, get<i32>(indices, step));
    }
    if (value === NOWHERE || byteAt(value) === LETTER_N) continue;
    const bits = cellOf(text, window, value, storage);
    if (bits === nullBits) {
      set<i32>(report, 0, Fault.None);
      set<u32>(report, 1, <u32>(value - window));
      set<u32>(report, 2, <u32>(valueEnd(value) - window));
      return row;
    }
    storeCell(out + row * width, width, bits);
  }
  return -1;
}

/** Selects the texts that `jsonPathPick` finds well formed. */
export function jsonPathCheck(scanner: JsonScanner, texts: usize, count: u32, mask: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(texts, row);
    set<bool>(mask, row, code !== 0 && check(scanner, entryOf(code)) === Fault.None);
  }
}
