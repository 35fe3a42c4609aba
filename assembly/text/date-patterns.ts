// Dates and times to and from texts, by a pattern. Reading is the work of the CSV reader's matcher.
//
//   a pattern to write:  ints, each a UTF-16 unit to copy, or a field: | width | letter: 16 bits |

import { floorDivide, floorModulo, NANOS_PER_SECOND, NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { civilOf, dayOf, daysOf, monthOf, yearOf } from "../calendar/dates";
import { LOWER_CASE_BIT, SPACE } from "../csv/characters";
import { NAME_WIDTH } from "../csv/cursor";
import { MONTHS, useYears, WEEKDAYS } from "../csv/dates";
import { Letter, matchedNanos, matchedOffset, matchedSeconds, matchPatterns } from "../csv/patterns";
import { powerOfTen } from "../csv/plain";
import { encodeSequence } from "../csv/utf8";
import { get, set } from "../memory/cells";
import { draftsMark, draftsRelease, draftsTake } from "../pool/drafts";
import { entryOf, touchAhead } from "../pool/pool";
import { appendDigits, appendText, appendUnit, appendWord, digitCount, finishDraft, startText } from "./builder";
import { FIELD_WIDTH_SHIFT } from "./codes";

const MOST_BYTES_PER_UNIT: f64 = 3;
/** The matcher looks this far past a text's last byte. */
const SPARE_BYTES: f64 = 4;
const SHORT_NAME: i32 = 3;
const FRACTION_DIGITS: i32 = 9;

const HOUR_OF_HALF_DAY: u32 = 0x68;
const ZONE_NAME: u32 = 0x7a;
const PLAIN_OFFSET: u32 = 0x5a;

/** The end of the bytes that `bytesOf` last gave. */
let bytesEnd: usize = 0;

/** A text in UTF-8, a unit at a time, and then zeros. It lasts as a draft does. */
function bytesOf(code: u32): usize {
  const length = entryOf(code).byteLength / 2;
  const start = draftsTake(<f64>length * MOST_BYTES_PER_UNIT + SPARE_BYTES);
  let end = start;
  for (let index: u32 = 0; index < length; index++) {
    const unit = <u32>get<u16>(entryOf(code).bytes, index);
    if (unit < 0x80) store<u8>(end++, unit);
    else end = encodeSequence(end, unit);
  }
  store<u32>(end, 0);
  bytesEnd = end;
  return start;
}

/** The wall time that each text shows, and its offset if it has one. They are null for a text that does not fit. */
export function datePatternRead(
  texts: usize,
  pattern: u32,
  count: u32,
  dates: usize,
  times: usize,
  offsets: usize,
): void {
  useYears(2000, 2099);
  const patterns = bytesOf(pattern);
  const mark = draftsMark();
  for (let row: u32 = 0; row < count; row++) {
    touchAhead(texts, row, count);
    const code = get<u32>(texts, row);
    const start = code ? bytesOf(code) : 0;
    const fits = code !== 0 && matchPatterns(patterns, start, bytesEnd);
    const offset = matchedOffset();
    const wall = matchedSeconds + (offset === NULL_INT ? 0 : offset);
    set<i32>(dates, row, fits ? <i32>floorDivide(wall, SECONDS_PER_DAY) : NULL_INT);
    set<i64>(times, row, fits ? floorModulo(wall, SECONDS_PER_DAY) * NANOS_PER_SECOND + matchedNanos : NULL_LONG);
    set<i32>(offsets, row, fits ? offset : NULL_INT);
    draftsRelease(mark);
  }
}

function appendNumber(value: i32, width: i32): void {
  if (value < 0) appendWord("-");
  appendDigits(abs(value), max(width, digitCount(abs(value))), 0);
}

function appendName(paddedNames: string, index: i32, width: i32): void {
  for (let place = 0; place < (width > SHORT_NAME ? NAME_WIDTH : SHORT_NAME); place++) {
    const unit = <u32>paddedNames.charCodeAt(index * NAME_WIDTH + place);
    if (unit !== SPACE) appendUnit(place ? unit : unit ^ LOWER_CASE_BIT);
  }
}

function appendOffset(offset: i32, separator: string): void {
  const size = abs(offset);
  appendWord(offset < 0 ? "-" : "+");
  appendNumber(size / 3600, 2);
  appendWord(separator);
  appendNumber((size / 60) % 60, 2);
  if (size % 60 === 0) return;
  appendWord(separator);
  appendNumber(size % 60, 2);
}

function appendField(letter: u32, width: i32, date: i32, time: i64, offset: i32, zoneName: u32): void {
  const civil = civilOf(date);
  const seconds = <i32>(time / NANOS_PER_SECOND);
  const hour = seconds / 3600;
  const digits = min(width, FRACTION_DIGITS);
  switch (letter) {
    case Letter.Year:
      appendNumber(width === 2 ? <i32>floorModulo(yearOf(civil), 100) : yearOf(civil), width);
      break;
    case Letter.Quarter:
      appendNumber((monthOf(civil) + 2) / 3, width);
      break;
    case Letter.Month:
      if (width < SHORT_NAME) appendNumber(monthOf(civil), width);
      else appendName(MONTHS, monthOf(civil) - 1, width);
      break;
    case Letter.Day:
      appendNumber(dayOf(civil), width);
      break;
    case Letter.DayOfYear:
      appendNumber(date - daysOf(yearOf(civil), 1, 0), width);
      break;
    case Letter.Weekday:
      // The epoch was a Thursday.
      appendName(WEEKDAYS, <i32>floorModulo(date + 3, 7), width);
      break;
    case Letter.HalfDay:
      appendWord(hour < 12 ? "AM" : "PM");
      break;
    case Letter.Minute:
      appendNumber((seconds / 60) % 60, width);
      break;
    case Letter.Second:
      appendNumber(seconds % 60, width);
      break;
    case Letter.Fraction:
      appendNumber(<i32>(time % NANOS_PER_SECOND) / <i32>powerOfTen(FRACTION_DIGITS - digits), digits);
      break;
    case Letter.Offset:
      if (offset) appendOffset(offset, ":");
      else appendWord("Z");
      break;
    case PLAIN_OFFSET:
      appendOffset(offset, "");
      break;
    case ZONE_NAME:
      appendText(zoneName);
      break;
    default:
      appendNumber(letter === HOUR_OF_HALF_DAY ? ((hour + 11) % 12) + 1 : hour, width);
  }
}

/** Gives drafts. An input that no field needs may have the address 0. */
export function datePatternWrite(
  pattern: usize,
  steps: u32,
  dates: usize,
  times: usize,
  offsets: usize,
  zoneNames: usize,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = dates ? get<i32>(dates, row) : 0;
    const time = times ? get<i64>(times, row) : 0;
    const offset = offsets ? get<i32>(offsets, row) : 0;
    const zoneName = zoneNames ? get<u32>(zoneNames, row) : 0;
    set<u32>(out, row, 0);
    if (date === NULL_INT || time === NULL_LONG) continue;
    startText();
    for (let step: u32 = 0; step < steps; step++) {
      const word = get<u32>(pattern, step);
      const width = <i32>(word >> FIELD_WIDTH_SHIFT);
      if (width) appendField(<u16>word, width, date, time, offset, zoneName);
      else appendUnit(word);
    }
    set<u32>(out, row, finishDraft());
  }
}
