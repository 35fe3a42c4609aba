// Cells as JavaScript values, for a script or a grid. Operators never need this.

import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { Cell } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { checkValuesRead } from "../errors/limits.ts";
import { explainingOverflow } from "../errors/stack-overflow.ts";
import { arrayFor, type DataType, DOUBLE, decodeCell, decodeWeighed, FLOAT } from "../types/data-type.ts";
import type { Column, Columns } from "./column.ts";
import { decodedBytes, decodedCellBytes } from "./decoded-size.ts";

/** An object with its place in the array. Its first fields lie within these. */
const ROW_WORDS = 8;
const INNER_FIELDS = 4;
/** V8 makes an object with more fields a hash table. */
const MOST_PLAIN_FIELDS = 1020;
const HASHED_FIELD_WORDS = 6;
const FRACTION_WORDS = 2;
/** So few single values fit in any usual heap, which spares text functions the weighing. */
const MOST_UNWEIGHED = 3;

export function decodeVector(type: DataType, vector: Vector): unknown[] {
  const cells = vector.cells();
  const values: unknown[] = [];
  for (let row = 0; row < vector.count; row++) values.push(decodeCell(type, cells[row] as Cell, vector.wasm.pool));
  return values;
}

/** Gives the function that decodes the arguments of one call, which are all in the heap at once. */
export function argumentDecoder(types: readonly DataType[], pool: ValuePool): (cells: readonly Cell[]) => unknown[] {
  const isLight = types.length <= MOST_UNWEIGHED && types.every(({ element }) => element === undefined);
  return (cells) => {
    if (!isLight) {
      pool.heap.check(types.reduce((sum, type, index) => sum + decodedCellBytes(type, cells[index] as Cell, pool), 0));
    }
    return types.map((type, index) => decodeWeighed(type, cells[index] as Cell, pool));
  };
}

/** Refuses the read before any value is made. */
function checkFit(columns: Iterable<Column>, rows: Rows, previous: boolean, wordsPerRow: number = 0): void {
  const { heap } = rows.wasm.pool;
  // V8 copies an array when it grows or its first fraction comes, so for a moment there is one more.
  let bytes = rows.size * (wordsPerRow + 1) * heap.wordBytes;
  heap.check(bytes);
  for (const column of columns) {
    rows.forEachBatch((batch) => {
      bytes += decodedBytes(column.type, column.read(batch, previous));
      heap.check(bytes);
    });
  }
}

function decodeColumn(column: Column, rows: Rows, previous: boolean): unknown[] {
  const values = arrayFor(rows.size);
  rows.forEachBatch((batch, position) => {
    const cells = column.read(batch, previous).cells();
    for (let row = 0; row < cells.length; row++) {
      values[position + row] = decodeWeighed(column.type, cells[row] as Cell, rows.wasm.pool);
    }
  });
  return values;
}

export function readValues(column: Column, rows: Rows, previous: boolean): unknown[] {
  checkFit([column], rows, previous);
  return decodeColumn(column, rows, previous);
}

/** One array for each column, as a script gets them. `wordsPerRow` is what the caller will add to the heap. */
export function readArrays(
  columns: Columns,
  rows: Rows,
  previous: boolean,
  wordsPerRow?: number,
): Record<string, unknown[]> {
  // Without columns, there is still an object for each row.
  checkValuesRead(rows.size * Math.max(columns.size, 1));
  return explainingOverflow(() => {
    checkFit(columns.values(), rows, previous, wordsPerRow);
    return Object.fromEntries(Array.from(columns, ([name, column]) => [name, decodeColumn(column, rows, previous)]));
  });
}

/** One object for each row. */
export function readObjects(columns: Columns, rows: Rows): Record<string, unknown>[] {
  const { size } = columns;
  const fieldWords = size > MOST_PLAIN_FIELDS ? size * HASHED_FIELD_WORDS : Math.max(size - INNER_FIELDS, 0);
  const fractions = [...columns.values()].filter(({ type }) => type === DOUBLE || type === FLOAT).length;
  const arrays = Object.entries(readArrays(columns, rows, false, ROW_WORDS + fieldWords + fractions * FRACTION_WORDS));
  // A copy of the template already has every name as its own, so even a column named __proto__ is just set.
  const template = Object.fromEntries(arrays);
  return Array.from({ length: rows.size }, (_, index) => {
    const row: Record<string, unknown> = { ...template };
    for (const [name, values] of arrays) row[name] = values[index];
    return row;
  });
}
