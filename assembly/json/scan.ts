// Checks a run of JSON values against the grammar, a window at a time, and tells each place of its values. It also
// takes NaN and Infinity, which Python writes.

import { BACKSLASH, byteAt, CARRIAGE_RETURN, COLON, COMMA, LINE_FEED, QUOTE } from "../csv/characters";
import { preparePowers } from "../csv/nearest-double";
import { CLOSE_BRACE, CLOSE_BRACKET, isBlank, OPEN_BRACE, OPEN_BRACKET } from "./characters";
import { classifyNumber, classifyString } from "./classify";
import { Expect, Fault, MOST_DEPTH, MOST_KEYS, Seen, Spread } from "./codes";
import { Place, spanOf } from "./place";
import { JsonScanner, jsonElement, jsonMember } from "./scanner";
import { decode } from "./text";
import { escapeLength, isNonFinite, isNumber, isWord, stringStop, wordEnd } from "./tokens";

/** Bounds the tree where keys are data at several levels. */
const MOST_PLACES: u32 = 200_000;

const position = memory.data(2, 2);

function memberOf(scanner: JsonScanner, object: Place, key: usize, keyBytes: u32): Place | null {
  if (object.seen & Seen.TooManyKeys) return null;
  const member = object.findMember(key, keyBytes);
  if (member || !scanner.surveys) return member;
  if (object.memberCount < <u32>MOST_KEYS && scanner.placeCount < MOST_PLACES) {
    const added = object.addMember(scanner.addPlace(), key, keyBytes);
    if (object.spread === Spread.MembersKeyedByData) added.spread = Spread.KeysAreData;
    return added;
  }
  object.seen |= Seen.TooManyKeys;
  return null;
}

function placeOfElement(scanner: JsonScanner, array: Place, index: u32): Place | null {
  if (array.spread === Spread.ByPosition || (array.spread === Spread.BelowHeader && array.count > 1)) {
    store<u16>(position, min<u32>(index, MOST_KEYS));
    return memberOf(scanner, array, position, 2);
  }
  if (scanner.surveys) jsonElement(scanner, array);
  return array.element;
}

/** Returns the place of a value that starts now. `seen` is 0 for null. */
function beginValue(scanner: JsonScanner, seen: i32): Place | null {
  let place = scanner.member;
  if (!scanner.depth) {
    place = scanner.root;
    scanner.valueLine = scanner.line;
  } else if (scanner.frameAt(scanner.depth - 1).afterValue === Expect.CommaOrBracket) {
    const frame = scanner.frameAt(scanner.depth - 1);
    place = frame.place ? placeOfElement(scanner, changetype<Place>(frame.place), frame.length++) : null;
  }
  if (!place) return null;
  place.count++;
  place.seen |= seen;
  if (seen & ~Seen.Object && !place.strayLine) place.strayLine = scanner.line;
  return place;
}

function endValue(scanner: JsonScanner, place: Place | null, start: usize, end: usize): void {
  if (place && place.rowPlace) place.addCell(spanOf(start, end));
  scanner.expect = scanner.depth ? scanner.frameAt(scanner.depth - 1).afterValue : Expect.Value;
  scanner.offset = <u32>(end - scanner.window);
}

function placeOfKey(scanner: JsonScanner, start: usize, end: usize): Place | null {
  const object = scanner.frameAt(scanner.depth - 1).place;
  if (!object) return null;
  if (object.spread !== Spread.KeysAreData) {
    return memberOf(scanner, object, scanner.units, <u32>(decode(start, end, true, scanner.units) - scanner.units));
  }
  const keys = changetype<Place>(jsonMember(scanner, object, position, 0));
  keys.count++;
  if (scanner.surveys) keys.seen |= classifyString(start, end);
  if (keys.rowPlace) keys.addCell(spanOf(start - 1, end + 1));
  return changetype<Place>(jsonElement(scanner, object));
}

function takeString(scanner: JsonScanner, start: usize, end: usize): Fault {
  const stop = stringStop(start);
  if (byteAt(stop) !== QUOTE) {
    const isEscape = byteAt(stop) === BACKSLASH;
    if (stop + (isEscape ? escapeLength(stop) : 1) > end) return Fault.CutShort;
    return isEscape ? Fault.BadEscape : Fault.ControlInString;
  }
  if (scanner.expect <= Expect.ValueOrEnd) {
    const seen = scanner.surveys ? classifyString(start + 1, stop) : Seen.Text;
    endValue(scanner, beginValue(scanner, seen), start, stop + 1);
  } else {
    scanner.member = placeOfKey(scanner, start + 1, stop);
    scanner.expect = Expect.Colon;
    scanner.offset = <u32>(stop + 1 - scanner.window);
  }
  return Fault.None;
}

function takeWord(scanner: JsonScanner, start: usize, end: usize, isLast: bool): Fault {
  const stop = wordEnd(start);
  if (stop === end && (!isLast || scanner.depth)) return Fault.CutShort;
  let seen = 0;
  if (isNumber(start, stop)) seen = scanner.surveys ? classifyNumber(start, stop) : Seen.Double;
  else if (isWord(start, stop, "true") || isWord(start, stop, "false")) seen = Seen.Boolean;
  else if (isNonFinite(start, stop)) seen = Seen.Double;
  else if (!isWord(start, stop, "null")) return Fault.Unexpected;
  endValue(scanner, beginValue(scanner, seen), start, stop);
  return Fault.None;
}

function open(scanner: JsonScanner, isObject: bool): Fault {
  if (scanner.depth === MOST_DEPTH) return Fault.TooDeep;
  const place = beginValue(scanner, isObject ? Seen.Object : Seen.Array);
  const frame = scanner.frameAt(scanner.depth++);
  frame.place = place;
  frame.length = 0;
  frame.start = scanner.offset;
  frame.afterValue = isObject ? Expect.CommaOrBrace : Expect.CommaOrBracket;
  return pass(scanner, isObject ? Expect.KeyOrEnd : Expect.ValueOrEnd);
}

function close(scanner: JsonScanner, bracket: usize): Fault {
  const frame = scanner.frameAt(--scanner.depth);
  endValue(scanner, frame.place, scanner.window + frame.start, bracket + 1);
  return Fault.None;
}

function pass(scanner: JsonScanner, expect: Expect): Fault {
  scanner.offset++;
  scanner.expect = expect;
  return Fault.None;
}

function takeToken(scanner: JsonScanner, start: usize, end: usize, isLast: bool): Fault {
  const byte = byteAt(start);
  const expect = scanner.expect;
  if (expect === Expect.Colon) return byte === COLON ? pass(scanner, Expect.Value) : Fault.Unexpected;
  if (byte === COMMA && expect === Expect.CommaOrBrace) return pass(scanner, Expect.Key);
  if (byte === COMMA && expect === Expect.CommaOrBracket) return pass(scanner, Expect.Value);
  if (byte === QUOTE && expect <= Expect.KeyOrEnd) return takeString(scanner, start, end);
  if (byte === CLOSE_BRACE && (expect === Expect.KeyOrEnd || expect === Expect.CommaOrBrace)) {
    return close(scanner, start);
  }
  if (byte === CLOSE_BRACKET && (expect === Expect.ValueOrEnd || expect === Expect.CommaOrBracket)) {
    return close(scanner, start);
  }
  if (expect > Expect.ValueOrEnd) return Fault.Unexpected;
  if (byte === OPEN_BRACE || byte === OPEN_BRACKET) return open(scanner, byte === OPEN_BRACE);
  return takeWord(scanner, start, end, isLast);
}

/** Scans on through the bytes that were put where `jsonMakeRoom` said. They are whole characters of UTF-8. */
export function jsonScan(scanner: JsonScanner, addedBytes: u32, isLast: bool): Fault {
  preparePowers();
  scanner.length += addedBytes;
  const end = scanner.window + scanner.length;
  store<u8>(end, 0);
  while (scanner.offset < scanner.length) {
    const start = scanner.window + scanner.offset;
    const byte = byteAt(start);
    if (byte === CARRIAGE_RETURN || (byte === LINE_FEED && !scanner.followsReturn)) scanner.line++;
    scanner.followsReturn = byte === CARRIAGE_RETURN;
    if (isBlank(byte)) {
      scanner.offset++;
      continue;
    }
    const fault = takeToken(scanner, start, end, isLast);
    if (fault !== Fault.None) return fault === Fault.CutShort && !isLast ? Fault.None : fault;
  }
  return isLast && scanner.depth ? Fault.CutShort : Fault.None;
}
