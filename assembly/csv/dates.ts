// Dates as people write them. Each function gives days since the epoch, or the null int.

import { NULL_INT } from "../calendar/counts";
import { daysInMonth, daysOf } from "../calendar/dates";
import { byteAt, COMMA, digitAt, MINUS, PLUS, POINT, SLASH } from "./characters";
import { Finding, Style } from "./codes";
import { at, digitCount, limit, moveTo, peek, take, takeName, takeNumber, takeSpaces, takeWord } from "./cursor";
import { note } from "./notes";

export const MONTHS =
  "january   february  march     april     may       june      july      august    september october   november  december  ";
export const WEEKDAYS = "monday    tuesday   wednesday thursday  friday    saturday  sunday    ";
export const ISO_BYTES: usize = 10;
/** The range of a LocalDate. */
const MOST_DAYS: i32 = 100_000_000;
/** Too large for any field. */
const NO_FIELD: u32 = 400_000;

export function twoDigits(address: usize): u32 {
  const tens = digitAt(address);
  const ones = digitAt(address + 1);
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : NO_FIELD;
}

export function dateOf(year: i32, month: u32, day: u32): i32 {
  if (<u32>abs(year) >= NO_FIELD || month - 1 >= 12 || day - 1 >= <u32>daysInMonth(year, month)) return NULL_INT;
  return daysOf(year, month, day);
}

let firstYear: u32 = 0;
let lastYear: u32 = 0;

/** Years of two digits lie from the first on. One after the last is noted. */
export function useYears(first: u32, last: u32): void {
  firstYear = first;
  lastYear = last;
}

export function fullYear(year: u32, digits: u32): u32 {
  if (digits !== 2) return digits === 4 ? year : NO_FIELD;
  const full = firstYear + ((year + 100 - (firstYear % 100)) % 100);
  if (full > lastYear) note(Finding.LateYear);
  return full;
}

function takeYear(): u32 {
  const year = takeNumber();
  return fullYear(year, digitCount);
}

/** A day or a month. */
function takeField(): u32 {
  const field = takeNumber();
  return digitCount <= 2 ? field : NO_FIELD;
}

/** What may stand between a month's name and a number. */
function takeGap(): void {
  if (takeWord("st") || takeWord("nd") || takeWord("rd") || takeWord("th")) takeSpaces();
  if (take(MINUS) || take(SLASH)) return;
  take(POINT);
  take(COMMA);
  takeSpaces();
}

/** ISO 8601 gives a sign to a year that has not four digits. */
function takeSignedDate(): i32 {
  const sign = take(MINUS) ? -1 : <i32>take(PLUS);
  const year = takeNumber();
  if (digitCount < 4 || year > 280_000 || !take(MINUS)) return NULL_INT;
  const month = takeField();
  const days = take(MINUS) ? dateOf(sign * year, month, takeField()) : NULL_INT;
  return abs(<i64>days) <= MOST_DAYS ? days : NULL_INT;
}

/** The rest of a date of three numbers. */
function takeNumericDate(first: u32, firstDigits: u32, style: Style, isChosen: bool): i32 {
  const separator = peek();
  if (separator !== SLASH && separator !== MINUS && separator !== POINT) return NULL_INT;
  const start = at;
  take(separator);
  const second = takeField();
  if (!take(separator)) return NULL_INT;
  const third = takeNumber();
  const isPadded = firstDigits >= 2 && at - start >= 6;
  const hasFullYear = firstDigits === 4 || digitCount === 4;
  // 1.2.10 and 2024.1.5 are versions, and 12-10-11 is a bank's sort code.
  const isVersion = separator === POINT && !isPadded && digitCount !== 4;
  if (!isChosen && (isVersion || (separator === MINUS && !hasFullYear))) return NULL_INT;
  if (firstDigits === 4 || style === Style.YearFirst) {
    return digitCount <= 2 ? dateOf(fullYear(first, firstDigits), second, third) : NULL_INT;
  }
  if (firstDigits > 2) return NULL_INT;
  // Where points divide a date, the day comes first.
  if (first > 12 || second > 12) note(Finding.SureStyle);
  else if (first !== second && separator !== POINT) note(Finding.DoubtfulStyle);
  const year = fullYear(third, digitCount);
  return style === Style.MonthFirst ? dateOf(year, first, second) : dateOf(year, second, first);
}

function takeSpeltDate(style: Style, isChosen: bool): i32 {
  if (peek() === PLUS || peek() === MINUS) return takeSignedDate();
  if (takeName(WEEKDAYS)) takeGap();
  let month = takeName(MONTHS);
  if (month) {
    takeGap();
    const day = takeField();
    takeGap();
    return dateOf(takeYear(), month, day);
  }

  const first = takeNumber();
  const firstDigits = digitCount;
  const firstEnd = at;
  takeGap();
  month = takeName(MONTHS);
  if (!month) {
    moveTo(firstEnd);
    return takeNumericDate(first, firstDigits, style, isChosen);
  }
  takeGap();
  if (firstDigits === 4 || style === Style.YearFirst) {
    const lastStart = at;
    const day = takeField();
    if (day !== NO_FIELD) return dateOf(fullYear(first, firstDigits), month, day);
    moveTo(lastStart);
  }
  return dateOf(takeYear(), month, first);
}

/** The date in the ten bytes at an address, if they are like 2024-07-04. */
export function isoDateAt(start: usize): i32 {
  if (byteAt(start + 4) !== MINUS || byteAt(start + 7) !== MINUS) return NULL_INT;
  return dateOf(twoDigits(start) * 100 + twoDigits(start + 2), twoDigits(start + 5), twoDigits(start + 8));
}

/** `isChosen` says that the user named the type or the order, so that doubtful forms count as dates too. */
export function takeDate(style: Style, isChosen: bool): i32 {
  const days = limit - at >= ISO_BYTES ? isoDateAt(at) : NULL_INT;
  if (days === NULL_INT) return takeSpeltDate(style, isChosen);
  moveTo(at + ISO_BYTES);
  return days;
}
