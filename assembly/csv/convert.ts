// Turns one column of the scanned cells into values.

import { nullOf, set } from "../memory/cells";
import { spells } from "./characters";
import { CellType, Finding } from "./codes";
import { preparePowers } from "./nearest-double";
import { markFinding, parseDouble, parseInt32, parseLong } from "./numbers";
import { Cell, Scanner } from "./scanner";
import { internCell } from "./text";
import { parseDate, parseInstant } from "./times";

function isNullWord(start: usize, end: usize): bool {
  return (
    spells(start, end, "na") ||
    spells(start, end, "n/a") ||
    spells(start, end, "#n/a") ||
    spells(start, end, "null") ||
    spells(start, end, "(null)") ||
    spells(start, end, "\\n")
  );
}

function parseBoolean(start: usize, end: usize): i8 {
  if (spells(start, end, "true")) return 1;
  return spells(start, end, "false") ? 0 : nullOf<i8>();
}

/** The value of a cell that is not empty, or the type's null if it does not fit. */
function parse<T>(scanner: Scanner, cell: Cell, type: CellType, guesses: bool): T {
  const start = cell.start;
  const end = cell.end;
  if (isFloat<T>()) return <T>parseDouble(start, end, scanner.decimalMark, guesses);
  if (!isSigned<T>()) return <T>internCell(scanner, cell);
  if (sizeof<T>() === 1) return <T>parseBoolean(start, end);
  if (sizeof<T>() === 4) return <T>(type === CellType.Int ? parseInt32(start, end, guesses) : parseDate(start, end));
  return <T>(type === CellType.Long ? parseLong(start, end, guesses) : parseInstant(start, end));
}

function convert<T>(scanner: Scanner, column: u32, type: CellType, guesses: bool, nullValue: T, out: usize): i32 {
  let findings = 0;
  for (let row: u32 = 0; row < scanner.rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    let value = nullValue;
    if (cell.start < cell.end) {
      value = parse<T>(scanner, cell, type, guesses);
      if (value !== nullValue) {
        findings |= isFloat<T>() ? Finding.Value | markFinding : Finding.Value;
      } else if (isNullWord(cell.start, cell.end)) {
        findings |= Finding.NullWord;
      } else {
        scanner.misfitRow = row;
        return Finding.Misfit;
      }
    }
    set<T>(out, row, value);
  }
  return findings;
}

/** Writes a value for each scanned row, and returns the Finding bits. `guesses` is off for a type the user chose. */
export function csvConvert(scanner: Scanner, column: u32, type: CellType, guesses: bool, out: usize): i32 {
  switch (type) {
    case CellType.Boolean:
      return convert<i8>(scanner, column, type, guesses, nullOf<i8>(), out);
    case CellType.Int:
    case CellType.LocalDate:
      return convert<i32>(scanner, column, type, guesses, nullOf<i32>(), out);
    case CellType.Long:
    case CellType.Instant:
      return convert<i64>(scanner, column, type, guesses, nullOf<i64>(), out);
    case CellType.Double:
      preparePowers();
      return convert<f64>(scanner, column, type, guesses, nullOf<f64>(), out);
    default:
      return convert<u32>(scanner, column, type, guesses, 0, out);
  }
}

export function csvMisfitRow(scanner: Scanner): u32 {
  return scanner.misfitRow;
}
