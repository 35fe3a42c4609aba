// Checks a run of JSON values against the grammar, a window at a time, and tells each place of its values. It also
// takes NaN and Infinity, which Python writes.

import {
  BACKSLASH,
  byteAt,
  CARRIAGE_RETURN,
  COLON,
  COMMA,
  LINE_FEED,
  MINUS,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
} from "../csv/characters";
import { preparePowers } from "../csv/nearest-double";
import { CLOSE_BRACE, CLOSE_BRACKET, isBlank, OPEN_BRACE, OPEN_BRACKET } from "./characters";
import { classifyNumber, classifyString } from "./classify";
import { Expect, Fault, MOST_DEPTH, MOST_KEYS, Seen, Spread } from "./codes";
import { Place, spanOf } from "./place";
import { JsonScanner, jsonElement, jsonMember } from "./scanner";
import { decode } from "./text";
import { escapeLength, isNonFinite, isNumber, isWord, nonDigitsAt, stringStop, wordEnd } from "./tokens";

/** Bounds the tree where keys are data at several levels. */
const MOST_PLACES: u32 = 200_000;

const NO_VALUE: i32 = -1;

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

function noteValue(scanner: JsonScanner, place: Place, seen: i32): void {
  place.count++;
  place.seen |= seen;
  if (seen & ~Seen.Object && !place.strayLine) place.strayLine = scanner.line;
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
  if (place) inline.always(noteValue(scanner, place, seen));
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

/** The Seen bits of a number or a word, or NO_VALUE. */
function classifyAnyWord(start: usize, stop: usize, surveys: bool): i32 {
  if (isNumber(start, stop)) return surveys ? classifyNumber(start, stop) : Seen.Double;
  if (isWord(start, stop, "null")) return 0;
  if (isWord(start, stop, "true") || isWord(start, stop, "false")) return Seen.Boolean;
  return isNonFinite(start, stop) ? Seen.Double : NO_VALUE;
}

/** The same, with a short cut for a number of up to 16 bytes that has no exponent. */
function classifyWord(start: usize, stop: usize, surveys: bool): i32 {
  const digits = start + <usize>(byteAt(start) === MINUS);
  const length = <u32>(stop - digits);
  if (length - 1 >= 16) return classifyAnyWord(start, stop, surveys);
  const others = inline.always(nonDigitsAt(digits)) & ((1 << length) - 1);
  const isZeroFirst = byteAt(digits) === ZERO;
  if (!others && length < 10 && (!isZeroFirst || stop - start === 1)) return surveys ? Seen.Int : Seen.Double;
  const point = ctz(others);
  const hasOnePoint = others !== 0 && !(others & (others - 1)) && byteAt(digits + point) === POINT;
  const isDecimal = hasOnePoint && point > 0 && point < length - 1 && (!isZeroFirst || point === 1);
  return isDecimal ? Seen.Double : classifyAnyWord(start, stop, surveys);
}

function takeWord(scanner: JsonScanner, start: usize, end: usize, isLast: bool): Fault {
  const stop = wordEnd(start);
  if (stop === end && (!isLast || scanner.depth)) return Fault.CutShort;
  const seen = classifyWord(start, stop, scanner.surveys);
  if (seen === NO_VALUE) return Fault.Unexpected;
  endValue(scanner, beginValue(scanner, seen), start, stop);
  return Fault.None;
}

/**
 * Takes members of an object, from the quote of a key on, for as long as they have the keys of the object before it and
 * neither arrays, objects nor faults. Each is then one step instead of four tokens. Returns whether it took any.
 */
function takeUsualMembers(scanner: JsonScanner, quote: usize, end: usize): bool {
  const object = scanner.frameAt(scanner.depth - 1).place;
  if (!object || object.spread === Spread.KeysAreData || object.seen & Seen.TooManyKeys) return false;
  const surveys = scanner.surveys;
  let taken: usize = 0;
  for (let key = quote; byteAt(key) === QUOTE; ) {
    const member = object.nextMemberAt(key + 1, end);
    if (!member) break;
    let start = key + 1 + member.keyBytes / 2;
    if (byteAt(start) !== QUOTE || byteAt(start + 1) !== COLON) break;
    start += byteAt(start + 2) === SPACE ? 3 : 2;
    let stop: usize;
    let seen: i32;
    if (byteAt(start) === QUOTE) {
      stop = inline.always(stringStop(start));
      if (byteAt(stop) !== QUOTE) break;
      seen = surveys ? classifyString(start + 1, stop) : Seen.Text;
      stop++;
    } else {
      stop = inline.always(wordEnd(start));
      seen = stop === end ? NO_VALUE : inline.always(classifyWord(start, stop, surveys));
      if (seen === NO_VALUE) break;
    }
    object.latestMember = member;
    inline.always(noteValue(scanner, member, seen));
    if (member.rowPlace) member.addCell(spanOf(start, stop));
    taken = stop;
    if (byteAt(stop) !== COMMA) break;
    key = stop + (byteAt(stop + 1) === SPACE ? 2 : 1);
  }
  if (!taken) return false;
  scanner.offset = <u32>(taken - scanner.window);
  scanner.expect = Expect.CommaOrBrace;
  return true;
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
  if (byte === QUOTE && expect <= Expect.KeyOrEnd) {
    return expect >= Expect.Key && takeUsualMembers(scanner, start, end) ? Fault.None : takeString(scanner, start, end);
  }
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
    if (inline.always(isBlank(byte))) {
      let next = start + 1;
      while (byte !== CARRIAGE_RETURN && byteAt(next) === SPACE) next++;
      scanner.offset += <u32>(next - start);
      continue;
    }
    const fault = inline.always(takeToken(scanner, start, end, isLast));
    if (fault !== Fault.None) return fault === Fault.CutShort && !isLast ? Fault.None : fault;
  }
  return isLast && scanner.depth ? Fault.CutShort : Fault.None;
}
