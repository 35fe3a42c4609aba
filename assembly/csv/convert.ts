// Turns one column of the scanned cells into values.

import { NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { nullOf, set } from "../memory/cells";
import { parseBoolean } from "./booleans";
import { byteAt, COMMA, LINE_FEED, POINT, spaceLength, spells } from "./characters";
import { CellType, Finding, Style } from "./codes";
import { useYears } from "./dates";
import { undress, undressed } from "./dressed-numbers";
import { preparePowers } from "./nearest-double";
import { takeNotes } from "./notes";
import { isNullInText, isNullWord } from "./null-words";
import { parseDouble, parseLong } from "./numbers";
import { matchedNanos, matchedSeconds, matchPatterns, matchSerial, parseEpochCount } from "./patterns";
import { takePlainDoubles, takePlainInstants, takePlainIntegers } from "./plain-runs";
import { Cell, Scanner } from "./state";
import { codeOfCell, prepareTextCache } from "./text-cache";
import { instantOf, parseDate, parseInstant, parseTime } from "./times";

const NA_BYTES: u16 = 0x414e;

// How the column in hand is read.
let type: CellType = CellType.Text;
let style: Style = Style.Only;
let mark: u32 = POINT;
let guesses: bool = true;
let isStyleChosen: bool = false;
/** Further forms of a date or time, or 0. */
let patterns: usize = 0;
/** The unit of an instant that is a count, or 0. */
let unitNanos: i64 = 0;

function isListedNull(scanner: Scanner, cell: Cell): bool {
  const length = cell.end - cell.start;
  for (let word = scanner.nullWords; word < scanner.nullWordsEnd; ) {
    let end = word;
    while (byteAt(end) !== LINE_FEED) end++;
    if (end - word === length && !memory.compare(word, cell.start, length)) return true;
    word = end + 1;
  }
  return false;
}

function parseNumber<T>(start: usize, end: usize): T {
  if (isFloat<T>()) {
    const value = parseDouble(start, end, mark, guesses);
    return value === nullOf<f64>() || (isFinite(value) && !isFinite(<T>value)) ? nullOf<T>() : <T>value;
  }
  const value = parseLong(start, end, guesses);
  return value === <i64>(<T>value) ? <T>value : nullOf<T>();
}

/** The value of text that is not empty, or the type's null if it does not fit. */
function parse<T>(start: usize, end: usize): T {
  if (isInteger<T>()) {
    if (sizeof<T>() === 1 && type === CellType.Boolean) return <T>parseBoolean(start, end, style, guesses);
    if (style >= Style.Patterned) return nullOf<T>();
    if (sizeof<T>() === 4 && type === CellType.LocalDate) {
      return <T>parseDate(start, end, style, isStyleChosen || !guesses);
    }
    if (sizeof<T>() === 8 && type === CellType.LocalTime) return <T>parseTime(start, end);
    if (sizeof<T>() === 8 && type === CellType.Instant) {
      return <T>parseInstant(start, end, style, isStyleChosen || !guesses);
    }
  }
  return inline.always(parseNumber<T>(start, end));
}

/** A date, a time or an instant in a form that the user has asked for, or the null long. */
function parseOnRequest(start: usize, end: usize): i64 {
  takeNotes();
  if (unitNanos) return parseEpochCount(start, end, unitNanos);
  const isMatch =
    style === Style.Serial
      ? matchSerial(start, end, POINT) || matchSerial(start, end, COMMA)
      : patterns !== 0 && matchPatterns(patterns, start, end);
  if (!isMatch) return NULL_LONG;
  if (type !== CellType.LocalDate) return instantOf(matchedSeconds, matchedNanos);
  return matchedSeconds % SECONDS_PER_DAY || matchedNanos ? NULL_LONG : matchedSeconds / SECONDS_PER_DAY;
}

function parseDressed<T>(start: usize, end: usize): T {
  takeNotes();
  if (style !== Style.DecimalPoint && style !== Style.DecimalComma) {
    const value = parse<T>(start, end);
    const requested = value === nullOf<T>() ? parseOnRequest(start, end) : NULL_LONG;
    return requested === NULL_LONG ? value : <T>requested;
  }
  const numberEnd = undress(start, end, mark, guesses);
  return numberEnd > undressed ? parse<T>(undressed, numberEnd) : nullOf<T>();
}

/** The end of a text, without the spaces there. */
function trimmedEnd(start: usize, end: usize): usize {
  let last = start;
  for (let address = start; address < end; ) {
    const length = spaceLength(address);
    address += max(length, 1);
    if (!length) last = address;
  }
  return last;
}

/** Returns the first row, from the given one on, that needs the general parsers. */
function takePlainValues<T>(scanner: Scanner, column: u32, row: u32, findings: i32, out: usize): u32 {
  // The user's spellings of null may be numbers.
  if (scanner.nullWords || style >= Style.Patterned) return row;
  if (type === CellType.Int || type === CellType.Long) return takePlainIntegers<T>(scanner, column, row, out);
  if (type === CellType.Double) return takePlainDoubles(scanner, column, row, mark, findings, out);
  return type === CellType.Instant ? takePlainInstants(scanner, column, row, out) : row;
}

function convertValues<T>(scanner: Scanner, column: u32, out: usize, wallMask: usize, misfits: usize): i32 {
  let findings = 0;
  for (let row: u32 = 0; row < scanner.rowCount; row++) {
    if (!wallMask) row = takePlainValues<T>(scanner, column, row, findings, out);
    findings |= takeNotes();
    if (row === scanner.rowCount) break;
    const cell = scanner.cellAt(row, column);
    let value = nullOf<T>();
    let notes = 0;
    if (cell.start === cell.end || (scanner.nullWords && isListedNull(scanner, cell))) {
      if (cell.isQuoted && !scanner.hasQuotedNulls) findings |= Finding.NullWord;
    } else {
      let start = cell.start;
      let end = cell.end;
      value = inline.always(parse<T>(start, end));
      if (value === nullOf<T>()) {
        // The scanner leaves padding inside quotes, and no-break spaces.
        end = trimmedEnd(start, end);
        while (start < end && spaceLength(start)) start += spaceLength(start);
        if (start < end) value = parseDressed<T>(start, end);
        // Among numbers, NaN is a double.
        const isNaNWord = (type === CellType.Boolean || type > CellType.Double) && spells(start, end, "nan");
        if (value === nullOf<T>() && start < end && (scanner.nullWords || !(isNaNWord || isNullWord(start, end)))) {
          if (!misfits) {
            scanner.notedRow = row;
            return Finding.Misfit;
          }
          set<bool>(misfits, row, true);
        }
      }
      notes = takeNotes();
      if (value === nullOf<T>()) notes = Finding.NullWord;
      else if (!(notes & Finding.WeakValue)) notes |= Finding.Value;
      if (notes & ~findings & (Finding.DoubtfulStyle | Finding.DoubtfulComma)) scanner.notedRow = row;
      findings |= notes;
    }
    if (sizeof<T>() === 8 && wallMask) set<i8>(wallMask, row, <i8>((notes & Finding.WallTime) !== 0));
    set<T>(out, row, value);
  }
  return findings;
}

function convertTexts(scanner: Scanner, column: u32, out: usize): i32 {
  prepareTextCache(scanner);
  let findings = 0;
  for (let row: u32 = 0; row < scanner.rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    const start = cell.start;
    const end = cell.end;
    const isNull =
      (!cell.isQuoted || scanner.hasQuotedNulls) &&
      (start === end || (scanner.nullWords ? isListedNull(scanner, cell) : inline.always(isNullInText(start, end))));
    const isNa = load<u16>(start) === NA_BYTES && end - start === 2 && !cell.isQuoted;
    if (!isNull) findings |= Finding.Value | (cell.isQuoted ? 0 : isNa ? Finding.BareNa : Finding.BareText);
    set<u32>(out, row, isNull || (isNa && style === Style.BareNaIsNull) ? 0 : codeOfCell(scanner, cell));
  }
  return findings;
}

/**
 * Writes a value for each scanned row, and returns the Finding bits. `wallMask`, unless it is 0, gets a Boolean for
 * each row: whether it is an instant that had no offset. `misfits`, unless it is 0, has false for each row, and gets true
 * for each that is not of the type, which then does not stop the conversion.
 */
export function csvConvert(
  scanner: Scanner,
  column: u32,
  cellType: CellType,
  cellStyle: Style,
  choseType: bool,
  choseStyle: bool,
  cellPatterns: usize,
  cellUnitNanos: i32,
  out: usize,
  wallMask: usize,
  misfits: usize,
): i32 {
  patterns = cellPatterns;
  unitNanos = cellUnitNanos;
  useYears(scanner.firstYear, scanner.lastYear);
  type = cellType;
  style = cellStyle;
  mark = style === Style.DecimalComma ? COMMA : POINT;
  guesses = !choseType;
  isStyleChosen = choseStyle;
  takeNotes();
  preparePowers();
  switch (type) {
    case CellType.Boolean:
    case CellType.Byte:
      return convertValues<i8>(scanner, column, out, 0, misfits);
    case CellType.Short:
      return convertValues<i16>(scanner, column, out, 0, misfits);
    case CellType.Int:
    case CellType.LocalDate:
      return convertValues<i32>(scanner, column, out, 0, misfits);
    case CellType.Float:
      return convertValues<f32>(scanner, column, out, 0, misfits);
    case CellType.Double:
      return convertValues<f64>(scanner, column, out, 0, misfits);
    case CellType.Text:
      return convertTexts(scanner, column, out);
    default:
      return convertValues<i64>(scanner, column, out, wallMask, misfits);
  }
}

export function csvNotedRow(scanner: Scanner): u32 {
  return scanner.notedRow;
}

/** Takes a unit, which does not start with a digit, off the start or the end of each cell of a column. */
export function csvStripUnit(scanner: Scanner, column: u32, unit: usize, length: u32): void {
  for (let row: u32 = 0; row < scanner.rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    if (cell.end - cell.start <= length) continue;
    if (!memory.compare(cell.end - length, unit, length)) cell.end -= length;
    else if (!memory.compare(cell.start, unit, length)) cell.start += length;
  }
}
