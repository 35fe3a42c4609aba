// One column of a scanned batch, as values.

import type { Engine } from "../../engine/engine.ts";
import { INSTANT, STRING } from "../../engine/types/data-type.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { zonedOf } from "../../formula/time/zones.ts";
import { YEAR_AVG } from "../../time/duration.ts";
import { splitWall } from "../../wasm/calendar/wall-time.ts";
import { CellType, type CsvScanner, Finding } from "../../wasm/csv/csv-scanner.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { blend } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { Reading } from "./readings.ts";

export interface Converted {
  /** Null where a cell does not fit. */
  readonly values: Vector;
  readonly findings: number;
}

export interface Request {
  readonly column: number;
  readonly reading: Reading;
  readonly timeZone?: string | undefined;
  /** Selects nothing, and then the cells that do not fit. Without it, the first of them ends the conversion. */
  readonly misfits?: Vector;
}

export function thisYear({ clock }: Engine): number {
  return 1970 + Number(clock.now() / YEAR_AVG);
}

export function noRows(rows: Vector): Vector {
  return Vector.filled(rows.wasm, Storage.Int8, rows.count, 0);
}

function inZone(values: Vector, walls: Vector, timeZone: string): Vector {
  const { wasm } = values;
  const zones = Vector.filled(wasm, Storage.Int32, values.count, zoneNumbersOf(wasm.pool).numberOf(timeZone));
  return blend(walls, zonedOf(splitWall(values), zones).instants, values);
}

/** `rows` is any vector of the batch's length. */
export function convertColumn(
  scanner: CsvScanner,
  rows: Vector,
  { column, reading, timeZone, misfits }: Request,
): Converted {
  const values = rows.sibling(reading.cellType === CellType.Text ? Storage.Code : reading.type.storage);
  const walls = reading.type === INSTANT && timeZone ? rows.sibling(Storage.Int8) : undefined;
  const findings = scanner.convert(column, reading, values, { walls, misfits });
  const isInZone = walls !== undefined && (findings & Finding.WallTime) !== 0;
  return { findings, values: isInZone ? inZone(values, walls, timeZone as string) : values };
}

/** Whether `convertColumn` gives text, which `parseTexts` must finish. */
export function needsParsing({ cellType, type }: Reading): boolean {
  return cellType === CellType.Text && type !== STRING;
}

/** For a type that no kernel parses. A text that does not fit gives null, and is selected in `misfits`. */
export function parseTexts({ type }: Reading, texts: Vector): { readonly values: Vector; readonly misfits: Vector } {
  const { wasm } = texts;
  const failed = new Set<Cell>();
  const parse = (code: Cell): Cell => {
    const text = code === 0 ? "" : wasm.pool.text(code as PoolCode);
    try {
      if (text !== "") return type.encode(text, wasm.pool);
    } catch {
      failed.add(code);
    }
    return nullCellOf(type.storage);
  };
  const mapDistinct = (storage: Storage, map: (code: Cell) => Cell): Vector =>
    overDistinct([texts], texts, ([distinct]) =>
      Vector.of(wasm, storage, Array.from((distinct as Vector).cells()).map(map)),
    );
  const values = mapDistinct(type.storage, parse);
  return {
    values,
    misfits: failed.size === 0 ? noRows(texts) : mapDistinct(Storage.Int8, (code) => Number(failed.has(code))),
  };
}

/** The first of the rows that a mask selects. It must select some. */
export function firstRowOf(mask: Vector): number {
  return Batch.range(mask.wasm, 0, mask.count).filter(mask).at(0);
}
