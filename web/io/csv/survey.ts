// A look at the first batch of a file, with its header as one more row, to learn what each column is mostly made of.

import { BOOLEAN } from "../../engine/types/data-type.ts";
import { type CsvScanner, Finding } from "../../wasm/csv/csv-scanner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { isAbove } from "../../wasm/rows/position-math.ts";
import { both, countSelected, isPresent } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import type { CellOptions } from "./cell-options.ts";
import type { Example } from "./column-reader.ts";
import { convertColumn, firstRowOf, noRows } from "./conversion.ts";
import { isNumeric, type Reading, readingsOf } from "./readings.ts";

const MOST_COLUMNS = 500;
const MOST_TEXTS = 40;
/** The widest type of each kind. */
const WIDEST: readonly string[] = ["double", "Instant", "LocalTime"];

/** Digits that are kept as text on purpose. */
export const CODE: RegExp = /^[+\d][\d ]*$/;

export interface ColumnSurvey {
  /** That of most of its values, if any but text. */
  readonly kind: "number" | "time" | "boolean" | undefined;
  /** Whether the first row's cell is such a value. */
  readonly isFirstValue: boolean;
  /** The same for the first row of data. */
  readonly isTopValue: boolean;
  /** Of the rows of data, how many have such a value, and how many have other text. */
  readonly valueCount: number;
  readonly strayCount: number;
  /** How many of those come before any value. */
  readonly topStrayCount: number;
  readonly firstStray: Example | undefined;
  readonly firstText: string;
  /** The cells of the first rows of data. */
  readonly texts: readonly string[];
  /** The same, or if they are all empty, the first cells that are not values. */
  readonly samples: readonly string[];
}

function surveyColumn(
  scanner: CsvScanner,
  rows: Batch,
  column: number,
  readings: readonly Reading[],
  top: number,
): ColumnSurvey {
  const isData = isAbove(rows, top - 1);
  const trials = readings.map((reading) => {
    const misfits = noRows(rows);
    const { values, findings } = convertColumn(scanner, rows, { column, reading, misfits });
    const isValue = isPresent(values);
    const valueCount = findings & Finding.Value ? countSelected(both(isValue, isData)) : 0;
    return { reading, isValue, valueCount, strays: both(misfits, isData) };
  });
  const { reading, isValue, valueCount, strays } = trials.reduce((best, trial) =>
    trial.valueCount > best.valueCount ? trial : best,
  );
  const strayCount = countSelected(strays);
  const strayAt = (row: number): ColumnSurvey["firstStray"] => ({
    line: scanner.cellLine(row, column),
    text: scanner.cellText(row, column),
  });
  const holds = (mask: Vector, row: number): boolean => row < rows.count && mask.at(row) === 1;
  const kind = reading.type === BOOLEAN ? "boolean" : isNumeric(reading) ? "number" : "time";
  const strayPlaces = rows.filter(strays);
  const strayRows = Array.from({ length: Math.min(strayCount, MOST_TEXTS) }, (_, index) => strayPlaces.at(index));
  const textsAt = (places: readonly number[]): string[] => places.map((row) => scanner.cellText(row, column));
  const texts = textsAt(Array.from({ length: Math.min(rows.count - top, MOST_TEXTS) }, (_, row) => top + row));
  return {
    kind: valueCount > 0 && valueCount >= strayCount ? kind : undefined,
    isFirstValue: holds(isValue, 0),
    isTopValue: holds(isValue, top),
    valueCount,
    strayCount,
    topStrayCount: strayRows.filter((row, index) => row === top + index).length,
    firstStray: valueCount > 0 && strayCount > 0 ? strayAt(firstRowOf(strays)) : undefined,
    firstText: scanner.cellText(0, column),
    texts,
    samples: texts.some((text) => text !== "") ? texts : textsAt(strayRows),
  };
}

/** Of the first columns of the scanned batch, whose rows of data start at `top`. */
export function surveyBatch(
  wasm: Wasm,
  scanner: CsvScanner,
  size: { rows: number; columns: number; top: number },
  options: CellOptions,
): ColumnSurvey[] {
  const all = readingsOf(options);
  const readings = [...all.filter(({ type }) => WIDEST.includes(type.name)), all[0] as Reading];
  return Array.from({ length: size.rows === 0 ? 0 : Math.min(size.columns, MOST_COLUMNS) }, (_, column) =>
    wasm.scratch.scoped(() => surveyColumn(scanner, Batch.range(wasm, 0, size.rows), column, readings, size.top)),
  );
}
